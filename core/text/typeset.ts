/** Turns lines of text into parts: native labels of one line each, or glyph quads. */
import type { Font, Region } from '../render/host';
import type { GlyphFont } from './glyph-font';
import { breakLines, charactersOf } from './line-breaks';
import type { Flow, ResolvedStyle } from './text-style';

/** @internal A label placed by the middle of its left edge, or a glyph placed by its top left. */
export interface Part {
  readonly text: string;
  readonly region: Region | null;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly color: number;
  readonly alpha: number;
  readonly strokeColor: number;
}

/** @internal */
export interface Typeset {
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
  /** From back to front. */
  readonly parts: readonly Part[];
}

interface Line {
  readonly text: string;
  readonly x: number;
  readonly middle: number;
}

/** @param advance The width of a text without letter spacing. */
function arrange(
  text: string,
  style: ResolvedStyle,
  flow: Flow,
  lineHeight: number,
  advance: (text: string) => number,
  ellipsis?: string,
): Omit<Typeset, 'parts'> & { placed: Line[] } {
  const spacing = style.letterSpacing;
  const measure = (piece: string): number =>
    advance(piece) + (spacing && spacing * charactersOf(piece).length);
  const lines = breakLines(text, { ...flow, width: flow.width + spacing }, measure, ellipsis);
  const widths = lines.map((line) => (line === '' ? 0 : measure(line) - spacing));
  const width = widths.reduce((most, each) => Math.max(most, each), 0);
  const placed = lines.map((line, i) => ({
    text: line,
    x: (width - widths[i]) * style.align,
    middle: (i + 0.5) * lineHeight,
  }));
  return { lines, width, height: lines.length * lineHeight, placed };
}

/** @internal No host's label has both a shadow and letter spacing, so each is made of more labels. */
export function typesetLabels(
  text: string,
  style: ResolvedStyle,
  flow: Flow,
  measure: (text: string) => number,
): Typeset {
  const { letterSpacing, shadow } = style;
  const advance =
    letterSpacing === 0
      ? measure
      : (piece: string) => charactersOf(piece).reduce((sum, each) => sum + measure(each), 0);
  const block = arrange(text, style, flow, style.lineHeight ?? style.font.size * 1.2, advance);
  const parts: Part[] = [];
  const pass = (dx: number, dy: number, color: number, alpha: number, strokeColor: number): void => {
    for (const line of block.placed) {
      let x = line.x + dx;
      for (const piece of letterSpacing === 0 ? [line.text] : charactersOf(line.text)) {
        if (piece.trim() !== '')
          parts.push({
            text: piece,
            region: null,
            x,
            y: line.middle + dy,
            width: 0,
            height: 0,
            color,
            alpha,
            strokeColor,
          });
        if (letterSpacing !== 0) x += measure(piece) + letterSpacing;
      }
    }
  };
  if (shadow) pass(shadow.x, shadow.y, shadow.color, shadow.alpha, shadow.color);
  pass(0, 0, style.fill, 1, style.strokeColor);
  return { ...block, parts };
}

/** @internal */
export function typesetGlyphs(
  text: string,
  style: ResolvedStyle,
  flow: Flow,
  font: GlyphFont,
  size: number,
): Typeset {
  const { letterSpacing, shadow, strokeWidth } = style;
  const scale = size / font.size;
  /** Moves a pen along a text, and returns how far it went. */
  const walk = (piece: string, spacing: number, visit?: (character: string, x: number) => void): number =>
    charactersOf(piece).reduce((pen, character, i, all) => {
      if (character === '\u200b') return pen + spacing;
      if (i > 0) pen += font.kerning(all[i - 1], character) * scale;
      visit?.(character, pen);
      return pen + font.glyph(character).advance * scale + spacing;
    }, 0);
  const block = arrange(
    text,
    style,
    flow,
    style.lineHeight ?? font.lineHeight * scale,
    (piece) => walk(piece, 0),
    font.ellipsis,
  );

  const parts: Part[] = [];
  const pass = (source: GlyphFont, dx: number, dy: number, color: number, alpha: number): void => {
    for (const line of block.placed) {
      const top = line.middle - (font.lineHeight * scale) / 2 + dy;
      walk(line.text, letterSpacing, (character, pen) => {
        const { region, x, y, width, height } = source.glyph(character);
        if (region === null) return;
        const left = line.x + dx + pen + x * scale;
        parts.push({
          text: '',
          region,
          x: left,
          y: top + y * scale,
          width: width * scale,
          height: height * scale,
          color,
          alpha,
          strokeColor: 0,
        });
      });
    }
  };
  if (shadow)
    pass(
      font.variant(strokeWidth / scale, shadow.blur / scale) ?? font,
      shadow.x,
      shadow.y,
      shadow.color,
      shadow.alpha,
    );
  if (strokeWidth > 0) {
    const thick = font.variant(strokeWidth / scale, 0);
    if (thick) pass(thick, 0, 0, style.strokeColor, 1);
    // A font file has no outlines, so eight copies around each glyph stand in for one.
    else
      for (let i = 0; i < 8; i++)
        pass(
          font,
          Math.cos((i * Math.PI) / 4) * strokeWidth,
          Math.sin((i * Math.PI) / 4) * strokeWidth,
          style.strokeColor,
          1,
        );
  }
  pass(font, 0, 0, style.fill, 1);
  return { ...block, parts };
}

/** @internal A guess at a text's width, for when there is no host to ask. */
export function estimateWidth(font: Font, text: string): number {
  return charactersOf(text).reduce(
    (sum, character) => sum + (character >= '\u2e80' ? 1 : 0.55) * font.size,
    0,
  );
}
