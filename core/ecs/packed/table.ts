import { grown } from '../../base/collections';
import type { Column } from '../columns';
import type { Component, TypeInfo } from '../component';
import type { Entity } from '../entity';
import type { Signature } from '../signature';
import type { Lane, PackedState } from './fields';

/** One packed type of a table. Growing replaces what `lanes` and `byName` hold, never the two themselves. */
interface Part {
  readonly info: TypeInfo;
  readonly column: Column;
  readonly lanes: Lane[];
  /**
   * It inherits the lanes. V8 takes a prototype's fields for constants, so a loop that sees only this table is
   * compiled for these very arrays, and runs between two and three times as fast.
   */
  readonly byName: object;
}

/** The instances of a type that is not packed, by slot. */
interface Instances {
  readonly column: Column;
  readonly items: (Component | null)[];
}

/** How an entity comes in from one other table. */
interface Route {
  /** The lanes of the types that both have, and their places in each table's `lanes`. */
  readonly from: number[];
  readonly to: number[];
  /** The types whose values are still in the components. */
  readonly rest: Part[];
}

/** @internal The packed fields of the entities that share a signature. Each entity has one slot in every lane. */
export class Table {
  /** By slot. One that has left stays until its slot is taken or closed. */
  readonly entities: Entity[] = [];
  /** The lanes of each packed type, by its id. */
  readonly lanesById: (Lane[] | undefined)[] = [];
  /** How many slots are free. */
  holeCount = 0;
  private readonly holes: number[] = [];
  private readonly parts: Part[] = [];
  /** Kept only for the types that a query has asked for. */
  private readonly instances: Instances[] = [];
  private readonly routes = new Map<Table, Route>();
  /** The lanes of all parts. */
  private lanes: Lane[] = [];
  private capacity = 0;

  constructor(
    readonly signature: Signature,
    private readonly columns: readonly Column[],
  ) {
    for (const info of signature.types) {
      if (info.layout === null) continue;
      const lanes = (this.lanesById[info.id] = info.layout.lanes.slice());
      this.parts.push({ info, column: columns[info.id], lanes, byName: Object.create({}) as object });
    }
    this.grow();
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

  /** Gives an entity a slot, and brings its values there from its old table and from its new components. */
  admit(entity: Entity): void {
    const slot = this.holeCount > 0 ? this.holes[--this.holeCount] : this.entities.length;
    if (slot === this.capacity) this.grow();
    const source = entity.$table;
    let rest = this.parts;
    if (source !== null) {
      const route = this.routes.get(source) ?? this.routeFrom(source);
      const { from, to } = route;
      const { lanes } = this;
      const oldLanes = source.lanes;
      const oldSlot = entity.$slot;
      for (let i = 0, count = to.length; i < count; i++) lanes[to[i]][slot] = oldLanes[from[i]][oldSlot];
      rest = route.rest;
    }
    for (let i = 0, count = rest.length; i < count; i++) {
      const part = rest[i];
      absorb(part.column[entity.$index]!, part.info.id, part.lanes, slot);
    }
    this.entities[slot] = entity;
    entity.$table = this;
    entity.$slot = slot;
    if (this.instances.length > 0) this.refresh(entity);
  }

  /** Takes note of the class components that an entity has now. */
  refresh({ $slot: slot, $index: row }: Entity): void {
    const { instances } = this;
    for (let i = 0; i < instances.length; i++) instances[i].items[slot] = instances[i].column[row];
  }

  /** Hands the packed components of an entity their values. */
  releaseAll({ $slot: slot, $index: row, $signature: signature }: Entity): void {
    const { parts } = this;
    for (let i = 0, count = parts.length; i < count; i++) {
      const part = parts[i];
      if (signature === this.signature || signature.has(part.info.id)) release(part.column[row]!, part.lanes, slot);
    }
  }

  free(slot: number): void {
    this.holes[this.holeCount++] = slot;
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

  private routeFrom(source: Table): Route {
    const route: Route = { from: [], to: [], rest: [] };
    for (const part of this.parts) {
      const old = source.lanesById[part.info.id];
      if (old === undefined) route.rest.push(part);
      old?.forEach((lane, i) => {
        route.from.push(source.lanes.indexOf(lane));
        route.to.push(this.lanes.indexOf(part.lanes[i]));
      });
    }
    this.routes.set(source, route);
    return route;
  }

  private grow(): void {
    this.lanes = [];
    for (const { info, lanes, byName } of this.parts) {
      const holder = Object.getPrototypeOf(byName) as Record<string, Lane>;
      info.layout!.names.forEach((name, i) => {
        // A field that is overwritten stops being a constant.
        delete holder[name];
        this.lanes.push((holder[name] = lanes[i] = grown(lanes[i], this.capacity + 1)));
      });
    }
    this.capacity = this.lanes[0].length;
  }
}

/** @internal Moves a component's values into its lanes. */
export function absorb(component: Component, id: number, lanes: Lane[], slot: number): void {
  const values = (component as unknown as PackedState).$data as number[];
  for (let i = 0, count = lanes.length; i < count; i++) lanes[i][slot] = values[i];
  (component as unknown as PackedState).$data = id;
}

/** @internal The reverse of `absorb`. */
export function release(component: Component, lanes: Lane[], slot: number): void {
  const values = lanes.slice() as unknown as number[];
  for (let i = 0, count = lanes.length; i < count; i++) values[i] = lanes[i][slot];
  (component as unknown as PackedState).$data = values;
}
