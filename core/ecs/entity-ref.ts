import { appendTo, classOf, type FieldMarker, listOf } from '../base/class-data';
import type { Component } from './component';
import type { Entity } from './entity';
import type { Store } from './store';

/** Marks a component field that holds an entity or an entity's id. It reads as null once that entity is gone. */
export function entityRef(): FieldMarker {
  return (prototype, field) => appendTo(classOf(prototype, field), '$references', field);
}

/** @internal */
export function referenceFieldsOf(component: object): readonly string[] {
  return listOf<string>(component.constructor, '$references');
}

/** One field that points at an entity. */
export interface EntityReference {
  readonly component: Component;
  readonly field: string;
}

/** Puts an accessor on the instance: one on the prototype would be hidden where fields are defined, not set. */
function guard(component: Component, field: string): void {
  if (Object.getOwnPropertyDescriptor(component, field)?.get) return;
  let target: Entity | null = null;
  /** What was assigned, unless that was an entity. An id waits here until its entity exists. */
  let plain: unknown = null;
  const get = (): unknown => {
    const store = component.entity?.$store;
    if (target === null && typeof plain === 'number' && store && plain < store.nextId) {
      target = store.lookup.byId.first(plain);
      if (target === null) plain = null;
    }
    if (target?.isDestroyed) target = plain = null;
    return target === null ? plain : plain === null ? target : target.id;
  };
  const set = (value: unknown): void => {
    target = typeof value === 'object' ? (value as Entity | null) : null;
    plain = target === null ? value : null;
    get();
  };
  set((component as unknown as Record<string, unknown>)[field]);
  Object.defineProperty(component, field, { get, set, enumerable: true, configurable: true });
}

/** Knows the `@entityRef` fields of one scene. */
export class ReferenceTracker {
  private readonly components = new Set<Component>();

  /** @internal */
  constructor(private readonly store: Store) {}

  /** Every field that points at the entity with this id. */
  getReferencesTo(entityId: number): EntityReference[] {
    const target = this.store.lookup.byId.first(entityId);
    const found: EntityReference[] = [];
    this.components.forEach((component) => {
      for (const field of referenceFieldsOf(component)) {
        const value = (component as unknown as Record<string, unknown>)[field];
        if (value === entityId || (target !== null && value === target)) found.push({ component, field });
      }
    });
    return found;
  }

  /** Sets those fields to null. Destroying an entity has that effect by itself. */
  clearReferencesTo(entityId: number): void {
    for (const { component, field } of this.getReferencesTo(entityId)) {
      (component as unknown as Record<string, unknown>)[field] = null;
    }
  }

  /** @internal */
  track(component: Component): void {
    for (const field of referenceFieldsOf(component)) {
      guard(component, field);
      this.components.add(component);
    }
  }

  /** @internal */
  untrack(component: Component): void {
    this.components.delete(component);
  }
}
