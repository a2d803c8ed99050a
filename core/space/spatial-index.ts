/**
 * The grids behind `scene.queryArea`, `scene.findInArea` and `query.eachNear`.
 *
 * Positions are plain fields, so a grid cannot hear of a move. It is rebuilt at the first query of each system's
 * turn and serves the rest of that turn. Candidates are always tested at their present position.
 */
import type { Point } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import type { EntityList } from '../ecs/entity-list';
import type { Condition } from '../ecs/matcher';
import { Watcher } from '../ecs/notices';
import { checkArea } from '../ecs/spatial-slot';
import type { Scene } from '../runtime/scene';
import type { Transform } from './transform';

/** Which entities the scene's own grid misses depends on this and on the hash, so a game's outcome does. */
const SCENE_CELL = 64;

const { floor, imul } = Math;

/** One entity in the chain of a bucket. */
class Link {
  entity!: Entity;
  /** Its transform, or for an entity with a parent one that is nowhere, which passes the first test. */
  transform!: Transform;
  next: Link | null = null;
  /** The last search that found it. Two cells may share a bucket. */
  search = 0;
}

/** @internal */
export class Grid {
  private readonly list: EntityList;
  private readonly nowhere: Transform;
  /** Those that joined since the grid was built. */
  private readonly fresh: Entity[] = [];
  private readonly links: Link[] = [];
  private readonly buckets: (Link | null)[] = [];
  private cell = SCENE_CELL;
  /** The system's turn, the list's version and the count of new parents when it was built. */
  private turn = -1;
  private version = 0;
  private parents = 0;
  private search = 0;
  /** What the searches that are under way have found, one after another, up to `top`. */
  private readonly found: Entity[] = [];
  private top = 0;

  /** @param condition That of a query, whose cells fit its first search in a turn; null for the scene's own. */
  constructor(
    private readonly scene: Scene,
    private readonly type: typeof Transform,
    private readonly condition: Condition | null,
  ) {
    const { all = [], ...rest } = condition ?? { any: [], none: [] };
    this.list = scene.$queries.listFor({ ...rest, all: all.indexOf(type) < 0 ? all.concat(type) : all });
    this.nowhere = new type().setPosition(NaN, NaN);
    const watcher = new Watcher((entity, joined) => {
      if (joined && scene.$updating && this.turn === scene.$systems.turn) this.fresh.push(entity);
    });
    scene.$queries.watch(this.list, watcher);
  }

  /** The entities in the area, oldest first. */
  all(center: Point, radius: number): Entity[] {
    const found = this.found;
    const top = this.top;
    const end = this.collect(center, radius);
    if (end - top > 1) sortByAge(found, top, end);
    const all: Entity[] = [];
    for (let i = top; i < end; i++) all[i - top] = found[i];
    return all;
  }

  /** The oldest entity in the area that passes `test`, which is asked in no order. */
  find(center: Point, radius: number, test?: (entity: Entity) => boolean): Entity | null {
    const { found, list, top } = this;
    const end = (this.top = this.collect(center, radius));
    let oldest: Entity | null = null;
    try {
      for (let i = top; i < end; i++) {
        const entity = found[i];
        if ((!oldest || entity.id < oldest.id) && list.has(entity) && (!test || test(entity)))
          oldest = entity;
      }
      return oldest;
    } finally {
      this.top = top;
    }
  }

  /** Visits the entities in the area, oldest first, except those that leave the list meanwhile. */
  each(center: Point, radius: number, visit: (entity: Entity) => void): void {
    const { found, list, top } = this;
    const end = (this.top = this.collect(center, radius));
    const { version } = list;
    if (end - top > 1) sortByAge(found, top, end);
    try {
      for (let i = top; i < end; i++) if (list.version === version || list.has(found[i])) visit(found[i]);
    } finally {
      this.top = top;
    }
  }

