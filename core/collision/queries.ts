import { checkNumber } from '../base/check';
import { type Point, Vec2 } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import { PlainPose } from '../space/pose';
import { Convex, SLOP } from './convex';
import type { Kind } from './group';
import { gap, measure } from './overlap';
import { Probe } from './probe';
import { checkShape, type Outline, outlineOf, type Shape } from './shape';
import { type Mask, type Space } from './space';
import { touchPoint } from './sweep';

/** Where a query met a collider. */
export interface Hit {
  readonly entity: Entity;
  /** On the collider's surface. */
  readonly point: Vec2;
  /** Of length 1, out of the collider. */
  readonly normal: Vec2;
  /** From the query's start. For a shape, it is how far that can move. */
  readonly distance: number;
}

/** A shape for a query. It may be turned, in radians clockwise. */
export type QueryShape = Shape & { readonly rotation?: number };

const POINT: Outline = { radius: 0, corners: [{ x: 0, y: 0 }] };
/** `nearest` looks no further than this. */
const FARTHEST = 1e15;

/** Says whether an entity counts for a query. It is asked in no order, and may be asked twice. */
export type Filter = (entity: Entity) => boolean;

/** @internal One that finds nothing allocates nothing, unless it has a shape or a filter. */
export class Queries {
  private readonly shape = new Convex();
  private readonly pose = new PlainPose();
  private readonly probe = new Probe();
  private layers = 0;
  private takesTriggers = true;
  /** What `nearest` is looking at, and the best that it has found. */
  private trying!: Entity;
  private readonly best = { entity: null as Entity | null, distance: 0.5, normalX: 0.5, normalY: 0.5 };

  constructor(private readonly space: Space) {}

  /** What a shape overlaps, or with none, what a point is in or on. */
  overlap(given: QueryShape | null, at: Point, mask?: Mask): Entity[] {
    const { space, shape } = this;
    this.prepare(given, at, mask, true);
    const count = space.gather(this.probe.of(shape), this.wants);
    const bodies = space.found
      .slice(0, count)
      .filter((body) => (given ? body.measure(shape) > SLOP : body.measure(shape) >= 0));
    return Array.from(new Set(bodies.map(({ entity }) => entity))).sort((a, b) => a.id - b.id);
  }

  cast(given: QueryShape | null, from: Point, to: Point, mask?: Mask, filter?: Filter): Hit | null {
    const { space, probe, shape } = this;
    this.prepare(given, from, mask, mask !== undefined && mask !== null);
    const dx = checkNumber('The x of the end of a cast', to?.x) - shape.x;
    const dy = checkNumber('The y of the end of a cast', to.y) - shape.y;
    const length = checkNumber('The length of a cast', Math.sqrt(dx * dx + dy * dy));
    const count = this.sift(space.gather(probe.aim(shape, dx, dy), this.wants), filter);
    for (let i = 0; i < count; i++) probe.test(space.found[i]);
    const { body, piece, time, normalX, normalY } = probe;
    if (body === null) return null;
    shape.x += dx * time;
    shape.y += dy * time;
    piece.x = probe.pieceX;
    piece.y = probe.pieceY;
    const point = given ? touchPoint(shape, piece, normalX, normalY) : new Vec2(shape.x, shape.y);
    return { entity: body.entity, point, normal: new Vec2(normalX, normalY), distance: length * time };
  }

  nearest(at: Point, mask: Mask | undefined, limit: number, filter?: Filter): Hit | null {
    const { space, probe, shape, best } = this;
    const most = Math.min(FARTHEST, limit === Infinity ? limit : checkNumber('The most distance', limit, 0));
    this.prepare(null, at, mask, true);
    best.distance = Infinity;
    for (let reach = Math.min(32, most); ; reach = Math.min(4 * reach, best.distance, most)) {
      const count = this.sift(space.gather(probe.of(shape, 0, 0, reach + SLOP), this.wants), filter);
      for (let i = 0; i < count; i++) {
        this.trying = space.found[i].entity;
        space.found[i].eachPiece(probe, this.measurePiece);
      }
      if (best.distance <= reach) break;
      if (reach >= most) return null;
    }
    const { entity, distance } = best;
    const normal = new Vec2(best.normalX, best.normalY);
    return { entity: entity!, point: new Vec2(shape.x, shape.y).add(normal, -distance), normal, distance };
  }

  private readonly measurePiece = (piece: Convex): void => {
    const { best, trying } = this;
    const distance = Math.max(0, -measure(piece, this.shape));
    if (!(distance < best.distance || (distance === best.distance && trying.id < best.entity!.id))) return;
    best.entity = trying;
    best.distance = distance;
    best.normalX = gap.normalX + 0;
    best.normalY = gap.normalY + 0;
  };

  private readonly wants = ({ layer, isTrigger }: Kind): boolean =>
    (layer & this.layers) !== 0 && (this.takesTriggers || !isTrigger);

  /** Keeps those of the bodies that were gathered that pass a filter. Returns how many. */
  private sift(count: number, filter: Filter | undefined): number {
    if (filter === undefined) return count;
    const { space } = this;
    let kept = 0;
    space.isAsking = true;
    try {
      for (let i = 0; i < count; i++) if (filter(space.found[i].entity)) space.found[kept++] = space.found[i];
      return kept;
    } finally {
      space.isAsking = false;
    }
  }

  private prepare(given: QueryShape | null, at: Point, mask: Mask | undefined, takesTriggers: boolean): void {
    const { space, shape, pose } = this;
    space.settle();
    pose.rotation = checkNumber('The rotation of a shape', given?.rotation ?? 0);
    shape.shapeAs(given === null ? POINT : outlineOf(checkShape(given)), pose);
    shape.x = checkNumber('The x of a query', at?.x);
    shape.y = checkNumber('The y of a query', at.y);
    this.layers = space.bitsOf(mask);
    this.takesTriggers = takesTriggers;
    space.prepare(this.wants);
  }
}
