/** Which entities and components a save keeps. */
import type { Component } from '../ecs/component';
import type { Entity } from '../ecs/entity';

/** Says whether an entity, and so all that is under it, belongs to a save. */
export type SaveFilter = (entity: Entity) => boolean;

/** @internal What a built-in component may say about its saving. */
export interface Keeping {
  /** It is left out, alone or with its entity and that one's descendants. */
  $unsaved?(isExact: boolean): 'self' | 'branch' | null;
  /** What of it an exact save cannot keep, or null. Without this, that is all of a component that is left out. */
  $lost?(): string | null;
  /** Its place in the draw order. */
  readonly $serial?: number;
}

/** @internal */
export function isKept(
  entity: Entity,
  filter: SaveFilter | undefined,
  components = entity.components,
): boolean {
  for (let i = 0; i < components.length; i++)
    if ((components[i] as Keeping).$unsaved?.(false) === 'branch') return false;
  return (entity.$parent === null || isKept(entity.$parent, filter)) && (!filter || !!filter(entity));
}

/** @internal A subclass of a saved class that is not itself declared counts too, to get an error rather than silence. */
export function isSaved(component: Component, isExact: boolean): boolean {
  return '$save' in component.constructor && !(component as Keeping).$unsaved?.(isExact);
}

/** @internal */
export function isDrawn(component: Component): boolean {
  return (component as Keeping).$serial !== undefined;
}
