import { grown } from '../base/collections';
import type { Particle } from './emitter-config';

/**
 * A particle is two records of floats: its motion, which each step reads and writes, and its look, which is set
 * at birth and worked out from the age when drawn. Constants, not an enum, so that no JIT is needed to fold them.
 */
export const MOTION = 6;
export const X = 0;
export const Y = 1;
export const VX = 2;
export const VY = 3;
export const AGE = 4;
export const LIFETIME = 5;

export const LOOK = 14;
/** Each of these six is followed by its change: over the whole life, or for the rotation in a second. */
export const SCALE = 0;
export const ALPHA = 2;
export const RED = 4;
export const GREEN = 6;
export const BLUE = 8;
export const ROTATION = 10;
export const FRAME = 12;
export const FADE = 13;

/** A third record holds what only some effects read. */
export const EXTRA = 10;
export const ORIGIN_X = 0;
export const ORIGIN_Y = 1;
/** In an orbit these two hold the radius and its change, and the next two the angle and its speed. */
export const RADIAL = 2;
export const TANGENTIAL = 3;
export const ORBIT_ANGLE = 4;
export const ORBIT_SPEED = 5;
export const OWN_SCALE = 6;
export const OWN_ALPHA = 7;
export const OWN_DATA = 8;
/** −1 if its picture is flipped top to bottom before it is turned, or else 1. */
export const FLIP = 9;

/** For hot loops to copy: without a JIT, a local is read three times as fast as a module's constant. */
export const PLACES = { MOTION, X, Y, VX, VY, AGE, LIFETIME, LOOK, SCALE, ALPHA, RED, GREEN, BLUE, ROTATION };

/** @internal The live particles of one effect, packed at the front. */
export class ParticleData {
  count = 0;
  /** Whether code outside the effect has had a chance to change the particles. */
  customised = false;
  /** Whether any particle was born mirrored. Until then, drawing need not read `FLIP`. */
  mirrored = false;
  motion = new Float32Array(0);
  look = new Float32Array(0);
  extra = new Float32Array(0);

  /** Makes room for one more, and returns its index. */
  append(): number {
    if ((this.count + 1) * MOTION > this.motion.length) {
      const capacity = Math.max(32, this.count * 2);
      this.motion = grown(this.motion, capacity * MOTION);
      this.look = grown(this.look, capacity * LOOK);
      this.extra = grown(this.extra, capacity * EXTRA);
    }
    return this.count++;
  }

  /** Removes one by moving the last into its place. */
  remove(index: number): void {
    const last = --this.count;
    const { motion, look, extra } = this;
    motion.copyWithin(index * MOTION, last * MOTION, (last + 1) * MOTION);
    look.copyWithin(index * LOOK, last * LOOK, (last + 1) * LOOK);
    extra.copyWithin(index * EXTRA, last * EXTRA, (last + 1) * EXTRA);
  }
}

/** @internal Shows one particle to user code as an object. */
export class ParticleView implements Particle {
  x = 0;
  y = 0;
  vx = 0;
  vy = 0;
  age = 0;
  lifetime = 0;
  rotation = 0;
  rotationSpeed = 0;
  scale = 0;
  alpha = 0;
  fade = 0;
  tint = 0;
  frame = 0;
  data = 0;
  private loadedTint = 0;

  kill(): void {
    this.lifetime = 0;
  }

  load({ motion, look, extra }: ParticleData, index: number): this {
    const m = index * MOTION;
    const l = index * LOOK;
    const e = index * EXTRA;
    this.x = motion[m + X];
    this.y = motion[m + Y];
    this.vx = motion[m + VX];
    this.vy = motion[m + VY];
    this.age = motion[m + AGE];
    this.lifetime = motion[m + LIFETIME];
    this.rotationSpeed = look[l + ROTATION + 1];
    this.rotation = look[l + ROTATION] + this.rotationSpeed * this.age;
    this.frame = look[l + FRAME];
    this.scale = extra[e + OWN_SCALE];
    this.alpha = extra[e + OWN_ALPHA];
    this.data = extra[e + OWN_DATA];
    this.fade = 1;
    let tint = 0;
    for (let k = l + RED; k <= l + BLUE; k += 2)
      tint = (tint << 8) | ((look[k] + (look[k + 1] * this.age) / this.lifetime) * 255 + 0.5);
    this.tint = this.loadedTint = tint;
    return this;
  }

  store({ motion, look, extra }: ParticleData, index: number): void {
    const m = index * MOTION;
    const l = index * LOOK;
    const e = index * EXTRA;
    motion[m + X] = this.x;
    motion[m + Y] = this.y;
    motion[m + VX] = this.vx;
    motion[m + VY] = this.vy;
    motion[m + LIFETIME] = this.lifetime;
    look[l + ROTATION] = this.rotation - this.rotationSpeed * motion[m + AGE];
    look[l + ROTATION + 1] = this.rotationSpeed;
    look[l + FRAME] = this.frame;
    look[l + FADE] = this.alpha * this.fade;
    extra[e + OWN_SCALE] = this.scale;
    extra[e + OWN_ALPHA] = this.alpha;
    extra[e + OWN_DATA] = this.data;
    if (this.tint === this.loadedTint) return;
    for (let k = 0; k < 3; k++) {
      look[l + RED + 2 * k] = ((this.tint >> (16 - 8 * k)) & 255) / 255;
      look[l + RED + 2 * k + 1] = 0;
    }
  }
}
