import { checkNumber } from '../base/check';
import { nameOf } from '../base/class-data';
import type { Transform } from '../upward';
import { EntityBase } from './entity-base';
import { createPersistentId, createTags } from './entity-labels';
import { ACTIVE, DESTROYED, ENABLED, Extras, PERSISTENT } from './entity-state';
import { type EntityHandle, issueHandle } from './handle';
import { childrenOf, setParent } from './hierarchy';
import { spatial } from './spatial-slot';
import { type Trait, traitsOf } from './traits';

/** What becomes of an entity when its scene is replaced. */
export const EEntityLifecyclePolicy = { SceneLocal: 0, Persistent: 1 } as const;
export type EEntityLifecyclePolicy = (typeof EEntityLifecyclePolicy)[keyof typeof EEntityLifecyclePolicy];

/** A plain description of an entity. */
export interface EntityDebugInfo {
  name: string;
  id: number;
  persistentId: string;
  enabled: boolean;
  active: boolean;
  destroyed: boolean;
  persistent: boolean;
  tag: number;
  tags: string[];
  updateOrder: number;
  parentId: number | null;
  childIds: number[];
  componentCount: number;
  componentTypes: string[];
}

/** A thing in a scene. Scenes make entities; a subclass furnishes itself in `setup`, which takes `Params`. */
export class Entity<Params = unknown> extends EntityBase {
  // The constructor that JavaScriptCore would supply gathers its arguments in an array, for every entity.
  constructor() {
    super();
  }

  /** Called by `scene.spawn`, when the entity is already in its scene. */
  setup?(params: Params): void;

  /** Called instead of `setup` when a save has been loaded and all its entities exist. */
  onDeserialized?(): void;

  /** For finding and debugging. It need not be unique. */
  get name(): string {
    return this.$name;
  }
  set name(name: string) {
    if (this.$store === null) this.$name = name;
    else if (name !== this.$name) this.$store.relabel(this, 'byName', () => (this.$name = name));
  }

  /** A numeric category; 0 by default. */
  get tag(): number {
    return this.$extras === null ? 0 : this.$extras.tag;
  }
  set tag(tag: number) {
    if (checkNumber('entity.tag', tag) === this.tag) return;
    if (this.$store === null) this.$more.tag = tag;
    else this.$store.relabel(this, 'byTag', () => (this.$more.tag = tag));
  }

  /** Any number of labels. */
  get tags(): Set<string> {
    return (this.$more.tags ??= createTags(this));
  }

  /** Whether `tag` is this number, or `tags` holds this string. */
  hasTag(tag: number | string): boolean {
    return typeof tag === 'number' ? this.tag === tag : (this.$extras?.tags?.has(tag) ?? false);
  }

  /** While false, the entity is in no system's list and is not drawn. */
  get enabled(): boolean {
    return (this.$flags & ENABLED) !== 0;
  }
  set enabled(enabled: boolean) {
    this.$home.setFlag(this, ENABLED, !!enabled);
  }

  /** A second switch with the same effect as `enabled`, so that two owners need not share one. */
  get active(): boolean {
    return (this.$flags & ACTIVE) !== 0;
  }
  set active(active: boolean) {
    this.$home.setFlag(this, ACTIVE, !!active);
  }

  /** Entities with lower values come first in every list and in component updates; 0 by default. */
  get updateOrder(): number {
    return this.$extras === null ? 0 : this.$extras.updateOrder;
  }
  set updateOrder(order: number) {
    if (checkNumber('entity.updateOrder', order) === this.updateOrder) return;
    this.$more.updateOrder = order;
    this.$home.reorders++;
  }

  /** A number to keep instead of the entity. `scene.findEntityByHandle` gives null once the entity is gone. */
  get handle(): EntityHandle {
    const more = this.$more;
    if (more.handle === null) {
      more.handle = issueHandle();
      if (!this.isDestroyed) this.$store?.lookup.handles.entities.set(more.handle, this);
    }
    return more.handle;
  }

  /** A UUID, made on first use, that saves keep. */
  get persistentId(): string {
    const more = this.$more;
    if (more.persistentId === null) {
      more.persistentId = createPersistentId(this);
      if (!this.isDestroyed) this.$home.lookup.byPersistentId.set(more.persistentId, this);
    }
    return more.persistentId;
  }

  /** Its `Transform`, for entities that are known to have one. It is null on the others. */
  get transform(): Transform {
    return (spatial.transform && this.getComponent(spatial.transform))!;
  }

  /** Its parent, or null. */
  get parent(): Entity | null {
    return this.$parent;
  }

  /** Its children in order, as a new array. */
  get children(): Entity[] {
    return childrenOf(this).slice();
  }

  /** Puts it under `parent`, or makes it a root. Its `Transform` is then relative to the parent's. */
  setParent(parent: Entity | null): this {
    setParent(this, parent);
    return this;
  }

  /** Whether its class has this trait. */
  hasTrait<T>(trait: Trait<T>): this is this & T {
    return traitsOf(this).indexOf(trait) >= 0;
  }

  /** Whether it moves on to the next scene. */
  get isPersistent(): boolean {
    return (this.$flags & PERSISTENT) !== 0;
  }

  /** `isPersistent`, as a policy. */
  get lifecyclePolicy(): EEntityLifecyclePolicy {
    return this.isPersistent ? EEntityLifecyclePolicy.Persistent : EEntityLifecyclePolicy.SceneLocal;
  }

  /** Makes it, and its children with it, move on to the next scene. */
  setPersistent(): this {
    this.$flags |= PERSISTENT;
    return this;
  }

  /** Makes it end with its scene, which is the default. */
  setSceneLocal(): this {
    this.$flags &= ~PERSISTENT;
    return this;
  }

  /** True from the moment that `destroy` is called. */
  get isDestroyed(): boolean {
    return (this.$flags & DESTROYED) !== 0;
  }

  /** Ends the entity and its children at once. A second call does nothing. */
  destroy(): void {
    const { bare } = this.$columns;
    if (bare === null || !bare.end(this)) (this.$store ?? this.$home).destroy(this);
  }

  /** Its state, as plain data. */
  getDebugInfo(): EntityDebugInfo {
    const componentTypes = this.components.map((component) => nameOf(component.constructor));
    return {
      name: this.name,
      id: this.id,
      persistentId: this.persistentId,
      enabled: this.enabled,
      active: this.active,
      destroyed: this.isDestroyed,
      persistent: this.isPersistent,
      tag: this.tag,
      tags: Array.from(this.$extras?.tags ?? []),
      updateOrder: this.updateOrder,
      parentId: this.$parent?.id ?? null,
      childIds: childrenOf(this).map((child) => child.id),
      componentCount: componentTypes.length,
      componentTypes,
    };
  }

  /** `Entity[name:id:start of persistentId]`. */
  override toString(): string {
    return `Entity[${this.name}:${this.id}:${this.persistentId.slice(0, 8)}]`;
  }

  /** @internal */
  get $more(): Extras {
    return (this.$extras ??= new Extras());
  }
}