  /** Writes the entities in the area to `found` from `top` on, each once. Returns where they end. */
  private collect(center: Point, radius: number): number {
    const x = center.x;
    const y = center.y;
    if (typeof x !== 'number' || typeof y !== 'number' || typeof radius !== 'number') checkArea(x, y, radius);
    if (!(radius >= 0 && (x + y + radius) * 0 < 1)) checkArea(x, y, radius);
    const { scene, list, found, buckets } = this;
    const isStale = this.turn !== scene.$systems.turn;
    const cell = isStale && this.condition ? Math.max(16, 2 * radius) : this.cell;
    const span = 1 - floor((-2 * radius) / cell);
    // Between frames anything may have moved, and for a wide area the cells outnumber the entities.
    if (!scene.$updating || span * span > list.size) return this.collectAll(x, y, radius);
    if (isStale) this.build(cell);

    const search = ++this.search;
    const isAsBuilt = list.version === this.version && scene.$store.links === this.parents;
    // A first test that most fail, with room for rounding. With an Infinity here, V8 boxes a number in each search.
    const reach = radius + (isAsBuilt ? 0.001 : 1e300);
    const most = isAsBuilt ? radius * radius : 1e300;
    const low = x - reach;
    const high = x + reach;
    const left = floor((x - radius) / cell);
    const top = floor((y - radius) / cell);
    let end = this.top;
    // Outside the loops, since an interpreter clears each variable of a body in each round.
    let dx: number, dy: number;
    for (let row = top; row < top + span; row++) {
      const hash = imul(row, 0x85ebca6b | 0);
      for (let column = left; column < left + span; column++) {
        let link = buckets[((imul(column, 0x9e3779b1 | 0) ^ hash) >>> 2) % buckets.length];
        for (; link; link = link.next) {
          dx = link.transform.position.x;
          if (dx > high || dx < low) {
            // Two in a round, since a round of the loop costs an interpreter a third as much as the test.
            if (!(link = link.next)) break;
            dx = link.transform.position.x;
            if (dx > high || dx < low) continue;
          }
          dy = link.transform.position.y - y;
          if (dy * dy > most) continue;
          dx -= x;
          if (dx * dx + dy * dy > most || link.search === search) continue;
          // A NaN has come this far too.
          if (!(isAsBuilt && dx * dx + dy * dy <= most) && !this.holds(link.entity, x, y, radius)) continue;
          link.search = search;
          found[end++] = link.entity;
        }
      }
    }
    return isAsBuilt ? end : this.collectFresh(end, x, y, radius);
  }

  private collectAll(x: number, y: number, radius: number): number {
    const entities = this.list.lock();
    let end = this.top;
    for (let i = 0; i < entities.length; i++)
      if (this.holds(entities[i], x, y, radius)) this.found[end++] = entities[i];
    this.list.unlock(entities);
    return end;
  }

  private collectFresh(end: number, x: number, y: number, radius: number): number {
    const { fresh, found } = this;
    for (let i = 0; i < fresh.length; i++) {
      if (!this.holds(fresh[i], x, y, radius)) continue;
      // One that has left and joined again may have been found already.
      found[end] = fresh[i];
      if (found.indexOf(fresh[i], this.top) === end) end++;
    }
    return end;
  }

  private holds(entity: Entity, x: number, y: number, radius: number): boolean {
    if (!this.list.has(entity)) return false;
    const place = placeOf(entity, entity.getComponent(this.type)!);
    return (place.x - x) * (place.x - x) + (place.y - y) * (place.y - y) <= radius * radius;
  }

  private build(cell: number): void {
    const { scene, list, links, buckets, type } = this;
    const entities = list.lock();
    const count = entities.length;
    this.cell = cell;
    this.turn = scene.$systems.turn;
    this.version = list.version;
    this.parents = scene.$store.links;
    this.fresh.length = 0;
    if (links.length < count) {
      for (const room = Math.max(count, 2 * links.length, 16); links.length < room; buckets.push(null, null))
        links.push(new Link());
    }
    buckets.fill(null);
    for (let i = 0; i < count; i++) {
      const link = links[i];
      const entity = (link.entity = entities[i]);
      const transform = entity.getComponent(type)!;
      const { x, y } = placeOf(entity, transform);
      link.transform = entity.$parent ? this.nowhere : transform;
      const hash = imul(floor(x / cell), 0x9e3779b1 | 0) ^ imul(floor(y / cell), 0x85ebca6b | 0);
      const bucket = (hash >>> 2) % buckets.length;
      link.next = buckets[bucket];
      buckets[bucket] = link;
    }
    list.unlock(entities);
  }
}

function placeOf(entity: Entity, transform: Transform): Point {
  return entity.$parent ? transform.getAbsolute() : transform.position;
}

/** A Shell sort, which works on a part of an array and allocates nothing. */
function sortByAge(entities: Entity[], from: number, to: number): void {
  let gap = 1;
  while (3 * gap + 1 < to - from) gap = 3 * gap + 1;
  for (; gap >= 1; gap = (gap - 1) / 3) {
    for (let i = from + gap; i < to; i++) {
      const entity = entities[i];
      let at = i;
      for (; at >= from + gap && entities[at - gap].id > entity.id; at -= gap)
        entities[at] = entities[at - gap];
      entities[at] = entity;
    }
  }
}
