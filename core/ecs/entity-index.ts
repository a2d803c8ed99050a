import type { Entity } from './entity';
import { HandleManager } from './handle';

/** Entities by some key. It is built on first use, so a game that never looks pays nothing. */
class Index<K> {
  /** Most keys have one entity, which needs no set. */
  private buckets: Map<K, Entity | Set<Entity>> | null = null;

  constructor(
    private readonly lookup: Lookup,
    private readonly keysOf: (entity: Entity, visit: (key: K, entity: Entity) => void) => void,
  ) {}

  first(key: K): Entity | null {
    const found = this.built().get(key);
    return found instanceof Set ? (found.values().next().value as Entity) : (found ?? null);
  }

  all(key: K): Entity[] {
    const found = this.built().get(key);
    return found instanceof Set ? Array.from(found).sort((a, b) => a.id - b.id) : found ? [found] : [];
  }

  /** Files an entity under its present keys, or takes it out from under them. */
  file(entity: Entity, present: boolean): void {
    if (this.buckets !== null) this.keysOf(entity, present ? this.add : this.remove);
  }

  private readonly add = (key: K, entity: Entity): void => {
    const found = this.buckets!.get(key);
    if (found instanceof Set) found.add(entity);
    else this.buckets!.set(key, found ? new Set([found, entity]) : entity);
  };

  private readonly remove = (key: K, entity: Entity): void => {
    const found = this.buckets!.get(key);
    if (found instanceof Set ? found.delete(entity) && found.size === 0 : found === entity) {
      this.buckets!.delete(key);
    }
  };

  private built(): Map<K, Entity | Set<Entity>> {
    if (this.buckets === null) {
      this.buckets = new Map();
      this.lookup.inUse.push(this as Index<unknown>);
      for (const entity of this.lookup.living()) this.file(entity, true);
    }
    return this.buckets;
  }
}

/** @internal Every way to find an entity of one scene without a scan. */
export class Lookup {
  readonly inUse: Index<unknown>[] = [];
  readonly handles = new HandleManager();
  readonly byPersistentId = new Map<string, Entity>();
  readonly byId = new Index<number>(this, (entity, visit) => visit(entity.id, entity));
  readonly byName = new Index<string>(this, (entity, visit) => visit(entity.name, entity));
  readonly byTag = new Index<number | string>(this, (entity, visit) => {
    visit(entity.tag, entity);
    entity.$extras?.tags?.forEach((tag) => visit(tag, entity));
  });
  /** Keyed by each prototype in the chain, so that a base class finds its subclasses. */
  readonly byType = new Index<object>(this, (entity, visit) => {
    let prototype = Object.getPrototypeOf(entity) as object;
    for (; prototype !== Object.prototype; prototype = Object.getPrototypeOf(prototype))
      visit(prototype, entity);
  });

  constructor(readonly living: () => Entity[]) {}

  file(entity: Entity, present: boolean): void {
    for (let i = 0; i < this.inUse.length; i++) this.inUse[i].file(entity, present);
    const extras = entity.$extras;
    if (extras === null) return;
    if (extras.handle !== null) setOrDelete(this.handles.entities, extras.handle, entity, present);
    if (extras.persistentId !== null) setOrDelete(this.byPersistentId, extras.persistentId, entity, present);
  }
}

function setOrDelete<K>(map: Map<K, Entity>, key: K, entity: Entity, present: boolean): void {
  if (present) map.set(key, entity);
  else map.delete(key);
}
