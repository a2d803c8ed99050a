/** Where a moving shape first meets another. It is worked out and not stepped, so no speed is too high. */
import { Vec2 } from '../base/vec2';
import type { Convex } from './convex';
import { measure } from './overlap';

/** @internal The result of the last `sweep` that hit. The normal is the target's, and faces the mover. */
export const hit = {
  /** The share of the move after which they touch. */
  time: 0.5,
  /** What to order hits by. At a seam, it puts the face that the mover is on before the next piece's corner. */
  rank: 0.5,
  normalX: 0.5,
  normalY: 0.5,
};

/** Room for rounding. */
const TINY = 1e-9;
/** The next best rank, and the share of the move after which the mover would be out again. */
const others = { rank: 0.5, leave: 0.5 };

/**
 * @internal Whether `mover` runs into `target` by more than `slop`. With a slop, it slides along a row of pieces without
 * meeting the side of the next. With none, a ray down a seam hits. A target that it starts in is not hit.
 */
export function sweep(mover: Convex, dx: number, dy: number, target: Convex, slop: number): boolean {
  let isHit: boolean;
  if (mover.isRound && (mover.radius > 0 || target.isRound))
    isHit = sweepCircle(mover, dx, dy, target, slop, 1);
  else if (target.isRound) isHit = sweepCircle(target, -dx, -dy, mover, slop, -1);
  else isHit = sweepPolygon(mover, dx, dy, target, slop);
  const { openX, openY } = target;
  return isHit && ((openX === 0 && openY === 0) || hit.normalX * openX + hit.normalY * openY > 0.5);
}

function take(gap: number, speed: number, rank: number, normalX: number, normalY: number): true {
  hit.time = gap > 0 ? gap / speed : 0;
  hit.rank = rank;
  hit.normalX = normalX;
  hit.normalY = normalY;
  return true;
}

function sweepPolygon(mover: Convex, dx: number, dy: number, target: Convex, slop: number): boolean {
  hit.rank = others.rank = -1;
  others.leave = 1;
  if (!crossEdges(target, mover, dx, dy, slop, 1)) return false;
  if (!mover.isRound && !crossEdges(mover, target, -dx, -dy, slop, -1)) return false;
  if (!(hit.rank >= 0 && hit.rank <= others.leave)) return false;
  if (hit.rank - others.rank < TINY) hit.rank += 2 * TINY;
  return true;
}

/** Narrows the time for which `other` is behind all of a polygon's edges. Returns false if it never is. */
function crossEdges(
  polygon: Convex,
  other: Convex,
  dx: number,
  dy: number,
  slop: number,
  way: number,
): boolean {
  const { corners } = polygon;
  for (let i = 0; i < corners.length; i++) {
    const normalX = way * corners[i].normalX;
    const normalY = way * corners[i].normalY;
    const gap = polygon.gapTo(other, corners[i]);
    const speed = -way * (dx * normalX + dy * normalY);
    const rank = (gap + slop) / speed;
    if (gap + slop >= 0 && speed > 0) {
      const isAcross = hit.rank >= 0 && normalX * hit.normalX + normalY * hit.normalY < 1 - TINY;
      if (isAcross) others.rank = Math.max(others.rank, Math.min(rank, hit.rank));
      if (rank > hit.rank) take(gap, speed, rank, normalX, normalY);
    } else if (!(gap + slop <= 0)) {
      return false;
    } else if (speed < 0 && rank < others.leave) {
      others.leave = rank;
    }
  }
  return true;
}

function sweepCircle(
  circle: Convex,
  dx: number,
  dy: number,
  other: Convex,
  slop: number,
  way: number,
): boolean {
  if (!(measure(other, circle) <= slop)) return false;
  const { corners } = other;
  const x = circle.x - other.x;
  const y = circle.y - other.y;
  const radius = circle.radius + other.radius;
  for (let i = 0; !other.isRound && i < corners.length; i++) {
    const { x: fromX, y: fromY, normalX, normalY } = corners[i];
    const gap = (x - fromX) * normalX + (y - fromY) * normalY - radius;
    const speed = -(dx * normalX + dy * normalY);
    const rank = (gap + slop) / speed;
    if (!(speed > 0 && gap + slop >= -TINY && rank <= 1)) continue;
    const to = corners[(i + 1) % corners.length];
    const along = (y + dy * rank - fromY) * normalX - (x + dx * rank - fromX) * normalY;
    if (along >= 0 && along <= (to.y - fromY) * normalX - (to.x - fromX) * normalY)
      return take(gap, speed, rank, way * normalX, way * normalY);
  }

  const length = Math.sqrt(dx * dx + dy * dy);
  const inner = radius - slop;
  let isHit = false;
  for (let i = 0; i < corners.length; i++) {
    // In lengths along the move and across it, which stay exact where squares of far distances would not.
    const ahead = ((corners[i].x - x) * dx + (corners[i].y - y) * dy) / length;
    const aside = ((corners[i].x - x) * dy - (corners[i].y - y) * dx) / length;
    const rank = (ahead - Math.sqrt(inner * inner - aside * aside)) / length;
    if (!(ahead > 0 && rank <= 1) || (isHit && rank >= hit.rank)) continue;
    const distance = Math.max(0, ahead - Math.sqrt(radius * radius - aside * aside));
    const awayX = x + (dx * distance) / length - corners[i].x;
    const awayY = y + (dy * distance) / length - corners[i].y;
    const scale = way / Math.sqrt(awayX * awayX + awayY * awayY);
    isHit = take(distance, length, rank, awayX * scale, awayY * scale);
  }
  return isHit;
}

/** @internal The middle of where two shapes touch. The normal is the target's. */
export function touchPoint(mover: Convex, target: Convex, normalX: number, normalY: number): Vec2 {
  let low = -Infinity;
  let high = Infinity;
  for (const [shape, way] of [
    [mover, -1],
    [target, 1],
  ] as const) {
    const front = shape.reach(way * normalX, way * normalY) - shape.radius - 1e-6;
    const places = shape.corners
      .filter(({ x, y }) => way * (x * normalX + y * normalY) >= front)
      .map(({ x, y }) => (shape.y + y) * normalX - (shape.x + x) * normalY);
    low = Math.max(low, Math.min(...places));
    high = Math.min(high, Math.max(...places));
  }
  const along = (low + high) / 2;
  const out = target.x * normalX + target.y * normalY + target.reach(normalX, normalY);
  return new Vec2(out * normalX - along * normalY + 0, out * normalY + along * normalX + 0);
}
