import type { Flow } from './text-style';

/** Marks, variation selectors, skin tones and joiners belong to the character before them. */
const ATTACHED =
  // eslint-disable-next-line no-misleading-character-class -- The marks are meant to match alone.
  /^(?:[\u0300-\u036f\u0e34-\u0e3a\u0e47-\u0e4e\u20d0-\u20ff\u3099-\u309a\ufe00-\ufe0f]|\u0e31|\u200d|\ud83c[\udffb-\udfff])/;
/** Scripts that are written without spaces: ideographs, kana, full-width forms, and emoji. */
const UNSPACED = /^(?:[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef]|[\ud83c-\ud83e\ud840-\ud8bf])/;
const NEVER_FIRST =
  /^[!%),.:;?\]}’”…‥、。々〉》」』】〕〗〟〜・ー゛゜ゝゞヽヾぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ！％），．：；？］｝～｡｣､]/;
const NEVER_LAST = /^[([{‘“〈《「『【〔〖〝（［｛＄￥｢]/;
const SPACE = /^[ \u200b\u3000]/;

/** @internal The characters of a text as a reader counts them: never half a code point, nor a mark alone. */
export function charactersOf(text: string): string[] {
  const characters: string[] = [];
  let joined = false;
  for (const point of Array.from(text)) {
    if (characters.length > 0 && (joined || ATTACHED.test(point))) characters[characters.length - 1] += point;
    else characters.push(point);
    joined = point === '\u200d';
  }
  return characters;
}

function canBreak(before: string, after: string): boolean {
  if (SPACE.test(after) || NEVER_FIRST.test(after) || NEVER_LAST.test(before)) return false;
  return (
    SPACE.test(before) ||
    UNSPACED.test(before) ||
    UNSPACED.test(after) ||
    (before === '-' && !/\d/.test(after))
  );
}

/** The pieces between the places where a line may break. */
function wordsOf(text: string): string[] {
  const words: string[] = [];
  charactersOf(text).forEach((character, i, all) => {
    if (i === 0 || canBreak(all[i - 1], character)) words.push(character);
    else words[words.length - 1] += character;
  });
  return words;
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && SPACE.test(text[end - 1])) end--;
  return text.slice(0, end);
}

/** The width of a text, with the letter spacing after every character. */
type Measure = (text: string) => number;

function wrap(paragraph: string, width: number, measure: Measure, lines: string[]): void {
  let line = '';
  let used = 0;
  const add = (piece: string, sticks: boolean): void => {
    if (line !== '' && !sticks && used + measure(trimEnd(piece)) > width) {
      lines.push(trimEnd(line));
      line = '';
      used = 0;
    }
    line += piece;
    used += measure(piece);
  };
  for (const word of wordsOf(paragraph)) {
    if (measure(trimEnd(word)) <= width) add(word, false);
    // A word wider than the line is split, but its closing punctuation hangs over rather than start a line.
    else
      for (const character of charactersOf(word))
        add(character, SPACE.test(character) || NEVER_FIRST.test(character));
  }
  lines.push(trimEnd(line));
}

/** The longest start of `line` that fits with `mark` after it. */
function shorten(line: string, mark: string, width: number, measure: Measure): string {
  const characters = charactersOf(line);
  const start = (count: number): string => trimEnd(characters.slice(0, count).join('')) + mark;
  let low = 0;
  for (let high = characters.length; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (measure(start(middle)) <= width) low = middle;
    else high = middle - 1;
  }
  return start(low);
}

/** @internal Splits text into lines, and cuts what does not fit. `ellipsis` is what the font has for "…". */
export function breakLines(text: string, flow: Flow, measure: Measure, ellipsis = '…'): string[] {
  const { width, maxLines, truncate } = flow;
  const wraps = flow.wrap && width < Infinity && !(truncate && maxLines === 1);
  const lines: string[] = [];
  for (const paragraph of text.replace(/\t/g, '    ').split(/\r\n?|\n/)) {
    if (wraps) wrap(paragraph, width, measure, lines);
    else lines.push(paragraph);
    if (lines.length > maxLines) break;
  }
  return lines.slice(0, maxLines).map((line, i) => {
    const cut = (i === maxLines - 1 && lines.length > maxLines) || (!wraps && measure(line) > width);
    return truncate && cut ? shorten(line, truncate === 'ellipsis' ? ellipsis : '', width, measure) : line;
  });
}
