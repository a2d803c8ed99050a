/** What Creator 3 and Creator 2.4 do alike with assets. The types here are the parts that both versions have. */
import type { Point, Rect, Size } from '../../../core/base/vec2';
import { parseAssetKey } from '../../../core/hosting/asset-key';
import { bordersOf } from '../../../core/hosting/insets';
import { wholeFrame } from '../../../core/render/assets/picture';
import { premultiplied } from '../../../core/base/color';
import type {
  Frame,
  HostSound,
  HostTexture,
  HostVoice,
  Pixels,
  WritableTexture,
} from '../../../core/render/host';
import {
  borrow,
  type CreatorAsset,
  type CreatorAssetManager,
  loadAsset,
  type Loan,
  loadRemote,
} from './creator-loader';
import { type FontConfig, fontFileOf } from './font-file';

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

/** The nine-slice borders of a `SpriteFrame`, from the sides of what is left after trimming. */
export type FrameInsets = Readonly<Record<'insetTop' | 'insetRight' | 'insetBottom' | 'insetLeft', number>>;

/** A texture, and the engine's frame for all of it. */
export interface CreatorTexture<Image extends Size, NativeFrame> extends HostTexture {
  readonly image: Image;
  readonly native: NativeFrame | null;
}

type Kind = 'frame' | 'atlas' | 'prefab' | 'sound' | '.ttf' | '.fnt' | '.txt' | '.json' | '.bin';

interface AnyFile extends CreatorAsset {
  text?: string;
  json?: unknown;
  fntConfig?: FontConfig;
  _fntConfig?: FontConfig;
  buffer?(): ArrayBuffer;
  _nativeAsset?: unknown;
}

function contentOf(file: AnyFile): string | Uint8Array {
  const font = file.fntConfig ?? file._fntConfig;
  if (font) return fontFileOf(file.name, font);
  if (typeof file.text === 'string') return file.text;
  if (file.json) return JSON.stringify(file.json);
  const data = file.buffer?.() ?? file._nativeAsset;
  if (typeof data === 'string') return data;
  if ((data as ArrayBuffer | undefined)?.byteLength !== undefined) return new Uint8Array(data as ArrayBuffer);
  throw new Error('the editor imports it as something else; give it the extension .txt or .bin');
}

/** The asset half of a Creator host. A version supplies its classes and how it makes images. */
export abstract class CreatorAssets<
  Image extends Size & { destroy(): unknown },
  NativeFrame extends CreatorAsset & FrameInsets,
