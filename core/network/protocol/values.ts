/** The values of `@sync` fields on the wire. Each starts with a tag, so a client can skip a field that it lacks. */
import { malformed } from '../errors';
import type { Reader, Writer } from './bytes';

/** @internal An array or object travels as JSON, and stays text until it is assigned. */
export class Json {
  constructor(
    readonly text: string,
    /** A character for each array, object and null in it, which tells what JSON cannot. Protocol 1 has none. */
    readonly kinds: string | null = null,
  ) {}
}

/** @internal */
export type SyncValue = null | boolean | number | string | Json;

const CONSTANTS = [undefined, null, false, true];
const [WHOLE, FLOAT32, FLOAT64, TEXT, JSON_TEXT] = [4, 5, 6, 7, 8];
/** Tags from here on are decimals of 1 to 6 places. */
const DECIMAL = 9;
const KINDED_JSON = 15;
const POWERS = [10, 100, 1e3, 1e4, 1e5, 1e6];

/** @internal */
export function sameValue(a: SyncValue | undefined, b: SyncValue | undefined): boolean {
  return (
    Object.is(a, b) || (a instanceof Json && b instanceof Json && a.text === b.text && a.kinds === b.kinds)
  );
}

/** @internal Writes a value exactly, in a short form where there is one. */
export function writeValue(writer: Writer, value: SyncValue | undefined, protocol = 2): Writer {
  if (typeof value === 'string') return writer.byte(TEXT).text(value);
  if (value instanceof Json) {
    if (protocol === 1 || value.kinds === null) return writer.byte(JSON_TEXT).text(value.text);
    return writer.byte(KINDED_JSON).text(value.text).text(value.kinds);
  }
  if (typeof value !== 'number') return writer.byte(CONSTANTS.indexOf(value));
  if (Number.isInteger(value) && Math.abs(value) < 2 ** 48) return writer.byte(WHOLE).int(value);
  for (let i = 0; i < POWERS.length; i++) {
    const digits = Math.round(value * POWERS[i]);
    if (Math.abs(digits) >= 2 ** 27) break;
    if (digits / POWERS[i] === value) return writer.byte(DECIMAL + i).int(digits);
  }
  return Object.is(Math.fround(value), value)
    ? writer.byte(FLOAT32).float(value, 4)
    : writer.byte(FLOAT64).float(value, 8);
}

/** @internal */
export function readValue(reader: Reader): SyncValue | undefined {
  const tag = reader.byte();
  if (tag < CONSTANTS.length) return CONSTANTS[tag];
  if (tag === WHOLE) return reader.int('a number');
  if (tag === FLOAT32 || tag === FLOAT64) return reader.float(tag === FLOAT32 ? 4 : 8);
  if (tag === TEXT) return reader.text('a string');
  if (tag === JSON_TEXT) return new Json(reader.text('an object'));
  if (tag === KINDED_JSON) return new Json(reader.text('an object'), reader.text('its kinds'));
  if (tag - DECIMAL < POWERS.length) return reader.int('a number') / POWERS[tag - DECIMAL];
  throw malformed(`there is no value with tag ${tag}`);
}
