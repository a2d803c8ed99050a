/** Unicode's bidirectional algorithm (UAX #9) up to the levels. Comments name its rules. */
import { BRACKETS, classesOf } from './bidi-classes';

const DEEPEST = 125;
const MOST_OPEN_BRACKETS = 63;

/** @internal How deeply a paragraph and each of its code units are nested. An odd level runs right to left. */
export interface Levels {
  readonly base: number;
  readonly levels: readonly number[];
}

/** Code units of one level that the rules read as one text, with the levels on either side. */
interface Sequence {
  readonly level: number;
  readonly before: number;
  after: number;
  readonly places: number[];
  classes: string;
}

interface Embedding {
  readonly level: number;
  /** The class that an override gives to everything in it. */
  readonly forced?: string;
  /** What an isolate interrupted. */
  readonly resumes?: Sequence;
}

const directionOf = (level: number): string => (level % 2 ? 'R' : 'L');

/** P2, P3: whether the first letter outside any isolate is a right-to-left one. */
function startsRightToLeft(classes: string, from: number, isolated: boolean): boolean {
  for (let i = from, depth = 0; i < classes.length; i++) {
    const kind = classes[i];
    if (kind === 'I') depth++;
    else if (kind === 'P' && depth > 0) depth--;
    else if (kind === 'P' && isolated) break;
    else if (depth === 0 && 'LRA'.includes(kind)) return kind !== 'L';
  }
  return false;
}

/** X1 to X10: follows the control characters. */
function sequencesOf(text: string, classes: string, base: number): Sequence[] {
  const sequences: Sequence[] = [];
  const stack: Embedding[] = [{ level: base }];
  let isolates = 0;
  let current: Sequence | undefined;
  for (let i = 0; i < text.length; i++) {
    const unit = text[i];
    let resumed: Sequence | undefined;
    if (unit === '\u2069' && isolates > 0) {
      while (!resumed) resumed = stack.pop()!.resumes;
      isolates--;
    }
    const { level, forced, resumes } = stack[stack.length - 1];
    if (classes[i] !== 'X') {
      if (current?.level !== level) {
        if (current && !current.classes.endsWith('I')) current.after = level;
        const before = current?.level ?? base;
        current = resumed ?? { level, before, after: base, places: [], classes: '' };
        if (!resumed) sequences.push(current);
      }
      current.places.push(i);
      current.classes += forced ?? classes[i];
    }
    if (unit === '\u202c' && stack.length > 1 && !resumes) stack.pop();
    // An embedding, an override and an isolate, each to the right and to the left; then an isolate that finds out.
    const opener = '\u202a\u202b\u202d\u202e\u2066\u2067\u2068'.indexOf(unit);
    if (opener < 0) continue;
    let inner = level;
    if (level < DEEPEST - 1) {
      const odd = opener === 6 ? startsRightToLeft(classes, i + 1, true) : opener % 2 === 1;
      inner = odd ? (level + 1) | 1 : (level + 2) & ~1;
    }
    if (opener < 4) stack.push({ level: inner, forced: opener < 2 ? undefined : directionOf(inner) });
    else {
      stack.push({ level: inner, resumes: current });
      isolates++;
    }
  }
  return sequences;
}

/** W2 to W7: numbers take in their signs and separators. Leaves only L, R, E, N and O. */
function resolveNumbers(classes: string): string {
  return classes
    .replace(/A[^LRA]*/g, (part) => `R${part.slice(1).replace(/E/g, 'N')}`)
    .replace(/E[SC](?=E)/g, 'EE')
    .replace(/NC(?=N)/g, 'NN')
    .replace(/[ET]+/g, (part) => (part.includes('E') ? 'E'.repeat(part.length) : part))
    .replace(/[STCIP]/g, 'O')
    .replace(/L[^LR]*/g, (part) => part.replace(/E/g, 'L'));
}

/** N0: both brackets of a pair face the same way. `sides` has L, R and O, and starts with the side before. */
function resolveBrackets(text: string, { places, level }: Sequence, sides: string[]): void {
  const pairs: { kind: number; start: number; end: number }[] = [];
  const open: typeof pairs = [];
  for (let at = 1; at <= places.length && open.length <= MOST_OPEN_BRACKETS; at++) {
    const kind = sides[at] === 'O' ? BRACKETS.indexOf(text[places[at - 1]]) : -1;
    if (kind % 2 === 0) {
      pairs.push({ kind, start: at, end: 0 });
      open.push(pairs[pairs.length - 1]);
    } else if (kind > 0) {
      const depth = open.map((pair) => pair.kind).lastIndexOf(kind - 1);
      if (depth >= 0) open.splice(depth)[0].end = at;
    }
  }
  const own = directionOf(level);
  for (const { start, end } of pairs) {
    const inside = sides.slice(start, end);
    if (inside.every((side) => side === 'O')) continue;
    let before = start;
    while (sides[before] === 'O') before--;
    sides[start] = sides[end] = inside.includes(own) ? own : sides[before];
  }
}

/** @internal The levels of a paragraph. Its direction is that of its first letter, unless `base` is given. */
export function levelsOf(text: string, base?: number): Levels {
  const classes = classesOf(text);
  base ??= startsRightToLeft(classes, 0, false) ? 1 : 0;
  const levels: number[] = [];
  for (let i = 0; i < text.length; i++) levels.push(-1);
  for (const sequence of sequencesOf(text, classes, base)) {
    const { level, before, after, places } = sequence;
    const resolved = resolveNumbers(
      directionOf(Math.max(level, before)) + sequence.classes + directionOf(Math.max(level, after)),
    );
    const sides = resolved.replace(/[EN]/g, 'R').split('');
    resolveBrackets(text, sequence, sides);
    // N1, N2: neutrals go with both their neighbours, or else with the text around.
    const final = sides
      .join('')
      .replace(/O+/g, (part: string, at: number) =>
        (sides[at - 1] === sides[at + part.length] ? sides[at - 1] : directionOf(level)).repeat(part.length),
      );
    // I1, I2.
    places.forEach((place, i) => {
      if ('EN'.includes(resolved[i + 1])) levels[place] = (level + 2) & ~1;
      else levels[place] = final[i + 1] === directionOf(level) ? level : level + 1;
    });
  }
  for (let i = 0; i < levels.length; i++) if (levels[i] < 0) levels[i] = levels[i - 1] ?? base;
  return { base, levels };
}
