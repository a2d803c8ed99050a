import { Vec2 } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import type { Body } from './body';
import { gap } from './overlap';

/** Two colliders that overlap. The `enter` and the `exit` of a pair get the same object. */
export interface Contact {
  /** The older entity. */
  readonly a: Entity;
  readonly b: Entity;
  /** Of length 1, from `a` towards `b`. */
  readonly normal: Readonly<Vec2>;
  /** How far `b` must move along the normal to be clear. It is 0 where a fast collider has just run in. */
  readonly depth: number;
}

/** @internal */
export class Pair implements Contact {
  readonly a: Entity;
  readonly b: Entity;
  readonly normal = new Vec2(0.5, 0.5);
  depth = 0.5;
  /** What events are ordered by: the share of a fast collider's move at which it began, and the entities' ids. */
  time = 0;
  readonly idA: number;
  readonly idB: number;
  /** As they were when it began, so that its `exit` goes to whoever heard its `enter`. */
  readonly layerA: string;
  readonly layerB: string;
  isAnnounced = false;
  /** Its places in the `pairs` of its two bodies. */
  private atFirst: number;
  private atSecond: number;

  constructor(
    readonly first: Body,
    readonly second: Body,
  ) {
    this.a = first.entity;
    this.b = second.entity;
    this.idA = first.id;
    this.idB = second.id;
    this.layerA = first.layer;
    this.layerB = second.layer;
    this.atFirst = first.pairs.push(this) - 1;
    this.atSecond = second.pairs.push(this) - 1;
  }

  /** Takes the normal and the depth from where its bodies are. If they are apart, the normal stays. */
  measure(): this {
    const { first, second } = this;
    const way = second.tiles ? -1 : 1;
    const depth = second.tiles ? second.measure(first.shape) : first.measure(second.shape);
    this.depth = depth > 0 ? depth : 0;
    if (depth > 0) this.normal.set(way * gap.normalX + 0, way * gap.normalY + 0);
    return this;
  }

  /** Leaves its bodies' lists. */
  end(): void {
    this.time = 0;
    this.leave(this.first, this.atFirst);
    this.leave(this.second, this.atSecond);
  }

  private leave(body: Body, at: number): void {
    const last = body.pairs.pop()!;
    if (last === this) return;
    body.pairs[at] = last;
    if (last.first === body) last.atFirst = at;
    else last.atSecond = at;
  }
}

/** @internal The order of events, which depends on nothing but the pairs themselves. */
export function byTimeAndAge(p: Pair, q: Pair): number {
  return p.time - q.time || p.idA - q.idA || p.idB - q.idB;
}
