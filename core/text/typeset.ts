/** Turns lines of text into parts: native labels of one line each, or glyph quads. */
import type { Font, Region } from '../render/host';
import { spell } from './file-glyphs';
import type { Glyph, GlyphFont } from './glyph-font';
import { charactersOf, isSimple } from './graphemes';
import { breakLines } from './line-breaks';
import type { Flow, ResolvedStyle } from './text-style';
import { clustersOfText, type DirectedLine, directLines, visualClusters, visualLabels } from './visual-order';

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

interface PlacedLine {
  /** From left to right. */
  readonly pieces: readonly string[];
  readonly x: number;
  readonly middle: number;
}

/** How one way of drawing takes a line apart, and measures it. */
interface Setter {
  readonly lineHeight: number;
  readonly ellipsis?: string;
  split(line: DirectedLine): string[];
  /** With the letter spacing after every piece. */
  widthOf(pieces: readonly string[]): number;
  /** The width of a text, if it is not that of its clusters. */
  readonly measure?: (text: string) => number;
}

function arrange(
  text: string,
  style: ResolvedStyle,
  flow: Flow,
  { lineHeight, ellipsis, split, widthOf, measure = (piece) => widthOf(clustersOfText(piece)) }: Setter,
): Omit<Typeset, 'parts'> & { placed: PlacedLine[] } {
  const spacing = style.letterSpacing;
  const lines = breakLines(text, { ...flow, width: flow.width + spacing }, measure, ellipsis);
  const rows = directLines(lines).map(split);
  const widths = rows.map((pieces) => (pieces.length === 0 ? 0 : widthOf(pieces) - spacing));
  const width = widths.reduce((most, each) => Math.max(most, each), 0);
  const placed = rows.map((pieces, i) => ({
    pieces,
    x: (width - widths[i]) * style.align,
    middle: (i + 0.5) * lineHeight,
  }));
  return { lines: lines.map((line) => line.text), width, height: lines.length * lineHeight, placed };
}

/** @internal No host's label has both a shadow and letter spacing, so each is made of more labels. */
export function typesetLabels(
  text: string,
  style: ResolvedStyle,
  flow: Flow,
  measure: (text: string) => number,
): Typeset {
  const { letterSpacing, shadow } = style;
  const block = arrange(text, style, flow, {
    lineHeight: style.lineHeight ?? style.font.size * 1.2,
    split: letterSpacing === 0 ? visualLabels : visualClusters,
    widthOf: (pieces) =>
      pieces.reduce((sum, piece) => sum + measure(piece), 0) + letterSpacing * pieces.length,
    measure: letterSpacing === 0 ? measure : undefined,
  });
  const parts: Part[] = [];
  const pass = (dx: number, dy: number, color: number, alpha: number, strokeColor: number): void => {
    for (const line of block.placed) {
      let x = line.x + dx;
      for (const piece of line.pieces) {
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
        if (line.pieces.length > 1) x += measure(piece) + letterSpacing;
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
  /** Moves a pen along clusters, and returns how far it went. */
  const walk = (clusters: readonly string[], visit?: (key: string, x: number) => void): number => {
    let pen = 0;
    let previous = '';
    for (let i = 0; i < clusters.length; i++) {
      const cluster = clusters[i];
      const keys = font.measure || isSimple(cluster) ? null : spell(font, cluster);
      for (let k = 0; k < (keys ? keys.length : 1); k++) {
        const key = keys ? keys[k] : cluster;
        if (key !== '\u200b') {
          if (previous !== '') pen += font.kerning(previous, key) * scale;
          visit?.(key, pen);
          pen += (font.measure ? font.measure(key) : font.glyph(key).advance) * scale;
        }
        previous = key;
      }
      pen += letterSpacing;
    }
    return pen;
  };
  const block = arrange(text, style, flow, {
    lineHeight: style.lineHeight ?? font.lineHeight * scale,
    ellipsis: font.ellipsis,
    split: visualClusters,
    widthOf: walk,
  });

  const parts: Part[] = [];
  const pass = (source: GlyphFont, dx: number, dy: number, color: number, alpha: number): void => {
    for (const line of block.placed) {
      const top = line.middle - (font.lineHeight * scale) / 2 + dy;
      walk(line.pieces, (key, pen) => {
        for (let glyph: Glyph | undefined = source.glyph(key); glyph; glyph = glyph.rest) {
          const { region, x, y, width, height } = glyph;
          if (region === null) continue;
          parts.push({
            text: '',
            region,
            x: line.x + dx + pen + x * scale,
            y: top + y * scale,
            width: width * scale,
            height: height * scale,
            color,
            alpha,
            strokeColor: 0,
          });
        }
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
