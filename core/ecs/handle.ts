import type { Entity } from './entity';

/** An opaque number that stands for one entity, and never for another. */
export type EntityHandle = number & { readonly brand: 'EntityHandle' };

/** The handle of no entity. */
export const NULL_HANDLE = 0 as EntityHandle;

// Handles are serial numbers, never reused, so no scene can mistake another's. They start far above any
// number that a game would store, which lets a save recognise one in any field and point it at the loaded entity.
const FIRST = 7 * 2 ** 50;
let issued = 0;

/** @internal */
export function issueHandle(): EntityHandle {
  return (FIRST + issued++) as EntityHandle;
}

/** Whether `handle` was ever an entity's handle. That entity may be gone: ask `scene.handleManager`. */
export function isValidHandle(handle: EntityHandle): boolean {
  return handle >= FIRST && handle < FIRST + issued;
}

/** Resolves the handles of one scene. */
export class HandleManager {
  /** @internal Only entities whose handle was asked for are here. */
  readonly entities = new Map<EntityHandle, Entity>();

  /** The living entity with this handle, or null. */
  resolve(handle: EntityHandle): Entity | null {
    return this.entities.get(handle) ?? null;
  }

  /** Whether the entity with this handle lives in this scene. */
  isAlive(handle: EntityHandle): boolean {
    return this.entities.has(handle);
  }
}
