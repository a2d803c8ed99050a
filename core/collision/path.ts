import { type Convex, SLOP } from './convex';

/** @internal A box and its move: all that a query can reach. */
export class Path {
  left = 0.5;
  top = 0.5;
  right = 0.5;
  bottom = 0.5;
  dx = 0.5;
  dy = 0.5;
  /** The result of `spanAt`. */
  from = 0.5;
  to = 0.5;

  of({ x, y, minX, minY, maxX, maxY }: Convex, dx = 0, dy = 0, margin = SLOP): this {
    this.left = x + minX - margin;
    this.top = y + minY - margin;
    this.right = x + maxX + margin;
    this.bottom = y + maxY + margin;
    this.dx = dx;
    this.dy = dy;
    return this;
  }

  /** Finds the stretch of x that it covers between two heights. A long slanted path thus costs its length, not its box. */
  spanAt(top: number, bottom: number): void {
    const { dx, dy } = this;
    let start = 0;
    let end = dx;
    if (dy !== 0) {
      start = dx * Math.max(0, Math.min(1, (top - this.bottom) / dy));
      end = dx * Math.max(0, Math.min(1, (bottom - this.top) / dy));
    }
    this.from = this.left + (start < end ? start : end);
    this.to = this.right + (start < end ? end : start);
  }
}
