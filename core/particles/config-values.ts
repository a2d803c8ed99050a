/** Checks the kinds of value that a config is made of. Every error names the field. */
import { checkNumber, show } from '../base/check';
import type { Point } from '../base/vec2';
import { checkColor } from '../base/color';
import type { Curve, Lerped, NumberRange } from './emitter-config';

/** @internal A value is `min + span × random`. */
export interface Span {
  readonly min: number;
  readonly span: number;
}

/** @internal With no `end`, the value stays as it was drawn. */
export interface Ramp {
  readonly start: Span;
  readonly end: Span | null;
}

/** @internal How many steps a curve is sampled at. A table has one more entry than this. */
export const CURVE_STEPS = 255;

/** @internal */
export function spanOf(field: string, range: NumberRange, least = -Infinity, most = Infinity): Span {
  if (!Array.isArray(range)) return { min: checkNumber(field, range, least, most), span: 0 };
  if (range.length !== 2)
    throw new RangeError(`${field} must be a number or [min, max], not ${range.length} numbers.`);
  const [min, max] = range.map((bound: number) => checkNumber(field, bound, least, most));
  if (min > max) throw new RangeError(`${field} has its min, ${min}, above its max, ${max}.`);
  return { min, span: max - min };
}

/** @internal */
export function rampOf(field: string, value: NumberRange | Lerped): Ramp {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    return { start: spanOf(field, value as NumberRange), end: null };
  const { start, end } = value as Lerped;
  return { start: spanOf(`${field}.start`, start), end: spanOf(`${field}.end`, end) };
}

/** @internal */
export function pointOf(field: string, point: Point): Point {
  return { x: checkNumber(`${field}.x`, point?.x), y: checkNumber(`${field}.y`, point?.y) };
}

/** @internal The three channels of a colour, from 0 to 1. */
export function channelsOf(field: string, color: number): number[] {
  const rgb = checkColor(field, color);
  return [16, 8, 0].map((shift) => ((rgb >> shift) & 255) / 255);
}

/** @internal Samples a curve into a table. `read` checks a point's value and picks the number from it. */
export function tableOf(
  field: string,
  curve: Curve,
  read: (field: string, value: number) => number,
): Float32Array {
  if (!Array.isArray(curve) || curve.length === 0)
    throw new TypeError(`${field} must list [share, value] points, but is ${show(curve)}.`);
  let last = 0;
  const points = curve.map((point: Curve[number], i) => {
    last = checkNumber(`${field}[${i}][0], a share of the life in rising order,`, point?.[0], last, 1);
    return { at: last, value: read(`${field}[${i}][1]`, point[1]) };
  });
  let next = 0;
  return new Float32Array(CURVE_STEPS + 1).map((_, step) => {
    const at = step / CURVE_STEPS;
    while (next < points.length && points[next].at <= at) next++;
    const from = points[Math.max(0, next - 1)];
    const to = points[Math.min(points.length - 1, next)];
    return from === to
      ? from.value
      : from.value + ((to.value - from.value) * (at - from.at)) / (to.at - from.at);
  });
}
