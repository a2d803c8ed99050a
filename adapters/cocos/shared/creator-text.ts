import type { Pixels, TextContext } from '../../../core/render/host';
import { withPlainFonts } from '../../../core/hosting/native-fonts';

/** What a native canvas of Creator 3 has in place of `getImageData`: all of its pixels. */
function crop({ data, width: stride }: Pixels, x: number, y: number, width: number, height: number): Pixels {
  const part = new Uint8ClampedArray(width * height * 4);
  for (let row = 0; row < height; row++) {
    const from = ((y + row) * stride + x) * 4;
    part.set(data.subarray(from, from + width * 4), row * width * 4);
  }
  return { width, height, data: part };
}

/** Both versions lay a DOM over every platform, mini games and native included. */
export function createTextContext(width: number, height: number, native: boolean): TextContext {
  // On Taobao, the global is not one that every bundle can see.
  const page = typeof document !== 'undefined' ? document : typeof window !== 'undefined' && window.document;
  if (!page) throw new Error('this platform has no canvas');
  const canvas = Object.assign(page.createElement('canvas'), { width, height });
  const context: TextContext = canvas.getContext('2d', { willReadFrequently: true })!;
  if ('data' in canvas) context.getImageData ??= (...box) => crop(canvas as unknown as Pixels, ...box);
  return native ? withPlainFonts(context) : context;
}
