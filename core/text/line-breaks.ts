import { charactersOf, isCursive } from './graphemes';
import type { Flow } from './text-style';

/** Scripts that are written without spaces: ideographs, kana, full-width forms, and emoji. */
const UNSPACED = /^(?:[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef]|[\ud83c-\ud83e\ud840-\ud8bf])/;
const NEVER_FIRST =
  /^[!%),.:;?\]}’”،؛؟…‥、。々〉》」』】〕〗〟〜・ー゛゜ゝゞヽヾぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ！％），．：；？］｝～｡｣､]/;
const NEVER_LAST = /^[([{‘“〈《「『【〔〖〝（［｛＄￥｢]/;
const SPACE = /^[ \u200b\u3000]/;

/** @internal A line, and where it comes from. */
export interface Line {
  readonly text: string;
  readonly paragraph: string;
  /** Where it starts in the paragraph, and how much of it is from there: the rest is an ellipsis. */
  readonly start: number;
  readonly kept: number;
}

function lineOf(paragraph: string, start: number, text: string, mark = ''): Line {
  return { text: text + mark, paragraph, start, kept: text.length };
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
  // A few signs, such as the Arabic number sign, make one character with the space after them.
  if (end < text.length && text.charCodeAt(end - 1) >= 0x600)
    if (charactersOf(text.slice(Math.max(0, end - 2), end + 1)).pop()!.length > 1) end++;
  return text.slice(0, end);
}

/** The width of a text, with the letter spacing after every character. */
type Measure = (text: string) => number;

function wrap(paragraph: string, width: number, measure: Measure, lines: Line[]): void {
  let line = '';
  let start = 0;
  let used = 0;
  /** @param before What comes just before the piece, if joining it changes their widths. */
  const add = (piece: string, sticks: boolean, before: string): void => {
    const trimmed = trimEnd(piece);
    let grown = before ? measure(before + trimmed) - measure(before) : measure(trimmed);
    if (line !== '' && !sticks && used + grown > width) {
      if (before) grown = measure(trimmed);
      lines.push(lineOf(paragraph, start, trimEnd(line)));
      start += line.length;
      line = '';
      used = 0;
    }
    used += trimmed === piece ? grown : measure(piece);
    line += piece;
  };
  for (const word of wordsOf(paragraph)) {
    if (measure(trimEnd(word)) <= width) add(word, false, '');
    // A word wider than the line is split, but its closing punctuation hangs over rather than start a line.
    else
      charactersOf(word).forEach((character, i, all) => {
        const before =
          i > 0 && isCursive(character) ? line.slice(-(all[i - 1] + (all[i - 2] ?? '')).length) : '';
        add(character, SPACE.test(character) || NEVER_FIRST.test(character), before);
      });
  }
  lines.push(lineOf(paragraph, start, trimEnd(line)));
}

/** The longest start of `line` that fits with `mark` after it. */
function shorten(line: Line, mark: string, width: number, measure: Measure): Line {
  const characters = charactersOf(line.text);
  const start = (count: number): string => trimEnd(characters.slice(0, count).join(''));
  let low = 0;
  for (let high = characters.length; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (measure(start(middle) + mark) <= width) low = middle;
    else high = middle - 1;
  }
  return lineOf(line.paragraph, line.start, start(low), mark);
}

/** @internal Splits text into lines, and cuts what does not fit. `ellipsis` is what the font has for "…". */
export function breakLines(text: string, flow: Flow, measure: Measure, ellipsis = '…'): Line[] {
  const { width, maxLines, truncate } = flow;
  const wraps = flow.wrap && width < Infinity && !(truncate && maxLines === 1);
  const lines: Line[] = [];
  for (const paragraph of text.replace(/\t/g, '    ').split(/\r\n?|\n/)) {
    if (wraps) wrap(paragraph, width, measure, lines);
    else lines.push(lineOf(paragraph, 0, paragraph));
    if (lines.length > maxLines) break;
  }
  return lines.slice(0, maxLines).map((line, i) => {
    const cut = (i === maxLines - 1 && lines.length > maxLines) || (!wraps && measure(line.text) > width);
    return truncate && cut ? shorten(line, truncate === 'ellipsis' ? ellipsis : '', width, measure) : line;
  });
}
