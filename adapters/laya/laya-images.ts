import type { Size } from '../../core/base/vec2';
import { bordersOf } from '../../core/hosting/insets';
import type { HostTexture, Pixels } from '../../core/render/host';
import { type Bitmap, requireLaya, type Texture } from './laya-api';

const pages = new WeakMap<Size, Texture>();
const users = new WeakMap<Size, number>();
/** For an image that is stored at another scale than its frames claim: its size in their units. */
const scaled = new WeakMap<Bitmap, Size & { bitmap: Bitmap }>();

/** @internal The engine's image behind a `HostTexture`'s. */
export function bitmapOf(image: Size): Size {
  return (image as { bitmap?: Bitmap }).bitmap ?? image;
}

/** @internal A texture for all of an image. Drawing from it with our own u and v avoids the engine's trimming. */
export function pageOf(image: Size): Texture {
  if (pages.get(image)?.destroyed !== false)
    pages.set(image, new (requireLaya().Texture)(bitmapOf(image) as never));
  return pages.get(image)!;
}

/** @internal The engine keeps no pixels, and 3.3 cannot read a texture back, so the file is decoded once more. */
export function readPixels({ url }: Bitmap): Promise<Pixels | null> {
  const { Browser, LayaEnv, loader } = requireLaya();
  if (!url) return Promise.resolve(null);
  // A build may hold only a compressed form of the picture, and that is no error.
  return loader.fetch(url, 'image', undefined, { silent: true }).then((picture) => {
    if (!picture) return null;
    const { width, height, _nativeObj: native } = picture;
    if (LayaEnv.isConch && native)
      return { width, height, data: new Uint8Array(native.getImageData(0, 0, width, height)) };
    const canvas = Object.assign(Browser.createElement('canvas'), { width, height });
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (!context?.drawImage) return null;
    context.drawImage(picture as CanvasImageSource, 0, 0);
    return context.getImageData(0, 0, width, height);
  });
}

/** @internal Notes a user of an image, and returns a function for when it is done. */
export function usePage(image: Size): () => void {
  users.set(image, (users.get(image) ?? 0) + 1);
  return () => {
    users.set(image, users.get(image)! - 1);
    const page = pages.get(image);
    if (users.get(image)! > 0 || !page || page.destroyed) return;
    // 3.2 draws the user's rectangles with the last texture that it saw, for as long as that is not destroyed.
    // The image goes first, since destroying a texture would destroy an image that nothing counts on.
    page.bitmap = null as never;
    page.destroy();
  };
}

/**
 * @internal With `asStored`, sizes are the image's own pixels, as on other hosts for a frame of a named atlas. Otherwise they are
 * those of the picture before the IDE packed it, which it may do at a smaller scale.
 */
export function measure(
  texture: Texture,
  asStored: boolean,
): Pick<HostTexture, 'image' | 'frame' | 'borders'> {
  const { uv, bitmap } = texture;
  const rotated = uv[0] === uv[2];
  const pixel = (share: number, length: number): number => Math.round(share * length * 16) / 16;
  const stored = rotated
    ? pixel(Math.abs(uv[5] - uv[1]), bitmap.height)
    : pixel(Math.abs(uv[4] - uv[0]), bitmap.width);
  const rate = stored / texture.width;
  const resized = !asStored && Math.abs(rate - 1) > 0.01;
  if (resized && !scaled.has(bitmap))
    scaled.set(bitmap, { bitmap, width: bitmap.width / rate, height: bitmap.height / rate });
  const image = resized ? scaled.get(bitmap)! : bitmap;
  const scale = resized ? 1 : rate;
  const across = pixel(Math.abs(uv[4] - uv[0]), image.width);
  const down = pixel(Math.abs(uv[5] - uv[1]), image.height);
  const frame = {
    x: pixel(Math.min(uv[0], uv[4]), image.width),
    y: pixel(Math.min(uv[1], uv[5]), image.height),
    width: rotated ? down : across,
    height: rotated ? across : down,
    rotated,
    offsetX: texture.offsetX * scale,
    offsetY: texture.offsetY * scale,
    sourceWidth: texture.sourceWidth * scale,
    sourceHeight: texture.sourceHeight * scale,
  };
  return {
    image,
    frame,
    borders: bordersOf(
      frame,
      (texture._sizeGrid || []).map((side) => side * scale),
    ),
  };
}
