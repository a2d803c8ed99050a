import type { Component, ComponentType } from './component';
import type { Entity } from './entity';

interface Command {
  readonly entity: Entity;
  readonly run: () => unknown;
}

/** Changes put off until the frame's systems have run. Those for an entity that is gone by then are dropped. */
export class CommandBuffer {
  private queue: Command[] = [];

  /** How many commands wait. */
  get pendingCount(): number {
    return this.queue.length;
  }

  /** Adds a component later. */
  addComponent(entity: Entity, component: Component): void {
    this.queue.push({ entity, run: () => entity.add(component) });
  }

  /** Removes a component later. */
  removeComponent(entity: Entity, type: ComponentType): void {
    this.queue.push({ entity, run: () => entity.remove(type) });
  }

  /** Destroys an entity later. */
  destroyEntity(entity: Entity): void {
    this.queue.push({ entity, run: () => entity.destroy() });
  }

  /** Sets `entity.active` later. */
  setEntityActive(entity: Entity, active: boolean): void {
    this.queue.push({ entity, run: () => (entity.active = active) });
  }

  /** Runs the waiting commands now, in order, and returns how many ran. One that fails is reported. */
  flush(): number {
    const queue = this.queue;
    if (queue.length === 0) return 0;
    this.queue = [];
    let ran = 0;
    for (const { entity, run } of queue) {
      if (entity.isDestroyed) continue;
      entity.$home.errors.guard('A deferred command', run);
      ran++;
    }
    return ran;
  }

  /** Drops the waiting commands. */
  clear(): void {
    this.queue = [];
  }
}
