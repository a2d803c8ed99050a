/**
 * The entities and components of one scene, and every structural change to them.
 *
 * An entity is a row index. Each component type has a column, so a read is two array lookups and creating an
 * entity allocates only the entity. A change first brings columns and lists up to date and only then runs user
 * code, which may therefore make further changes. A component that is going leaves its column last.
 */
import { show } from '../base/check';
import { nameOf } from '../base/class-data';
import { ErrorBoundary } from '../base/error-boundary';
import { EventBus } from '../base/event-bus';
import { NO_GATE } from '../base/gate';
import type { Scene } from '../upward';
import { Columns, NO_COLUMNS } from './columns';
import { type Component, type ComponentType, type Described, infoOf, type TypeInfo } from './component';
import { ComponentHooks, hasHooks } from './component-hooks';
import type { Entity } from './entity';
import { Lookup } from './entity-index';
import type { EntityList } from './entity-list';
import { ACTIVE, DESTROYED, ENABLED, FLAG_BITS, HELD, LISTED } from './entity-state';
import { Notices } from './notices';
import { packing } from './packed/slot';
import type { Tables } from './packed/tables';
import type { SceneEvents } from './scene-events';
import { SignatureGraph } from './signature';

const NO_LISTS: readonly EntityList[] = [];

type Owned = { entity: Entity | null };

/** @internal */
export class Store {
  readonly columns = new Columns();
  readonly graph = new SignatureGraph();
  readonly notices = new Notices();
  readonly lookup = new Lookup(() => this.living());
  readonly hooks = new ComponentHooks(this);
  readonly events = new EventBus<SceneEvents>((error, source) => {
    this.errors.report(error, source);
    this.settle();
  });
  errors = new ErrorBoundary();
  /** Set in debug mode: reports what may surprise a game that comes from another library. */
  warn: ((row: string, problem: string) => void) | null = null;
  /** Hears of each entity that is switched on or off, given another parent, or marked dirty. */
  touched: ((entity: Entity) => void) | null = null;
  /** Grows whenever an entity is given a parent. */
  links = 0;
  nextId = 1;
  count = 0;
  /** Grows with each change of an entity's `updateOrder`. While it is 0, no list needs sorting. */
  reorders = 0;
  /** How many changes are under way. */
  busy = 0;
  /** Set to stop the rest of a frame, which waits at `gate` if that is closed. */
  halted = false;
  gate = NO_GATE;
  /** Null until the scene has a use for them. */
  tables: Tables | null = null;
  readonly rows: (Entity | null)[] = [];
  /** Counted rather than popped, since an array that empties gives its room away. */
  readonly free: number[] = [];
  freeCount = 0;
  /** Rows freed inside a change. An outer change may still be using them, so they are not reused yet. */
  readonly cooling: number[] = [];

  constructor(readonly scene: Scene) {}

  /** The living entities, oldest first. */
  living(): Entity[] {
    const found = this.rows.filter((entity): entity is Entity => entity !== null && !entity.isDestroyed);
    return found.sort((a, b) => a.id - b.id);
  }

  packed(): Tables {
    return (this.tables ??= new packing.Tables(this));
  }

  create(entity: Entity): void {
    this.seat(entity, this.nextId++);
    if (this.graph.root.lists.length === 0 && !this.events.listening) {
      entity.$flags |= LISTED;
      return;
    }
    const depth = this.begin();
    this.relist(entity);
    this.emit('entity:created', entity);
    this.end(depth);
  }

  /** Gives an entity a row, in no list yet and with no component. */
  seat(entity: Entity, id: number): void {
    const index = this.freeCount > 0 ? this.free[--this.freeCount] : this.rows.length;
    this.rows[index] = entity;
    this.count++;
    (entity as { id: number }).id = id;
    entity.$store = this;
    entity.$columns = this.columns;
    entity.$index = index;
    entity.$signature = this.graph.root;
    this.lookup.file(entity, true);
  }

