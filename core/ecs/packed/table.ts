import { grown } from '../../base/collections';
import type { Column } from '../columns';
import type { Component, TypeInfo } from '../component';
import type { Entity } from '../entity';
import { Block } from './block';
import type { Lane } from './fields';

const FIRST_CAPACITY = 8;
/** The most destroyed entities that share a block, and so the most that a reference to one keeps in memory. */
const MAX_REMAINS = 256;

/** The instances of a type that is not packed, by slot. */
interface Instances {
  readonly id: number;
  readonly items: (Component | null)[];
}

/** How an entity comes in from one other table, or from none. */
interface Route {
  readonly source: Table | null;
  /** For the lanes that both tables have, their places in each one's `lanes`. */
  readonly from: number[];
  readonly to: number[];
  /** The ids of the types whose values are still in the components. */
  readonly rest: number[];
}

/** @internal The packed fields of the entities that share a signature. */
export class Table extends Block {
  /** By slot. One that has left stays until its slot is taken or closed. */
  readonly entities: Entity[] = [];
  /** How many slots are free. */
  holeCount = 0;
  readonly holes: number[] = [];
  capacity = FIRST_CAPACITY;
  /** What `chunkOf` has handed out. */
  private readonly views = new Map<TypeInfo, object>();
  readonly instances: Instances[] = [];
  private readonly routes = new Map<Table | null, Route>();
  private lastRoute: Route;
  private remains: Block | null = null;
  private remainsLeft = 0;

  constructor(
    readonly types: readonly TypeInfo[],
    private readonly columns: readonly Column[],
  ) {
    super(types, FIRST_CAPACITY);
    this.lastRoute = this.routeFrom(null);
  }

  /** What `eachChunk` passes for a type. It stays the same object. */
  chunkOf(info: TypeInfo): object {
    let view = this.views.get(info);
    if (view !== undefined) return view;
    if (info.layout !== null) {
      this.publish((view = Object.create({}) as object), info);
    } else {
      const items = (view = this.entities.map((entity) => entity.getComponent(info.type!)));
      this.instances.push({ id: info.id, items });
    }
    this.views.set(info, view);
    return view;
  }

  /** Gives an entity a slot, and brings its values there from its old table and from its new components. */
  admit(entity: Entity, source: Table | null): void {
    const slot = this.holeCount > 0 ? this.holes[--this.holeCount] : this.entities.length;
    if (slot === this.capacity) this.grow();
    if (this.lastRoute.source !== source) this.lastRoute = this.routes.get(source) ?? this.routeFrom(source);
    const { from, to, rest } = this.lastRoute;
    if (source !== null) {
      const { lanes } = this;
      const oldLanes = source.lanes;
      const oldSlot = entity.$slot;
      for (let i = 0, count = to.length; i < count; i++) lanes[to[i]][slot] = oldLanes[from[i]][oldSlot];
    }
    for (let i = 0, count = rest.length; i < count; i++) {
      const id = rest[i];
      this.absorb(this.columns[id][entity.$index]!, id, slot);
    }
    this.entities[slot] = entity;
    entity.$block = this;
    entity.$slot = slot;
    if (this.instances.length > 0) this.refresh(entity);
  }

  /** Takes note of the class components that an entity has now. */
  refresh(entity: Entity): void {
    const { instances, columns } = this;
    if (instances.length > 0) entity.$columns.bare?.fill(entity);
    for (let i = 0; i < instances.length; i++)
      instances[i].items[entity.$slot] = columns[instances[i].id][entity.$index];
  }

  /** Moves a destroyed entity's values to a block that lasts only while somebody can still read them. */
  bury(entity: Entity): void {
    if (this.remainsLeft === 0)
      this.remains = new Block(this.types, (this.remainsLeft = Math.min(this.capacity, MAX_REMAINS)));
    const { lanes } = this;
    const to = this.remains!.lanes;
    const from = entity.$slot;
    const slot = (entity.$slot = --this.remainsLeft);
    for (let i = 0, count = lanes.length; i < count; i++) to[i][slot] = lanes[i][from];
    entity.$block = this.remains;
  }

  /** Makes the table dense again, by moving its last entities into the free slots. */
  close(): void {
    const { holes, holeCount, lanes, instances } = this;
    const entities: (Entity | null)[] = this.entities;
    const count = entities.length - holeCount;
    // With nobody left, no slot has to be filled.
    const filled = count === 0 ? 0 : holeCount;
    for (let h = 0; h < filled; h++) entities[holes[h]] = null;
    for (let h = 0, last = entities.length; h < filled; h++) {
      const slot = holes[h];
      if (slot >= count) continue;
      while (entities[--last] === null);
      (entities[slot] = entities[last]!).$slot = slot;
      for (let i = 0; i < lanes.length; i++) lanes[i][slot] = lanes[i][last];
      for (let i = 0; i < instances.length; i++) instances[i].items[slot] = instances[i].items[last];
    }
    // Setting the length would give the array's room away, to be allocated again in the next frame.
    for (let h = 0; h < holeCount; h++) entities.pop();
    for (let i = 0; i < instances.length; i++) for (let h = 0; h < holeCount; h++) instances[i].items.pop();
    this.holeCount = 0;
  }

  /** Puts these entities first, in this order, and the others by their ids. It must have no holes. */
  reorder(first: readonly Entity[]): void {
    const rest = this.entities.slice().sort((a, b) => a.id - b.id);
    const sorted = Array.from(new Set(first.filter((entity) => entity.$block === this).concat(rest)));
    for (const items of [...this.lanes, ...this.instances.map((each) => each.items)] as unknown[][]) {
      const old = items.slice();
      sorted.forEach((entity, slot) => (items[slot] = old[entity.$slot]));
    }
    sorted.forEach((entity, slot) => ((this.entities[slot] = entity).$slot = slot));
  }

  private routeFrom(source: Table | null): Route {
    const route: Route = { source, from: [], to: [], rest: [] };
    this.lanesById.forEach((lanes, id) => {
      const old = source?.lanesById[id];
      if (old === undefined) route.rest.push(id);
      old?.forEach((lane, i) => {
        route.from.push(source!.lanes.indexOf(lane));
        route.to.push(this.lanes.indexOf(lanes![i]));
      });
    });
    this.routes.set(source, route);
    return route;
  }

  /** Doubles the capacity. */
  grow(): void {
    let at = 0;
    this.lanesById.forEach((lanes) =>
      lanes!.forEach((lane, i) => (this.lanes[at++] = lanes![i] = grown(lane, this.capacity + 1))),
    );
    this.capacity = this.lanes[0].length;
    this.views.forEach((view, info) => info.layout !== null && this.publish(view, info));
  }

  /**
   * A view inherits its lanes. V8 takes the fields of a prototype for constants unless they are overwritten, so a
   * loop that sees only this table is compiled for these very arrays, which more than doubles its speed.
   */
  private publish(view: object, { id, layout }: TypeInfo): void {
    const holder = Object.getPrototypeOf(view) as Record<string, Lane>;
    layout!.names.forEach((name, i) => {
      delete holder[name];
      holder[name] = this.lanesById[id]![i];
    });
  }
}
