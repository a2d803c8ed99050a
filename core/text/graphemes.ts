import { collectGraphemes } from 'unicode-segmenter/grapheme';

/** Letters that join their neighbours: Arabic, Syriac, N'Ko, Mandaic, Mongolian and Adlam. */
const CURSIVE =
  /[\u0620-\u064a\u066e-\u06d3\u06d5\u06ee\u06ef\u06fa-\u06ff\u0710-\u077f\u07ca-\u07ea\u0840-\u08c9\u1820-\u18aa\ufb50-\ufd3d\ufd50-\ufdfb\ufe70-\ufefc]|\ud83a[\udd00-\udd43]/;
/** Anything but plain Latin, Greek, Cyrillic and CJK, where each code unit is a character that runs left to right. */
const COMPLEX =
  /[^\n -\u02ff\u0370-\u0482\u2010-\u2027\u3000-\u3029\u3041-\u3096\u30a0-\u9fff\uac00-\ud7a3\uff01-\uff9d]/;
/** In code units. No word is this long, and it bounds what is drawn in one go. */
const LONGEST_WORD = 64;

/** @internal Whether a text needs no segmenting, joining or reordering. Most text needs none, and is spared their cost. */
export function isSimple(text: string): boolean {
  return !COMPLEX.test(text);
}

/** @internal The characters of a text as a reader counts them: Unicode's extended grapheme clusters. */
export function charactersOf(text: string): string[] {
  // The library's other functions are generators, which the ES5 build would need a runtime for.
  return COMPLEX.test(text) ? collectGraphemes(text) : text.split('');
}

/** @internal Whether a text has letters that change their shape to join their neighbours. */
export function isCursive(text: string): boolean {
  return CURSIVE.test(text);
}

/** @internal The smallest pieces that can be drawn apart: characters, or whole words in a cursive script. */
export function clustersOf(text: string): string[] {
  if (!COMPLEX.test(text)) return text.split('');
  const characters = collectGraphemes(text);
  if (!isCursive(text)) return characters;
  const clusters: string[] = [];
  let open = false;
  for (const character of characters) {
    const last = clusters.length - 1;
    const joins = isCursive(character);
    if (open && joins && clusters[last].length < LONGEST_WORD) clusters[last] += character;
    else clusters.push(character);
    open = joins;
  }
  return clusters;
}
