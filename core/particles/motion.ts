/** Moves particles. Gravity and damping are integrated exactly, so a path does not depend on the frame rate. */
import { exp, turn } from '../base/portable-math';
import type { Effect } from './effect';
import {
  EXTRA,
  ORBIT_ANGLE,
  ORBIT_SPEED,
  ORIGIN_X,
  ORIGIN_Y,
  type ParticleData,
  PLACES,
  RADIAL,
  TANGENTIAL,
} from './particle-data';

/** @internal A stretch of time, in an object so that passing it boxes no number. */
export class Step {
  dt = 0.5;
  /** Over dt, velocity becomes velocity × keep + acceleration × glide. */
  keep = 0.5;
  glide = 0.5;
  /** Position gains velocity × glide + acceleration × fall. */
  fall = 0.5;

  prepare({ drag }: Effect): void {
    const { dt } = this;
    const slight = drag * dt < 1e-5;
    this.keep = slight ? 1 - drag * dt : exp(-drag * dt);
    this.glide = slight ? dt : (1 - this.keep) / drag;
    this.fall = slight ? (dt * dt) / 2 : (dt - this.glide) / drag;
  }
}

/** @internal Ages and moves the particles from `from` on. Returns the index of the first that died, or −1. */
export function advance(data: ParticleData, from: number, effect: Effect, step: Step): number {
  const { MOTION, X, Y, VX, VY, AGE, LIFETIME } = PLACES;
  const { motion, extra } = data;
  const { gravity, accelerates } = effect;
  step.prepare(effect);
  const { dt, keep, glide, fall } = step;
  const gravityX = gravity.x;
  const gravityY = gravity.y;
  const changesX = accelerates || keep !== 1 || gravityX !== 0;
  const changesY = accelerates || keep !== 1 || gravityY !== 0;
  let firstDead = -1;
  for (let i = from, m = from * MOTION, count = data.count; i < count; i++, m += MOTION) {
    let ax = gravityX;
    let ay = gravityY;
    const x = motion[m + X];
    const y = motion[m + Y];
    if (accelerates) {
      const e = i * EXTRA;
      const dx = x - extra[e + ORIGIN_X];
      const dy = y - extra[e + ORIGIN_Y];
      const distance = Math.sqrt(dx * dx + dy * dy) || 1;
      ax += (dx * extra[e + RADIAL] - dy * extra[e + TANGENTIAL]) / distance;
      ay += (dy * extra[e + RADIAL] + dx * extra[e + TANGENTIAL]) / distance;
    }
    const vx = motion[m + VX];
    const vy = motion[m + VY];
    motion[m + X] = x + vx * glide + ax * fall;
    motion[m + Y] = y + vy * glide + ay * fall;
    if (changesX) motion[m + VX] = vx * keep + ax * glide;
    if (changesY) motion[m + VY] = vy * keep + ay * glide;
    motion[m + AGE] += dt;
    if (firstDead < 0 && !(motion[m + AGE] < motion[m + LIFETIME])) firstDead = i;
  }
  if (effect.orbit !== null) placeOnOrbits(data, from);
  return firstDead;
}

const unit = { angle: 0.5, x: 0.5, y: 0.5 };

function placeOnOrbits({ motion, extra, count }: ParticleData, from: number): void {
  const { MOTION, X, Y, VX, VY, AGE, LIFETIME } = PLACES;
  for (let m = from * MOTION, e = from * EXTRA; m < count * MOTION; m += MOTION, e += EXTRA) {
    const speed = extra[e + ORBIT_SPEED];
    const outward = extra[e + TANGENTIAL] / motion[m + LIFETIME];
    unit.angle = extra[e + ORBIT_ANGLE] + speed * motion[m + AGE];
    const radius = extra[e + RADIAL] + outward * motion[m + AGE];
    turn(unit);
    const { x: c, y: s } = unit;
    motion[m + X] = extra[e + ORIGIN_X] + c * radius;
    motion[m + Y] = extra[e + ORIGIN_Y] + s * radius;
    motion[m + VX] = c * outward - s * radius * speed;
    motion[m + VY] = s * outward + c * radius * speed;
  }
}
