import { checkInteger, checkName, show } from '../../base/check';
import { saveBuiltIn } from '../../saves/serializable';
import type { Host, Pixels } from '../host';
import { AssetHandle } from './asset-handle';
import { Picture } from './picture';

/** The longest side of a texture made from pixels. */
const MAX_SIDE = 4096;

/** A handle to a picture. Make one with `texture`, `textureFromPixels` or `nativeTexture`. */
export class Texture extends AssetHandle {
  readonly kind = 'texture';
  /** @internal */
  $pixels: Pixels | null = null;
  /** @internal */
  $native: object | null = null;

  /** @internal */
  $load(host: Host): Picture | Promise<Picture> {
    if (this.$native !== null) return new Picture(host.wrapTexture(this.$native));
    const pixels = this.$pixels ?? BUILT_IN.get(this.key)?.();
    if (pixels) return new Picture(host.createTexture(pixels), this.key === MISSING.key);
    return host.loadTexture(this.key).then((loaded) => new Picture(loaded));
  }

  /** @internal */
  get source(): string | Pixels {
    if (this.$native === null) return this.$pixels ?? this.key;
    throw new Error('a frame from the editor has no key; give it one with AssetManager.define and use that');
  }
  /** @internal It is given to the factory instead. */
  set source(_: string | Pixels) {}
}
saveBuiltIn(Texture, 'Texture', ['source'], ({ source }) =>
  typeof source === 'string' ? texture(source) : textureFromPixels(source as Pixels),
);

/** A texture, or its key. */
export type TextureInput = Texture | string;

/** The picture that the host's loader finds at `dir/name.png`, or the atlas frame `dir/atlas#name`. */
export function texture(key: string): Texture {
  return new Texture(checkName('A texture key', key));
}

/** A picture from RGBA bytes, at most 4096 pixels a side. */
export function textureFromPixels({ width, height, data }: Pixels): Texture {
  const bytes =
    4 *
    checkInteger('The width of a texture', width, 1, MAX_SIDE) *
    checkInteger('The height of a texture', height, 1, MAX_SIDE);
  if (data?.length !== bytes)
    throw new RangeError(`${width} × ${height} pixels need ${bytes} bytes, not ${show(data?.length)}.`);
  const handle = new Texture('');
  handle.$pixels = { width, height, data };
  return handle;
}

/** A frame of the host's own, such as a `SpriteFrame` or `Laya.Texture` dragged in from the editor. */
export function nativeTexture(frame: object): Texture {
  if (typeof frame !== 'object' || frame === null) {
    throw new TypeError(
      `nativeTexture needs the host's frame, but got ${show(frame)}. Is the property set in the editor?`,
    );
  }
  const handle = new Texture('');
  handle.$native = frame;
  return handle;
}

/** @internal */
export function toTexture(what: string, input: TextureInput): Texture {
  if (typeof input === 'string') return texture(input);
  if (input instanceof Texture) return input;
  throw new TypeError(
    `${what} must be a key or a Texture, but is ${show(input)}. Wrap a host's frame in nativeTexture().`,
  );
}

/** `colorAt` takes a pixel's offset from the middle, in half sides, and gives 0xRRGGBB and an alpha. */
function paint(side: number, colorAt: (x: number, y: number) => [number, number]): Pixels {
  const data = new Uint8ClampedArray(side * side * 4);
  for (let i = 0; i < side * side; i++) {
    const [color, alpha] = colorAt(
      (2 * (i % side) + 1) / side - 1,
      (2 * Math.floor(i / side) + 1) / side - 1,
    );
    data.set([color >> 16, (color >> 8) & 255, color & 255, alpha * 255], i * 4);
  }
  return { width: side, height: side, data };
}

const BUILT_IN = new Map<string, () => Pixels>([
  ['keel:square', () => paint(16, () => [0xffffff, 1])],
  ['keel:circle', () => paint(64, (x, y) => [0xffffff, (1 - Math.sqrt(x * x + y * y)) * 32])],
  ['keel:glow', () => paint(64, (x, y) => [0xffffff, Math.max(0, 1 - x * x - y * y) ** 3])],
  ['keel:missing', () => paint(32, (x, y) => [x * y > 0 ? 0xff00ff : 0x202020, 1])],
]);

/** White pictures that need no file. Tint and size them. */
export const Textures = {
  /** 16 pixels a side. */
  square: new Texture('keel:square'),
  /** A disc, 64 pixels across. */
  circle: new Texture('keel:circle'),
  /** A spot that fades towards its edge, 64 pixels across. */
  glow: new Texture('keel:glow'),
} as const;

/** @internal The magenta chequer that stands in for a texture that failed. */
export const MISSING = new Texture('keel:missing');
