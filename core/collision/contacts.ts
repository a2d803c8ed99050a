/** Finds which bodies overlap, and notes the pairs that begin and end. */
import type { Body } from './body';
import { SLOP } from './convex';
import type { Group, Kind } from './group';
import { Pair } from './pair';
import { PairTable } from './pair-table';
import { Probe } from './probe';
import { canMeet, type Space } from './space';

/** @internal */
export class Contacts {
  /** Those that have begun and ended since these were last emptied. */
  readonly begun: Pair[] = [];
  readonly ended: Pair[] = [];
  private readonly table = new PairTable<Pair>();
  private readonly stale: Pair[] = [];
  private readonly probe = new Probe();
  private step = 0;
  private swept!: Kind;

  constructor(private readonly space: Space) {}

  get count(): number {
    return this.table.size;
  }

  /** Whether any body may have gone off since the step. */
  get hasMarks(): boolean {
    return this.space.marked.size + this.space.gone.length > 0;
  }

  /** Every pair, in no order. */
  all(): Pair[] {
    return this.table.collect(0, []);
  }

  /** Looks at everything that moves. */
  detect(): void {
    const { space, stale } = this;
    const { groups } = space;
    this.step = (this.step % 0x3fffffff) + 1;
    space.settle();
    space.gone.length = 0;
    for (let i = 0; i < groups.length; i++) space.update(groups[i], true);
    for (let i = 0; i < groups.length; i++) {
      const a = groups[i].kind;
      for (let k = i; k < groups.length; k++) {
        const b = groups[k].kind;
        if (canMeet(a, b) && !(a.isStill && b.isStill)) groups[i].pairWith(groups[k], this.meet);
      }
    }
    if (space.fast.size > 0) space.fast.forEach(this.sweep);
    this.table.collect(this.step, stale);
    while (stale.length > 0) this.end(stale.pop()!);
  }

  /** Ends the pairs of the bodies that have been switched off since the step. */
  prune(): void {
    const { gone } = this.space;
    this.space.settle();
    while (gone.length > 0) {
      const { pairs, group } = gone.pop()!;
      while (group === null && pairs.length > 0) this.end(pairs[pairs.length - 1]);
    }
  }

  end(pair: Pair): void {
    this.table.delete(pair.first.serial, pair.second.serial);
    pair.end();
    if (pair.isAnnounced) this.ended.push(pair);
  }

  /** Forgets every pair, and tells of none. */
  clear(): void {
    for (const pair of this.all()) this.end(pair);
    this.begun.length = this.ended.length = this.space.gone.length = 0;
  }

  /** Takes up a pair that has been told of. */
  resume(a: Body, b: Body): Pair | null {
    const pair = this.table.get(a.serial, b.serial) ? null : this.begin(a, b);
    if (pair) this.begun.pop()!.isAnnounced = true;
    return pair;
  }

  private readonly meet = (a: Group, i: number, b: Group, k: number): void => {
    const first = a.data;
    const second = b.data;
    if (first[8 * i + 6] > 0 && second[8 * k + 6] > 0) {
      const dx = second[8 * k + 4] - first[8 * i + 4];
      const dy = second[8 * k + 5] - first[8 * i + 5];
      const reach = first[8 * i + 6] + second[8 * k + 6] - SLOP;
      if (!(dx * dx + dy * dy < reach * reach)) return;
    } else if (!overlaps(a.bodies[i], b.bodies[k])) {
      return;
    }
    if (!this.table.see(first[8 * i + 7] | 0, second[8 * k + 7] | 0, this.step))
      this.begin(a.bodies[i], b.bodies[k])?.measure();
  };

  private begin(a: Body, b: Body): Pair | null {
    if (a.entity === b.entity) return null;
    const pair = a.id < b.id ? new Pair(a, b) : new Pair(b, a);
    this.table.add(a.serial, b.serial, this.step, pair);
    this.begun.push(pair);
    return pair;
  }

  private readonly meetsSwept = (kind: Kind): boolean => canMeet(this.swept, kind);

  /** Adds what a fast body has met on its way since the last step. */
  private readonly sweep = (body: Body): void => {
    const { space, probe, table } = this;
    const { shape, start, group } = body;
    const { x, y } = start;
    space.restart(body);
    const dx = start.x - x;
    const dy = start.y - y;
    if (!group || body.tiles || !(dx * dx + dy * dy > 0 && dx * dx + dy * dy < Infinity)) return;
    this.swept = group.kind;
    const count = space.gather(probe.aim(shape, -dx, -dy), this.meetsSwept);
    body.moveTo(x, y);
    for (let i = 0; i < count; i++) {
      const other = space.found[i];
      if (other.entity === body.entity) continue;
      probe.aim(shape, dx, dy).test(other);
      if (!probe.body) continue;
      const isKnown = table.see(body.serial, other.serial, this.step);
      const pair = isKnown ? table.get(body.serial, other.serial)! : this.begin(body, other)!;
      if (pair.isAnnounced) continue;
      // The side that it came from says more than where it has ended up.
      const way = pair.first === body ? -1 : 1;
      pair.normal.set(way * probe.normalX + 0, way * probe.normalY + 0);
      pair.time = probe.time;
      pair.depth = 0;
    }
    body.moveTo(start.x, start.y);
  };
}

function overlaps(a: Body, b: Body): boolean {
  return b.tiles ? !a.tiles && b.measure(a.shape) > SLOP : a.measure(b.shape) > SLOP;
}
