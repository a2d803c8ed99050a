import type { Component, ComponentType } from './component';
import type { Entity } from './entity';
import type { Query } from './query';

/** The conditions of a reactive query. */
export interface ReactiveQueryConfig {
  all?: ComponentType[];
  any?: ComponentType[];
  none?: ComponentType[];
  /** Keeps only the entities on which one of these was marked dirty in this frame. */
  changed?: ComponentType[];
}

/** @internal The components marked dirty. A mark made between frames counts for the frame that follows. */
export class ChangeLog {
  /** Each mark says whether it was made inside a frame. */
  readonly marks = new Map<Component, boolean>();
  inFrame = false;

  mark(component: Component): void {
    this.marks.set(component, this.inFrame);
  }

  /** Called as a frame starts (true) and ends (false). */
  turn(inFrame: boolean): void {
    this.inFrame = inFrame;
    if (this.marks.size > 0) this.marks.forEach(this.expire);
  }

  /** Keeps the present marks until the next frame starts, for the rest of one that a pause has stopped. */
  prolong(): void {
    this.marks.forEach((_, component) => this.marks.set(component, true));
  }

  private readonly expire = (madeInFrame: boolean, component: Component): void => {
    if (madeInFrame === this.inFrame) this.marks.delete(component);
  };
}

/** A query that can be narrowed to what `entity.markDirty` reported. */
export class ReactiveQuery {
  /** @internal */
  constructor(
    private readonly query: Query,
    private readonly log: ChangeLog,
    private readonly changed: readonly unknown[],
  ) {}

  /** The entities that match now. */
  getEntities(): readonly Entity[] {
    if (this.changed.length === 0) return this.query.entities;
    const found = new Set<Entity>();
    this.log.marks.forEach((_, { constructor, entity }) => {
      if (entity !== null && this.changed.indexOf(constructor) >= 0 && this.query.has(entity))
        found.add(entity);
    });
    return Array.from(found);
  }
}
