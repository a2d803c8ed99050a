/** Puts the pieces of a line in the order in which they are drawn, from left to right. */
import { classesOf, CONTROLS, hasRightToLeft, mirror } from './bidi-classes';
import { type Levels, levelsOf } from './bidi-levels';
import { clustersOf, isSimple } from './graphemes';
import type { Line } from './line-breaks';

/** A stretch of one level, in reading order. */
interface Run {
  readonly text: string;
  readonly level: number;
}

/** @internal A line, with the level of each code unit, or null if all of it simply runs left to right. */
export interface DirectedLine {
  readonly text: string;
  readonly levels: readonly number[] | null;
}

const isPlain = (text: string): boolean =>
  isSimple(text) || (!hasRightToLeft(text) && text.search(CONTROLS) < 0);

/** @internal Direction is worked out for a whole paragraph, so a line may start in the middle of a foreign phrase. */
export function directLines(lines: readonly Line[]): DirectedLine[] {
  let whole: Levels | null = null;
  return lines.map(({ text, paragraph, start, kept }) => {
    if (start === 0) whole = isPlain(paragraph) ? null : levelsOf(paragraph);
    if (whole === null) return { text, levels: null };
    const levels = whole.levels.slice(start, start + kept);
    // Spaces at the end, and an ellipsis, go where the paragraph's lines end.
    while (text[levels.length - 1] === ' ') levels.pop();
    while (levels.length < text.length) levels.push(whole.base);
    return { text, levels };
  });
}

/** Rule L2 of the bidirectional algorithm: each level reverses what is nested in it. */
function runsOf(text: string, levels: readonly number[]): Run[] {
  const runs: Run[] = [];
  let deepest = 0;
  for (let start = 0, end = 1; start < text.length; end++) {
    const level = levels[start];
    if (levels[end] === level) continue;
    runs.push({ text: text.slice(start, end).replace(CONTROLS, ''), level });
    deepest = Math.max(deepest, level);
    start = end;
  }
  for (let level = deepest; level > 0; level--) {
    for (let start = 0, end = 0; start < runs.length; start = ++end) {
      while (end < runs.length && runs[end].level >= level) end++;
      for (let a = start, b = end - 1; a < b; a++, b--) [runs[a], runs[b]] = [runs[b], runs[a]];
    }
  }
  return runs;
}

function clustersOfRun({ text, level }: Run): string[] {
  return level % 2 ? clustersOf(text).reverse().map(mirror) : clustersOf(text);
}

/** A run as one label, but for the punctuation at its ends: a host cannot tell which way that goes. */
function labelsOfRun(run: Run): string[] {
  const { text, level } = run;
  const classes = classesOf(text);
  const start = classes.search(/[RA]/);
  if (level % 2 === 0 && start < 0) return [text];
  if (level % 2 === 0 || start < 0 || classes.includes('L')) return clustersOfRun(run);
  const end = Math.max(classes.lastIndexOf('R'), classes.lastIndexOf('A')) + 1;
  const edge = (part: string): string => clustersOfRun({ text: part, level }).join('');
  return [edge(text.slice(end)), text.slice(start, end), edge(text.slice(0, start))];
}

function piecesOf(text: string, levels: readonly number[], split: (run: Run) => string[]): string[] {
  const pieces: string[] = [];
  for (const run of runsOf(text, levels)) for (const piece of split(run)) if (piece) pieces.push(piece);
  return pieces;
}

/** @internal The clusters of a line from left to right. Each is in reading order within itself. */
export function visualClusters({ text, levels }: DirectedLine): string[] {
  return levels ? piecesOf(text, levels, clustersOfRun) : clustersOf(text);
}

/** @internal The clusters of a text that is a line of its own. */
export function clustersOfText(text: string): string[] {
  if (isSimple(text)) return text.split('');
  return visualClusters({ text, levels: isPlain(text) ? null : levelsOf(text).levels });
}

/**
 * @internal A line as labels from left to right. A host orders the inside of a label itself, but some take it for
 * left-to-right text and others go by its first letter. So a line stays whole only if both come out right.
 */
export function visualLabels({ text, levels }: DirectedLine): string[] {
  if (!levels) return text === '' ? [] : [text];
  const agrees = (base?: number): boolean =>
    levelsOf(text, base).levels.every((each, i) => each === levels[i]);
  return agrees(0) && agrees() ? [text] : piecesOf(text, levels, labelsOfRun);
}
