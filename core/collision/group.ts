/**
 * The broad phase. Bodies that are alike in layer, mask, kind and size make a group, with a grid whose cells are as
 * large as they are. So groups that cannot meet cost nothing, and a huge body never fills the cells of small ones.
 */
import type { Body } from './body';
import type { Path } from './path';

const { floor } = Math;
const FEWEST_BUCKETS = 64;

/** @internal What the bodies of a group have in common. Layers and masks are bits. */
export interface Kind {
  readonly layer: number;
  readonly mask: number;
  readonly isTrigger: boolean;
  readonly isStill: boolean;
  /** No member is larger. */
  readonly cell: number;
}

/** @internal Hears of two bodies whose boxes overlap. It must move none. */
export type Meet = (a: Body, b: Body) => void;

/** @internal The side of the cells for a body of this size. */
export function cellFor(size: number): number {
  let cell = 4;
  while (cell < size) cell *= 2;
  return size > cell * 0.75 ? cell : cell * 0.75;
}

/** @internal Each body is in the cell of its top left corner. Cells are hashed into buckets. */
export class Group {
  readonly bodies: Body[] = [];
  /** The system's turn in which its bodies last followed their entities. */
  turn = -1;
  private buckets: (Body | null)[] = [];
  /** From the bucket of a cell to that of the one below. No two cells that touch share a bucket. */
  private stride = 0;

  constructor(readonly kind: Kind) {}

  add(body: Body): void {
    const { bodies } = this;
    body.group = this;
    body.index = bodies.push(body) - 1;
    if (2 * bodies.length <= this.buckets.length) return this.file(body);
    const count = Math.max(FEWEST_BUCKETS, 2 * this.buckets.length);
    this.buckets = Array.from({ length: count }, () => null);
    this.stride = (count * 0.38) | 1;
    for (const each of bodies) Object.assign(each, { bucket: -1, next: null, previous: null });
    for (const each of bodies) this.file(each);
  }

  remove(body: Body): void {
    const last = this.bodies.pop()!;
    if (last !== body) this.bodies[(last.index = body.index)] = last;
    this.unlink(body);
    body.group = null;
  }

  /** Puts a member in the cell where its box now is. */
  file(body: Body): void {
    const { buckets } = this;
    const { cell } = this.kind;
    const column = floor(body.left / cell);
    const row = floor(body.top / cell);
    if (column === body.column && row === body.row && body.bucket >= 0) return;
    this.unlink(body);
    body.column = column;
    body.row = row;
    body.bucket = (column + row * this.stride) & (buckets.length - 1);
    const next = (body.next = buckets[body.bucket]);
    if (next) next.previous = body;
    buckets[body.bucket] = body;
  }

  /** Writes the members that a path may reach to `found` from `end` on, and returns where they end. */
  gather(path: Path, found: Body[], end: number): number {
    const { dx, dy } = path;
    const { bodies, buckets, stride } = this;
    const { cell } = this.kind;
    const left = dx < 0 ? path.left + dx : path.left;
    const right = dx > 0 ? path.right + dx : path.right;
    const top = dy < 0 ? path.top + dy : path.top;
    const bottom = dy > 0 ? path.bottom + dy : path.bottom;
    if (
      !(this.costOf(path.right - path.left, bottom - top) + (2 * (dx < 0 ? -dx : dx)) / cell < bodies.length)
    ) {
      for (let i = 0; i < bodies.length; i++) {
        const body = bodies[i];
        if (body.left <= right && body.right >= left && body.top <= bottom && body.bottom >= top)
          found[end++] = body;
      }
      return end;
    }
    const mask = buckets.length - 1;
    const firstRow = floor(top / cell) - 1;
    // Counted, since adding one changes nothing far from the origin.
    for (let r = 0, rows = floor(bottom / cell) - firstRow; r <= rows; r++) {
      const row = firstRow + r;
      if (dx) path.spanAt(row * cell, (row + 2) * cell);
      const first = floor((dx ? path.from : left) / cell) - 1;
      for (let c = 0, columns = floor((dx ? path.to : right) / cell) - first; c <= columns; c++) {
        for (let body = buckets[(first + c + row * stride) & mask]; body; body = body.next) {
          if (!(body.left <= right && body.right >= left && body.top <= bottom && body.bottom >= top))
            continue;
          if (body.row === row && body.column === first + c) found[end++] = body;
        }
      }
    }
    return end;
  }

  /** About how many cells a search of a box looks into. */
  costOf(width: number, height: number): number {
    return (width / this.kind.cell + 2) * (height / this.kind.cell + 2);
  }

  /** Finds each pair of its own members once. */
  pairUp(meet: Meet): void {
    const { bodies, buckets, stride } = this;
    const mask = buckets.length - 1;
    for (let i = 0; i < bodies.length; i++) {
      const body = bodies[i];
      const { left, top, right, bottom, bucket } = body;
      // The rest of its own cell, the one to the right, and the three below.
      for (
        let k = 0, other = body.next;
        k < 5;
        other = buckets[(bucket + (k++ ? stride + k - 3 : 1)) & mask]
      ) {
        for (; other; other = other.next)
          if (other.left < right && other.right > left && other.top < bottom && other.bottom > top)
            meet(body, other);
      }
    }
  }

  private unlink(body: Body): void {
    const { next, previous, bucket } = body;
    if (bucket < 0) return;
    if (next) next.previous = previous;
    if (previous) previous.next = next;
    else this.buckets[bucket] = next;
    body.next = body.previous = null;
    body.bucket = -1;
  }
}
