/** Which bodies overlap, and the events of that. */
import { retain } from '../base/collections';
import { Vec2 } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import type { Body } from './body';
import { SLOP } from './convex';
import type { Kind } from './group';
import { gap } from './overlap';
import { Probe } from './probe';
import { canMeet, type Space } from './space';

/** Two colliders that overlap. It is kept up to date for as long as they do. */
export interface Contact {
  /** The older entity. */
  readonly a: Entity;
  readonly b: Entity;
  /** Of length 1, from `a` towards `b`. */
  readonly normal: Readonly<Vec2>;
  /** How far `b` must move along the normal to be clear. It is 0 where a fast collider has passed through. */
  readonly depth: number;
}

/** @internal */
export class Pair implements Contact {
  readonly a: Entity;
  readonly b: Entity;
  readonly normal = new Vec2(0.5, 0.5);
  depth = 0.5;
  /** The last step in which they overlapped, or −1 once it is over. */
  step = 0;
  /** The share of a fast collider's move at which it began. */
  time = 0;
  isAnnounced = false;
  /** As they were when it began, so that its `exit` goes to whoever heard its `enter`. */
  readonly layerA: string;
  readonly layerB: string;

  constructor(
    readonly first: Body,
    readonly second: Body,
  ) {
    this.a = first.entity;
    this.b = second.entity;
    this.layerA = first.collider.layer;
    this.layerB = second.collider.layer;
  }
}

/** @internal The order of events, which depends on nothing but the pairs themselves. */
export function byTimeAndAge(p: Pair, q: Pair): number {
  return p.time - q.time || p.a.id - q.a.id || p.b.id - q.b.id;
}

const isCurrent = (pair: Pair): boolean => pair.step >= 0;

/** @internal */
export class Contacts {
  readonly all: Pair[] = [];
  /** Those that have begun and ended since these were last emptied. */
  readonly begun: Pair[] = [];
  readonly ended: Pair[] = [];
  private step = 0;
  /** The body whose partners have their `pair` with it at hand. */
  private current: Body | null = null;
  private readonly probe = new Probe();
  private readonly losers = new Set<Body>();

  constructor(private readonly space: Space) {}

  /** Looks at everything that moves. */
  detect(): void {
    const { space } = this;
    const { groups } = space;
    this.step++;
    this.current = null;
    space.settle();
    for (let i = 0; i < groups.length; i++) space.update(groups[i], true);
    for (let i = 0; i < groups.length; i++) {
      const a = groups[i];
      for (let k = i; k < groups.length && a.bodies.length > 0; k++) {
        const b = groups[k];
        if (b.bodies.length > 0 && canMeet(a.kind, b.kind) && !(a.kind.isStill && b.kind.isStill))
          space.pairUp(a, b, this.meet);
      }
    }
    if (space.fast.size > 0) space.fast.forEach(this.sweep);
    this.prune();
  }

  /** Ends the pairs that the last step did not find, and those of bodies that have been switched off since. */
  prune(): void {
    const { all, losers, step } = this;
    let kept = 0;
    for (let i = 0; i < all.length; i++) {
      const pair = all[i];
      if (pair.step === step && pair.first.group && pair.second.group) {
        all[kept++] = pair;
        continue;
      }
      pair.step = -1;
      pair.time = 0;
      losers.add(pair.first).add(pair.second);
      if (pair.isAnnounced) this.ended.push(pair);
    }
    if (kept === all.length) return;
    all.length = kept;
    losers.forEach(dropEnded);
    losers.clear();
  }

  private readonly meet = (a: Body, b: Body): void => {
    if (b.tiles) {
      if (!a.tiles && b.measure(a.shape) > SLOP) this.keep(a, b, -1);
    } else if (a.measure(b.shape) > SLOP) {
      this.keep(a, b, 1);
    }
  };

  /** Notes that two bodies overlap as `gap` says. With a `way` of −1, that is from `b` to `a`. */
  private keep(a: Body, b: Body, way: number): void {
    if (a.entity === b.entity) return;
    const pair = this.pairOf(a, b);
    if (pair.first !== a) way = -way;
    // Shapes on one spot have no way out of their own, and it must not depend on which was asked.
    if (a.shape.x === b.shape.x && a.shape.y === b.shape.y && a.shape.isRound && b.shape.isRound) way = 1;
    pair.step = this.step;
    pair.depth = gap.depth;
    pair.normal.x = way * gap.normalX + 0;
    pair.normal.y = way * gap.normalY + 0;
  }

  private pairOf(a: Body, b: Body): Pair {
    const { pairs } = a;
    if (a !== this.current) {
      this.current = a;
      for (let i = 0; i < pairs.length; i++)
        (pairs[i].first === a ? pairs[i].second : pairs[i].first).pair = pairs[i];
    }
    let { pair } = b;
    if (pair && (pair.first === a || pair.second === a)) return pair;
    pair = b.pair = a.entity.id < b.entity.id ? new Pair(a, b) : new Pair(b, a);
    pairs.push(pair);
    b.pairs.push(pair);
    this.all.push(pair);
    this.begun.push(pair);
    return pair;
  }

  /** Adds what a fast body has met on its way since the last step. */
  private readonly sweep = (body: Body): void => {
    const { space, probe } = this;
    const { shape, start, group } = body;
    const { x, y } = start;
    space.restart(body);
    const dx = start.x - x;
    const dy = start.y - y;
    if (!group || body.tiles || !(dx * dx + dy * dy > 0 && dx * dx + dy * dy < Infinity)) return;
    const count = space.gather(probe.aim(shape, -dx, -dy), (kind: Kind) => canMeet(group.kind, kind));
    body.moveTo(x, y);
    for (let i = 0; i < count; i++) {
      const other = space.found[i];
      if (other.entity === body.entity) continue;
      probe.aim(shape, dx, dy).test(other);
      if (!probe.body) continue;
      const pair = this.pairOf(body, other);
      if (!pair.isAnnounced) pair.time = probe.time;
      if (pair.step === this.step) continue;
      Object.assign(gap, { normalX: probe.normalX, normalY: probe.normalY, depth: 0 });
      this.keep(body, other, -1);
    }
    body.moveTo(start.x, start.y);
  };
}

function dropEnded(body: Body): void {
  retain(body.pairs, isCurrent);
  body.pair = null;
}
