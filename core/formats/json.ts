/** `JSON.parse` for files from outside. A few bytes of JSON can cost a hundred times as many of memory. */
import { errorFrom, messageOf } from '../base/check';

const MAX_CONTAINERS = 1_300_000;
const MAX_VALUES = 5_000_000;
/** An engine keeps a record for each different run of keys that an object starts with, and a table for numeric keys. */
const MAX_KEYS = 400_000;
const MAX_DEPTH = 1000;

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = '"\\,:[]{}'
  .split('')
  .map((mark) => mark.charCodeAt(0));

function checkCounts(text: string): void {
  const refuse = (most: number, what: string): never => {
    throw new Error(`its JSON has more than the limit of ${most} ${what}`);
  };
  const runs = new Set<number>();
  const outer: number[] = [];
  let [containers, values, numericKeys] = [0, 0, 0];
  // Hashes of the keys so far in the present object, and of those with the last string.
  let [run, hash, first] = [0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    let code = text.charCodeAt(i);
    if (code === QUOTE) {
      first = text.charCodeAt(i + 1);
      for (hash = run + 1; ++i < text.length && (code = text.charCodeAt(i)) !== QUOTE;) {
        if (code === BACKSLASH) code = text.charCodeAt(++i);
        hash = Math.imul(hash ^ code, 0x01000193);
      }
    } else if (code === COLON) {
      if ((first >= 0x30 && first <= 0x39) || first === BACKSLASH) numericKeys++;
      else runs.add((run = hash));
      if (runs.size + numericKeys > MAX_KEYS) refuse(MAX_KEYS, 'different keys');
    } else if (code === COMMA) {
      if (++values > MAX_VALUES) refuse(MAX_VALUES, 'values');
    } else if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      if (++containers > MAX_CONTAINERS) refuse(MAX_CONTAINERS, 'objects and arrays');
      if (outer.push(run) > MAX_DEPTH) refuse(MAX_DEPTH, 'levels');
      run = 0;
    } else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) run = outer.pop() ?? 0;
  }
}

/** @internal Counts what the text holds, and parses it only if that fits in memory. */
export function parseJson(text: string): unknown {
  checkCounts(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw errorFrom(error, `its JSON is damaged or cut off (${messageOf(error)})`);
  }
}
