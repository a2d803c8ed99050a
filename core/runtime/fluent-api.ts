import type { Component, ComponentType } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import type { Scene } from './scene';

/** Furnishes an entity by chained calls. The entity exists from the start. */
export class EntityBuilder {
  /** @internal */
  constructor(private readonly entity: Entity) {}

  /** Makes a component from these constructor arguments, and adds it. */
  addComponent<Args extends unknown[]>(type: new (...args: Args) => Component, ...args: Args): this {
    return this.with(new type(...args));
  }

  /** Adds a component. */
  with(component: Component): this {
    this.entity.add(component);
    return this;
  }

  /** Sets the name. */
  named(name: string): this {
    this.entity.name = name;
    return this;
  }

  /** Sets `tag` to a number, or adds a string to `tags`. */
  tagged(tag: number | string): this {
    if (typeof tag === 'number') this.entity.tag = tag;
    else this.entity.tags.add(tag);
    return this;
  }

  /** The entity. */
  build(): Entity {
    return this.entity;
  }

  /** Another spelling of `build`. */
  spawn(): Entity {
    return this.entity;
  }
}

/** Short calls on the current scene, reached through `Core.ecsAPI`. */
export class FluentApi {
  /** @internal */
  constructor(private readonly scene: Scene) {}

  /** Makes an entity to furnish by chained calls. */
  createEntity(name?: string): EntityBuilder {
    return new EntityBuilder(this.scene.createEntity(name));
  }

  /** The enabled entities that have all of these components. */
  find(...types: ComponentType[]): readonly Entity[] {
    return this.scene.query(...types).entities;
  }

  /** One such entity, or null. */
  findFirst(...types: ComponentType[]): Entity | null {
    return this.scene.query(...types).first;
  }

  /** The same as `scene.findEntity`. */
  findByName(name: string): Entity | null {
    return this.scene.findEntity(name);
  }

  /** The same as `scene.findEntitiesByTag`. */
  findByTag(tag: number | string): Entity[] {
    return this.scene.findEntitiesByTag(tag);
  }
}
