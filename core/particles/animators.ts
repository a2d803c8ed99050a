import { checkChoice, checkNumber, checkPositive } from '../base/check';
import type { Particle, ParticleAnimator } from './emitter-config';

/** @internal */
export type Animate = (particle: Particle, dt: number) => void;

/** Makes the built-in animators. */
export const ParticleAnimators = {
  /** Fades each particle in from its birth. */
  fadeIn: (seconds: number): ParticleAnimator => ({ type: 'fadeIn', seconds }),
  /** Waits, fades each particle out, and ends it. */
  fadeOut: (seconds: number, delay = 0): ParticleAnimator => ({ type: 'fadeOut', seconds, delay }),
  /** Adds this much to each particle's scale in a second. */
  scale: (perSecond: number): ParticleAnimator => ({ type: 'scale', perSecond }),
  /** Plays the emitter's `frames` in order. Without `loop`, the last one stays. */
  frames: (fps: number, loop = true): ParticleAnimator => ({ type: 'frames', fps, loop }),
};

/** @internal */
export function animateOf(field: string, animator: ParticleAnimator, frameCount: number): Animate {
  if (typeof animator === 'function') return animator;
  checkChoice(`${field}.type`, animator?.type, ['fadeIn', 'fadeOut', 'scale', 'frames']);
  if (animator.type === 'scale') {
    const perSecond = checkNumber(`${field}.perSecond`, animator.perSecond);
    return (particle, dt) => void (particle.scale += perSecond * dt);
  }
  if (animator.type === 'frames') {
    const fps = checkPositive(`${field}.fps`, animator.fps);
    const { loop = true } = animator;
    return (particle) => {
      const frame = Math.floor(particle.age * fps);
      particle.frame = loop ? frame % frameCount : Math.min(frame, frameCount - 1);
    };
  }
  const seconds = checkPositive(`${field}.seconds`, animator.seconds);
  if (animator.type === 'fadeIn')
    return (particle) => void (particle.fade *= Math.min(1, particle.age / seconds));
  const end = checkNumber(`${field}.delay`, animator.delay ?? 0, 0) + seconds;
  return (particle) => {
    if (particle.age >= end) particle.kill();
    else particle.fade *= Math.min(1, (end - particle.age) / seconds);
  };
}
