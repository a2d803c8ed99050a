import { checkChoice, checkNumber, show } from '../base/check';
import { appendTo, type ClassMarker, type FieldMarker, listOf, nameOf, ownData } from '../base/class-data';
import { Vec2 } from '../base/vec2';
import type { Component } from '../ecs/component';
import type { Layout } from '../ecs/packed/fields';
import { Json, type SyncValue } from './protocol/values';

const TYPES = [
  'boolean',
  'string',
  'int8',
  'uint8',
  'int16',
  'uint16',
  'int32',
  'uint32',
  'float32',
  'float64',
] as const;

/** What a field holds. The integer types round it, and `float64` keeps it exact. */
export type SyncType = (typeof TYPES)[number];

/** How a field is sent. */
export interface SyncOptions {
  /** Numbers are rounded to a multiple of this, so smaller changes cost nothing. */
  precision?: number;
}

/** @internal */
export interface SyncField {
  readonly name: string;
  round(value: number): number;
}

type Maker = new () => Component;

const MAX_DEPTH = 16;
const classes: Maker[] = [];

/**
 * Marks a field that the server replicates. It may hold a number, string, boolean, null or `Vec2`, or arrays and plain
 * objects of those. By default a fraction is rounded to a 32-bit float. The class needs an `@ECSComponent` name.
 * On a packed class, it marks every packed field.
 */
export function sync(how: SyncType | SyncOptions = {}): FieldMarker & ClassMarker<Component> {
  const round = rounding(how);
  const mark = (type: Maker, name: string): void => {
    appendTo<SyncField>(type, '$sync', { name, round });
    if (classes.indexOf(type) < 0) classes.push(type);
  };
  return ((target: Maker & { $layout?: Layout }, field?: string) => {
    if (field !== undefined) return mark(target.constructor as Maker, field);
    if (target.$layout === undefined)
      throw new TypeError(`${nameOf(target)} is not packed, so @sync goes on its fields, not on the class.`);
    for (const name of target.$layout.names) mark(target, name);
    return target;
  }) as FieldMarker & ClassMarker<Component>;
}

function rounding(how: SyncType | SyncOptions): SyncField['round'] {
  if (typeof how === 'string') {
    if (/int/.test(checkChoice('The type given to @sync', how, TYPES))) return Math.round;
    if (how === 'float64') return (value) => value;
  } else if (how.precision !== undefined) {
    const steps = 1 / checkNumber('The precision given to @sync', how.precision, 1e-9);
    return (value) => Math.round(value * steps) / steps;
  }
  return (value) => (Number.isInteger(value) ? value : Math.fround(value));
}

/** @internal */
export function syncFieldsOf(type: object): readonly SyncField[] {
  return listOf<SyncField>(type, '$sync');
}

/** @internal The name under which a class travels, or null if it has none that survives a release build. */
export function syncNameOf(type: object): string | null {
  return ownData<string>(type, '$name') ?? null;
}

/** @internal The latest class of this name that has a `@sync` of its own, or null. */
export function syncClass(name: string): Maker | null {
  return classes.filter((type) => syncNameOf(type) === name).pop() ?? null;
}

/** @internal A field's value as it is sent. */
export function readField(component: Component, field: SyncField): SyncValue {
  const value = (component as unknown as Record<string, unknown>)[field.name] ?? null;
  // Adding 0 turns −0 into 0.
  if (typeof value === 'number') return field.round(value) + 0;
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;

  const refuse = (what: string): never => {
    throw new TypeError(
      `@sync cannot send ${nameOf(component.constructor)}.${field.name}, which holds ${what}.`,
    );
  };
  const plain = (item: unknown, depth: number): unknown => {
    if (typeof item === 'number')
      return isFinite(item) ? field.round(item) : refuse(`${item} inside an object`);
    if (item == null || typeof item === 'string' || typeof item === 'boolean') return item;
    if (typeof item !== 'object') return refuse(show(item));
    if (depth === MAX_DEPTH) return refuse(`a cycle, or more than ${MAX_DEPTH} levels`);
    if (Array.isArray(item)) return item.map((each) => plain(each, depth + 1));
    const prototype = Object.getPrototypeOf(item) as object | null;
    if (prototype !== null && Object.getPrototypeOf(prototype) !== null && !(item instanceof Vec2))
      return refuse(`a ${nameOf(item.constructor)}`);
    const copy = Object.create(null) as Record<string, unknown>;
    for (const key of Object.keys(item)) copy[key] = plain((item as Record<string, unknown>)[key], depth + 1);
    return copy;
  };
  return new Json(JSON.stringify(plain(value, 0)));
}

/** @internal Assigns a value that has come, if this side marks the field too. */
export function writeField(component: Component, name: string, value: SyncValue): void {
  if (!syncFieldsOf(component.constructor).some((field) => field.name === name)) return;
  const fields = component as unknown as Record<string, unknown>;
  const [old, next] = [fields[name], value instanceof Json ? JSON.parse(value.text) : value];
  if (old instanceof Vec2 && next !== null) old.copy(next);
  else fields[name] = next;
}
