/* global preciseTime */
import { CASES } from './cases.mjs';

const CHECKED_FRAMES = 100;
const WARM_UP_MS = 400;
/** A sample is a batch of frames this long, so that it includes their share of garbage collection. */
const SAMPLE_MS = 30;
const TURNS = 15;

const now = typeof preciseTime === 'function' ? () => preciseTime() * 1000 : () => performance.now();

function time({ frame }, frames) {
  const start = now();
  for (let i = 0; i < frames; i++) frame();
  return (now() - start) / frames;
}

/** Each side's checksum, and its samples in ms a frame. They take turns, so that a slow spell hits both alike. */
export async function measure(name, timed) {
  const sides = [];
  for (const make of CASES[name]) sides.push({ game: await make(), batch: 1, samples: [] });
  for (const side of sides) {
    time(side.game, CHECKED_FRAMES);
    side.checksum = side.game.checksum();
    for (const end = now() + WARM_UP_MS; timed && now() < end;)
      side.batch = Math.ceil(SAMPLE_MS / Math.max(1e-4, time(side.game, side.batch)));
  }
  for (let turn = 0; timed && turn < TURNS; turn++)
    for (const side of sides) side.samples.push(time(side.game, side.batch));
  return sides.map(({ checksum, samples }) => ({ checksum, samples }));
}
