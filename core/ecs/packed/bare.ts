/**
 * Entities whose component objects have not been made, since nothing has asked for one.
 *
 * A bare entity is in no list and has no hooks, so only chunks see it. Its `$columns` are empty ones that lead here,
 * and whatever needs a component calls `fill` first, after which it is an entity like any other. Its row is taken,
 * marked and freed just as that entity's would be, so the order of a chunk does not depend on who was bare.
 */
import { type Column, Columns, NO_COLUMNS, NONE } from '../columns';
import type { TypeInfo } from '../component';
import { Entity } from '../entity';
import { ACTIVE, DESTROYED, ENABLED, FLAG_BITS, LISTED } from '../entity-state';
import type { Signature } from '../signature';
import type { Store } from '../store';
import type { PackedState } from './fields';
import type { Recipe } from './recipe';
import type { Table } from './table';
import type { Tables } from './tables';

/** The most values that wait for their tables. It bounds them in a scene that is not being updated. */
const MAX_STAGED = 1 << 20;
// V8 folds a module's own constants into the code, but loads and tests an import at each use.
const NEW = ENABLED | ACTIVE | LISTED;
const ON = LISTED;
const GONE = DESTROYED;
const BITS = FLAG_BITS;
const NOWHERE = NO_COLUMNS;

/** @internal The bare entities of one spawner. */
export class BareEntities {
  /** How many values each entity takes. */
  readonly width: number;
  private readonly columns = new Columns();
  /** How many lists the scene had when none of them was found to take these entities in. */
  private clearAt = -1;
  // Kept at hand, since each step through `store` or `recipe` counts in `make` and `end`.
  private readonly tables: Tables;
  private readonly rows: Store['rows'];
  private readonly free: number[];
  private readonly events: Store['events'];
  private readonly lists: readonly unknown[];
  private readonly indexes: readonly unknown[];
  private readonly root: Signature;
  private readonly signature: Signature;
  private readonly name: string;

  constructor(
    private readonly store: Store,
    private readonly recipe: Recipe,
  ) {
    this.width = recipe.defaults.length;
    this.columns.bare = this;
    this.tables = store.packed();
    this.rows = store.rows;
    this.free = store.free;
    this.events = store.events;
    this.lists = store.graph.lists;
    this.indexes = store.lookup.inUse;
    this.root = store.graph.root;
    this.signature = recipe.signature;
    this.name = recipe.name;
  }

  /** Takes one of the next entity's values. They must come in order. */
  stage(at: number, value: unknown): void {
    const { tables } = this;
    tables.staged[tables.stagedCount + at] =
      typeof value === 'number' ? value : this.recipe.fallback(at, value);
  }

  /**
   * Makes an entity from the values that were last staged: a bare one, unless something is owed its components.
   * @param extra What the caller passed after those values.
   */
  make(extra: unknown): Entity {
    const { store, tables, rows } = this;
    const start = tables.stagedCount;
    const usual = extra === undefined && start < MAX_STAGED && this.clearAt === this.lists.length;
    if ((!usual || this.events.listening === true) && !this.allowsBare(extra)) return this.build();
    const row = store.freeCount > 0 ? this.free[--store.freeCount] : rows.length;
    const entity = new Entity();
    entity.$columns = this.columns;
    entity.$index = row;
    entity.$slot = start;
    entity.$signature = this.signature;
    entity.$flags = NEW;
    entity.$store = store;
    entity.$name = this.name;
    (entity as { id: number }).id = store.nextId++;
    rows[row] = entity;
    store.count++;
    tables.stagedCount = start + this.width;
    tables.mark(row);
    if (this.indexes.length > 0) store.lookup.file(entity, true);
    return entity;
  }

  /**
   * Gives slots to the new entity in `rows[marked[from]]` and to those like it that follow, and returns where it
   * stopped. The loop makes no call, so that what it needs stays in registers.
   */
  admit(table: Table, marked: readonly number[], from: number, end: number): number {
    const { columns, rows, width } = this;
    const first = rows[marked[from]]!;
    if (table.instances.length > 0) {
      this.fill(first);
      return from;
    }
    if (table.holeCount === 0 && table.entities.length === table.capacity) table.grow();
    const { staged } = this.tables;
    const { places } = this.recipe;
    const { lanes, holes, entities, capacity } = table;
    // There is always a first lane, and looking it up once spares narrow entities the inner loop.
    const lane = lanes[places[0]];
    const flags = first.$flags;
    let { holeCount } = table;
    let at = from;
    for (; at < end; at++) {
      const entity = rows[marked[at]];
      if (entity === null) continue;
      if (entity.$columns !== columns || entity.$block !== null || entity.$flags !== flags) break;
      const slot = holeCount > 0 ? holes[--holeCount] : entities.length;
      if (slot === capacity) break;
      const start = entity.$slot;
      entity.$block = table;
      entity.$slot = slot;
      lane[slot] = staged[start];
      for (let i = 1; i < width; i++) lanes[places[i]][slot] = staged[start + i];
      entities[slot] = entity;
    }
    table.holeCount = holeCount;
    return at;
  }

  /** The column of a type, with the entity's component in it if it has one. */
  find(entity: Entity, info: TypeInfo): Column {
    if (this.recipe.infos.indexOf(info) < 0) return NONE;
    this.fill(entity);
    return entity.$columns.byId[info.id];
  }

  /** Makes the components of a bare entity. */
  fill(entity: Entity): void {
    const { recipe } = this;
    const components = recipe.components(this.tables.staged, entity.$slot);
    if (entity.$columns !== this.columns) return;
    const { columns } = this.store;
    const row = entity.$index;
    recipe.infos.forEach(({ id, layout }, i) => {
      const component = (columns.reach(id, row)[row] = components[i]);
      (component as { entity: Entity }).entity = entity;
      if (layout !== null && entity.$block !== null) (component as unknown as PackedState).$data = id;
    });
    entity.$columns = columns;
  }

  /** Destroys a bare entity, unless a listener is owed its components: then it is filled, and this returns false. */
  end(entity: Entity): boolean {
    if (this.events.listening === true && this.isHeard()) {
      this.fill(entity);
      return false;
    }
    const { store, tables, rows, free } = this;
    if (entity.$extras !== null || this.indexes.length > 0) store.lookup.file(entity, false);
    const { $flags: flags, $index: row, $block: table, $slot: slot } = entity;
    entity.$flags = ((flags + (flags & ON)) & BITS) | GONE;
    entity.$block = null;
    entity.$columns = NOWHERE;
    entity.$signature = this.root;
    store.count--;
    if (store.busy > 0) store.cooling.push(row);
    else free[store.freeCount++] = row;
    rows[row] = null;
    if (table !== null) tables.leave(table as Table, slot, row);
    return true;
  }

  /** Whether nothing could tell that the next entity's components are made late. */
  private allowsBare(extra: unknown): boolean {
    const { recipe, events } = this;
    if (extra !== undefined) recipe.refuseExtra();
    if (this.tables.stagedCount >= MAX_STAGED) return false;
    if (this.clearAt !== this.lists.length && !recipe.isUnseen()) return false;
    this.clearAt = this.lists.length;
    return !events.hasListeners('entity:created') && !events.hasListeners('component:added');
  }

  private build(): Entity {
    return this.recipe.build(this.tables.staged, this.tables.stagedCount);
  }

  private isHeard(): boolean {
    const { events } = this;
    return events.hasListeners('component:removed') || events.hasListeners('entity:destroyed');
  }
}
