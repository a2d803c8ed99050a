import * as hand from './by-hand.mjs';
import * as keel from './with-keel.mjs';

// Only a bundle can load the sample's TypeScript, and Node reads this file for its names.
const survivor = async (hasEffects) => (await import('./survivor.mjs')).survivor(hasEffects);
const both = (name, ...sizes) => [() => keel[name](...sizes), () => hand[name](...sizes)];

/**
 * For each case, what makes Keel's side, and then the hand-written one if it has one. A third side is Keel's
 * without particles and text.
 */
export const CASES = {
  draw: both('draw', 5000),
  crowd: both('crowd', 2000),
  still: both('still', 10_000, 100),
  neighbours: [() => keel.neighbours(2000), () => hand.crowd(2000)],
  ground: both('ground'),
  horde: [() => keel.horde(5000), () => hand.draw(5000)],
  sorted: both('sorted', 2000),
  children: both('children', 2000),
  tweens: both('tweens', 500),
  numbers: [() => keel.numbers(200)],
  particles: [() => keel.particles(5000)],
  survivor: [() => survivor(true), () => hand.crowd(2000), () => survivor(false)],
};

/** Cases whose sides draw different things, so that only their times compare. */
export const UNLIKE = ['survivor'];
