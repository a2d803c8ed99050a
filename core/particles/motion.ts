/** Moves particles. Gravity and damping are integrated exactly, so a path does not depend on the frame rate. */
import { cos, exp, sin } from '../base/portable-math';
import type { Effect } from './effect';
import {
  AGE,
  EXTRA,
  LIFETIME,
  MOTION,
  ORBIT_ANGLE,
  ORBIT_SPEED,
  ORIGIN_X,
  ORIGIN_Y,
  type ParticleData,
  RADIAL,
  TANGENTIAL,
  VX,
  VY,
  X,
  Y,
} from './particle-data';

/** @internal A stretch of time, in an object so that passing it boxes no number. */
export class Step {
  dt = 0.5;
}

/** @internal Ages and moves the particles from `from` on. Returns the index of the first that died, or −1. */
export function advance(data: ParticleData, from: number, effect: Effect, { dt }: Step): number {
  const { motion, extra } = data;
  const { drag, gravity, accelerates } = effect;
  // Over dt: velocity × keep + acceleration × glide, and position + velocity × glide + acceleration × fall.
  const slight = drag * dt < 1e-5;
  const keep = slight ? 1 - drag * dt : exp(-drag * dt);
  const glide = slight ? dt : (1 - keep) / drag;
  const fall = slight ? (dt * dt) / 2 : (dt - glide) / drag;
  const gravityX = gravity.x;
  const gravityY = gravity.y;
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
    motion[m + VX] = vx * keep + ax * glide;
    motion[m + VY] = vy * keep + ay * glide;
    motion[m + AGE] += dt;
    if (!(motion[m + AGE] < motion[m + LIFETIME]) && firstDead < 0) firstDead = i;
  }
  if (effect.orbit !== null) placeOnOrbits(data, from);
  return firstDead;
}

function placeOnOrbits({ motion, extra, count }: ParticleData, from: number): void {
  for (let m = from * MOTION, e = from * EXTRA; m < count * MOTION; m += MOTION, e += EXTRA) {
    const speed = extra[e + ORBIT_SPEED];
    const outward = extra[e + TANGENTIAL] / motion[m + LIFETIME];
    const angle = extra[e + ORBIT_ANGLE] + speed * motion[m + AGE];
    const radius = extra[e + RADIAL] + outward * motion[m + AGE];
    const c = cos(angle);
    const s = sin(angle);
    motion[m + X] = extra[e + ORIGIN_X] + c * radius;
    motion[m + Y] = extra[e + ORIGIN_Y] + s * radius;
    motion[m + VX] = c * outward - s * radius * speed;
    motion[m + VY] = s * outward + c * radius * speed;
  }
}