  /** Empties an entity's row. */
  vacate(entity: Entity): void {
    const { types } = entity.$signature;
    const index = entity.$index;
    if (entity.$block !== null) this.tables!.vacate(entity);
    const { byId } = this.columns;
    for (let i = 0, count = types.length; i < count; i++) byId[types[i].id][index] = null;
    this.rows[index] = null;
    if (this.busy > 0) this.cooling.push(index);
    else this.free[this.freeCount++] = index;
    entity.$columns = NO_COLUMNS;
    entity.$signature = this.graph.root;
  }

  add(entity: Entity, component: Component): void {
    const type = component?.constructor as ComponentType & Described;
    let info = type?.$info;
    if (info === undefined) throw new TypeError(`Expected a Component instance, but got ${show(component)}.`);
    if (info.type !== type) info = infoOf(type);
    if (info.hooked === null) {
      component.$verify?.();
      info.hooked = hasHooks(component);
    }
    const index = entity.$index;
    let column = this.columns.byId[info.id];
    if (column === undefined || index >= column.length) column = this.columns.reach(info.id, index);
    // A hook is replacing the component that is going: let the other hooks read the old one first.
    if (column[index] !== null && !entity.$signature.has(info.id)) this.notices.flush(entity);
    if (entity.$flags & DESTROYED)
      throw new Error(`Cannot add ${nameOf(type)} to ${entity.$label}: it is destroyed.`);
    const edge = entity.$signature.adds[info.id] ?? this.graph.adding(entity.$signature, info);
    if (edge === null) throw new Error(`Cannot add ${nameOf(type)} to ${entity.$label}: it already has one.`);
    const owner = component.entity;
    if (owner !== null) {
      if (owner.$columns !== NO_COLUMNS)
        throw new Error(
          `Cannot add this ${nameOf(type)} to ${entity.$label}: it is still on ${owner.$label}.`,
        );
      owner.$block?.release(component, info.id, owner.$slot);
    }

    if (edge.to.packed) {
      if (entity.$columns.bare !== null) entity.$columns.bare.fill(entity);
      (this.tables ?? this.packed()).mark(index);
      entity.$block?.absorb(component, info.id, entity.$slot);
    }
    column[index] = component;
    (component as Owned).entity = entity;
    entity.$signature = edge.to;
    const depth = this.notices.depth;
    if (edge.relists && entity.$flags & LISTED) this.shift(entity, edge.leaves, edge.enters);
    if (depth === this.notices.depth && !info.hooked && !this.events.listening) return;
    this.busy++;
    if (info.hooked) this.hooks.enter(entity, component, false);
    this.emit('component:added', entity, component);
    this.end(depth);
  }

  remove(entity: Entity, info: TypeInfo): Component | null {
    if (this.notices.depth > 0) this.notices.flush(entity);
    if (entity.$flags & DESTROYED) return null;
    const edge = entity.$signature.removes[info.id] ?? this.graph.removing(entity.$signature, info);
    if (edge === null) return null;
    const index = entity.$index;
    if (entity.$signature.packed) {
      if (entity.$columns.bare !== null) entity.$columns.bare.fill(entity);
      (this.tables ?? this.packed()).mark(index);
      entity.$block?.release(this.columns.byId[info.id][index]!, info.id, entity.$slot);
    }
    const column = this.columns.byId[info.id];
    const component = column[index]!;
    entity.$signature = edge.to;
    const depth = this.notices.depth;
    if (edge.relists && entity.$flags & LISTED) this.shift(entity, edge.leaves, edge.enters);
    if (this.notices.depth === 0 && !info.hooked && !this.events.listening) {
      column[index] = (component as Owned).entity = null;
      return component;
    }
    this.busy++;
    if (this.notices.depth > 0) this.notices.flush(entity);
    if (info.hooked) this.hooks.exit(entity, component, false);
    if (this.events.listening) this.emit('component:removed', entity, component);
    if (column[index] === component) column[index] = null;
    if (component.entity === entity) (component as Owned).entity = null;
    this.end(depth);
    return component;
  }

