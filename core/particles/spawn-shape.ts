import { checkChoice, checkNumber } from '../base/check';
import { cos, sin } from '../base/portable-math';
import type { Random } from '../base/random';
import type { Point } from '../base/vec2';
import { pointOf, spanOf } from './config-values';
import type { SpawnShape } from './emitter-config';

/** @internal Writes a random point of a shape to `out`. */
export type ShapeSampler = (random: Random, out: Point) => void;

/** @internal */
export function samplerOf(shape: SpawnShape): ShapeSampler {
  checkChoice('shape.type', shape.type, ['circle', 'ring', 'box', 'line']);
  if (shape.type === 'box') {
    const width = checkNumber('shape.width', shape.width, 0);
    const height = checkNumber('shape.height', shape.height, 0);
    return (random, out) => {
      out.x = (random.next() - 0.5) * width;
      out.y = (random.next() - 0.5) * height;
    };
  }
  if (shape.type === 'line') {
    const from = pointOf('shape.from', shape.from);
    const to = pointOf('shape.to', shape.to);
    return (random, out) => {
      const share = random.next();
      out.x = from.x + (to.x - from.x) * share;
      out.y = from.y + (to.y - from.y) * share;
    };
  }
  const { min, span } = spanOf('shape.radius', shape.radius, 0);
  const inner = shape.type === 'circle' ? 0 : min * min;
  const outer = (min + span) * (min + span);
  return (random, out) => {
    // Drawing the square of the radius spreads the points evenly over the area.
    const radius = Math.sqrt(inner + (outer - inner) * random.next());
    const angle = random.next() * 2 * Math.PI;
    out.x = cos(angle) * radius;
    out.y = sin(angle) * radius;
  };
}
