import type { Region } from '../render/host';

/** @internal One character's picture. Its offsets are from the pen at the top of the line, in the font's pixels. */
export interface Glyph {
  readonly region: Region | null;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly advance: number;
  /** The next slice of a picture that is too wide for one page. */
  readonly rest?: Glyph;
}

/** @internal A font that is drawn as quads. */
export interface GlyphFont {
  readonly size: number;
  readonly lineHeight: number;
  readonly ellipsis: string;
  /** The glyph of a character, or of the font's stand-in for one that it lacks. */
  glyph(character: string): Glyph;
  /** The advance of any text. Only a font that shapes text has it, and its `glyph` then takes a whole cluster. */
  measure?(text: string): number;
  kerning(first: string, second: string): number;
  /** The same font thickened and blurred by so many of its pixels, or null if it cannot be. */
  variant(stroke: number, blur: number): GlyphFont | null;
}
