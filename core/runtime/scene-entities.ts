import { checkInteger, show } from '../base/check';
import { type AnyClass, nameOf } from '../base/class-data';
import type { Point } from '../base/vec2';
import type { ComponentType } from '../ecs/component';
import { Entity } from '../ecs/entity';
import type { EntityBlueprint } from '../ecs/entity-blueprint';
import type { ReferenceTracker } from '../ecs/entity-ref';
import type { EntityHandle, HandleManager } from '../ecs/handle';
import { Matcher } from '../ecs/matcher';
import type { Instances, Query } from '../ecs/query';
import { QueryCache } from '../ecs/query-cache';
import { ChangeLog, ReactiveQuery, type ReactiveQueryConfig } from '../ecs/reactive-query';
import { checkArea, type Grid, spatial } from '../ecs/spatial-slot';
import { Store } from '../ecs/store';
import type { Scene } from './scene';

/** What `scene.spawn` takes after the class: the parameters of its `setup`. */
export type SetupArgs<E> = E extends { setup(...args: infer Args): void } ? Args : [];

/** The entities that a query found. The array does not change afterwards. */
export interface QueryResult {
  readonly entities: readonly Entity[];
  readonly count: number;
}

/** The most entities that one call of `createEntities` makes. */
const MAX_BATCH = 10_000_000;

/** The part of `Scene` that makes and finds entities. */
export abstract class SceneEntities {
  /** @internal */
  readonly $store = new Store(this as SceneEntities as Scene);
  /** @internal */
  readonly $queries = new QueryCache(this.$store);
  /** @internal */
  readonly $changes = new ChangeLog();
  /** @internal */
  $grid: Grid | null = null;
  /** Resolves handles. */
  readonly handleManager: HandleManager = this.$store.lookup.handles;
  /** Knows the `@entityRef` fields. */
  readonly referenceTracker: ReferenceTracker = this.$store.hooks.references;

  /** Every living entity, enabled or not, oldest first, as a new array. */
  get entities(): readonly Entity[] {
    return this.$store.living();
  }

  /** How many entities live. */
  get entityCount(): number {
    return this.$store.count;
  }

  /** Makes an entity with no component. */
  createEntity(name = 'Entity'): Entity {
    const entity = new Entity();
    entity.$name = name;
    this.$store.create(entity);
    return entity;
  }

  /** Another spelling of `createEntity`. */
  spawnEmpty(name?: string): Entity {
    return this.createEntity(name);
  }

  /** Makes `count` entities, named `prefix_0`, `prefix_1` and so on. */
  createEntities(count: number, prefix = 'Entity'): Entity[] {
    const length = checkInteger('The number of entities', count, 0, MAX_BATCH);
    return Array.from({ length }, (_, i) => this.createEntity(`${prefix}_${i}`));
  }

  /** Makes an entity of a subclass and calls its `setup`. If that throws, no entity is left. */
  spawn<E extends Entity>(type: new () => E, ...args: SetupArgs<E>): E {
    const entity = typeof type === 'function' ? new type() : null;
    if (!(entity instanceof Entity))
      throw new TypeError(`spawn takes a class that extends Entity, not ${show(type)}.`);
    entity.$name ||= nameOf(type);
    this.$store.create(entity);
    return furnish(entity, () => (entity.setup as ((...args: unknown[]) => void) | undefined)?.(...args));
  }

  /** Makes an entity and has a blueprint furnish it. If that throws, no entity is left. */
  spawnBlueprint(blueprint: EntityBlueprint<void>): Entity;
  spawnBlueprint<Params>(blueprint: EntityBlueprint<Params>, params: Params): Entity;
  spawnBlueprint<Params>(blueprint: EntityBlueprint<Params>, params?: Params): Entity {
    const entity = this.createEntity(blueprint.name);
    return furnish(entity, () => blueprint.build(entity, params as Params));
  }

  /** Destroys these entities. */
  destroyEntities(entities: readonly Entity[]): void {
    for (const entity of entities.slice()) entity.destroy();
  }

