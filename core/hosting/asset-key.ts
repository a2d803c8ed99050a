/** The parts of an asset key: `bundle:dir/name.ext#frame`, or a URL. */
export interface AssetKey {
  /** Null for the host's default place. */
  readonly bundle: string | null;
  /** Without the extension. */
  readonly stem: string;
  /** With its dot, or empty. */
  readonly extension: string;
  /** The name of a frame in an atlas, without an extension; or null. */
  readonly frame: string | null;
  /** The whole key up to the frame, if it is a URL; or null. */
  readonly url: string | null;
}

/** Drops the extension of an image's name. */
export function withoutImageExtension(name: string): string {
  return name.replace(/\.(png|jpe?g|webp)$/i, '');
}

/** Splits a key the same way for every host. */
export function parseAssetKey(key: string): AssetKey {
  const mark = key.indexOf('#');
  const path = mark < 0 ? key : key.slice(0, mark);
  const frame = mark < 0 ? null : withoutImageExtension(key.slice(mark + 1));
  const url = /^(?:[a-z]+:\/\/|data:|blob:)/i.test(path) ? path : null;
  const bundle = url === null ? (/^([^/:]+):/.exec(path)?.[1] ?? null) : null;
  const rest = bundle === null ? path : path.slice(bundle.length + 1);
  const extension = /\.[a-z][a-z\d]{1,5}$/i.exec(rest)?.[0] ?? '';
  return { bundle, stem: rest.slice(0, rest.length - extension.length), extension, frame, url };
}

/** The file of a key, for a host whose bundles are folders. `root` is the folder of keys that name no bundle. */
export function pathOfKey(
  { bundle, stem, extension, url }: AssetKey,
  root: string,
  usualExtension: string,
): string {
  const folder = bundle ?? root;
  return url ?? `${folder}${folder === '' ? '' : '/'}${stem}${extension || usualExtension}`;
}
