import { checkNumber, checkPositive, show } from '../../base/check';
import type { Point } from '../../base/vec2';

/** A circle, a box or a polygon in an entity's space. `x` and `y` move the middle of the first two. */
export type HitShape =
  | { radius: number; x?: number; y?: number }
  | { width: number; height: number; x?: number; y?: number }
  | { points: readonly Point[] };

/** @internal */
export function checkHitShape(shape: HitShape): HitShape {
  if ('radius' in shape) checkPositive('The radius of a shape', shape.radius);
  else if ('width' in shape)
    for (const side of [shape.width, shape.height]) checkPositive('The size of a shape', side);
  else if (shape.points?.length >= 3)
    for (const { x, y } of shape.points) checkNumber('A point of a shape', x + y);
  else
    throw new TypeError(
      `A shape needs a radius, a width and a height, or three points or more, but is ${show(shape)}.`,
    );
  return shape;
}

/** @internal */
export function isInShape(shape: HitShape, point: Point): boolean {
  if ('points' in shape) {
    let isInside = false;
    shape.points.forEach((to, i, points) => {
      const from = points[(i || points.length) - 1];
      if (
        from.y > point.y !== to.y > point.y &&
        point.x < from.x + ((point.y - from.y) / (to.y - from.y)) * (to.x - from.x)
      )
        isInside = !isInside;
    });
    return isInside;
  }
  const [x, y] = [point.x - (shape.x ?? 0), point.y - (shape.y ?? 0)];
  if ('radius' in shape) return x * x + y * y <= shape.radius * shape.radius;
  return Math.abs(x) <= shape.width / 2 && Math.abs(y) <= shape.height / 2;
}
