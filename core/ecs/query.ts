import type { Visit } from '../base/error-boundary';
import type { Point } from '../base/vec2';
import { type Component, type ComponentType, infoOf } from './component';
import type { Entity } from './entity';
import type { EntityList } from './entity-list';
import type { Condition } from './matcher';
import type { Chunks } from './packed/chunks';
import type { ChunkOf } from './packed/fields';
import type { QueryCache } from './query-cache';
import type { Grid } from './spatial-slot';

/** The instance types of a list of component classes. */
export type Instances<Types extends readonly ComponentType[]> = {
  [K in keyof Types]: Types[K] extends ComponentType<infer T> ? T : never;
};

/** What `eachChunk` passes for a list of components. */
export type ChunksOf<Components extends readonly Component[]> = {
  [K in keyof Components]: ChunkOf<Components[K]>;
};

/** A live view of the enabled entities that have some components. Keep it or ask again: both are cheap. */
export class Query<Components extends readonly Component[] = []> {
  /** @internal The queries that ask for one more type, by its id. */
  readonly longer: (Query<Component[]> | undefined)[] = [];
  /** The queries that `with` and `without` have made, under twice the type's id, plus one for `without`. */
  private readonly narrower: (Query<Components> | undefined)[] = [];
  private readonly ids: number[];
  private members: EntityList | null = null;
  private chunks: Chunks | null = null;
  private grid: Grid | undefined = undefined;

  /** @internal */
  constructor(
    private readonly cache: QueryCache,
    /** @internal */
    readonly types: readonly ComponentType[],
    private readonly condition: Condition,
  ) {
    this.ids = types.map((type) => infoOf(type).id);
  }

  /** The matching entities now. The array does not change afterwards. */
  get entities(): readonly Entity[] {
    return this.list.read();
  }

  /** How many entities match. */
  get count(): number {
    return this.list.size;
  }

  /** A matching entity, or null. */
  get first(): Entity | null {
    const entities = this.list.lock();
    const first = entities[0] ?? null;
    this.list.unlock(entities);
    return first;
  }

  /** Whether this entity matches. */
  has(entity: Entity): boolean {
    return this.list.has(entity);
  }

  /** Another query, which also requires these components, without passing them to `each`. */
  with(...types: ComponentType[]): Query<Components> {
    return this.narrow('all', types, 0);
  }

  /** Another query, which also rules out these components. */
  without(...types: ComponentType[]): Query<Components> {
    return this.narrow('none', types, 0);
  }

  /** Visits each entity that matched at the start and still does: its components first, then itself. */
  each(visit: (...args: [...Components, Entity]) => void): void {
    const list = this.list;
    const { warden } = this.cache.store.errors;
    const body = visit as unknown as Visit;
    const entities = list.lock();
    try {
      if (entities.length > 0)
        this.visitAll(list, entities, warden === null ? body : warden.shield(body, this.ids.length));
    } finally {
      list.unlock(entities);
    }
  }

  /**
   * Visits the matching entities in groups: their number, the columns of each component, then the entities.
   * The query must require a packed component. Every chunk stays as it is until the outermost such call ends.
   */
  eachChunk(visit: (count: number, ...args: [...ChunksOf<Components>, readonly Entity[]]) => void): void {
    (this.chunks ??= this.findChunks()).each(visit as unknown as Visit);
  }

  /**
   * Visits the matching entities whose `Transform` lies within `radius` of a point of the world, oldest first.
   * It allocates nothing. One that stops matching meanwhile is passed over.
   */
  eachNear(center: Point, radius: number, visit: (entity: Entity) => void): void {
    (this.grid || this.findGrid())?.each(center, radius, visit);
  }

  private findGrid(): Grid | undefined {
    return (this.grid = this.cache.gridFor(this.list));
  }

  private narrow(kind: 'all' | 'none', types: readonly ComponentType[], at: number): Query<Components> {
    if (at === types.length) return this;
    const key = 2 * infoOf(types[at]).id + (kind === 'none' ? 1 : 0);
    const { condition } = this;
    this.narrower[key] ??= new Query(this.cache, this.types, {
      ...condition,
      [kind]: condition[kind].concat(types[at]),
    });
    return this.narrower[key].narrow(kind, types, at + 1);
  }

  private findChunks(): Chunks {
    if (this.condition.all.some((type) => infoOf(type).layout !== null))
      return this.cache.store.packed().chunksFor(this.types, this.condition);
    throw new TypeError('eachChunk needs a query that requires a packed component. Use each instead.');
  }

  private visitAll(list: EntityList, entities: readonly Entity[], visit: Visit): void {
    const { ids } = this;
    const columns = this.cache.store.columns.byId;
    const arity = ids.length;
    const a = arity > 0 ? columns[ids[0]] : null;
    const b = arity > 1 ? columns[ids[1]] : null;
    const c = arity > 2 ? columns[ids[2]] : null;
    const d = arity > 3 ? columns[ids[3]] : null;
    const version = list.version;
    for (let i = 0; i < entities.length; i++) {
      const entity = entities[i];
      if (list.version !== version && !list.has(entity)) continue;
      const row = entity.$index;
      if (arity === 2) visit(a![row], b![row], entity);
      else if (arity === 1) visit(a![row], entity);
      else if (arity === 3) visit(a![row], b![row], c![row], entity);
      else if (arity === 4) visit(a![row], b![row], c![row], d![row], entity);
      else if (arity === 0) visit(entity);
      else this.visitWide(entity, visit);
    }
  }

  private visitWide(entity: Entity, visit: Visit): void {
    visit(...this.ids.map((id) => entity.$columns.byId[id][entity.$index]), entity);
  }

  private get list(): EntityList {
    return (this.members ??= this.cache.listFor(this.condition));
  }
}
