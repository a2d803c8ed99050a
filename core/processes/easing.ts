import { cos, pow, sin } from '../base/portable-math';

/** Maps progress from 0 to 1 onto a value that starts at 0 and ends at 1. */
export type Easing = (t: number) => number;

/** Constant speed. */
export const easeLinear: Easing = (t) => t;
/** Starts slowly. */
export const easeInQuad: Easing = (t) => t * t;
/** Ends slowly. */
export const easeOutQuad: Easing = (t) => t * (2 - t);
/** Starts and ends slowly. */
export const easeInOutQuad: Easing = (t) => (t < 0.5 ? 2 * t * t : 1 - 2 * (1 - t) * (1 - t));
/** Starts more slowly than `easeInQuad`. */
export const easeInCubic: Easing = (t) => t * t * t;
/** Ends more slowly than `easeOutQuad`. */
export const easeOutCubic: Easing = (t) => 1 - easeInCubic(1 - t);
/** Starts and ends more slowly than `easeInOutQuad`. */
export const easeInOutCubic: Easing = (t) => (t < 0.5 ? 4 * easeInCubic(t) : 1 - 4 * easeInCubic(1 - t));
/** Follows half a wave. */
export const easeInOutSine: Easing = (t) => (1 - cos(Math.PI * t)) / 2;
/** Overshoots by a tenth and comes back. */
export const easeOutBack: Easing = (t) => 1 + (t - 1) * (t - 1) * (2.70158 * (t - 1) + 1.70158);
/** Overshoots and rings. */
export const easeOutElastic: Easing = (t) =>
  t >= 1 ? 1 : 1 + pow(2, -10 * t) * sin((t * 20 - 1.5) * (Math.PI / 3));
/** Falls to the end and bounces three times. */
export const easeOutBounce: Easing = (t) => {
  const x = t * 2.75;
  const [centre, top] = x < 1 ? [0, 0] : x < 2 ? [1.5, 0.75] : x < 2.5 ? [2.25, 0.9375] : [2.625, 0.984375];
  return (x - centre) * (x - centre) + top;
};
