import { assetManager, Font, ImageAsset, Prefab, SpriteAtlas, SpriteFrame, Texture2D } from 'cc';
import type { Pixels } from '../../core/render/host';
import { type CreatorAssetManager, CreatorAssets, type FrameFacts } from './shared/creator-assets';

function imageAssetOf({ width, height, data }: Pixels): ImageAsset {
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
  return new ImageAsset({
    _data: bytes,
    _compressed: false,
    width,
    height,
    format: Texture2D.PixelFormat.RGBA8888,
  });
}

/** @internal */
export class CocosAssets extends CreatorAssets<Texture2D, SpriteFrame> {
  protected readonly manager = assetManager as CreatorAssetManager;
  protected readonly types = { frame: SpriteFrame, atlas: SpriteAtlas, font: Font, prefab: Prefab };
  protected readonly frameSuffix = '/spriteFrame';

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

  protected frameFromRemote(image: ImageAsset): SpriteFrame {
    return SpriteFrame.createWithImage(image);
  }

  protected createImage(pixels: Pixels): Texture2D {
    const texture = new Texture2D();
    // The default is to repeat, which WebGL 1 refuses for sizes that are not powers of two.
    texture.setWrapMode(Texture2D.WrapMode.CLAMP_TO_EDGE, Texture2D.WrapMode.CLAMP_TO_EDGE);
    texture.image = imageAssetOf(pixels);
    return texture;
  }

  protected writeImage(texture: Texture2D, { data }: Pixels): void {
    texture.uploadData(data);
  }

  protected sourceOf(texture: Texture2D): unknown {
    return texture.image?.data;
  }
}
