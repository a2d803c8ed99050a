/**
 * The broad phase. Bodies that are alike in layer, mask, kind and size make a group, with a grid whose cells are as
 * large as they are. So groups that cannot meet cost nothing, and a huge body never fills the cells of small ones.
 *
 * What a search reads is in flat arrays, since tens of thousands of objects do not fit the processor's cache.
 */
import type { Body } from './body';
import { Path } from './path';

const { floor } = Math;
const FEWEST_BUCKETS = 64;
const path = Object.assign(new Path(), { dx: 0, dy: 0 });
const indexes: number[] = [];

/** @internal What the bodies of a group have in common. Layers and masks are bits. */
export interface Kind {
  readonly layer: number;
  readonly mask: number;
  readonly isTrigger: boolean;
  readonly isStill: boolean;
  /** Its members measure from half of this up to this. */
  readonly size: number;
}

/** @internal Hears of two members, by their indexes, whose boxes overlap. It must move none. */
export type Meet = (a: Group, i: number, b: Group, k: number) => void;

/** @internal The `size` of the kind for a body of this size. */
export function sizeClassOf(size: number): number {
  let most = 4;
  while (most < size) most *= 2;
  return most;
}

/** @internal Each body is in the cell of its top left corner. Cells are hashed into buckets. */
export class Group {
  readonly bodies: Body[] = [];
  /** Eight for each body: left, top, right, bottom; x, y and radius, or 0 if it is no circle; and its serial. */
  readonly data: number[] = [];
  /** The system's turn in which its bodies last followed their entities. */
  turn = -1;
  /** Four for each body: the next and the previous in its bucket, or −1; its column and its row. */
  private readonly links: number[] = [];
  private buckets = new Int32Array(FEWEST_BUCKETS).fill(-1);
  /** From the bucket of a cell to that of the one below. No two cells that touch share a bucket. */
  private stride = 0;
  /** The side of a cell. No member is larger. */
  private cell = 0;

  constructor(readonly kind: Kind) {}

  add(body: Body): void {
    body.group = this;
    body.index = this.bodies.push(body) - 1;
    if (this.links.length < 4 * this.bodies.length) {
      this.links.push(-1, -1, 0, 0);
      this.data.push(0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5);
    }
    this.link(body.index);
    this.fit(body);
  }

  remove(body: Body): void {
    const { bodies, buckets } = this;
    const last = bodies.pop()!;
    this.unlink(last.index);
    body.group = null;
    if (last !== body) this.fit((bodies[(last.index = body.index)] = last));
    // Pairs are found by going through the buckets.
    if (buckets.length > FEWEST_BUCKETS && 16 * bodies.length < buckets.length)
      this.regrid(buckets.length / 2);
  }

  /** Files a member that is new or has another shape. */
  fit(body: Body): void {
    const count = this.buckets.length;
    const isFull = 2 * this.bodies.length > count;
    this.data[8 * body.index + 6] = body.shape.isRound ? body.shape.radius : 0;
    this.data[8 * body.index + 7] = body.serial;
    if (!isFull && body.size <= this.cell && this.cell > 0) return this.file(body);
    const step = this.kind.size / 8;
    this.cell = Math.max(this.cell, step * Math.max(4, Math.ceil(body.size / step)));
    this.regrid(isFull ? 2 * count : count);
  }

  /** Takes the place where a member's shape now is. */
  file(body: Body): void {
    const data = this.data;
    const links = this.links;
    const shape = body.shape;
    const index = body.index;
    const at = 8 * index;
    const x = shape.x;
    const y = shape.y;
    data[at] = x + shape.minX;
    data[at + 1] = y + shape.minY;
    data[at + 2] = x + shape.maxX;
    data[at + 3] = y + shape.maxY;
    data[at + 4] = x;
    data[at + 5] = y;
    const column = floor((x + shape.minX) / this.cell) | 0;
    const row = floor((y + shape.minY) / this.cell) | 0;
    if (column === links[4 * index + 2] && row === links[4 * index + 3]) return;
    this.unlink(index);
    links[4 * index + 2] = column;
    links[4 * index + 3] = row;
    this.link(index);
  }

  /** Has its members follow their entities. Those that have done more than move are left to `follow`. */
  catchUp(follow: (body: Body) => void): void {
    const { bodies, data, links } = this;
    // From the end, since one whose size has changed leaves.
    for (let i = bodies.length - 1; i >= 0; i--) {
      const body = bodies[i];
      const transform = body.transform;
      if (
        !transform ||
        transform.entity !== body.entity ||
        transform.rotation !== body.rotation ||
        transform.scale.x !== body.scaleX ||
        transform.scale.y !== body.scaleY
      ) {
        follow(body);
        continue;
      }
      // What `moveTo` and `file` do, for a body that stays in its cell.
      const shape = body.shape;
      const x = transform.position.x + body.offset.x;
      const y = transform.position.y + body.offset.y;
      const left = x + shape.minX;
      const top = y + shape.minY;
      const across = left / this.cell - links[4 * i + 2];
      const down = top / this.cell - links[4 * i + 3];
      if (!(across >= 0 && across < 1 && down >= 0 && down < 1)) {
        body.moveTo(transform.position.x, transform.position.y);
        this.file(body);
        continue;
      }
      const at = 8 * i;
      shape.x = x;
      shape.y = y;
      data[at] = left;
      data[at + 1] = top;
      data[at + 2] = x + shape.maxX;
      data[at + 3] = y + shape.maxY;
      data[at + 4] = x;
      data[at + 5] = y;
    }
  }

