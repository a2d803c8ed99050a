import { retain } from '../../base/collections';
import type { Point } from '../../base/vec2';

/** The seconds over which the correction of one tick is shown. */
const SPREAD = 0.1;
const MOST_PARTS = 32;

/**
 * @internal What the server did to the player that its client could not foresee. Each tick's share is played at an even
 * pace on the picture's clock, so a steady push looks as steady to its victim as to a bystander.
 */
export class Corrections {
  private readonly parts: { start: number; ticks: number; x: number; y: number }[] = [];

  /** The prediction was off by (x, y), which came about between two ticks. */
  add(x: number, y: number, from: number, to: number, tickRate: number): void {
    if (x === 0 && y === 0) return;
    const count = Math.max(1, Math.min(MOST_PARTS, to - from));
    const each = Math.max(1, (to - from) / count);
    // A whole number of overlapping parts adds up to a constant speed.
    const ticks = each * Math.ceil((SPREAD * tickRate) / each - 1e-9);
    for (let i = 0; i < count; i++)
      this.parts.push({ start: from + i * each, ticks, x: x / count, y: y / count });
  }

  clear(): void {
    this.parts.length = 0;
  }

  /** Adds to `place` what has not been shown by this tick. */
  applyTo(place: Point, tick: number): void {
    retain(this.parts, ({ start, ticks, x, y }) => {
      const left = Math.min(1, 1 - (tick - start) / ticks);
      if (left <= 0) return false;
      place.x += x * left;
      place.y += y * left;
      return true;
    });
  }
}
