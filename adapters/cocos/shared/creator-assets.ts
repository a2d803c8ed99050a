/** What Creator 3 and Creator 2.4 do alike with assets. The types here are the parts that both versions have. */
import { messageOf } from '../../../core/base/check';
import type { Point, Rect, Size } from '../../../core/base/vec2';
import { type AssetKey, parseAssetKey } from '../../../core/hosting/asset-key';
import { wholeFrame } from '../../../core/render/assets/picture';
import { premultiplied } from '../../../core/render/color';
import type { Frame, HostTexture, Pixels, TextContext, WritableTexture } from '../../../core/render/host';

type Done<T> = (error: Error | null, result: T) => void;

export interface CreatorAsset {
  readonly name: string;
  addRef(): unknown;
  decRef(): unknown;
}

interface Bundle {
  load(path: string, type: never, done: Done<never>): void;
}

export interface CreatorAssetManager {
  getBundle(name: string): Bundle | null;
  loadBundle(name: string, done: Done<Bundle>): void;
  loadRemote(url: string, options: { ext: string }, done: Done<never>): void;
}

/** A `SpriteFrame`, as its version describes it. */
export interface FrameFacts<Image> {
  /** Where the frame was before the dynamic atlas took it, since that atlas is emptied at each scene switch. */
  image: Image;
  rect: Rect;
  rotated: boolean;
  /** From the middle of the untrimmed picture to the middle of the frame, y up. */
  offset: Point;
  originalSize: Size;
}

/** A texture, and the engine's frame for all of it. */
export interface CreatorTexture<Image extends Size, NativeFrame> extends HostTexture {
  readonly image: Image;
  readonly native: NativeFrame | null;
}

interface AnyFile extends CreatorAsset {
  text?: string;
  json?: unknown;
  fntConfig?: FontConfig;
  _fntConfig?: FontConfig;
  buffer?(): ArrayBuffer;
  _nativeAsset?: unknown;
}

interface FontConfig {
  fontSize: number;
  commonHeight: number;
  atlasName: string;
  fontDefDictionary: Record<string, { rect: Rect; xOffset: number; yOffset: number; xAdvance: number }>;
  kerningDict?: Record<string, number>;
}

function called<T>(start: (done: Done<T>) => void): Promise<T> {
  return new Promise((resolve, reject) =>
    start((error, result) => (error ? reject(error) : resolve(result))),
  );
}

/** The editor turns a `.fnt` into an asset and drops the file, so the file is written again, in its JSON form. */
function fontFileOf(face: string, font: FontConfig): string {
  return JSON.stringify({
    info: { face, size: font.fontSize },
    common: { lineHeight: font.commonHeight },
    pages: [font.atlasName],
    chars: Object.entries(font.fontDefDictionary).map(([id, { rect, xOffset, yOffset, xAdvance }]) => {
      return {
        id,
        x: rect.x,
        y: rect.y,
        width: rect.width,
        height: rect.height,
        xoffset: xOffset,
        yoffset: yOffset,
        xadvance: xAdvance,
      };
    }),
    kernings: Object.entries(font.kerningDict ?? {}).map(([pair, amount]) => ({
      first: +pair >>> 16,
      second: +pair & 0xffff,
      amount,
    })),
  });
}

/** The asset half of a Creator host. A version supplies its classes and how it makes images. */
export abstract class CreatorAssets<
  Image extends Size & { destroy(): unknown },
  NativeFrame extends CreatorAsset,