  /** Writes the members that a path may reach to `found` from `end` on, and returns where they end. */
  gather(reach: Path, found: Body[], end: number): number {
    for (let i = 0, count = this.search(reach); i < count; i++) found[end++] = this.bodies[indexes[i]];
    return end;
  }

  /** Finds each pair of one of its members and one of a group's, once. That may be itself. */
  pairWith(other: Group, meet: Meet): void {
    const { buckets, links, data } = this;
    if (this.bodies.length === 0 || other.bodies.length === 0) return;
    if (other === this) return this.pairUp(meet);
    if (other.costOfSeeking(this) < this.costOfSeeking(other)) return other.pairWith(this, meet);
    // In the order of the buckets, so that one search reads what the last did.
    for (let bucket = 0, count = buckets.length; bucket < count; bucket++) {
      for (let i = buckets[bucket]; i >= 0; i = links[4 * i]) {
        path.left = data[8 * i];
        path.top = data[8 * i + 1];
        path.right = data[8 * i + 2];
        path.bottom = data[8 * i + 3];
        for (let k = 0, found = other.search(path); k < found; k++) meet(this, i, other, indexes[k]);
      }
    }
  }

  private pairUp(meet: Meet): void {
    const { buckets, links, data, stride } = this;
    const mask = buckets.length - 1;
    for (let bucket = 0; bucket <= mask; bucket++) {
      for (let i = buckets[bucket]; i >= 0; i = links[4 * i]) {
        const left = data[8 * i];
        const top = data[8 * i + 1];
        const right = data[8 * i + 2];
        const bottom = data[8 * i + 3];
        // The rest of its own cell, the one to the right, and the three below.
        for (
          let cell = 0, k = links[4 * i];
          ;
          k = buckets[(bucket + (cell === 1 ? 1 : stride + cell - 3)) & mask]
        ) {
          for (; k >= 0; k = links[4 * k]) {
            const at = 8 * k;
            if (data[at] < right && data[at + 1] < bottom && data[at + 2] > left && data[at + 3] > top)
              meet(this, i, this, k);
          }
          if (++cell === 5) break;
        }
      }
    }
  }

  /** Writes to `indexes` the members that a path may reach, and returns how many. */
  private search(reach: Path): number {
    const { dx, dy } = reach;
    const { buckets, links, data, stride, cell } = this;
    const found = indexes;
    const left = dx < 0 ? reach.left + dx : reach.left;
    const right = dx > 0 ? reach.right + dx : reach.right;
    const top = dy < 0 ? reach.top + dy : reach.top;
    const bottom = dy > 0 ? reach.bottom + dy : reach.bottom;
    const cells =
      ((reach.right - reach.left) / cell + 2) * ((bottom - top) / cell + 2) +
      (2 * (dx < 0 ? -dx : dx)) / cell;
    let end = 0;
    if (!(cells < this.bodies.length)) {
      for (let at = 0, last = 8 * this.bodies.length; at < last; at += 8)
        if (data[at] <= right && data[at + 1] <= bottom && data[at + 2] >= left && data[at + 3] >= top)
          found[end++] = at >> 3;
      return end;
    }
    const mask = buckets.length - 1;
    const firstRow = floor(top / cell) - 1;
    let first = floor(left / cell) - 1;
    let columns = floor(right / cell) - first;
    // Counted, since adding one changes nothing far from the origin.
    for (let r = 0, rows = floor(bottom / cell) - firstRow; r <= rows; r++) {
      if (dx) {
        reach.spanAt((firstRow + r) * cell, (firstRow + r + 2) * cell);
        first = floor(reach.from / cell) - 1;
        columns = floor(reach.to / cell) - first;
      }
      const row = (firstRow + r) | 0;
      for (let c = 0; c <= columns; c++) {
        const column = (first + c) | 0;
        for (let i = buckets[(column + row * stride) & mask]; i >= 0; i = links[4 * i]) {
          const at = 8 * i;
          if (!(data[at] <= right && data[at + 1] <= bottom && data[at + 2] >= left && data[at + 3] >= top))
            continue;
          if (links[4 * i + 2] === column && links[4 * i + 3] === row) found[end++] = i;
        }
      }
    }
    return end;
  }

  /** About what it takes for each of its members to search another group. */
  private costOfSeeking({ bodies, cell }: Group): number {
    const side = this.cell / cell + 2;
    return this.bodies.length * (8 + Math.min(bodies.length, side * side));
  }

  private regrid(count: number): void {
    const { bodies } = this;
    this.buckets = new Int32Array(count).fill(-1);
    this.stride = (1.3 * Math.sqrt(count)) | 1;
    for (let i = 0; i < bodies.length; i++) this.link(i);
    for (let i = 0; i < bodies.length; i++) this.file(bodies[i]);
  }

  private bucketOf(index: number): number {
    return (this.links[4 * index + 2] + this.links[4 * index + 3] * this.stride) & (this.buckets.length - 1);
  }

  private link(index: number): void {
    const { links, buckets } = this;
    const bucket = this.bucketOf(index);
    const next = buckets[bucket];
    links[4 * index] = next;
    links[4 * index + 1] = -1;
    if (next >= 0) links[4 * next + 1] = index;
    buckets[bucket] = index;
  }

  private unlink(index: number): void {
    const { links } = this;
    const next = links[4 * index];
    const previous = links[4 * index + 1];
    if (next >= 0) links[4 * next + 1] = previous;
    if (previous >= 0) links[4 * previous] = next;
    else this.buckets[this.bucketOf(index)] = next;
  }
}
