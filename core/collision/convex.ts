import type { Point } from '../base/vec2';
import { applyPose, PlainPose, type Pose } from '../space/pose';
import type { Outline } from './shape';

/** @internal Shapes that reach into each other by no more than so many pixels only touch. */
export const SLOP = 1e-4;

/** @internal A corner of a polygon, relative to the shape's place, and the outward normal of the edge that starts there. */
export class Corner {
  x = 0.5;
  y = 0.5;
  normalX = 0.5;
  normalY = 0.5;
}

const turning = new PlainPose();
const point: Point = { x: 0.5, y: 0.5 };

/** @internal A circle or a convex polygon in the world. To move it, change only `x` and `y`. */
export class Convex {
  /** A circle's centre, or the point that a polygon's corners are relative to. */
  x = 0.5;
  y = 0.5;
  radius = 0.5;
  isRound = true;
  /** A circle or a point has one, at its centre. */
  readonly corners: Corner[] = [];
  /** Its box, relative to `x` and `y`. */
  minX = 0.5;
  minY = 0.5;
  maxX = 0.5;
  maxY = 0.5;
  /** The only direction from which it can be hit, or zeros for any. */
  openX = 0;
  openY = 0;

  /** Takes an outline, with the rotation and the scale of a pose. A circle takes the larger scale. */
  shapeAs({ radius, corners: given }: Outline, { rotation, scaleX, scaleY }: Pose, isOneWay = false): void {
    const { corners } = this;
    const count = given.length;
    turning.rotation = rotation;
    turning.scaleX = scaleX;
    turning.scaleY = scaleY;
    this.isRound = count === 1;
    this.radius = radius * Math.max(Math.abs(scaleX), Math.abs(scaleY));
    this.minX = this.minY = Infinity;
    this.maxX = this.maxY = -Infinity;
    if (corners.length > count) corners.length = count;
    for (let i = 0; i < count; i++) {
      // A mirror would make them go round the other way.
      const from = given[scaleX * scaleY < 0 ? count - 1 - i : i];
      const { x, y } = applyPose(turning, from, (corners[i] ??= new Corner()));
      this.minX = Math.min(this.minX, x - this.radius);
      this.minY = Math.min(this.minY, y - this.radius);
      this.maxX = Math.max(this.maxX, x + this.radius);
      this.maxY = Math.max(this.maxY, y + this.radius);
    }
    for (let i = 0; count > 1 && i < count; i++) {
      const dx = corners[(i + 1) % count].x - corners[i].x;
      const dy = corners[(i + 1) % count].y - corners[i].y;
      const length = Math.sqrt(dx * dx + dy * dy);
      corners[i].normalX = dy / length;
      corners[i].normalY = -dx / length;
    }
    point.x = 0;
    point.y = isOneWay ? -1 / Math.abs(scaleY) : 0;
    applyPose(turning, point, point);
    this.openX = point.x;
    this.openY = point.y;
  }

  /** How far it reaches from its place in a direction of length 1. */
  reach(x: number, y: number): number {
    const { corners } = this;
    let most = -1 / 0;
    for (let i = 0; i < corners.length; i++) {
      const along = corners[i].x * x + corners[i].y * y;
      if (along > most) most = along;
    }
    return most + this.radius;
  }

  /** How far another shape lies beyond one of this polygon's edges. */
  gapTo(other: Convex, { x, y, normalX, normalY }: Corner): number {
    const distance = (other.x - this.x - x) * normalX + (other.y - this.y - y) * normalY;
    return distance - other.reach(-normalX, -normalY);
  }
}
