import type { Rect, Size } from '../../core/base/vec2';
import { cssColor } from '../../core/base/color';
import { type CanvasLike, type CanvasPlatform, contextOf } from './platform';

/** The cache starts afresh when its copies hold this many pixels. */
const MAX_PIXELS = 8_000_000;

/** Particles run through endless colours. Past this many copies of an image, a channel keeps only six bits. */
const MAX_EXACT = 256;

interface Tints {
  /** The image with every pixel opaque. Multiplying that, and masking afterwards, keeps soft edges right. */
  readonly opaque: CanvasLike;
  readonly copies: Map<string, CanvasLike>;
}

/** @internal Canvas 2D cannot tint as it draws, so tinted copies are made and kept. */
export class TintCache {
  private readonly images = new Map<Size, Tints>();
  private pixels = 0;

  constructor(private readonly platform: CanvasPlatform) {}

  /** A tinted copy of part of an image, at the top left of its own canvas. */
  get(image: Size, { x, y, width, height }: Rect, tint: number): CanvasLike {
    const { opaque, copies } = this.images.get(image) ?? this.prepare(image);
    if (copies.size > MAX_EXACT) tint = (tint & 0xfcfcfc) | ((tint >> 6) & 0x030303);
    const key = `${x} ${y} ${width} ${height} ${tint}`;
    let copy = copies.get(key);
    if (copy !== undefined) return copy;
    if ((this.pixels += 1024 + width * height) > MAX_PIXELS) {
      this.images.forEach((tints) => tints.copies.clear());
      this.pixels = 0;
    }
    copies.set(key, (copy = this.platform.createCanvas(Math.ceil(width), Math.ceil(height))));
    const context = contextOf(copy);
    context.drawImage(opaque as HTMLCanvasElement, -x, -y);
    context.globalCompositeOperation = 'multiply';
    context.fillStyle = cssColor(tint);
    context.fillRect(0, 0, copy.width, copy.height);
    context.globalCompositeOperation = 'destination-in';
    context.drawImage(image as HTMLCanvasElement, -x, -y);
    return copy;
  }

  forget(image: Size): void {
    this.images.delete(image);
  }

  private prepare(image: Size): Tints {
    const opaque = this.platform.createCanvas(image.width, image.height);
    const context = contextOf(opaque);
    context.drawImage(image as HTMLCanvasElement, 0, 0);
    const pixels = context.getImageData(0, 0, image.width, image.height);
    const { data } = pixels;
    for (let i = 3; i < data.length; i += 4) data[i] = 255;
    context.putImageData(pixels, 0, 0);
    const tints: Tints = { opaque, copies: new Map() };
    this.images.set(image, tints);
    return tints;
  }
}
