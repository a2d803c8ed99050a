/** What Unicode's bidirectional algorithm needs to know of a character, by blocks instead of by a full table. */
import { charactersOf } from './graphemes';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;
/** @internal The invisible characters that steer direction. */
export const CONTROLS = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;

/** A letter for each class, so that the rules can be patterns. The first that matches counts, and the rest is L. */
const CLASSES: [string, RegExp][] = [
  ['L', /^[a-zA-Z\xaa\xb5\xba\u200e\u2160-\u2188\u249c-\u24e9]|^\ud83c[\udd10-\ude51]/],
  // European and Arabic digits; then the signs, units and separators that go with numbers.
  ['E', /^[\d\xb2\xb3\xb9\u06f0-\u06f9\u2070\u2074-\u2079\u2080-\u2089\uff10-\uff19]/],
  ['N', /^[\u0600-\u0605\u0660-\u0669\u066b\u066c\u06dd]/],
  ['S', /^[+\-\u2212\uff0b\uff0d]/],
  ['T', /^[#$%\xa2-\xa5\xb0\xb1\u0609\u060a\u066a\u2030-\u2034\u20a0-\u20cf\uff03-\uff05\uffe0\uffe1\uffe5]/],
  ['C', /^[,./:\xa0\u060c\u202f\u2044\uff0c\uff0e\uff0f\uff1a]/],
  // Ignored by the rules; then isolates, and the end of one.
  ['X', /^[\xad\u200b-\u200d\u202a-\u202e\u2060-\u2064\ufeff]/],
  ['I', /^[\u2066-\u2068]/],
  ['P', /^\u2069/],
  // Neutral: spaces, punctuation, symbols and emoji.
  [
    'O',
    /^[\s!-\xbf\xd7\xf7\u060e\u060f\u06de\u06e9\u2010-\u2bff\u2e00-\u3004\u3008-\u3020\u30fb\ufd3e\ufd3f\ufe10-\ufe6f\uff01-\uff20\uff3b-\uff40\uff5b-\uff65\ufffc\ufffd\ud83c-\ud83e]/,
  ],
  // Arabic letters, and the other right-to-left ones.
  ['A', /^[\u0600-\u07bf\u0860-\u08ff\ufb50-\ufdff\ufe70-\ufefc]/],
  ['R', /^[\u0590-\u085f\u200f\ufb1d-\ufb4f\ud802\ud803\ud83a\ud83b]/],
];

/** @internal Each opening bracket, and then the one that closes it. */
export const BRACKETS = '()[]{}⟨⟩〈〉《》「」『』【】〔〕（）［］｛｝';
const MIRRORS = `${BRACKETS}<>«»‹›≤≥`;

/** @internal Whether a text has characters of a right-to-left script. */
export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** @internal The class of each code unit, which is that of the character it is part of. */
export function classesOf(text: string): string {
  const classOf = (character: string): string => CLASSES.find((each) => each[1].test(character))?.[0] ?? 'L';
  return charactersOf(text)
    .map((character) => classOf(character).repeat(character.length))
    .join('');
}

/** @internal A character as it looks in right-to-left text, where an opening bracket faces left. */
export function mirror(character: string): string {
  const index = MIRRORS.indexOf(character[0]);
  return index < 0 ? character : MIRRORS[index ^ 1] + character.slice(1);
}
