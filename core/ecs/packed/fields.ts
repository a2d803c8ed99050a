import type { Component } from '../component';

/** The typed array that holds each kind of packed field. */
export interface PackedArrays {
  float32: Float32Array;
  float64: Float64Array;
  int8: Int8Array;
  uint8: Uint8Array;
  int16: Int16Array;
  uint16: Uint16Array;
  int32: Int32Array;
  uint32: Uint32Array;
}

/** The fields of a packed component, each with its kind. */
export type PackedFields = Record<string, keyof PackedArrays>;

/** A packed component. `$fields` exists only as a type. */
export type Packed<Fields extends PackedFields> = Component & { [K in keyof Fields]: number } & {
  readonly $fields: Fields;
};

/** One component class within a chunk: a typed array for each packed field, or else the instances. */
export type ChunkOf<T> = T extends { readonly $fields: infer Fields extends PackedFields }
  ? { readonly [K in keyof Fields]: PackedArrays[Fields[K]] }
  : readonly T[];

/** @internal One field of every entity in a table. */
export type Lane = PackedArrays[keyof PackedArrays];

/** @internal What a packed class declares: each field's name and kind of array. */
export interface Layout {
  readonly names: readonly string[];
  readonly arrays: readonly (new (length: number) => Lane)[];
}

/** @internal */
export interface PackedState {
  /** The values; or, while they are in the entity's block, the id of the type. */
  $data: number[] | number;
}
