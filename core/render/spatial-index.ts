/**
 * The grid behind `scene.queryArea`.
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

class Grid {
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

  query(center: Point, radius: number): Entity[] {
    const found = new Set<Entity>();
    const test = (entity: Entity): void => {
      if (!this.list.has(entity)) return;
      const { x, y } = entity.get(this.type).getAbsolute();
      if ((x - center.x) * (x - center.x) + (y - center.y) * (y - center.y) <= radius * radius)
        found.add(entity);
    };
    const left = Math.floor((center.x - radius) / CELL);
    const top = Math.floor((center.y - radius) / CELL);
    const span = Math.ceil((2 * radius) / CELL) + 1;
    // Between frames anything may have moved, and for a wide area the cells outnumber the entities.
    if (!this.scene.$updating || span * span > this.list.size) {
      this.list.read().forEach(test);
    } else {
      if (this.turn !== this.scene.$systems.turn) this.build();
      for (let i = 0; i < span * span; i++) {
        const bucket = this.bucketOf(left + (i % span), top + Math.floor(i / span));
        for (let at = this.heads[bucket]; at !== 0; at = this.next[at - 1]) test(this.entities[at - 1]);
      }
      this.fresh.forEach(test);
    }
    return Array.from(found).sort((a, b) => a.id - b.id);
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
export function queryArea(
  scene: Scene,
  type: ComponentType<Transform>,
  center: Point,
  radius: number,
): Entity[] {
  if (!grids.has(scene)) grids.set(scene, new Grid(scene, type));
  return grids.get(scene)!.query(center, radius);
}
