import { nameOf } from '../base/class-data';
import { globals } from '../base/platform';
import type { Point } from '../base/vec2';
import type { Component, ComponentType } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { spatial } from '../ecs/spatial-slot';
import type { Phase, System } from '../ecs/system';
import type { Engine, Scene } from '../upward';
import { plainCopy } from './plain-copy';

/** An entity as plain data. */
export interface EntitySnapshot {
  id: number;
  name: string;
  tag: number;
  tags: string[];
  enabled: boolean;
  active: boolean;
  parentId: number | null;
  /** The names of its components. */
  components: string[];
  /** The local position of its `Transform`, or null. */
  position: Point | null;
}

/** A scene as plain data. */
export interface SceneSnapshot {
  name: string;
  /** The name of its world, or null for the engine's own scene. */
  world: string | null;
  paused: boolean;
  entityCount: number;
}

/** A system as plain data. */
export interface SystemSnapshot {
  name: string;
  phase: Phase;
  priority: number;
  enabled: boolean;
}

/** An error as plain data. */
export interface ErrorSnapshot {
  source: string;
  message: string;
  frame: number;
}

/** The engine as plain data. */
export interface EngineSnapshot {
  frame: number;
  sceneStack: SceneSnapshot[];
  entityCount: number;
  systemCount: number;
  errors: ErrorSnapshot[];
}

/** Read-only answers about a running game. Everything that it returns is a copy. */
export class Inspector {
  /** @internal */
  constructor(private readonly engine: Engine) {}

  /** The frame, the scenes, the counts and the errors. */
  snapshot(): EngineSnapshot {
    const { scene, time } = this.engine;
    return {
      frame: time.frameCount,
      sceneStack: this.getSceneStack(),
      entityCount: scene?.entityCount ?? 0,
      systemCount: scene?.systems.length ?? 0,
      errors: this.getErrors(),
    };
  }

  /** The current scene, then the scenes of the worlds. */
  getSceneStack(): SceneSnapshot[] {
    const { scene, paused, worlds } = this.engine;
    const describe = (
      { name, entityCount }: Scene,
      world: string | null,
      paused: boolean,
    ): SceneSnapshot => ({ name, world, paused, entityCount });
    const stack = scene ? [describe(scene, null, paused)] : [];
    for (const world of worlds.getAllWorlds()) {
      for (const member of world.members)
        stack.push(describe(member.scene, world.name, !(world.isActive && member.active)));
    }
    return stack;
  }

  /** Every entity of the current scene. */
  getEntities(): EntitySnapshot[] {
    return this.engine.scene?.entities.map(snapshotOf) ?? [];
  }

  /** The first entity with this name, or null. */
  getEntityByName(name: string): EntitySnapshot | null {
    const entity = this.find(name);
    return entity && snapshotOf(entity);
  }

  /** The local position of the entity with this name or id, or null. */
  getEntityPosition(entity: string | number): Point | null {
    const found = this.find(entity);
    return found && positionOf(found);
  }

  /** Whether the entity with this name or id has the component with this name or class. */
  hasComponent(entity: string | number, component: string | ComponentType): boolean {
    return this.findComponent(entity, component) !== null;
  }

  /** The fields of that component, or null. Long and deep values are cut short. */
  getComponentData(
    entity: string | number,
    component: string | ComponentType,
  ): Record<string, unknown> | null {
    const found = this.findComponent(entity, component);
    return found && plainCopy(found);
  }

  /** The systems of the current scene, in the order in which they run. */
  getSystems(): SystemSnapshot[] {
    return this.engine.scene?.systems.map(describeSystem) ?? [];
  }

  /** The systems and components that the error boundary has switched off. */
  getErrors(): ErrorSnapshot[] {
    return this.engine.errors.disabled.map(describeError);
  }

  private find(entity: string | number): Entity | null {
    const { scene } = this.engine;
    return scene && (typeof entity === 'number' ? scene.findEntityById(entity) : scene.findEntity(entity));
  }

  private findComponent(entity: string | number, type: string | ComponentType): Component | null {
    const fits = ({ constructor }: Component): boolean =>
      constructor === type || nameOf(constructor) === type;
    return this.find(entity)?.components.find(fits) ?? null;
  }
}

/** @internal */
export function describeSystem(system: System): SystemSnapshot {
  return {
    name: system.systemName,
    phase: system.phase,
    priority: system.updateOrder,
    enabled: system.enabled,
  };
}

/** @internal */
export function describeError({ source, message, frame }: ErrorSnapshot): ErrorSnapshot {
  return { source, message, frame };
}

function positionOf(entity: Entity): Point | null {
  const transform = spatial.transform && entity.getComponent(spatial.transform);
  return transform && { x: transform.position.x, y: transform.position.y };
}

function snapshotOf(entity: Entity): EntitySnapshot {
  const { id, name, tag, enabled, active } = entity;
  return {
    id,
    name,
    tag,
    tags: Array.from(entity.$extras?.tags ?? []),
    enabled,
    active,
    parentId: entity.parent?.id ?? null,
    components: entity.components.map((component) => nameOf(component.constructor)),
    position: positionOf(entity),
  };
}

/** What an engine in debug mode puts on the global object. */
export interface KeelGlobal {
  readonly inspector: Inspector;
}

declare global {
  /** Present only while an engine in debug mode lives. */
  var __keel__: KeelGlobal;
}

/** @internal Puts the inspector on the global object. Returns a function that takes it off. */
export function exposeInspector(inspector: Inspector): () => void {
  const exposed: KeelGlobal = { inspector };
  const scope = globals();
  scope.__keel__ = exposed;
  return () => scope.__keel__ === exposed && delete scope.__keel__;
}
