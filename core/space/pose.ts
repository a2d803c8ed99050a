import { turn } from '../base/portable-math';
import type { Point, Rect } from '../base/vec2';

/** Bits that say which parts of a state differ from the last `update` of that view. */
export const Changed = {
  Position: 1,
  Rotation: 2,
  Scale: 4,
  Shape: 8,
  Color: 16,
  Blend: 32,
  All: 63,
} as const;

/** A place in the parent's space. Scale applies first, then rotation. */
export interface Pose {
  x: number;
  y: number;
  rotation: number;
  scaleX: number;
  scaleY: number;
}

/** A pose that starts as the identity. */
export class PlainPose implements Pose {
  x = 0;
  y = 0;
  rotation = 0;
  scaleX = 1;
  scaleY = 1;
}

/** Copies a pose, and returns the `Changed` bits of what differed. */
export function takePose(target: Pose, source: Pose): number {
  let changes = 0;
  if (target.x !== source.x || target.y !== source.y) {
    target.x = source.x;
    target.y = source.y;
    changes = Changed.Position;
  }
  if (target.rotation !== source.rotation) {
    target.rotation = source.rotation;
    changes |= Changed.Rotation;
  }
  if (target.scaleX !== source.scaleX || target.scaleY !== source.scaleY) {
    target.scaleX = source.scaleX;
    target.scaleY = source.scaleY;
    changes |= Changed.Scale;
  }
  return changes;
}

const axis = { angle: NaN, x: 0.5, y: 0.5 };

/** The direction of a pose's x axis. Siblings ask for the same one in turn, so the last is kept. */
function axisOf(pose: Pose): Point {
  if (axis.angle !== pose.rotation) {
    axis.angle = pose.rotation;
    turn(axis);
  }
  return axis;
}

/** Maps a point from a pose's own space to its parent's. `out` may be `point`. */
export function applyPose<T extends Point>(pose: Pose, point: Point, out: T): T {
  const x = point.x * pose.scaleX;
  const y = point.y * pose.scaleY;
  const { x: c, y: s } = axisOf(pose);
  out.x = pose.x + x * c - y * s;
  out.y = pose.y + x * s + y * c;
  return out;
}

/** The reverse of `applyPose`. */
export function invertPose<T extends Point>(pose: Pose, point: Point, out: T): T {
  const x = point.x - pose.x;
  const y = point.y - pose.y;
  const { x: c, y: s } = axisOf(pose);
  out.x = (x * c + y * s) / pose.scaleX;
  out.y = (y * c - x * s) / pose.scaleY;
  return out;
}

/** `child` as seen from the parent's parent. Scales multiply, so nothing is ever skewed. `out` may be `child`. */
export function composePoses(parent: Pose, child: Pose, out: Pose): void {
  const { rotation, scaleX, scaleY } = parent;
  const x = child.x * scaleX;
  const y = child.y * scaleY;
  const { x: c, y: s } = axis.angle === rotation ? axis : axisOf(parent);
  out.x = parent.x + x * c - y * s;
  out.y = parent.y + x * s + y * c;
  // A mirror turns the other way.
  out.rotation = rotation + (scaleX * scaleY < 0 ? -child.rotation : child.rotation);
  out.scaleX = scaleX * child.scaleX;
  out.scaleY = scaleY * child.scaleY;
}

/** The reverse of `composePoses`. `out` may be `composed`. */
export function relativePose(parent: Pose, composed: Pose, out: Pose): void {
  invertPose(parent, composed, out);
  out.rotation = (composed.rotation - parent.rotation) * (parent.scaleX * parent.scaleY < 0 ? -1 : 1);
  out.scaleX = composed.scaleX / parent.scaleX;
  out.scaleY = composed.scaleY / parent.scaleY;
}

const corner: Point = { x: 0.5, y: 0.5 };

/** The upright box around `rect` after `map` (`applyPose` or `invertPose`). `out` may be `rect`. */
export function mapRect(map: typeof applyPose, pose: Pose, rect: Rect, out: Rect): Rect {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0; i < 4; i++) {
    corner.x = rect.x + (i & 1) * rect.width;
    corner.y = rect.y + (i >> 1) * rect.height;
    map(pose, corner, corner);
    left = Math.min(left, corner.x);
    top = Math.min(top, corner.y);
    right = Math.max(right, corner.x);
    bottom = Math.max(bottom, corner.y);
  }
  out.x = left;
  out.y = top;
  out.width = right - left;
  out.height = bottom - top;
  return out;
}

/** Whether two rectangles share any area. */
export function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** How far apart two poses are, as the sum of the differences of their numbers. */
export function distanceBetween(a: Pose, b: Pose): number {
  const scale = Math.abs(a.scaleX - b.scaleX) + Math.abs(a.scaleY - b.scaleY);
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y) + Math.abs(a.rotation - b.rotation) + scale;
}

/** Whether none of a pose's numbers is NaN or infinite, as they are under a parent that is scaled to nothing. */
export function isFinitePose({ x, y, rotation, scaleX, scaleY }: Pose): boolean {
  return isFinite(x + y + rotation + scaleX + scaleY);
}
