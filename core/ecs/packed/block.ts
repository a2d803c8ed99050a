import type { Component, TypeInfo } from '../component';
import type { Lane, PackedState } from './fields';

/** @internal Room for the packed fields of some entities. Each entity has one slot in every lane. */
export class Block {
  /** The lanes of each packed type, by its id. */
  readonly lanesById: (Lane[] | undefined)[] = [];
  /** The lanes of all types. */
  readonly lanes: Lane[] = [];

  constructor(types: readonly TypeInfo[], capacity: number) {
    for (const { id, layout } of types) {
      if (layout === null) continue;
      const lanes = (this.lanesById[id] = layout.arrays.map((array) => new array(capacity)));
      this.lanes.push(...lanes);
    }
  }

  /** Takes a component's values, if its type has lanes here. */
  absorb(component: Component, id: number, slot: number): void {
    const lanes = this.lanesById[id];
    if (lanes === undefined) return;
    const values = (component as unknown as PackedState).$data as number[];
    for (let i = 0, count = lanes.length; i < count; i++) lanes[i][slot] = values[i];
    (component as unknown as PackedState).$data = id;
  }

  /** The reverse of `absorb`. */
  release(component: Component, id: number, slot: number): void {
    const lanes = this.lanesById[id];
    if (lanes === undefined || (component as unknown as PackedState).$data !== id) return;
    const values = lanes.slice() as unknown as number[];
    for (let i = 0, count = lanes.length; i < count; i++) values[i] = lanes[i][slot];
    (component as unknown as PackedState).$data = values;
  }
}
