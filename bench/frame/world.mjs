/** What both sides of a case agree on. Every number is a multiple of a power of two, so sums are exact. */
export const DT = 1 / 64;
export const WIDTH = 960;
export const HEIGHT = 640;
export const SIZE = 16;
export const RADIUS = 12;
export const TILE = 32;
export const TILES = 200;

/** A class, since V8 would give literals the shape of others in the program, and box their numbers anew at each write. */
class Body {
  constructor(x, y, vx, vy, serial) {
    this.x = x;
    this.y = y;
    this.vx = vx;
    this.vy = vy;
    this.serial = serial;
  }
}

/** So many places and velocities, the same each time. */
export function scatter(count) {
  let seed = count;
  const next = (span) => ((seed = (seed * 16807) % 2147483647) % (span * 4)) / 4;
  return Array.from(
    { length: count },
    (_, i) => new Body(next(WIDTH), next(HEIGHT), next(128) - 64, next(128) - 64, i),
  );
}

/** The top left of a view that crosses the ground at 256 pixels a second, and turns at its edges. */
export function viewAt(frame) {
  const bounce = (way, room) => room - Math.abs((way % (2 * room)) - room);
  return { x: bounce(frame * 4, TILES * TILE - WIDTH), y: bounce(frame * 2, TILES * TILE - HEIGHT) };
}

/** Sums the corners of the quads that reach into the view. Their order counts. */
export function checksumOf(meshes, view = { x: 0, y: 0 }) {
  let sum = 0;
  let rank = 0;
  for (const { vertices: v, count } of meshes) {
    for (let at = 0; at < count * 36; at += 36) {
      if (v[at + 18] <= view.x || v[at] >= view.x + WIDTH) continue;
      if (v[at + 19] <= view.y || v[at + 1] >= view.y + HEIGHT) continue;
      const weight = 1 + (rank++ % 7);
      for (let k = 0; k < 4; k++) sum += weight * (k + 1) * (v[at + 9 * k] + 2 * v[at + 9 * k + 1]);
    }
  }
  return sum;
}
