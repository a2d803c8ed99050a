import { messageOf } from '../base/check';
import { nameOf, listOf } from '../base/class-data';
import { setOwn } from '../base/collections';
import { Entity } from '../ecs/entity';

const MAX_DEPTH = 4;
const MAX_ITEMS = 100;
const MAX_VALUES = 2000;

/** A bounded, JSON-safe copy of an object's public fields. What is cut off is marked with "…". */
export function plainCopy(root: object): Record<string, unknown> {
  let budget = MAX_VALUES;

  function copy(value: unknown, depth: number): unknown {
    if (typeof value === 'number') return isFinite(value) ? value : String(value);
    if (value === null || value === undefined || typeof value === 'boolean') return value ?? null;
    if (typeof value === 'string') return value.length > 1000 ? `${value.slice(0, 1000)}…` : value;
    if (typeof value !== 'object') return `[${typeof value}]`;
    if (value instanceof Entity) return `[${value.$label}]`;
    if (depth >= MAX_DEPTH || budget <= 0) return '…';
    if (typeof (value as Iterable<unknown>)[Symbol.iterator] !== 'function') return fields(value, depth + 1);
    const items: unknown[] = [];
    for (const item of value as Iterable<unknown>) {
      const full = items.length === MAX_ITEMS || budget-- <= 0;
      items.push(full ? '…' : copy(item, depth + 1));
      if (full) break;
    }
    return items;
  }

  function fields(object: object, depth: number): Record<string, unknown> {
    const result = {};
    // Saved fields come too, since some of them are accessors.
    const keys = Object.keys(object).concat(
      object.constructor ? listOf<string>(object.constructor, '$savedFields') : [],
    );
    for (const key of keys.slice(0, MAX_ITEMS)) {
      if (key[0] === '$' || (key === 'entity' && object === root)) continue;
      budget--;
      try {
        setOwn(result, key, copy((object as Record<string, unknown>)[key], depth));
      } catch (error) {
        setOwn(result, key, `[${nameOf(object.constructor)}.${key} threw: ${messageOf(error)}]`);
      }
    }
    return result;
  }

  return fields(root, 0);
}
