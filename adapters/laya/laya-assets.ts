import { parseAssetKey, pathOfKey, withoutImageExtension } from '../../core/hosting/asset-key';
import { wholeFrame } from '../../core/render/assets/picture';
import { premultiplied } from '../../core/base/color';
import type { HostSound, HostTexture, Pixels, WritableTexture } from '../../core/render/host';
import { findMiniGame, type LayaMiniGame, requireLaya, type Resource, type Texture } from './laya-api';
import { measure, readPixels, usePage } from './laya-images';
import { playSound } from './laya-voice';

/** @internal The asset half of the Laya host. */
export class LayaAssets {
  protected readonly laya = requireLaya();

  /** @param folder Where keys that name no bundle start from. */
  constructor(private readonly folder: string) {}

  loadTexture(key: string): Promise<HostTexture> {
    const { frame } = parseAssetKey(key);
    const { Loader } = this.laya;
    if (frame === null)
      return this.load<Texture>(key, '.png', Loader.IMAGE).then((texture) => this.recovered(texture, false));
    return this.load<{ frames: Texture[] }>(key, '.atlas', Loader.ATLAS).then(({ frames }) => {
      const found = frames.find(({ url }) => `/${withoutImageExtension(url)}`.endsWith(`/${frame}`));
      if (!found) throw new Error('the atlas has no such frame');
      return this.recovered(found, true);
    });
  }

  wrapTexture(native: object, asStored = false): HostTexture {
    if (!(native instanceof this.laya.Texture) || !native.bitmap)
      throw new TypeError('it is not a loaded Laya.Texture');
    const { bitmap } = native;
    const isLost = (): boolean => native.destroyed || bitmap.destroyed;
    if (isLost()) throw new Error('it has been destroyed');
    native._addReference();
    const measured = measure(native, asStored);
    const done = usePage(measured.image);
    return {
      ...measured,
      isLost,
      read: () => readPixels(bitmap),
      release: () => (done(), native._removeReference()),
    };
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
    // The first call makes the storage, which WebGL 2 allows only once.
    image.setPixelsData(premultiplied(pixels.data), false, false);
    const write = ({ width, height, data }: Pixels): void =>
      image.setSubPixelsData(0, 0, width, height, premultiplied(data), 0, false, false, false);
    const done = usePage(image);
    return { image, frame: wholeFrame(pixels), write, release: () => (done(), image.destroy()) };
  }

  loadFile(key: string): Promise<Uint8Array> {
    const path = this.pathOf(key, '');
    return this.laya.loader.fetch(path, 'arraybuffer').then((buffer) => new Uint8Array(found(buffer, path)));
  }

  loadFont(key: string): Promise<string> {
    const { LayaEnv, Loader, PAL, URL: urls } = this.laya as LayaMiniGame & LayaAssets['laya'];
    const path = this.pathOf(key, '.ttf');
    // The loader of 3.2 does not ask a mini game's platform, and waits for a style sheet instead.
    const platform = !PAL && findMiniGame();
    const family =
      platform && platform.loadFont && platform.loadFont(urls.postFormatURL(urls.formatURL(path)));
    if (family) return Promise.resolve(family);
    // A native build reports success for a file that is missing.
    const exists = LayaEnv.isConch
      ? this.loadFile(parseAssetKey(key).extension ? key : `${key}.ttf`)
      : Promise.resolve(null);
    return exists
      .then(() => this.load<{ family: string }>(key, '.ttf', Loader.TTF))
      .then((font) => font.family);
  }

  loadPrefab(key: string): Promise<{ prefab: object; release(): void; isLost(): boolean }> {
    return this.load<Resource>(key, '.lh', this.laya.Loader.HIERARCHY).then((prefab) => {
      prefab._addReference();
      return { prefab, isLost: () => prefab.destroyed, release: () => prefab._removeReference() };
    });
  }

  /** The engine plays by path, from a cache that it shares with the user and empties by itself. */
  loadSound(key: string): Promise<HostSound> {
    const { loader, Loader, LayaEnv, PAL } = this.laya as LayaMiniGame & LayaAssets['laya'];
    const path = this.pathOf(key, '.mp3');
    // Outside a browser the platform plays the file, and nothing is decoded here.
    const loading: Promise<unknown> =
      findMiniGame() || LayaEnv.isConch
        ? loader.fetch(path, 'arraybuffer')
        : PAL
          ? new Promise((resolve) => PAL.media.audioDataCache.get(path, resolve))
          : loader.load(path, Loader.SOUND);
    return loading.then((data) => found(data, path)).then(() => ({ play: playSound.bind(null, path) }));
  }

  /** `clearTextureRes` leaves a texture in the cache without its image. */
  private recovered(texture: Texture, asStored: boolean): HostTexture | Promise<HostTexture> {
    const { bitmap } = texture;
    if (!bitmap?.destroyed || !bitmap.url) return this.wrapTexture(texture, asStored);
    return this.laya.loader.load(bitmap.url, this.laya.Loader.IMAGE).then((again) => {
      texture.bitmap = found(again as Texture | null, bitmap.url).bitmap;
      return this.wrapTexture(texture, asStored);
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
