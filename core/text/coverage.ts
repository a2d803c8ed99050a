/** Outlines and blurs for platforms whose canvas has none. Each changes the alpha of a glyph's pixels in place. */
import type { Pixels } from '../render/host';

function alphaOf({ data }: Pixels): Uint8Array {
  return new Uint8Array(data.length / 4).map((_, i) => data[i * 4 + 3]);
}

/** Newly covered pixels are white, as the rest of a glyph is. */
function cover({ data }: Pixels, alpha: ArrayLike<number>): void {
  for (let i = 0; i < alpha.length; i++) {
    if (data[i * 4 + 3] < 255) data.fill(255, i * 4, i * 4 + 3);
    data[i * 4 + 3] = alpha[i];
  }
}

/** @internal Grows a glyph by a distance, with round corners. */
export function thicken(pixels: Pixels, radius: number): void {
  const { width, height } = pixels;
  const from = alphaOf(pixels);
  const to = from.slice();
  const reach = Math.ceil(radius);
  for (let i = 0; i < from.length; i++) {
    // What lies deep inside the glyph reaches nothing that its edge does not.
    if (from[i] === 0 || (from[i - 1] & from[i + 1] & from[i - width] & from[i + width]) === 255) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
      for (let column = Math.max(0, x - reach); column <= Math.min(width - 1, x + reach); column++) {
        const distance = Math.sqrt((column - x) * (column - x) + (row - y) * (row - y));
        const alpha = from[i] * Math.min(1, radius + 1 - distance);
        if (alpha > to[row * width + column]) to[row * width + column] = alpha;
      }
    }
  }
  cover(pixels, to);
}

/** @internal Lays a glyph over a blurred copy of itself, as a canvas's `shadowBlur` does. */
export function soften(pixels: Pixels, blur: number): void {
  const { width, height } = pixels;
  const sharp = alphaOf(pixels);
  // Three boxes in a row are close to a Gaussian, whose deviation is half of the blur.
  const radius = Math.max(1, Math.round((Math.sqrt(blur * blur + 1) - 1) / 2));
  let values = new Float32Array(sharp);
  for (let pass = 0; pass < 6; pass++) {
    // Each pass writes its rows as columns, so the next one blurs the other way.
    const [length, lines] = pass % 2 === 0 ? [width, height] : [height, width];
    const next = new Float32Array(values.length);
    for (let line = 0; line < lines; line++) {
      for (let i = -radius, sum = 0; i < length; i++) {
        if (i + radius < length) sum += values[line * length + i + radius];
        if (i > radius) sum -= values[line * length + i - radius - 1];
        if (i >= 0) next[i * lines + line] = sum / (2 * radius + 1);
      }
    }
    values = next;
  }
  cover(
    pixels,
    sharp.map((alpha, i) => alpha + values[i] * (1 - alpha / 255)),
  );
}
