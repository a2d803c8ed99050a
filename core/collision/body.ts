import type { Point } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import { isListed } from '../runtime/seam';
import { applyPose, PlainPose, type Pose } from '../space/pose';
import { absoluteOf, type Transform } from '../space/transform';
import type { Collider } from './collider';
import type { Pair } from './pair';
import { Convex, SLOP } from './convex';
import type { Group } from './group';
import { gap, measure } from './overlap';
import { Path } from './path';
import type { TileMap } from './tile-map';

const turning = new PlainPose();
const path = new Path();
/** The deepest tile so far. */
const deepest = { normalX: 0.5, normalY: 0.5, depth: 0.5 };
let among: Convex;

function copyGap(from: typeof gap, to: typeof gap): number {
  to.normalX = from.normalX;
  to.normalY = from.normalY;
  return (to.depth = from.depth);
}

function measureTile(tile: Convex): void {
  if (measure(tile, among) > deepest.depth) copyGap(gap, deepest);
}

/** @internal One stay of a collider in a scene: its shape where it last was, and its place in the broad phase. */
export class Body {
  /** For tiles, the whole grid, with its place at the top left. That is not a number while it is nowhere. */
  readonly shape = new Convex();
  /** Its entity's own, if that has one and no parent. Then no hierarchy is to be worked out. */
  transform: Transform | null = null;
  /** What `shape` was made with. */
  rotation = NaN;
  scaleX = 1;
  scaleY = 1;
  /** From its entity's position to that of `shape`. */
  readonly offset: Point = { x: 0.5, y: 0.5 };
  /** The most that its box can measure, however it turns. */
  size = 0;
  /** How far its box reaches from the place of `shape`, at most. */
  reach = 0;
  /** Null while it is switched off. */
  group: Group | null = null;
  index = 0;
  readonly pairs: Pair[] = [];
  /** Its entity's id and its collider's layer, kept at hand. */
  id: number;
  layer = '';
  /** What `pushApart` has added up for it. */
  pushX = 0;
  pushY = 0;
  /** Where a fast one's entity was at the last step. */
  readonly start: Point = { x: 0.5, y: 0.5 };
  readonly tiles: TileMap | null;

  constructor(
    readonly collider: Collider,
    readonly entity: Entity,
    /** Above 0, and no other's. */
    readonly serial: number,
  ) {
    this.id = entity.id;
    this.tiles = collider.$tiles;
  }

  /** Whether its collider is still there, on an entity that is switched on, as all its ancestors are. */
  get isOn(): boolean {
    let at: Entity | null = this.entity;
    while (at !== null && isListed(at)) at = at.parent;
    return at === null && this.collider.$body === this;
  }

  /** Takes its entity's absolute pose. */
  follow(): void {
    const pose = absoluteOf(this.entity, 0);
    if (pose.rotation !== this.rotation || pose.scaleX !== this.scaleX || pose.scaleY !== this.scaleY)
      this.reshape(pose);
    this.moveTo(pose.x, pose.y);
  }

  /** Puts it where it is when its entity is at this point of the world. */
  moveTo(x: number, y: number): void {
    const { shape, offset } = this;
    // Adding zero times each makes an infinite place a NaN.
    const nowhere = x * 0 + y * 0;
    shape.x = x + offset.x + nowhere;
    shape.y = y + offset.y + nowhere;
  }

  /** Visits its shape, or those of its tiles that a path may reach. */
  eachPiece(reach: Path, visit: (piece: Convex) => void): void {
    if (this.tiles) this.tiles.each(this.shape, reach, visit);
    else visit(this.shape);
  }

  /** As `measure`, from itself to a shape. Of tiles, the deepest counts. */
  measure(other: Convex): number {
    if (!this.tiles) return measure(this.shape, other);
    among = other;
    deepest.depth = -1;
    this.tiles.each(this.shape, path.of(other, 0, 0, SLOP), measureTile);
    return deepest.depth < 0 ? -1 : copyGap(deepest, gap);
  }

  private reshape({ rotation, scaleX, scaleY }: Pose): void {
    const { collider, shape, offset } = this;
    const { radius, corners } = collider.$outline;
    this.rotation = turning.rotation = rotation;
    this.scaleX = turning.scaleX = scaleX;
    this.scaleY = turning.scaleY = scaleY;
    applyPose(turning, collider.offset, offset);
    shape.shapeAs(collider.$outline, turning, collider.oneWay);
    this.reach = Math.max(-shape.minX, -shape.minY, shape.maxX, shape.maxY);
    this.tiles?.shapeAs(turning, collider.oneWay);
    let most = 0;
    for (let i = 0; i < corners.length; i++) {
      const x = (corners[i].x - collider.$middle.x) * scaleX;
      const y = (corners[i].y - collider.$middle.y) * scaleY;
      most = Math.max(most, x * x + y * y);
    }
    this.size = 2 * (radius > 0 ? shape.radius : Math.sqrt(most));
    if (Math.abs(scaleX * scaleY) > 0 && this.size + rotation * 0 < Infinity) return;
    this.size = 0;
    offset.x = NaN;
  }
}
