import {
  assetManager,
  AudioClip,
  BitmapFont,
  BufferAsset,
  director,
  gfx,
  ImageAsset,
  isValid,
  JsonAsset,
  Prefab,
  SpriteAtlas,
  SpriteFrame,
  TextAsset,
  Texture2D,
  TTFFont,
} from 'cc';
import type { Pixels } from '../../core/render/host';
import { playClip } from './cocos-voice';
import { CreatorAssets, type FrameFacts } from './shared/creator-assets';
import type { CreatorAssetManager, Loan } from './shared/creator-loader';

/** A native build uploads a view's buffer from its start. */
function bytesOf({ data }: Pixels): Uint8Array {
  return data.byteOffset > 0 ? new Uint8Array(data) : new Uint8Array(data.buffer, 0, data.length);
}

/** @internal */
export class CocosAssets extends CreatorAssets<Texture2D, SpriteFrame> {
  protected readonly manager = assetManager as unknown as CreatorAssetManager;
  protected readonly types = {
    frame: SpriteFrame,
    atlas: SpriteAtlas,
    prefab: Prefab,
    sound: AudioClip,
    '.ttf': TTFFont,
    '.fnt': BitmapFont,
    '.txt': TextAsset,
    '.json': JsonAsset,
    '.bin': BufferAsset,
  };
  protected readonly frameSuffix = '/spriteFrame';
  protected readonly playClip = playClip;
  private readonly bytes = new WeakMap<Texture2D, Uint8Array>();

  protected isValid(object: unknown): boolean {
    return isValid(object, true);
  }

  protected describe({
    original,
    texture,
    rect,
    rotated,
    offset,
    originalSize,
  }: SpriteFrame): FrameFacts<Texture2D> {
    const { width, height } = rect;
    return {
      image: (original?._texture ?? texture) as Texture2D,
      rect: { x: original?._x ?? rect.x, y: original?._y ?? rect.y, width, height },
      rotated,
      offset,
      originalSize,
    };
  }

  protected frameFromRemote(image: ImageAsset): Loan<SpriteFrame> {
    const texture = this.textureOf(image);
    const frame = new SpriteFrame();
    frame.texture = texture;
    return { asset: frame, release: () => [frame, texture].forEach((each) => each.destroy()) };
  }

  protected createImage(pixels: Pixels): Texture2D {
    const { width, height } = pixels;
    const bytes = bytesOf(pixels);
    const format = Texture2D.PixelFormat.RGBA8888;
    const texture = this.textureOf(
      new ImageAsset({ _data: bytes, _compressed: false, width, height, format }),
    );
    this.bytes.set(texture, bytes);
    return texture;
  }

  protected writeImage(texture: Texture2D, pixels: Pixels): void {
    this.bytes.set(texture, bytesOf(pixels));
    texture.uploadData(this.bytes.get(texture)!);
  }

  /** A loaded picture is read from the GPU, since native builds and mini games free it once it is uploaded. */
  protected readImage(texture: Texture2D): Uint8Array | null {
    const uploaded = texture.getGFXTexture();
    if (this.bytes.has(texture) || uploaded?.format !== gfx.Format.RGBA8)
      return this.bytes.get(texture) ?? null;
    const region = new gfx.BufferTextureCopy();
    region.texExtent.width = texture.width;
    region.texExtent.height = texture.height;
    const bytes = new Uint8Array(texture.width * texture.height * 4);
    director.root!.device.copyTextureToBuffers(uploaded, [bytes], [region]);
    return bytes;
  }

  private textureOf(image: ImageAsset): Texture2D {
    const texture = new Texture2D();
    // The default is to repeat, which WebGL 1 refuses for sizes that are not powers of two.
    texture.setWrapMode(Texture2D.WrapMode.CLAMP_TO_EDGE, Texture2D.WrapMode.CLAMP_TO_EDGE);
    texture.image = image;
    return texture;
  }
}
