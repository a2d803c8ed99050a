import { checkInteger } from './check';

/** Multiplies two 0xRRGGBB colours, channel by channel. */
export function multiplyColors(a: number, b: number): number {
  if (a === 0xffffff) return b;
  if (b === 0xffffff) return a;
  const red = (((a >> 16) & 255) * ((b >> 16) & 255) + 127) / 255;
  const green = (((a >> 8) & 255) * ((b >> 8) & 255) + 127) / 255;
  const blue = ((a & 255) * (b & 255) + 127) / 255;
  return (red << 16) | (green << 8) | blue;
}

/** `#rrggbb`. */
export function cssColor(color: number): string {
  return `#${(0x1000000 | (color & 0xffffff)).toString(16).slice(1)}`;
}

/** Returns a colour given as 0xRRGGBB, `#rgb` or `#rrggbb`; otherwise throws an error that names `what`. */
export function checkColor(what: string, color: unknown): number {
  if (typeof color === 'string' && /^#([\da-f]{3}){1,2}$/i.test(color)) {
    return parseInt(color.length === 4 ? color.slice(1).replace(/./g, '$&$&') : color.slice(1), 16);
  }
  return checkInteger(`${what}, as 0xRRGGBB,`, color, 0, 0xffffff);
}

/** A copy of straight RGBA bytes with the colours multiplied by their alpha. */
export function premultiplied(data: ArrayLike<number>): Uint8Array {
  const result = new Uint8Array(data);
  for (let i = 0; i < result.length; i += 4) {
    for (let k = i; k < i + 3; k++) result[k] = (result[k] * result[i + 3] + 127) / 255;
  }
  return result;
}
