import { grown } from '../../base/collections';
import type { Component, TypeInfo } from '../component';
import type { Entity } from '../entity';
import type { Column } from '../entity-state';
import type { Signature } from '../signature';
import type { Lane, PackedState } from './fields';

/** One packed type of a table. Growing replaces the items of `lanes` and of `byName`, never the two themselves. */
interface Part {
  readonly info: TypeInfo;
  readonly column: Column;
  readonly lanes: Lane[];
  readonly byName: Record<string, Lane>;
}

/** The instances of a type that is not packed, by slot. */
interface Instances {
  readonly column: Column;
  readonly items: (Component | null)[];
}

/** @internal The packed fields of the entities that share a signature. Each entity has one slot in every lane. */
export class Table {
  /** By slot. One that has left stays until its slot is taken or closed. */
  readonly entities: Entity[] = [];
  /** How many slots are free. */
  holeCount = 0;
  private readonly holes: number[] = [];
  private readonly parts: Part[] = [];
  /** Kept only for the types that a query has asked for. */
  private readonly instances: Instances[] = [];
  /** The lanes of all parts. */
  private lanes: Lane[] = [];
  private capacity = 0;

  constructor(
    readonly signature: Signature,
    private readonly columns: readonly Column[],
  ) {
    for (const info of signature.types) {
      if (info.layout !== null)
        this.parts.push({ info, column: columns[info.id], lanes: info.layout.lanes.slice(), byName: {} });
    }
  }

  /** What `eachChunk` passes for a type. It stays the same object. */
  chunkOf(info: TypeInfo): unknown {
    if (info.layout !== null) return this.parts.find((part) => part.info === info)!.byName;
    const column = this.columns[info.id];
    const kept = this.instances.find((each) => each.column === column);
    if (kept !== undefined) return kept.items;
    const items = this.entities.map((entity) => entity.getComponent(info.type!));
    this.instances.push({ column, items });
    return items;
  }

  /** Finds the entity a slot. */
  take(entity: Entity): number {
    const slot = this.holeCount > 0 ? this.holes[--this.holeCount] : this.entities.length;
    if (slot === this.capacity) this.grow();
    this.entities[slot] = entity;
    return slot;
  }

  free(slot: number): void {
    this.holes[this.holeCount++] = slot;
  }

  /** Brings an entity's values to `slot`, from its components or from its old slot in this or another table. */
  fill(entity: Entity, slot: number): void {
    const { parts, instances } = this;
    const row = entity.$index;
    const old = entity.$slot;
    for (let p = 0; p < parts.length; p++) {
      const { column, lanes } = parts[p];
      const component = column[row] as unknown as PackedState;
      const data = component.$data;
      if (data === lanes) continue;
      for (let i = 0, size = lanes.length; i < size; i++) {
        const held = data[i];
        lanes[i][slot] = typeof held === 'number' ? held : held[old];
      }
      component.$data = lanes;
    }
    for (let i = 0; i < instances.length; i++) instances[i].items[slot] = instances[i].column[row];
    entity.$slot = slot;
  }

  /** Makes the table dense again, by moving its last entities into the free slots. */
  close(): void {
    const { holes, holeCount, lanes, instances } = this;
    const entities: (Entity | null)[] = this.entities;
    const count = entities.length - holeCount;
    for (let h = 0; h < holeCount; h++) entities[holes[h]] = null;
    for (let h = 0, last = entities.length; h < holeCount; h++) {
      const slot = holes[h];
      if (slot >= count) continue;
      while (entities[--last] === null);
      (entities[slot] = entities[last]!).$slot = slot;
      for (let i = 0; i < lanes.length; i++) lanes[i][slot] = lanes[i][last];
      for (let i = 0; i < instances.length; i++) instances[i].items[slot] = instances[i].items[last];
    }
    // Setting the length would give the array's room away, to be allocated again in the next frame.
    for (let h = 0; h < holeCount; h++) {
      entities.pop();
      for (let i = 0; i < instances.length; i++) instances[i].items.pop();
    }
    this.holeCount = 0;
  }

  private grow(): void {
    this.lanes = [];
    for (const { info, lanes, byName } of this.parts) {
      info.layout!.names.forEach((name, i) =>
        this.lanes.push((byName[name] = lanes[i] = grown(lanes[i], this.capacity + 1))),
      );
    }
    this.capacity = this.lanes[0].length;
  }
}