> {
  protected abstract readonly manager: CreatorAssetManager;
  protected abstract readonly types: Record<Kind, unknown>;
  /** What follows an image's path in the path of its frame. */
  protected abstract readonly frameSuffix: string;
  /** Whether something is neither destroyed nor about to be. */
  protected abstract isValid(object: unknown): boolean;
  protected abstract describe(frame: NativeFrame): FrameFacts<Image>;
  /** A new frame, whose `release` destroys what was made for it. */
  protected abstract frameFromRemote(asset: never): Loan<NativeFrame>;
  protected abstract createImage(pixels: Pixels): Image;
  protected abstract writeImage(image: Image, pixels: Pixels): void;
  /** The straight RGBA bytes of an image, or null if it has none to be read. */
  protected abstract readImage(image: Image): Pixels['data'] | null;
  protected abstract playClip(clip: never, volume: number, loop: boolean, offset: number): HostVoice;

  private readonly held = new Set<HostTexture>();
  private readonly multiplying = new Map<Image, Image>();
  private lost = false;

  loadTexture(key: string): Promise<HostTexture> {
    const { bundle, stem, url, extension, frame: name } = parseAssetKey(key);
    const { manager, types } = this;
    if (url !== null) {
      return loadRemote(manager, url, extension || '.png').then((loan) => {
        const frame = this.frameFromRemote(loan.asset as never);
        return this.hold(frame.asset, () => [frame, loan].forEach((each) => each.release()));
      });
    }
    if (name === null) {
      const request = { bundle, path: stem + this.frameSuffix, types: [types.frame] };
      return loadAsset<NativeFrame>(manager, request).then(({ asset, release }) => this.hold(asset, release));
    }
    type Atlas = CreatorAsset & { getSpriteFrame(name: string): NativeFrame | null };
    return loadAsset<Atlas>(manager, { bundle, path: stem, types: [types.atlas] }).then(
      ({ asset, release }) => {
        const frame = asset.getSpriteFrame(name);
        if (frame) return this.hold(frame, release);
        release();
        throw new Error('the atlas has no such frame');
      },
    );
  }

  wrapTexture(native: object): HostTexture {
    if (!(native instanceof (this.types.frame as new () => NativeFrame)))
      throw new TypeError('it is not a SpriteFrame');
    return this.hold(native, borrow(native).release);
  }

  createTexture(pixels: Pixels): WritableTexture & CreatorTexture<Image, NativeFrame> {
    const image = this.createImage(pixels);
    return {
      image,
      native: null,
      frame: wholeFrame(pixels),
      write: (next) => {
        this.writeImage(image, next);
        const copy = this.multiplying.get(image);
        if (copy && copy !== image) this.writeImage(copy, { ...pixels, data: premultiplied(next.data) });
      },
      release: () => {
        this.dropMultiplying(image);
        image.destroy();
      },
    };
  }

  loadFile(key: string): Promise<string | Uint8Array> {
    const { bundle, stem, extension } = parseAssetKey(key);
    // A font and its page share a path, so the type must tell them apart. The last resort is whatever is there.
    const types = [extension, '.txt', '.json', '.bin']
      .map((kind) => this.types[kind as Kind])
      .filter(Boolean);
    return loadAsset<AnyFile>(this.manager, { bundle, path: stem, types: [...types, null] }).then((loan) => {
      try {
        return contentOf(loan.asset);
      } finally {
        loan.release();
      }
    });
  }

  loadFont(key: string): Promise<string> {
    return this.loadShared<AnyFile>(key, '.ttf').then(({ asset, release }) => {
      // The family stays with the platform, whatever becomes of the asset.
      const family = asset._nativeAsset;
      release();
      if (typeof family !== 'string') throw new Error('it is not a TrueType font');
      if (family === 'Arial') throw new Error('this platform did not take the font');
      return family;
    });
  }

  loadPrefab(key: string): Promise<{ prefab: object; release(): void; isLost(): boolean }> {
    return this.loadShared(key, 'prefab').then(({ asset, release }) => ({
      prefab: asset,
      release,
      isLost: () => !this.isValid(asset),
    }));
  }

  loadSound(key: string): Promise<HostSound> | null {
    const { bundle, stem, url, extension } = parseAssetKey(key);
    const { manager, types } = this;
    if (!types.sound) return null;
    const loan =
      url !== null
        ? loadRemote(manager, url, extension || '.mp3')
        : loadAsset(manager, { bundle, path: stem, types: [types.sound] });
    return loan.then(({ asset, release }) => ({
      play: this.playClip.bind(this, asset as never),
      release,
      isLost: () => !this.isValid(asset),
    }));
  }

  /** Creator keeps alpha straight, and multiply blending is right only for premultiplied pixels. */
  forMultiplying(image: Image): Image {
    let copy = this.multiplying.get(image);
    if (copy === undefined) {
      const pixels = this.pixelsOf(image);
      // Without a copy, only the image's clear parts are too light.
      copy = pixels ? this.createImage({ ...pixels, data: premultiplied(pixels.data) }) : image;
      this.multiplying.set(image, copy);
    }
    return copy;
  }

  /** Whether the user has freed a texture that is still held. Drawing it would throw. */
  protected hasLostTexture(): boolean {
    this.lost = false;
    this.held.forEach(this.noteLoss);
    return this.lost;
  }

  protected isWhole(frame: NativeFrame | null): boolean {
    return this.isValid(frame) && this.isValid(this.describe(frame!).image);
  }

  private readonly noteLoss = (texture: HostTexture): void => void (this.lost ||= texture.isLost!());

  private pixelsOf(image: Image): Pixels | null {
    const data = this.readImage(image);
    // A read that failed leaves zeros.
    if (data === null || !Array.prototype.some.call(data, Boolean)) return null;
    return { width: image.width, height: image.height, data };
  }

  private loadShared<T extends CreatorAsset>(key: string, kind: Kind): Promise<Loan<T>> {
    const { bundle, stem } = parseAssetKey(key);
    return loadAsset<T>(this.manager, { bundle, path: stem, types: [this.types[kind]], shared: true });
  }

  private dropMultiplying(image: Image): void {
    const copy = this.multiplying.get(image);
    this.multiplying.delete(image);
    if (copy !== image) copy?.destroy();
  }

  private hold(native: NativeFrame, giveBack: () => void): CreatorTexture<Image, NativeFrame> {
    if (!this.isWhole(native)) {
      giveBack();
      throw new Error('it has been released, or has no texture');
    }
    const { image, rect, rotated, offset, originalSize } = this.describe(native);
    const sourceWidth = originalSize.width || rect.width;
    const sourceHeight = originalSize.height || rect.height;
    const frame: Frame = {
      ...rect,
      rotated,
      offsetX: (sourceWidth - rect.width) / 2 + offset.x,
      offsetY: (sourceHeight - rect.height) / 2 - offset.y,
      sourceWidth,
      sourceHeight,
    };
    const texture = {
      image,
      native,
      frame,
      borders: bordersOf(frame, [native.insetTop, native.insetRight, native.insetBottom, native.insetLeft]),
      read: () => Promise.resolve(this.isValid(image) ? this.pixelsOf(image) : null),
      isLost: () => !(this.isValid(native) && this.isValid(image)),
      release: () => {
        this.held.delete(texture);
        const isCopied = this.multiplying.has(image);
        if (isCopied && !Array.from(this.held).some((other) => other.image === image))
          this.dropMultiplying(image);
        giveBack();
      },
    };
    this.held.add(texture);
    return texture;
  }
}
