/**
 * JavaScript engines disagree in the last bits of `Math.sin`, `Math.pow` and their kin, which is enough to
 * split two runs of one game. These use only + − × ÷ and square roots, which IEEE 754 fixes exactly.
 */

const HALF_PI = Math.PI / 2;

/** Sets `x` and `y` to the cosine and sine of `angle`. In an object, the numbers need no boxing. */
export function turn(unit: { angle: number; x: number; y: number }): void {
  const quarters = Math.round(unit.angle / HALF_PI);
  const x = unit.angle - quarters * HALF_PI;
  const s = x * x;
  // Taylor series, on an eighth of a turn either side of zero.
  const cosine =
    1 + s * (-1 / 2 + s * (1 / 24 + s * (-1 / 720 + s * (1 / 40320 + s * (-1 / 3628800 + s / 479001600)))));
  const tail = 1 / 362880 + s * (-1 / 39916800 + s / 6227020800);
  const sine = x * (1 + s * (-1 / 6 + s * (1 / 120 + s * (-1 / 5040 + s * tail))));
  const sign = quarters & 2 ? -1 : 1;
  unit.x = 0 + sign * (quarters & 1 ? -sine : cosine);
  unit.y = 0 + sign * (quarters & 1 ? cosine : sine);
}

const unit = { angle: 0.5, x: 0.5, y: 0.5 };

/** The sine of an angle in radians. */
export function sin(angle: number): number {
  unit.angle = angle;
  turn(unit);
  return unit.y;
}

/** The cosine of an angle in radians. */
export function cos(angle: number): number {
  unit.angle = angle;
  turn(unit);
  return unit.x;
}

/** x + sign·x³/3 + x⁵/5 + …: the series of atan (sign −1) and of atanh (sign 1). */
function oddSeries(x: number, sign: number): number {
  const s = sign * x * x;
  let sum = 0;
  for (let n = 25; n > 0; n -= 2) sum = 1 / n + s * sum;
  return x * sum;
}

/** The angle of the vector (x, y), from −π to π. */
export function atan2(y: number, x: number): number {
  const width = Math.abs(x);
  const height = Math.abs(y);
  if (width === 0 && height === 0) return 0;
  let slope = Math.min(width, height) / Math.max(width, height);
  // Halving the angle twice makes the series converge quickly.
  slope /= 1 + Math.sqrt(1 + slope * slope);
  slope /= 1 + Math.sqrt(1 + slope * slope);
  let angle = 4 * oddSeries(slope, -1);
  if (height > width) angle = HALF_PI - angle;
  if (x < 0) angle = Math.PI - angle;
  return y < 0 ? -angle : angle;
}

/** e to the power `x`. */
export function exp(x: number): number {
  if (x < -745) return 0;
  if (x > 710) return Infinity;
  let doublings = Math.round(x / Math.LN2);
  const rest = x - doublings * Math.LN2;
  let sum = 1;
  for (let n = 13; n > 0; n--) sum = 1 + (sum * rest) / n;
  for (; doublings > 0; doublings--) sum *= 2;
  for (; doublings < 0; doublings++) sum /= 2;
  return sum;
}

/** The natural logarithm. */
export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return Math.log(x);
  let doublings = 0;
  for (; x > Math.SQRT2; doublings++) x /= 2;
  for (; x < Math.SQRT1_2; doublings--) x *= 2;
  return doublings * Math.LN2 + 2 * oddSeries((x - 1) / (x + 1), 1);
}

/** `base` (0 or more) to the power `exponent`. */
export function pow(base: number, exponent: number): number {
  return exponent === 0 ? 1 : exp(exponent * log(base));
}

/** Maths that gives the same bits on every JavaScript engine, within 1e-11 of `Math`. Use it for game state. */
export const PortableMath = { sin, cos, atan2, exp, log, pow };
