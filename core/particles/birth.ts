import { atan2, cos, sin } from '../base/portable-math';
import type { Random } from '../base/random';
import { Vec2 } from '../base/vec2';
import type { Span } from './config-values';
import type { Effect } from './effect';
import * as P from './particle-data';

/** @internal Where and when a particle is born. */
export class Birth {
  x = 0;
  y = 0;
  /** Turns the launch and the shape. */
  rotation = 0;
  /** How long ago within this step. */
  age = 0;
}

const offset = new Vec2();

function draw({ min, span }: Span, random: Random): number {
  return span === 0 ? min : min + span * random.next();
}

function unit(value: number): number {
  return value < 0 ? 0 : value > 1 ? 1 : value;
}

/** @internal Fills in the records of a new particle of age 0. */
export function initialize(
  data: P.ParticleData,
  index: number,
  effect: Effect,
  birth: Birth,
  random: Random,
): void {
  const { motion, look, extra } = data;
  const m = index * P.MOTION;
  const l = index * P.LOOK;
  const e = index * P.EXTRA;
  const lifetime = Math.max(1e-6, draw(effect.lifetime, random));

  offset.x = offset.y = 0;
  effect.shape?.(random, offset);
  let angle = draw(effect.angle, random) + birth.rotation;
  if (effect.config.shape?.outward) angle += atan2(offset.y, offset.x);
  offset.x += draw(effect.offsetX, random);
  offset.y += draw(effect.offsetY, random);
  const turnCos = birth.rotation === 0 ? 1 : cos(birth.rotation);
  const turnSin = birth.rotation === 0 ? 0 : sin(birth.rotation);
  const speed = draw(effect.speed, random);
  motion[m + P.X] = birth.x + offset.x * turnCos - offset.y * turnSin;
  motion[m + P.Y] = birth.y + offset.x * turnSin + offset.y * turnCos;
  motion[m + P.VX] = cos(angle) * speed;
  motion[m + P.VY] = sin(angle) * speed;
  motion[m + P.AGE] = 0;
  motion[m + P.LIFETIME] = lifetime;

  const { scale, alpha, rotation, color, orbit } = effect;
  const size = effect.size === null ? 1 : Math.max(0, draw(effect.size, random));
  const startScale = draw(scale.start, random);
  const endScale = scale.end === null ? startScale : draw(scale.end, random);
  look[l + P.SCALE] = size * Math.max(0, startScale);
  look[l + P.SCALE + 1] = (size + effect.growth * lifetime) * Math.max(0, endScale) - look[l + P.SCALE];
  const startAlpha = unit(draw(alpha.start, random));
  look[l + P.ALPHA] = startAlpha;
  look[l + P.ALPHA + 1] = alpha.end === null ? 0 : unit(draw(alpha.end, random)) - startAlpha;
  for (let k = 0; k < 3; k++) {
    const start = unit(color[k] + (color[3 + k] === 0 ? 0 : color[3 + k] * (2 * random.next() - 1)));
    const end = unit(color[6 + k] + (color[9 + k] === 0 ? 0 : color[9 + k] * (2 * random.next() - 1)));
    look[l + P.RED + 2 * k] = start;
    look[l + P.RED + 2 * k + 1] = end - start;
  }
  const startRotation = draw(rotation.start, random);
  const turning = rotation.end === null ? 0 : (draw(rotation.end, random) - startRotation) / lifetime;
  look[l + P.ROTATION] = startRotation + (effect.config.alignToVelocity ? 0 : birth.rotation);
  look[l + P.ROTATION + 1] = turning + draw(effect.rotationSpeed, random);
  look[l + P.FRAME] = effect.frameCount > 1 ? Math.floor(random.next() * effect.frameCount) : 0;
  look[l + P.FADE] = extra[e + P.OWN_SCALE] = extra[e + P.OWN_ALPHA] = 1;

  extra[e + P.OWN_DATA] = 0;
  extra[e + P.ORIGIN_X] = birth.x;
  extra[e + P.ORIGIN_Y] = birth.y;
  if (orbit === null) {
    extra[e + P.RADIAL] = draw(effect.radial, random);
    extra[e + P.TANGENTIAL] = draw(effect.tangential, random);
    return;
  }
  const radius = draw(orbit.radius.start, random);
  extra[e + P.RADIAL] = radius;
  extra[e + P.TANGENTIAL] = orbit.radius.end === null ? 0 : draw(orbit.radius.end, random) - radius;
  extra[e + P.ORBIT_ANGLE] = angle;
  extra[e + P.ORBIT_SPEED] = draw(orbit.speed, random);
}
