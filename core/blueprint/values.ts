/** The values that flow through a graph. Nothing here calls a method of a value or follows its prototype. */
import { hasOwn, setOwn } from '../base/collections';
import type { Point } from '../base/vec2';
import { Component } from '../ecs/component';
import { Entity } from '../ecs/entity';
import type { BlueprintPinType } from './types';

const MAX_DEPTH = 32;
const MAX_ITEMS = 1_000_000;

/** @internal */
export const PIN_TYPES =
  'exec bool boolean int float number string vector2 vector3 color entity component object array any'.split(
    ' ',
  );

/** @internal */
export function canonical(type: BlueprintPinType): BlueprintPinType {
  return type === 'number' ? 'float' : type === 'boolean' ? 'bool' : type;
}

const FAMILIES: Partial<Record<BlueprintPinType, string>> = {
  int: 'float',
  vector3: 'vector2',
  color: 'vector2',
};

/** @internal Whether an output of one type may be wired to an input of another. */
export function fits(from: BlueprintPinType, to: BlueprintPinType): boolean {
  if (from === 'exec' || to === 'exec') return from === to;
  return from === 'any' || to === 'any' || (FAMILIES[from] ?? from) === (FAMILIES[to] ?? to);
}

/** @internal Whether it is an object literal, from whichever realm. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** @internal */
export function ownField(holder: unknown, key: string): unknown {
  return typeof holder === 'object' && holder !== null && hasOwn(holder, key)
    ? (holder as Record<string, unknown>)[key]
    : undefined;
}

/** @internal Copies arrays and plain objects, and leaves other values as they are. */
export function copyData<T>(value: T, freeze = false): T {
  return typeof value === 'object' && value !== null ? copyPart(value, freeze, 0, { items: 0 }) : value;
}

function copyPart<T>(value: T, freeze: boolean, depth: number, count: { items: number }): T {
  const isArray = Array.isArray(value);
  if (++count.items > MAX_ITEMS) throw new RangeError(`a value has more than ${MAX_ITEMS} parts`);
  if (!isArray && !isPlain(value)) return value;
  if (depth === MAX_DEPTH) throw new RangeError(`a value nests more than ${MAX_DEPTH} levels deep`);
  const part = (item: unknown): unknown => copyPart(item, freeze, depth + 1, count);
  const copy = isArray ? value.map(part) : {};
  if (!isArray) for (const key of Object.keys(value)) setOwn(copy, key, part(value[key]), true);
  return (freeze ? Object.freeze(copy) : copy) as T;
}

/** @internal */
export function toNumber(value: unknown): number {
  return typeof value === 'number' ? value : typeof value === 'string' || value === true ? +value || 0 : 0;
}

const isPoint = (value: unknown): value is Point =>
  typeof (value as Point | null)?.x === 'number' && typeof (value as Point).y === 'number';

/** @internal */
export function toText(value: unknown): string {
  if (value instanceof Entity) return value.name;
  if (typeof value !== 'object' && typeof value !== 'function') return String(value ?? '');
  return value === null
    ? ''
    : isPoint(value)
      ? `(${value.x}, ${value.y})`
      : Array.isArray(value)
        ? '[array]'
        : '[object]';
}

const ORIGIN = Object.freeze({ x: 0, y: 0 });
const NOTHING = Object.freeze([]);
const toVector = (value: unknown): unknown =>
  isPoint(value) && !(value instanceof Component) ? value : ORIGIN;

/** @internal Makes any value into one of a type, so that a node never gets another. */
export const CONVERT: Partial<Record<BlueprintPinType, (value: unknown) => unknown>> = {
  bool: Boolean,
  int: (value) => Math.floor(toNumber(value)),
  float: toNumber,
  string: toText,
  vector2: toVector,
  vector3: toVector,
  entity: (value) => (value instanceof Entity && !value.isDestroyed ? value : null),
  component: (value) => (value instanceof Component ? value : null),
  array: (value) => (Array.isArray(value) ? value : NOTHING),
};

/** @internal Whether a value in a file can stand for one of this type. Editors store some numbers as text. */
export function suits(value: unknown, type: BlueprintPinType): boolean {
  if (type === 'int' || type === 'float')
    return (
      typeof value === 'number' || (typeof value === 'string' && value.trim() !== '' && isFinite(+value))
    );
  if (type === 'bool') return typeof value === 'boolean';
  if (type === 'string') return typeof value !== 'object';
  if (type === 'vector2' || type === 'vector3') return isPoint(value);
  return type === 'array' ? Array.isArray(value) : type !== 'entity' && type !== 'component';
}
