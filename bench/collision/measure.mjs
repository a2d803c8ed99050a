import { takeTurns } from '../turns.mjs';
import { LIBRARIES } from './libraries.mjs';

const CHECKED_FRAMES = 10;

/** Circles of radius 4 to 8, with about as many contacts as circles however many there are. */
function scatter(count) {
  const side = Math.round(Math.sqrt(count * 256));
  let seed = count;
  const next = (span) => ((seed = (seed * 16807) % 2147483647) % (span * 4)) / 4;
  return Array.from({ length: count }, () => {
    return {
      x: next(side),
      y: next(side),
      vx: next(128) - 64,
      vy: next(128) - 64,
      radius: 4 + next(4),
      side,
    };
  });
}

const LAYOUTS = {
  circles: scatter,
  'one huge': (count) => [...scatter(count), { ...scatter(count)[0], radius: 200 }],
  'one spot': (count) => scatter(count).map((circle) => ({ ...circle, x: 0.5, y: 0.5, vx: 0, vy: 0 })),
  still: (count) => scatter(count).map((circle, i) => ({ ...circle, still: i >= 100 })),
};

function gameOf({ library, layout, count }) {
  const circles = LAYOUTS[layout](count);
  const moving = circles.filter(({ still }) => !still);
  const find = LIBRARIES[library](circles);
  function frame() {
    for (let i = 0; i < moving.length; i++) {
      const circle = moving[i];
      circle.x += circle.vx / 64;
      circle.y += circle.vy / 64;
      if (circle.x < 0 || circle.x > circle.side) circle.vx = -circle.vx;
      if (circle.y < 0 || circle.y > circle.side) circle.vy = -circle.vy;
    }
    find();
  }
  return { frame, checksum: find };
}

/** The checksum is the number of contacts. */
export const measure = (sides, timed) => takeTurns(sides.map(gameOf), CHECKED_FRAMES, timed);