> {
  protected abstract readonly manager: CreatorAssetManager;
  protected abstract readonly types: Record<'frame' | 'atlas' | 'font' | 'prefab', unknown>;
  /** What follows an image's path in the path of its frame. */
  protected abstract readonly frameSuffix: string;
  protected abstract describe(frame: NativeFrame): FrameFacts<Image>;
  protected abstract frameFromRemote(asset: never): NativeFrame;
  protected abstract createImage(pixels: Pixels): Image;
  protected abstract writeImage(image: Image, pixels: Pixels): void;
  /** The decoded picture or the bytes that an image was made from, if the engine kept them. */
  protected abstract sourceOf(image: Image): unknown;

  private readonly users = new Map<Image, number>();
  private readonly multiplying = new Map<Image, Image>();

  loadTexture(key: string): Promise<HostTexture> {
    const parts = parseAssetKey(key);
    if (parts.url !== null) {
      const remote = called<CreatorAsset>((done) =>
        this.manager.loadRemote(parts.url!, { ext: parts.extension || '.png' }, done),
      );
      return remote.then((asset) => this.hold(this.frameFromRemote(asset as never), asset));
    }
    if (parts.frame === null)
      return this.load<NativeFrame>(parts, this.types.frame, this.frameSuffix).then((frame) =>
        this.hold(frame, frame),
      );
    return this.load<CreatorAsset & { getSpriteFrame(name: string): NativeFrame | null }>(
      parts,
      this.types.atlas,
    ).then((atlas) => {
      const frame = atlas.getSpriteFrame(parts.frame!);
      if (frame) return this.hold(frame, atlas);
      atlas.addRef();
      atlas.decRef();
      throw new Error('the atlas has no such frame');
    });
  }

  wrapTexture(native: object): HostTexture {
    if (!(native instanceof (this.types.frame as new () => NativeFrame)))
      throw new TypeError('it is not a SpriteFrame');
    return this.hold(native, native);
  }

  createTexture(pixels: Pixels): WritableTexture & CreatorTexture<Image, NativeFrame> {
    const image = this.createImage(pixels);
    return {
      image,
      native: null,
      frame: wholeFrame(pixels),
      write: (next) => this.writeImage(image, next),
      release: () => {
        this.dropMultiplying(image);
        image.destroy();
      },
    };
  }

  loadFile(key: string): Promise<string | Uint8Array> {
    const parts = parseAssetKey(key);
    // A font and its page share a path, so the type must tell them apart.
    return this.load<AnyFile>(parts, parts.extension === '.fnt' ? this.types.font : null).then((file) => {
      file.addRef();
      try {
        const font = file.fntConfig ?? file._fntConfig;
        if (font) return fontFileOf(file.name, font);
        if (typeof file.text === 'string') return file.text;
        if (file.json) return JSON.stringify(file.json);
        const data = file.buffer?.() ?? file._nativeAsset;
        if (typeof data === 'string') return data;
        if ((data as ArrayBuffer | undefined)?.byteLength !== undefined)
          return new Uint8Array(data as ArrayBuffer);
        throw new Error('the editor imports it as something else; give it the extension .txt or .bin');
      } finally {
        file.decRef();
      }
    });
  }

  loadFont(key: string): Promise<string> {
    return this.load<AnyFile>(parseAssetKey(key), this.types.font).then(({ _nativeAsset: family }) => {
      if (typeof family !== 'string') throw new Error('it is not a TrueType font');
      return family;
    });
  }

  loadPrefab(key: string): Promise<{ prefab: object; release(): void }> {
    return this.load<CreatorAsset>(parseAssetKey(key), this.types.prefab).then((prefab) => {
      prefab.addRef();
      return { prefab, release: () => void prefab.decRef() };
    });
  }

  /** Both versions lay a DOM over every platform, mini games and native included. */
  createTextContext(width: number, height: number): TextContext {
    if (typeof document === 'undefined') throw new Error('this platform has no canvas');
    return Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', {
      willReadFrequently: true,
    })!;
  }

  /** Creator keeps alpha straight, and multiply blending is right only for premultiplied pixels. */
  forMultiplying(image: Image): Image {
    let copy = this.multiplying.get(image);
    if (copy === undefined) {
      const { width, height } = image;
      let data = this.sourceOf(image);
      try {
        if (!ArrayBuffer.isView(data)) {
          const context = this.createTextContext(width, height) as CanvasRenderingContext2D;
          context.drawImage(data as HTMLImageElement, 0, 0);
          data = context.getImageData(0, 0, width, height).data;
        }
      } catch {
        // The picture was compressed, or freed after its upload. Only its soft edges will be too light.
        data = null;
      }
      const readable = (data as Uint8Array | null)?.length === width * height * 4;
      copy = readable ? this.createImage({ width, height, data: premultiplied(data as Uint8Array) }) : image;
      this.multiplying.set(image, copy);
    }
    return copy;
  }

  private dropMultiplying(image: Image): void {
    const copy = this.multiplying.get(image);
    this.multiplying.delete(image);
    if (copy !== image) copy?.destroy();
  }

  private hold(native: NativeFrame, asset: CreatorAsset): CreatorTexture<Image, NativeFrame> {
    const { image, rect, rotated, offset, originalSize } = this.describe(native);
    const [sourceWidth, sourceHeight] = [
      originalSize.width || rect.width,
      originalSize.height || rect.height,
    ];
    const frame: Frame = {
      ...rect,
      rotated,
      offsetX: (sourceWidth - rect.width) / 2 + offset.x,
      offsetY: (sourceHeight - rect.height) / 2 - offset.y,
      sourceWidth,
      sourceHeight,
    };
    asset.addRef();
    this.users.set(image, (this.users.get(image) ?? 0) + 1);
    const release = (): void => {
      this.users.set(image, this.users.get(image)! - 1);
      if (this.users.get(image) === 0 && this.users.delete(image)) this.dropMultiplying(image);
      asset.decRef();
    };
    return { image, native, frame, release };
  }

  private load<T>({ bundle: name, stem }: AssetKey, type: unknown, suffix = ''): Promise<T> {
    name ??= 'resources';
    const loaded = this.manager.getBundle(name);
    const missing = (error: unknown): Promise<never> =>
      Promise.reject(new Error(`there is no bundle "${name}" (${messageOf(error)})`));
    const bundle = loaded
      ? Promise.resolve(loaded)
      : called<Bundle>((done) => this.manager.loadBundle(name, done)).catch(missing);
    return bundle.then((found) => called<T>((done) => found.load(stem + suffix, type as never, done)));
  }
}
