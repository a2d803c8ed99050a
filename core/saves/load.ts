/** Puts a save, once it is built, into its scene. */
import type { Component, ComponentType } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { HELD } from '../ecs/entity-state';
import type { Scene } from '../upward';
import { Budget } from './budget';
import { build, type Built, type SaveData } from './build';
import { isDrawn, isKept, type SaveFilter } from './keeping';
import { saveParts } from './parts';
import { isBuiltIn } from './serializable';

/** Settings of `scene.deserialize`. */
export interface LoadOptions {
  /** Lifts the limit on the memory that a save may take. */
  unlimited?: boolean;
  /** Adds the save's entities to those of the scene, and changes nothing else. */
  add?: boolean;
  /** Says which of the scene's entities the save replaces. Give the one that it was made with, and a HUD stays. */
  filter?: SaveFilter;
}

function attach(entity: Entity, component: Component): void {
  // A sibling's hook may have added a fresh one. The saved one wins.
  if (entity.has(component.constructor as ComponentType))
    entity.remove(component.constructor as ComponentType);
  entity.add(component);
}

/** @internal */
export function loadScene(
  scene: Scene,
  data: SaveData,
  { unlimited = false, add = false, filter }: LoadOptions,
): void {
  const store = scene.$store;
  const { errors } = store;
  const old = scene.entities;
  const staying = add ? old : filter ? old.filter((entity) => !isKept(entity, filter)) : [];
  const { built, drawn, parts, run } = build(scene, data, staying, add, new Budget(unlimited));
  const guarded = <T>(list: readonly T[], step: (each: T) => void): void => {
    for (let i = 0; i < list.length; i++) {
      try {
        step(list[i]);
      } catch (error) {
        errors.report(error, 'Loading a save');
      }
    }
  };
  const forLiving = (step: (each: Built) => void): void =>
    guarded(built, (each) => each.entity.isDestroyed || step(each));
  const attachAll = (wanted: (component: Component) => boolean): void =>
    forLiving(({ entity, components }) => {
      for (let i = 0; i < components.length; i++) if (wanted(components[i])) attach(entity, components[i]);
    });

  errors.holds++;
  store.nextId += built.length;
  const spared = new Set(staying);
  if (!add) guarded(old, (entity) => spared.has(entity) || entity.destroy());
  run?.makeRoom(built);
  for (const { entity } of built) {
    if (entity.updateOrder !== 0) store.reorders++;
    store.seat(entity, entity.id);
  }
  forLiving(({ entity, tags }) => {
    for (const tag of tags) entity.tags.add(tag);
    store.emit('entity:created', entity);
  });
  forLiving(({ entity, children }) => {
    for (const child of children) if (!child.isDestroyed) child.setParent(entity);
  });
  // Keel's own come first, so that the hooks of the game's find them.
  if (drawn) attachAll((component) => !isDrawn(component) && isBuiltIn(component.constructor));
  guarded(drawn ?? [], ([entity, component]) => entity.isDestroyed || attach(entity, component));
  attachAll((component) => !drawn || (!isDrawn(component) && !isBuiltIn(component.constructor)));
  forLiving(({ entity }) => store.setFlag(entity, HELD, false));
  if (run) guarded([run], () => run.restore());
  guarded(
    add ? [] : Array.from(saveParts),
    ([name, part]) => (run || !part.isExact) && part.load?.(scene, parts.get(name)),
  );
  forLiving(({ entity, components }) => {
    for (let i = 0; i < components.length; i++)
      if (components[i].entity === entity) components[i].onDeserialized();
    entity.onDeserialized?.();
  });
  if (run) guarded(scene.systems, (system) => system.onDeserialized?.());
  run?.finish();
  errors.holds--;
  errors.raise();
}
