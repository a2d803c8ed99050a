import { checkChoice, checkInteger, checkName, checkNumber } from '../base/check';
import { checkColor } from '../base/color';
import type { Font } from '../render/host';

/** A colour as 0xRRGGBB, `#rgb` or `#rrggbb`. */
export type ColorInput = number | string;

/** A copy of the text, drawn behind it. */
export interface DropShadow {
  /** Black by default. */
  color?: ColorInput;
  /** 1 by default. */
  alpha?: number;
  /** In radians, clockwise from the right; π/4 by default. */
  angle?: number;
  /** In pixels; 3 by default. */
  distance?: number;
  /** In pixels. Only text that Keel bakes can be blurred. */
  blur?: number;
}

/** How text looks. */
export interface TextStyle {
  /** A CSS font family, or a name from `installBitmapFont`; `sans-serif` by default. */
  fontFamily?: string;
  /** In pixels; 24 by default. */
  fontSize?: number;
  /** `bold`, `bolder` and weights from 600 are bold; all else is regular. */
  fontWeight?: 'normal' | 'bold' | 'bolder' | 'lighter' | `${number}` | number;
  fontStyle?: 'normal' | 'italic' | 'oblique';
  /** White by default. */
  fill?: ColorInput;
  /** Extra pixels between characters. */
  letterSpacing?: number;
  /** In pixels; by default 1.2 times the size, or what a font file says. */
  lineHeight?: number;
  dropShadow?: boolean | DropShadow;
  /** An outline that reaches `width` pixels beyond the glyphs. */
  stroke?: { color?: ColorInput; width: number } | null;
  /** How lines of different lengths line up; `left` by default. */
  align?: 'left' | 'center' | 'right';
  /** False keeps lines whole even with a `wordWrapWidth`, which then only truncates. */
  wordWrap?: boolean;
  /** The longest line, in pixels. */
  wordWrapWidth?: number;
  /** Lines past this many are dropped. */
  maxLines?: number;
  /** Whether text that was cut ends in "…". With it and no `maxLines`, the text is one line. */
  truncate?: 'clip' | 'ellipsis';
}

/** @internal */
export interface Flow {
  readonly width: number;
  readonly wrap: boolean;
  readonly maxLines: number;
  readonly truncate: TextStyle['truncate'];
}

/** @internal A style that has been checked, with its defaults filled in. */
export interface ResolvedStyle {
  readonly font: Font;
  readonly hasSize: boolean;
  readonly fill: number;
  readonly letterSpacing: number;
  readonly lineHeight: number | null;
  readonly strokeWidth: number;
  readonly strokeColor: number;
  readonly shadow: { color: number; alpha: number; x: number; y: number; blur: number } | null;
  /** 0 for left, 0.5 for centre, 1 for right. */
  readonly align: number;
  readonly flow: Flow;
}

/** @internal */
export const MAX_FONT_SIZE = 512;

function resolveShadow({
  color = 0,
  alpha = 1,
  angle = Math.PI / 4,
  distance = 3,
  blur = 0,
}: DropShadow): ResolvedStyle['shadow'] {
  checkNumber('dropShadow.angle', angle);
  checkNumber('dropShadow.distance', distance);
  return {
    color: checkColor('dropShadow.color', color),
    alpha: checkNumber('dropShadow.alpha', alpha, 0, 1),
    x: Math.cos(angle) * distance,
    y: Math.sin(angle) * distance,
    blur: checkNumber('dropShadow.blur', blur, 0, 32),
  };
}

/** @internal */
export function resolveStyle(style: TextStyle): ResolvedStyle {
  const { fontWeight, dropShadow, stroke, lineHeight, wordWrapWidth, maxLines, truncate } = style;
  const aligns = ['left', 'center', 'right'];
  return {
    font: {
      family: checkName('fontFamily', style.fontFamily ?? 'sans-serif'),
      size: checkNumber('fontSize', style.fontSize ?? 24, 1, MAX_FONT_SIZE),
      bold: fontWeight === 'bold' || fontWeight === 'bolder' || Number(fontWeight) >= 600,
      italic:
        checkChoice('fontStyle', style.fontStyle ?? 'normal', ['normal', 'italic', 'oblique']) !== 'normal',
    },
    hasSize: style.fontSize !== undefined,
    fill: checkColor('fill', style.fill ?? 0xffffff),
    letterSpacing: checkNumber('letterSpacing', style.letterSpacing ?? 0),
    lineHeight: lineHeight === undefined ? null : checkNumber('lineHeight', lineHeight, 0),
    strokeWidth: stroke ? checkNumber('stroke.width', stroke.width, 0, 32) : 0,
    strokeColor: checkColor('stroke.color', stroke?.color ?? 0),
    shadow: dropShadow ? resolveShadow(dropShadow === true ? {} : dropShadow) : null,
    align: aligns.indexOf(checkChoice('align', style.align ?? 'left', aligns)) / 2,
    flow: {
      width: wordWrapWidth === undefined ? Infinity : checkNumber('wordWrapWidth', wordWrapWidth, 0),
      wrap: style.wordWrap ?? true,
      maxLines: maxLines === undefined ? (truncate ? 1 : Infinity) : checkInteger('maxLines', maxLines, 1),
      truncate: truncate && checkChoice('truncate', truncate, ['clip', 'ellipsis']),
    },
  };
}

/** The CSS `font` shorthand of a font. */
export function cssFont({ family, size, bold, italic }: Font): string {
  return `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}${size}px ${family}`;
}
