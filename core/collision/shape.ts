import { checkNumber, checkPositive, show } from '../base/check';
import type { Point } from '../base/vec2';

/** A circle, a box, or a convex polygon whose points go round either way. The first two are centred. */
export type Shape =
  | { readonly radius: number }
  | { readonly width: number; readonly height: number }
  | { readonly points: readonly Readonly<Point>[] };

/** @internal Whatever may name a shape. */
export interface ShapeFields {
  readonly radius?: number;
  readonly width?: number;
  readonly height?: number;
  readonly points?: readonly Readonly<Point>[];
}

/** @internal A shape as the geometry takes it: one corner and a radius, or corners that go clockwise on the screen. */
export interface Outline {
  readonly radius: number;
  readonly corners: readonly Point[];
}

const MAX_POINTS = 256;

/** @internal Returns a frozen copy, or throws an error that says what is wrong with it. */
export function checkShape(given: ShapeFields): Shape {
  const { radius, width, height, points } = given ?? {};
  const kinds = [radius, width ?? height, points].filter((kind) => kind !== undefined).length;
  if (kinds !== 1)
    throw new TypeError(
      `A shape needs one of radius, width and height, or points, but has ${kinds === 0 ? 'none' : 'several'}.`,
    );
  if (radius !== undefined) return Object.freeze({ radius: checkPositive('The radius of a shape', radius) });
  if (points === undefined) {
    return Object.freeze({
      width: checkPositive('The width of a shape', width),
      height: checkPositive('The height of a shape', height),
    });
  }
  if (!Array.isArray(points))
    throw new TypeError(`The points of a shape must be an array, but are ${show(points)}.`);
  if (points.length < 3 || points.length > MAX_POINTS)
    throw new RangeError(`A polygon needs from 3 to ${MAX_POINTS} points, but has ${points.length}.`);
  const copies = points.map((point, i) => Object.freeze(checkPoint(`point ${i} of a polygon`, point)));
  return Object.freeze({ points: Object.freeze(copies) });
}

/** @internal Returns a copy. */
export function checkPoint(what: string, point: Readonly<Point>): Point {
  return { x: checkNumber(`The x of ${what}`, point?.x), y: checkNumber(`The y of ${what}`, point?.y) };
}

/** @internal It takes what `checkShape` gave, and throws if that is concave or has no area. */
export function outlineOf(shape: Shape): Outline {
  if ('radius' in shape) return { radius: shape.radius, corners: [{ x: 0, y: 0 }] };
  if ('points' in shape) return { radius: 0, corners: cornersOf(shape.points) };
  const x = shape.width / 2;
  const y = shape.height / 2;
  // prettier-ignore
  return { radius: 0, corners: [{ x: -x, y: -y }, { x, y: -y }, { x, y }, { x: -x, y }] };
}

/** Positive where `c` lies to the right of the way from `a` to `b`, as seen on the screen. */
function side(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Leaves out points that repeat or lie on a straight edge. */
function cornersOf(points: readonly Point[]): Point[] {
  const after = (list: readonly Point[], i: number): Point => list[(i + 1) % list.length];
  const distinct = points.filter(({ x, y }, i) => x !== after(points, i).x || y !== after(points, i).y);
  const sides = distinct.map((a, i) => distinct.map((c) => side(a, after(distinct, i), c)));
  const most = sides.reduce((most, row) => Math.max(most, ...row.map(Math.abs)), 0);
  if (!(most > 0 && most < Infinity))
    throw new RangeError(
      `A polygon must have ${most === 0 ? 'an' : 'a finite'} area, but its points give none.`,
    );
  const way = distinct.reduce((sum, b, i) => sum + side(distinct[0], b, after(distinct, i)), 0) < 0 ? -1 : 1;
  const slack = most * 1e-9;
  const bad = sides.findIndex((row) => row.some((value) => value * way < -slack));
  if (bad >= 0) {
    throw new RangeError(
      `A polygon must be convex, but is concave or crosses itself at the edge from point ${points.indexOf(distinct[bad])}. ` +
        'Split it into convex parts, each on an entity of its own.',
    );
  }
  const count = distinct.length;
  const corners = distinct.filter((_, i) => sides[(i + count - 1) % count][(i + 1) % count] * way > slack);
  return way < 0 ? corners.reverse() : corners;
}
