/** How two convex shapes lie to each other. Only the four operations and `Math.sqrt` are used, which are exact everywhere. */
import type { Convex, Corner } from './convex';

/** @internal The result of the last `measure`. The normal points from the first shape to the second. */
export const gap = { normalX: 0.5, normalY: 0.5, depth: 0.5 };

/**
 * @internal Returns how far the second shape must move along `gap`'s normal to be clear of the first. If they are
 * apart it is negative, and where one is round it is then exactly minus their distance.
 */
export function measure(a: Convex, b: Convex): number {
  if (a.isRound && b.isRound) return fromPoint(b.x - a.x, b.y - a.y, a.radius + b.radius, 1);
  if (b.isRound) return toCircle(a, b, 1);
  if (a.isRound) return toCircle(b, a, -1);
  gap.depth = Infinity;
  takeShallowest(a, b, 1);
  if (gap.depth > 0) takeShallowest(b, a, -1);
  return gap.depth;
}

function fromPoint(dx: number, dy: number, radius: number, way: number): number {
  const distance = Math.sqrt(dx * dx + dy * dy);
  gap.normalX = distance > 0 ? (way * dx) / distance : way;
  gap.normalY = distance > 0 ? (way * dy) / distance : 0;
  return (gap.depth = radius - distance);
}

function takeEdge({ normalX, normalY }: Corner, depth: number, way: number): number {
  gap.normalX = way * normalX;
  gap.normalY = way * normalY;
  return (gap.depth = depth);
}

function takeShallowest(polygon: Convex, other: Convex, way: number): void {
  const { corners } = polygon;
  for (let i = 0; i < corners.length; i++) {
    const depth = -polygon.gapTo(other, corners[i]);
    // Written so that a NaN is taken.
    if (!(depth >= gap.depth)) takeEdge(corners[i], depth, way);
  }
}

function toCircle(polygon: Convex, circle: Convex, way: number): number {
  const { corners } = polygon;
  const x = circle.x - polygon.x;
  const y = circle.y - polygon.y;
  let best = 0;
  let most = -1 / 0;
  for (let i = 0; i < corners.length; i++) {
    const corner = corners[i];
    const distance = (x - corner.x) * corner.normalX + (y - corner.y) * corner.normalY;
    if (distance <= most) continue;
    most = distance;
    best = i;
  }
  const from = corners[best];
  const to = corners[(best + 1) % corners.length];
  if (most > 0 && (y - from.y) * from.normalX < (x - from.x) * from.normalY)
    return fromPoint(x - from.x, y - from.y, circle.radius, way);
  if (most > 0 && (y - to.y) * from.normalX > (x - to.x) * from.normalY)
    return fromPoint(x - to.x, y - to.y, circle.radius, way);
  return takeEdge(from, circle.radius - most, way);
}
