import { checkChoice, show } from '../../base/check';
import { nameOf } from '../../base/class-data';
import { hasOwn, setOwn } from '../../base/collections';
import { Component } from '../component';
import type { Lane, Layout, Packed, PackedArrays, PackedFields, PackedState } from './fields';
import { packing } from './slot';
import { Tables } from './tables';

const ARRAYS: Record<keyof PackedArrays, new (length: number) => Lane> = {
  float32: Float32Array,
  float64: Float64Array,
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
};

/**
 * A base class for components whose numeric fields live in typed arrays, which `query.eachChunk` hands out.
 * Its constructor takes the values in the order of `fields`; those left out are 0.
 */
export function packed<Fields extends PackedFields>(
  fields: Fields,
): new (...values: number[]) => Packed<Fields> {
  const names = namesOf(fields);
  const size = names.length;
  const arrays = names.map(
    (name) => ARRAYS[checkChoice(`The kind of the packed field ${name}`, fields[name], kinds())],
  );

  class Packed extends Component implements PackedState {
    $data: PackedState['$data'];

    constructor(...values: number[]) {
      super();
      for (let i = 0; i < size; i++) {
        if (typeof values[i] === 'number') continue;
        if (values[i] !== undefined) refuse(this, names[i], values[i]);
        values[i] = 0;
      }
      if (values.length > size)
        throw new RangeError(
          `${nameOf(this.constructor)} got ${values.length} values for ${names.join(', ')}.`,
        );
      this.$data = values;
    }

    override $verify(): void {
      const hidden = names.find((name) => hasOwn(this, name));
      if (hidden === undefined) return;
      throw new Error(
        `${nameOf(this.constructor)} declares ${hidden} again, which hides the packed field. ` +
          'Remove that declaration, and pass a starting value to super().',
      );
    }
  }

  names.forEach((name, at) => defineField(Packed.prototype, name, at, new arrays[at](1)));
  const layout: Layout = { names, arrays };
  setOwn(Packed, '$layout', layout, false);
  setOwn(Packed, '$savedFields', names, false);
  packing.Tables = Tables;
  return Packed as never;
}

function kinds(): (keyof PackedArrays)[] {
  return Object.keys(ARRAYS) as (keyof PackedArrays)[];
}

function namesOf(fields: PackedFields): string[] {
  const names = typeof fields === 'object' && fields !== null ? Object.keys(fields) : [];
  if (names.length === 0)
    throw new TypeError(`packed needs at least one field, as in { x: 'float32' }, but got ${show(fields)}.`);
  // A name that is a number would change the order of the fields.
  const taken = names.find((name) => /^[$\d]/.test(name) || name in Component.prototype);
  if (taken === undefined) return names;
  throw new TypeError(
    `A packed field cannot be named ${show(taken)}: it starts with $ or a digit, or Component has it.`,
  );
}

/** @param rounder Gives a value outside a table the precision that it will have inside one. */
function defineField(prototype: object, name: string, at: number, rounder: Lane): void {
  Object.defineProperty(prototype, name, {
    get(this: Component & PackedState): number {
      const { $data: data, entity } = this;
      if (typeof data === 'number') return entity.$block!.lanesById[data]![at][entity.$slot];
      rounder[0] = data[at];
      return rounder[0];
    },
    set(this: Component & PackedState, value: number): void {
      if (typeof value !== 'number') refuse(this, name, value);
      const { $data: data, entity } = this;
      if (typeof data === 'number') entity.$block!.lanesById[data]![at][entity.$slot] = value;
      else data[at] = value;
    },
  });
}

function refuse(component: Component, name: string, value: unknown): never {
  throw new TypeError(`${nameOf(component.constructor)}.${name} holds a number, not ${show(value)}.`);
}
