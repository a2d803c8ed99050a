/** What happens to entities between two scenes. */
import type { Entity } from './entity';
import { HELD } from './entity-state';
import type { Store } from './store';

/** Hooks that go on creating entities while a scene ends get this many rounds. */
const MAX_CLEARING_ROUNDS = 100;

/** Whether an entity outlives its scene: it is persistent, or has an ancestor that is. */
function survives(entity: Entity): boolean {
  return entity.isPersistent || (entity.$parent !== null && survives(entity.$parent));
}

/** Destroys the entities of a scene that ends; with `keep`, not those that outlive it. */
export function clearEntities(store: Store, keep: boolean): void {
  for (let round = 0; round < MAX_CLEARING_ROUNDS; round++) {
    const entities = store.living();
    const ending = keep ? entities.filter((entity) => !survives(entity)) : entities;
    if (ending.length === 0) return;
    for (const entity of ending) {
      if (keep && survives(entity)) continue;
      if (keep) rescueChildren(entity);
      entity.destroy();
    }
  }
  throw new Error('Its hooks create a new entity for each one that is destroyed.');
}

/** A persistent entity outlives a parent that is not. */
function rescueChildren(entity: Entity): void {
  for (const child of entity.children) {
    if (child.isPersistent) child.setParent(null);
    else rescueChildren(child);
  }
}

/** Moves the entities that are left in `from`, whose systems are gone, into `to`. Ids and handles stay. */
export function migrate(from: Store, to: Store): void {
  to.nextId = Math.max(to.nextId, from.nextId);
  const entities = from.living();
  to.reorders += from.reorders > 0 ? 1 : 0;
  for (const entity of entities) {
    if (from !== to) freeId(to, entity.id);
    from.setFlag(entity, HELD, true);
    const { types } = entity.$signature;
    const components = entity.components;
    components.forEach((component, i) => types[i].hooked && from.hooks.exit(entity, component, true));
    from.lookup.file(entity, false);
    from.vacate(entity);
    from.count--;

    to.seat(entity, entity.id);
    entity.$signature = to.graph.of(types);
    components.forEach((component, i) => {
      to.columns.reach(types[i].id, entity.$index)[entity.$index] = component;
      if (types[i].hooked) to.hooks.enter(entity, component, true);
    });
  }
  // Only now may a system see them, when every reference between them resolves again.
  for (const entity of entities) to.setFlag(entity, HELD, false);
}

/** Renumbers an entity that was made before its scene began and has the id of one that is arriving. */
function freeId(store: Store, id: number): void {
  const other = store.count > 0 ? store.lookup.byId.first(id) : null;
  if (other === null) return;
  store.lookup.byId.file(other, false);
  (other as { id: number }).id = store.nextId++;
  store.lookup.byId.file(other, true);
}
