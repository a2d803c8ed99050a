import { checkChoice, checkNumber } from '../base/check';
import { type ClassMarker, type FieldMarker, listOf, nameOf, ownData } from '../base/class-data';
import { setOwn } from '../base/collections';
import type { Component } from '../ecs/component';
import type { Layout } from '../ecs/packed/fields';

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
  /** Only the client that owns the entity gets it. */
  ownerOnly?: boolean;
}

/** @internal */
export interface SyncField {
  readonly name: string;
  readonly ownerOnly: boolean;
  /** Whether its rounding is Keel's choice, and not the game's. */
  readonly isPlain: boolean;
  round(value: number): number;
}

type Maker = new () => Component;

const classes: Maker[] = [];

/**
 * Marks a field that the server replicates. It may hold a number, string, boolean, null or `Vec2`, or arrays and plain
 * objects of those. By default a fraction is rounded to a 32-bit float. The class needs an `@ECSComponent` name.
 * On a packed class, it marks every packed field.
 */
export function sync(how: SyncType | SyncOptions = {}): FieldMarker & ClassMarker<Component> {
  const round = rounding(how);
  const ownerOnly = typeof how !== 'string' && !!how.ownerOnly;
  const mark = (type: Maker, name: string): void => {
    // A subclass's mark replaces its parent's, or a field that it made private would still be sent to all.
    const others = syncFieldsOf(type).filter((field) => field.name !== name);
    setOwn(type, '$sync', others.concat({ name, round, ownerOnly, isPlain: round === toFloat }), false);
    // A subclass inherits this, so one with no @sync of its own is known too.
    setOwn(type, '$onNamed', enrol, false);
    enrol(type);
  };
  return ((target: Maker & { $layout?: Layout }, field?: string) => {
    if (typeof field === 'object')
      throw new TypeError('@sync needs "experimentalDecorators": true in tsconfig.json.');
    if (field !== undefined) return mark(target.constructor as Maker, field);
    if (target.$layout === undefined)
      throw new TypeError(`${nameOf(target)} is not packed, so @sync goes on its fields, not on the class.`);
    for (const name of target.$layout.names) mark(target, name);
    return target;
  }) as FieldMarker & ClassMarker<Component>;
}

const toFloat = (value: number): number => (Number.isInteger(value) ? value : Math.fround(value));

function enrol(type: Maker): void {
  if (classes.indexOf(type) < 0) classes.push(type);
}

function rounding(how: SyncType | SyncOptions): SyncField['round'] {
  if (typeof how === 'string') {
    if (/int/.test(checkChoice('The type given to @sync', how, TYPES))) return Math.round;
    if (how === 'float64') return (value) => value;
  } else if (how.precision !== undefined) {
    const steps = 1 / checkNumber('The precision given to @sync', how.precision, 1e-9);
    return (value) => (isFinite(value * steps) ? Math.round(value * steps) / steps : value);
  }
  return toFloat;
}

/** @internal */
export function syncFieldsOf(type: object): readonly SyncField[] {
  return listOf<SyncField>(type, '$sync');
}

/** @internal The name under which a class travels, or null if it has none that survives a release build. */
export function syncNameOf(type: object): string | null {
  return ownData<string>(type, '$name') ?? null;
}

/** @internal The latest class of this name that has `@sync` fields, or null. */
export function syncClass(name: string): Maker | null {
  return classes.filter((type) => syncNameOf(type) === name).pop() ?? null;
}