  /** Not for a bare entity, which `Entity.destroy` sends elsewhere. */
  destroy(entity: Entity): void {
    if (this.notices.depth > 0) this.notices.flush(entity);
    if (entity.$flags & DESTROYED) return;
    entity.$flags |= DESTROYED;
    this.count--;
    this.lookup.file(entity, false);
    const depth = this.notices.depth;
    this.relist(entity);
    const { types, hooked } = entity.$signature;
    if (this.notices.depth === 0 && !hooked && !this.events.listening) return this.vacate(entity);
    this.busy++;
    if (this.notices.depth > 0) this.notices.flush(entity);
    if (hooked || this.events.listening) {
      for (let i = 0; i < types.length; i++) {
        const component = this.columns.byId[types[i].id][entity.$index]!;
        if (types[i].hooked) this.hooks.exit(entity, component, false);
        this.emit('component:removed', entity, component);
      }
      this.emit('entity:destroyed', entity);
    }
    this.vacate(entity);
    this.end(depth);
  }

  /** Sets or clears a flag, and lets the entity join or leave its lists accordingly. */
  setFlag(entity: Entity, flag: number, on: boolean): void {
    if (((entity.$flags & flag) !== 0) === on) return;
    entity.$flags ^= flag;
    if (entity.$flags & DESTROYED) return;
    this.touched?.(entity);
    const depth = this.begin();
    this.relist(entity);
    if (flag === ACTIVE) this.emit('entity:activeChanged', entity, undefined, { active: on });
    if (flag === ENABLED) this.emit('entity:enabledChanged', entity, undefined, { enabled: on });
    this.end(depth);
  }

  /** Runs `change`, which alters the entity's name or tags, and keeps that index and the lists right. */
  relabel(entity: Entity, index: 'byName' | 'byTag', change: () => void): void {
    if (entity.$flags & DESTROYED) return change();
    this.lookup[index].file(entity, false);
    change();
    this.lookup[index].file(entity, true);
    if ((entity.$flags & LISTED) === 0) return;
    const lists = entity.$signature.lists.filter((list) => list.filtered);
    const leaves = lists.filter((list) => !list.passes(entity));
    const depth = this.begin();
    this.shift(entity, leaves, lists);
    this.end(depth);
  }

  /** Opens a change. Returns what `end` needs. */
  begin(): number {
    this.busy++;
    return this.notices.depth;
  }

  end(depth: number): void {
    if (this.notices.depth !== depth) this.notices.close(depth);
    this.busy--;
    this.settle();
  }

  private settle(): void {
    if (this.busy > 0) return;
    while (this.cooling.length > 0) this.free[this.freeCount++] = this.cooling.pop()!;
    if (this.errors.held !== null) this.errors.raise();
  }

  private relist(entity: Entity): void {
    const flags = entity.$flags;
    const wanted = (flags & (ENABLED | ACTIVE | DESTROYED | HELD)) === (ENABLED | ACTIVE);
    if (wanted === ((flags & LISTED) !== 0)) return;
    entity.$flags = (flags + LISTED) & FLAG_BITS;
    const { lists, packed } = entity.$signature;
    if (packed) (this.tables ?? this.packed()).mark(entity.$index);
    if (lists.length > 0) this.shift(entity, wanted ? NO_LISTS : lists, wanted ? lists : NO_LISTS);
  }

  private shift(entity: Entity, leaves: readonly EntityList[], enters: readonly EntityList[]): void {
    for (let i = 0; i < leaves.length; i++) {
      const list = leaves[i];
      if (list.leave(entity) && list.watchers.length > 0) this.notices.post(entity, list.watchers, false);
    }
    for (let i = 0; i < enters.length; i++) {
      const list = enters[i];
      if (list.join(entity) && list.watchers.length > 0) this.notices.post(entity, list.watchers, true);
    }
  }

  emit(type: keyof SceneEvents, entity: Entity, component?: Component, more?: object): void {
    if (!this.events.listening || !this.events.hasListeners(type)) return;
    if (component) more = { component, componentType: nameOf(component.constructor) };
    this.events.emit(type, Object.assign({ entity, entityId: entity.id, entityName: entity.name }, more));
  }
}
