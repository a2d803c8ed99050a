import { joinArabic } from './arabic-forms';
import { hasRightToLeft } from './bidi-classes';
import type { GlyphFont } from './glyph-font';
import { isCursive } from './graphemes';

/** U+10FFFF is never a character, so a font answers with its stand-in. */
const NO_CHARACTER = '\udbff\udfff';
/** Joiners, variation selectors and tags. Font tools export them as boxes. */
const INVISIBLE = /^(?:[\u200c\u200d]|[\ufe00-\ufe0f]|\udb40)/;

/** @internal The code points, from left to right, that draw a cluster in a font with one glyph for each. */
export function spell(font: GlyphFont, cluster: string): string[] {
  const standIn = font.glyph(NO_CHARACTER);
  const has = (point: string): boolean => font.glyph(point) !== standIn;
  const points: string[] = [];
  for (const character of isCursive(cluster) ? joinArabic(cluster, has) : [cluster]) {
    const composed = Array.from(character.normalize?.() ?? character);
    const given = Array.from(character);
    const shorter = composed.length < given.length || !has(given[0]);
    // A character that the font lacks gets one stand-in, and a mark that it lacks is left out.
    (shorter && has(composed[0]) ? composed : given).forEach((point, i) => {
      if (i === 0 || (has(point) && !INVISIBLE.test(point))) points.push(point);
    });
  }
  // Right-to-left marks are designed to be drawn from the left edge of their letter, so they turn round too.
  return hasRightToLeft(cluster) ? points.reverse() : points;
}
