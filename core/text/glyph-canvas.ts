import type { Pixels, TextContext } from '../render/host';
import { soften, thicken } from './coverage';

const PROBE = { font: '32px sans-serif', width: 64, height: 64 };

/** @internal Measures and draws glyphs on the host's canvas, making up for what native canvases lack. */
export class GlyphCanvas {
  private font = '';
  /** Whether the canvas draws outlines and blurs. Each is tried when it is first wanted. */
  private strokes: boolean | null = null;
  private blurs: boolean | null = null;

  constructor(
    private readonly context: TextContext,
    private readonly side: number,
  ) {}

  measure(font: string, text: string): number {
    if (font !== this.font) this.context.font = this.font = font;
    return this.context.measureText(text).width;
  }

  /** How much closer or further apart two characters are set than their widths say. */
  kerning(font: string, first: string, second: string): number {
    const widths = [first + second, first, second].map((text) => this.measure(font, text));
    const kerning = widths[0] - widths[1] - widths[2];
    // Where widths are rounded up to whole pixels, one pixel may be the rounding alone.
    return kerning === -1 && widths.every(Number.isInteger) ? 0 : kerning;
  }

  /** A white character, from `x` and about the middle of a box. Its colours are straight, whatever the canvas keeps. */
  draw(box: typeof PROBE, character: string, x: number, stroke: number, blur: number): Pixels {
    const strokes = stroke > 0 && (this.strokes ??= this.inkOf(4, 0) > this.inkOf(0, 0));
    const blurs = blur > 0 && (this.blurs ??= this.inkOf(0, 8) > this.inkOf(0, 0));
    const byHand = stroke > 0 && !strokes;
    const pixels = this.paint(box, character, x, strokes ? stroke : 0, blurs && !byHand ? blur : 0);
    const { data } = pixels;
    for (let i = 0; i < data.length; i += 4) {
      // Colour is kept for emoji. A canvas rounds that of faint pixels badly, and some darken it by the alpha.
      const darkened =
        data[i] === data[i + 1] && data[i] === data[i + 2] && Math.abs(data[i] - data[i + 3]) < 3;
      if (darkened || data[i + 3] < 32) data[i] = data[i + 1] = data[i + 2] = 255;
    }
    if (byHand) thicken(pixels, stroke);
    if (blur > 0 && (byHand || !blurs)) soften(pixels, blur);
    return pixels;
  }

  private paint(
    { font, width, height }: typeof PROBE,
    text: string,
    x: number,
    stroke: number,
    blur: number,
  ): Pixels {
    const { context } = this;
    // On Windows, clearing a part would shrink the canvas to it.
    context.clearRect(0, 0, this.side, this.side);
    // Some mini-game platforms forget the font when pixels are read.
    context.font = font;
    this.font = '';
    context.textBaseline = 'middle';
    context.fillStyle = context.strokeStyle = context.shadowColor = '#ffffff';
    context.lineJoin = 'round';
    context.lineWidth = stroke * 2;
    context.shadowBlur = blur;
    if (stroke > 0) context.strokeText(text, x, height >> 1);
    context.fillText(text, x, height >> 1);
    return { width, height, data: context.getImageData(0, 0, width, height).data };
  }

  /** How many pixels a letter covers. */
  private inkOf(stroke: number, blur: number): number {
    const { data } = this.paint(PROBE, 'H', 20, stroke, blur);
    let ink = 0;
    for (let i = 3; i < data.length; i += 4) if (data[i] > 0) ink++;
    return ink;
  }
}
