/**
 * The grid behind `scene.queryArea` and `scene.findInArea`.
 *
 * Positions are plain fields, so the grid cannot hear of a move. It is rebuilt at the first query of each system's
 * turn and serves the rest of that turn. Candidates are always tested at their present position.
 */
import { grown } from '../base/collections';
import type { Point } from '../base/vec2';
import type { ComponentType } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import type { EntityList } from '../ecs/entity-list';
import { Watcher } from '../ecs/notices';
import type { Scene } from '../runtime/scene';
import type { Transform } from './transform';

const CELL = 64;

/** @internal */
export class Grid {
  private readonly list: EntityList;
  private entities: readonly Entity[] = [];
  /** Those that joined since the grid was built. */
  private readonly fresh: Entity[] = [];
  /** Cells are hashed into buckets, each a chain of indexes into `entities`, stored plus one. */
  private heads = new Int32Array(0);
  private next = new Int32Array(0);
  private turn = -1;

  constructor(
    private readonly scene: Scene,
    private readonly type: ComponentType<Transform>,
  ) {
    this.list = scene.$queries.listFor({ all: [type], any: [], none: [] });
    const watcher = new Watcher((entity, joined) => {
      if (joined && scene.$updating && this.turn === scene.$systems.turn) this.fresh.push(entity);
    });
    scene.$queries.watch(this.list, watcher);
  }

  /** The oldest entity in the area that passes `test`, which is asked in no order, and may be asked twice. */
  find(center: Point, radius: number, test?: (entity: Entity) => boolean): Entity | null {
    const span = Math.ceil((2 * radius) / CELL) + 1;
    let oldest: Entity | null = null;
    let rest: readonly Entity[] = this.fresh;
    // Between frames anything may have moved, and for a wide area the cells outnumber the entities.
    if (!this.scene.$updating || span * span > this.list.size) {
      rest = this.list.read();
    } else {
      if (this.turn !== this.scene.$systems.turn) this.build();
      const left = Math.floor((center.x - radius) / CELL);
      const top = Math.floor((center.y - radius) / CELL);
      for (let i = 0; i < span * span; i++) {
        const bucket = this.bucketOf(left + (i % span), top + Math.floor(i / span));
        for (let at = this.heads[bucket]; at !== 0; at = this.next[at - 1])
          oldest = this.older(oldest, this.entities[at - 1], center, radius, test);
      }
    }
    for (let i = 0, count = rest.length; i < count; i++)
      oldest = this.older(oldest, rest[i], center, radius, test);
    return oldest;
  }

  private older(
    oldest: Entity | null,
    entity: Entity,
    center: Point,
    radius: number,
    test?: (entity: Entity) => boolean,
  ): Entity | null {
    if ((oldest !== null && oldest.id <= entity.id) || !this.list.has(entity)) return oldest;
    const { x, y } = entity.get(this.type).getAbsolute();
    const inside = (x - center.x) * (x - center.x) + (y - center.y) * (y - center.y) <= radius * radius;
    return inside && (test === undefined || test(entity)) ? entity : oldest;
  }

  private build(): void {
    const entities = (this.entities = this.list.read());
    this.turn = this.scene.$systems.turn;
    this.fresh.length = 0;
    if (this.next.length < entities.length) {
      this.next = grown(this.next, entities.length);
      this.heads = new Int32Array(this.next.length * 2);
    }
    this.heads.fill(0);
    for (let i = 0; i < entities.length; i++) {
      const { x, y } = entities[i].get(this.type).getAbsolute();
      const bucket = this.bucketOf(Math.floor(x / CELL), Math.floor(y / CELL));
      this.next[i] = this.heads[bucket];
      this.heads[bucket] = i + 1;
    }
  }

  private bucketOf(column: number, row: number): number {
    return ((Math.imul(column, 0x9e3779b1) ^ Math.imul(row, 0x85ebca6b)) >>> 2) % this.heads.length;
  }
}

const grids = new WeakMap<Scene, Grid>();

/** @internal */
export function gridOf(scene: Scene, type: ComponentType<Transform>): Grid {
  if (!grids.has(scene)) grids.set(scene, new Grid(scene, type));
  return grids.get(scene)!;
}