  /** Destroys every entity that lives now, persistent ones too. */
  destroyAllEntities(): void {
    this.destroyEntities(this.entities);
  }

  /** The entity that has had this name longest, or null. */
  findEntity(name: string): Entity | null {
    return this.$store.lookup.byName.first(name);
  }

  /** Another spelling of `findEntity`. */
  getEntityByName(name: string): Entity | null {
    return this.findEntity(name);
  }

  /** The entity with this id, or null. */
  findEntityById(id: number): Entity | null {
    return this.$store.lookup.byId.first(id);
  }

  /** The entity with this handle, or null. */
  findEntityByHandle(handle: EntityHandle): Entity | null {
    return this.handleManager.resolve(handle);
  }

  /** The entity with this `persistentId`, or null. */
  findEntityByPersistentId(persistentId: string): Entity | null {
    return this.$store.lookup.byPersistentId.get(persistentId) ?? null;
  }

  /** The entities whose `tag` is this number, or whose `tags` hold this string. */
  findEntitiesByTag(tag: number | string): Entity[] {
    return this.$store.lookup.byTag.all(tag);
  }

  /** Another spelling of `findEntitiesByTag`. */
  getEntitiesByTag(tag: number | string): Entity[] {
    return this.findEntitiesByTag(tag);
  }

  /** The oldest entity of this class or a subclass, or null. */
  findByType<E extends Entity>(type: AnyClass<E>): E | null {
    return this.$store.lookup.byType.first(type.prototype) as E | null;
  }

  /** The entities of this class or a subclass. */
  findAllByType<E extends Entity>(type: AnyClass<E>): E[] {
    return this.$store.lookup.byType.all(type.prototype) as E[];
  }

  /** A live, typed view of the enabled entities that have all of these components. */
  query<Types extends ComponentType[]>(...types: Types): Query<Instances<Types>> {
    return this.$queries.byTypes(types) as unknown as Query<Instances<Types>>;
  }

  /** The enabled entities that have all of these components. */
  queryAll(...types: ComponentType[]): QueryResult {
    return resultOf(this.$queries.byTypes(types));
  }

  /** The enabled entities that have at least one of these components. */
  queryAny(...types: ComponentType[]): QueryResult {
    return resultOf(this.$queries.match(Matcher.any(...types)));
  }

  /** The enabled entities that have none of these components. */
  queryNone(...types: ComponentType[]): QueryResult {
    return resultOf(this.$queries.match(Matcher.none(...types)));
  }

  /** The enabled entities whose `Transform` lies within `radius` of a point of the world, oldest first. */
  queryArea(center: Point, radius: number): Entity[] {
    return (this.$grid ?? this.$findGrid(center, radius))?.all(center, radius) ?? [];
  }

  /** The oldest entity of `queryArea` that passes `test`, or null. It builds no array. */
  findInArea(center: Point, radius: number, test?: (entity: Entity) => boolean): Entity | null {
    return (this.$grid ?? this.$findGrid(center, radius))?.find(center, radius, test) ?? null;
  }

  /** @internal Null in a game that has no `Transform`. */
  $findGrid(center: Point, radius: number): Grid | null {
    checkArea(center.x, center.y, radius);
    return (this.$grid = spatial.createGrid?.(this.$store.scene, null) ?? null);
  }

  /** Makes a query that can be narrowed to the components marked dirty in this frame. */
  createReactiveQuery({ all = [], any = [], none = [], changed = [] }: ReactiveQueryConfig): ReactiveQuery {
    const matcher = Matcher.all(...all)
      .any(...any)
      .none(...none);
    return new ReactiveQuery(this.$queries.match(matcher), this.$changes, changed.slice());
  }
}

function resultOf({ entities }: { entities: readonly Entity[] }): QueryResult {
  return { entities, count: entities.length };
}

function furnish<E extends Entity>(entity: E, build: () => void): E {
  try {
    if (!entity.isDestroyed) build();
  } catch (error) {
    entity.destroy();
    throw error;
  }
  return entity;
}
