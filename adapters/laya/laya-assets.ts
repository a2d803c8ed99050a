import type { Size } from '../../core/base/vec2';
import { parseAssetKey, pathOfKey, withoutImageExtension } from '../../core/hosting/asset-key';
import { wholeFrame } from '../../core/render/assets/picture';
import { premultiplied } from '../../core/render/color';
import type { Frame, HostTexture, Pixels, WritableTexture } from '../../core/render/host';
import { requireLaya, type Resource, type Texture } from './laya-api';

const pages = new WeakMap<Size, Texture>();

/** @internal A texture for all of an image. Drawing from it with our own u and v avoids the engine's trimming. */
export function pageOf(image: Size): Texture {
  if (pages.get(image)?.destroyed !== false) pages.set(image, new (requireLaya().Texture)(image as never));
  return pages.get(image)!;
}

function frameOf(texture: Texture): Frame {
  const { uv, bitmap } = texture;
  const rotated = uv[0] === uv[2];
  const pixel = (share: number, length: number): number => Math.round(share * length * 16) / 16;
  const across = pixel(Math.abs(uv[4] - uv[0]), bitmap.width);
  const down = pixel(Math.abs(uv[5] - uv[1]), bitmap.height);
  // An atlas may be stored at another scale than its frames claim. Keel counts the image's own pixels.
  const scale = (rotated ? down : across) / texture.width;
  return {
    x: pixel(Math.min(uv[0], uv[4]), bitmap.width),
    y: pixel(Math.min(uv[1], uv[5]), bitmap.height),
    width: rotated ? down : across,
    height: rotated ? across : down,
    rotated,
    offsetX: texture.offsetX * scale,
    offsetY: texture.offsetY * scale,
    sourceWidth: texture.sourceWidth * scale,
    sourceHeight: texture.sourceHeight * scale,
  };
}

/** @internal The asset half of the Laya host. */
export class LayaAssets {
  protected readonly laya = requireLaya();

  /** @param folder Where keys that name no bundle start from. */
  constructor(private readonly folder: string) {}

  loadTexture(key: string): Promise<HostTexture> {
    const { frame } = parseAssetKey(key);
    const { Loader } = this.laya;
    if (frame === null)
      return this.load<Texture>(key, '.png', Loader.IMAGE).then((texture) => this.recovered(texture));
    return this.load<{ frames: Texture[] }>(key, '.atlas', Loader.ATLAS).then(({ frames }) => {
      const found = frames.find(({ url }) => `/${withoutImageExtension(url)}`.endsWith(`/${frame}`));
      if (!found) throw new Error('the atlas has no such frame');
      return this.recovered(found);
    });
  }

  wrapTexture(native: object): HostTexture {
    if (!(native instanceof this.laya.Texture) || !native.bitmap)
      throw new TypeError('it is not a loaded Laya.Texture');
    const image = native.bitmap;
    const isLost = (): boolean => native.destroyed || image.destroyed;
    if (isLost()) throw new Error('it has been destroyed');
    native._addReference();
    return { image, frame: frameOf(native), isLost, release: () => native._removeReference() };
  }

  createTexture(pixels: Pixels): WritableTexture {
    const { Texture2D, TextureFormat, WrapMode } = this.laya;
    // These are the settings that the loader gives a 2D picture.
    const image = new Texture2D(
      pixels.width,
      pixels.height,
      TextureFormat.R8G8B8A8,
      false,
      false,
      true,
      true,
    );
    image.wrapModeU = image.wrapModeV = WrapMode.Clamp;
    image.lock = true;
    const write = ({ data }: Pixels): void => image.setPixelsData(premultiplied(data), false, false);
    write(pixels);
    return { image, frame: wholeFrame(pixels), write, release: () => image.destroy() };
  }

  loadFile(key: string): Promise<Uint8Array> {
    const path = this.pathOf(key, '');
    return this.laya.loader.fetch(path, 'arraybuffer').then((buffer) => new Uint8Array(found(buffer, path)));
  }

  loadFont(key: string): Promise<string> {
    return this.load<{ family: string }>(key, '.ttf', this.laya.Loader.TTF).then(({ family }) => family);
  }

  loadPrefab(key: string): Promise<{ prefab: object; release(): void; isLost(): boolean }> {
    return this.load<Resource>(key, '.lh', this.laya.Loader.HIERARCHY).then((prefab) => {
      prefab._addReference();
      return { prefab, isLost: () => prefab.destroyed, release: () => prefab._removeReference() };
    });
  }

  /** `clearTextureRes` leaves a texture in the cache without its image. */
  private recovered(texture: Texture): HostTexture | Promise<HostTexture> {
    const { bitmap } = texture;
    if (!bitmap?.destroyed || !bitmap.url) return this.wrapTexture(texture);
    return this.laya.loader.load(bitmap.url, this.laya.Loader.IMAGE).then((again) => {
      texture.bitmap = found(again as Texture | null, bitmap.url).bitmap;
      return this.wrapTexture(texture);
    });
  }

  private pathOf(key: string, extension: string): string {
    return pathOfKey(parseAssetKey(key), this.folder, extension);
  }

  private load<T>(key: string, extension: string, type: string): Promise<T> {
    const path = this.pathOf(key, extension);
    return this.laya.loader.load(path, type).then((asset) => found(asset as T | null, path));
  }
}

/** The loader resolves to null rather than reject. */
function found<T>(asset: T | null, path: string): T {
  if (!asset) throw new Error(`${path} is missing or damaged`);
  return asset;
}
