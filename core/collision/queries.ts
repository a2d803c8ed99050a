import { checkNumber } from '../base/check';
import { type Point, Vec2 } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import { PlainPose } from '../space/pose';
import { Convex, SLOP } from './convex';
import type { Kind } from './group';
import { gap, measure } from './overlap';
import { Probe } from './probe';
import { checkPoint, checkShape, type Outline, outlineOf, type Shape } from './shape';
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

/** @internal */
export class Queries {
  private readonly shape = new Convex();
  private readonly pose = new PlainPose();
  private readonly probe = new Probe();

  constructor(private readonly space: Space) {}

  /** What a shape overlaps, or with none, what a point is in or on. */
  overlap(given: QueryShape | null, at: Point, mask?: Mask): Entity[] {
    const { space } = this;
    const shape = this.place(given, checkPoint('a query', at));
    const count = space.gather(this.probe.of(shape), this.prepare(mask, true));
    const bodies = space.found
      .slice(0, count)
      .filter((body) => (given ? body.measure(shape) > SLOP : body.measure(shape) >= 0));
    return Array.from(new Set(bodies.map(({ entity }) => entity))).sort((a, b) => a.id - b.id);
  }

  cast(given: QueryShape | null, from: Point, to: Point, mask?: Mask): Hit | null {
    const { probe } = this;
    const shape = this.place(given, checkPoint('the start of a cast', from));
    const end = checkPoint('the end of a cast', to);
    const dx = end.x - shape.x;
    const dy = end.y - shape.y;
    const length = checkNumber('The length of a cast', Math.sqrt(dx * dx + dy * dy));
    const wants = this.prepare(mask, mask !== undefined && mask !== null);
    if (!probe.aim(shape, dx, dy).cast(this.space, wants)) return null;
    const { body, piece, time, normalX, normalY } = probe;
    shape.x += dx * time;
    shape.y += dy * time;
    piece.x = probe.pieceX;
    piece.y = probe.pieceY;
    const point = given ? touchPoint(shape, piece, normalX, normalY) : new Vec2(shape.x, shape.y);
    return { entity: body!.entity, point, normal: new Vec2(normalX, normalY), distance: length * time };
  }

  nearest(at: Point, mask: Mask | undefined, limit: number): Hit | null {
    const { space, probe } = this;
    const shape = this.place(null, checkPoint('a query', at));
    const most = Math.min(FARTHEST, limit === Infinity ? limit : checkNumber('The most distance', limit, 0));
    const wants = this.prepare(mask, true);
    const best = { entity: null as Entity | null, distance: Infinity, normal: new Vec2() };
    let entity: Entity;
    const test = (piece: Convex): void => {
      const distance = Math.max(0, -measure(piece, shape));
      if (!(distance < best.distance || (distance === best.distance && entity.id < best.entity!.id))) return;
      best.entity = entity;
      best.distance = distance;
      best.normal.set(gap.normalX + 0, gap.normalY + 0);
    };
    for (let reach = Math.min(32, most); ; reach = Math.min(4 * reach, best.distance, most)) {
      const count = space.gather(probe.of(shape, 0, 0, reach + SLOP), wants);
      for (let i = 0; i < count; i++) {
        entity = space.found[i].entity;
        space.found[i].eachPiece(probe, test);
      }
      if (best.distance <= reach) break;
      if (reach >= most) return null;
    }
    const { normal, distance } = best;
    return {
      entity: best.entity!,
      point: new Vec2(shape.x, shape.y).add(normal, -distance),
      normal,
      distance,
    };
  }

  private place(given: QueryShape | null, { x, y }: Point): Convex {
    const { shape, pose } = this;
    pose.rotation = checkNumber('The rotation of a shape', given?.rotation ?? 0);
    shape.shapeAs(given === null ? POINT : outlineOf(checkShape(given)), pose);
    shape.x = x;
    shape.y = y;
    return shape;
  }

  private prepare(mask: Mask | undefined, takesTriggers: boolean): (kind: Kind) => boolean {
    const bits = this.space.bitsOf(mask);
    const wants = ({ layer, isTrigger }: Kind): boolean =>
      (layer & bits) !== 0 && (takesTriggers || !isTrigger);
    this.space.prepare(wants);
    return wants;
  }
}
