/** Values as text: `j` and JSON, or `b` and base64. */
import { show } from '../base/check';
import { decodeBase64, encodeBase64, isBytes } from '../base/text-codec';

/** JSON would turn these into something else without a word. */
function refuseLossy(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  const kind = Object.prototype.toString.call(original).slice(8, -1);
  const isKept =
    kind === 'Number'
      ? isFinite(original as number)
      : /^(Object|Array|String|Boolean|Null)$/.test(kind) || (kind === 'Undefined' && !Array.isArray(this));
  if (isKept) return value;
  const what = kind === 'Number' || kind === 'Undefined' ? show(original) : `a ${kind}`;
  throw new TypeError(`${key === '' ? 'it' : `its field ${show(key)}`} is ${what}, which JSON cannot hold`);
}

/** @internal The text has no surrogates, so it can be cut anywhere and survives a store that keeps UTF-8. */
export function encodeValue(value: unknown): string {
  if (isBytes(value)) return `b${encodeBase64(value)}`;
  const json = JSON.stringify(value, refuseLossy) as string | undefined;
  if (json === undefined) throw new TypeError('it is undefined. To delete a value, call remove');
  return `j${json.replace(/[\ud800-\udfff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`)}`;
}

/** @internal */
export function decodeValue(text: string): unknown {
  if (text[0] === 'j') return JSON.parse(text.slice(1));
  const bytes = text[0] === 'b' ? decodeBase64(text.slice(1)) : null;
  if (bytes === null) throw new Error('it is damaged: it is neither JSON nor bytes');
  return bytes;
}
