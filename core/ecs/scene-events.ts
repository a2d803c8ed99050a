import type { Component } from './component';
import type { Entity } from './entity';

/** What every entity event carries. */
export interface EntityEvent {
  readonly entity: Entity;
  readonly entityId: number;
  readonly entityName: string;
}

/** What the component events carry. */
export interface ComponentEvent extends EntityEvent {
  readonly component: Component;
  /** The component's name. */
  readonly componentType: string;
}

/** The events that a scene emits by itself. */
export interface SceneEvents {
  'entity:created': EntityEvent;
  'entity:destroyed': EntityEvent;
  'entity:activeChanged': EntityEvent & { readonly active: boolean };
  'entity:enabledChanged': EntityEvent & { readonly enabled: boolean };
  'component:added': ComponentEvent;
  'component:removed': ComponentEvent;
}

/** The game's own events on `scene.eventSystem`, by name. Add to it with `declare module 'keel-ecs'`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface GameSceneEvents {}
