import { type Component, type ComponentType, infoOf } from './component';
import { EntityList } from './entity-list';
import { LISTED } from './entity-state';
import type { Condition, Matcher } from './matcher';
import type { Watcher } from './notices';
import { type Instances, Query } from './query';
import { type Grid, spatial } from './spatial-slot';
import type { Store } from './store';

function idsOf(types: ComponentType[]): number[] {
  return types.map((type) => infoOf(type).id).sort((a, b) => a - b);
}

/** The queries of one scene. Equal conditions share one list, which lives as long as the scene. */
export class QueryCache {
  private readonly lists = new Map<string, EntityList>();
  private readonly root = new Query<Component[]>(this, [], { all: [], any: [], none: [] });
  private readonly grids = new Map<EntityList, Grid | undefined>();
  private stableOrder = false;

  /** @internal */
  constructor(/** @internal */ readonly store: Store) {}

  /** The entities that have all of these components. */
  query<Types extends ComponentType[]>(...types: Types): Query<Instances<Types>> {
    return this.byTypes(types) as unknown as Query<Instances<Types>>;
  }

  /** The entities that a matcher describes. */
  match(matcher: Matcher): Query {
    return new Query(this, [], { ...matcher.condition });
  }

  /** @internal */
  byTypes(types: readonly ComponentType[]): Query<Component[]> {
    let query = this.root;
    for (let i = 0; i < types.length; i++) {
      const { id } = infoOf(types[i]);
      if (query.longer[id] === undefined) {
        const all = query.types.concat(types[i]);
        query.longer[id] = new Query(this, all, { all, any: [], none: [] });
      }
      query = query.longer[id];
    }
    return query;
  }

  /** @internal */
  listFor(condition: Condition): EntityList {
    const { all, any, none, tag, name, nothing } = condition;
    const key = JSON.stringify([idsOf(all), idsOf(any), idsOf(none), tag, name, nothing]);
    let list = this.lists.get(key);
    if (list === undefined) {
      list = new EntityList(this.store, { ...condition });
      if (this.stableOrder) list.keepOrder();
      this.lists.set(key, list);
      this.store.graph.addList(list);
      for (const entity of this.store.living()) {
        // `addList` appends, so a signature that matches has the new list last.
        const { lists } = entity.$signature;
        if (lists[lists.length - 1] !== list) continue;
        if (entity.$columns.bare !== null) entity.$columns.bare.fill(entity);
        if (entity.$flags & LISTED) list.join(entity);
      }
    }
    return list;
  }

  /** @internal */
  all(): EntityList[] {
    return Array.from(this.lists.values());
  }

  /** @internal Undefined in a game that has no `Transform`. */
  gridFor(list: EntityList): Grid | undefined {
    if (!this.grids.get(list)) this.grids.set(list, spatial.createGrid?.(this.store.scene, list.condition));
    return this.grids.get(list);
  }

  /** @internal Makes every list, present or future, keep the order in which its entities joined. */
  keepOrder(): void {
    this.stableOrder = true;
    this.lists.forEach((list) => list.keepOrder());
  }

  /** @internal Attaches a watcher, and tells it of the present members. */
  watch(list: EntityList, watcher: Watcher): void {
    list.watchers = list.watchers.concat(watcher);
    this.tellAll(list, watcher, true);
  }

  /** @internal Tells a watcher that the members are leaving, and detaches it. */
  unwatch(list: EntityList, watcher: Watcher): void {
    watcher.closing = true;
    this.store.notices.flushAll();
    this.tellAll(list, watcher, false);
    list.watchers = list.watchers.filter((other) => other !== watcher);
  }

  private tellAll(list: EntityList, watcher: Watcher, joined: boolean): void {
    const { notices } = this.store;
    for (const entity of list.read()) {
      if (!list.has(entity)) continue;
      const depth = notices.depth;
      notices.post(entity, [watcher], joined);
      notices.close(depth);
    }
    if (!joined) notices.flushAll();
  }
}
