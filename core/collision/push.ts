import { cos, sin } from '../base/portable-math';
import type { Point } from '../base/vec2';
import { Transform } from '../space/transform';
import { SLOP } from './convex';
import type { Group, Kind } from './group';
import { gap, measure } from './overlap';
import { shift } from './shift';
import type { Space } from './space';

/** Adding this and taking it away rounds to 1/1024 of a pixel. Sums of such numbers are the same in any order. */
const ROUNDER = 6597069766656;
/** The golden angle. It spreads out bodies that are on one spot, or in one line as along a wall. */
const SPREAD = 2.399963229728653;

const by: Point = { x: 0.5, y: 0.5 };

/** @internal Pushes a crowd apart. Each body is moved once, by the sum of what it overlaps. */
export class Pusher {
  private readonly crowd: Group[] = [];
  private layers = 0;
  private walls = 0;
  private share = 0.5;
  /** The group that the crowd is being pushed out of. */
  private wall: Group | null = null;

  constructor(private readonly space: Space) {}

  /** @param layers Those of the crowd, as bits. */
  push(layers: number, walls: number, strength: number): void {
    const { space, crowd } = this;
    const { groups } = space;
    this.layers = layers;
    this.walls = walls;
    this.share = strength / 2;
    space.prepare(this.isWanted);
    let count = 0;
    for (let i = 0; i < groups.length; i++) if (this.isMember(groups[i].kind)) crowd[count++] = groups[i];
    for (let i = 0; i < count; i++) for (let k = i; k < count; k++) crowd[i].pairWith(crowd[k], this.part);
    for (let i = 0; i < count; i++) this.apply(crowd[i], 0.25);
    if (walls === 0) return;
    for (let k = 0; k < groups.length; k++) {
      if (this.isMember(groups[k].kind) || !this.isWanted(groups[k].kind)) continue;
      this.wall = groups[k];
      for (let i = 0; i < count; i++) groups[k].pairWith(crowd[i], this.eject);
    }
    for (let i = 0; i < count; i++) this.apply(crowd[i], Infinity);
  }

  private isMember({ layer, isStill }: Kind): boolean {
    return (layer & this.layers) !== 0 && !isStill;
  }

  private readonly isWanted = (kind: Kind): boolean =>
    this.isMember(kind) || ((kind.layer & this.walls) !== 0 && !kind.isTrigger);

  private readonly part = (groupA: Group, i: number, groupB: Group, k: number): void => {
    const a = groupA.bodies[i];
    const b = groupB.bodies[k];
    const first = a.shape;
    const second = b.shape;
    let x = second.x - first.x;
    let y = second.y - first.y;
    let amount: number;
    if (first.isRound && second.isRound && x * y * x * y > 1e-6) {
      const reach = first.radius + second.radius;
      const square = x * x + y * y;
      if (!(square < reach * reach)) return;
      amount = (reach / Math.sqrt(square) - 1) * this.share;
    } else {
      // The older goes first, so that the result does not depend on which was found first.
      if (a.id > b.id) return this.part(groupB, k, groupA, i);
      if (a.tiles || b.tiles || a.entity === b.entity || !(measure(first, second) > SLOP)) return;
      const angle = SPREAD * (b.id - 7 * a.id);
      const straight = x || y ? 0.75 : 0;
      x = straight * gap.normalX + (1 - straight) * cos(angle);
      y = straight * gap.normalY + (1 - straight) * sin(angle);
      amount = gap.depth * this.share;
    }
    const rounder = ROUNDER;
    x = x * amount + rounder - rounder;
    y = y * amount + rounder - rounder;
    a.pushX -= x;
    a.pushY -= y;
    b.pushX += x;
    b.pushY += y;
  };

  /** Pieces of one wall push the same way, so along each axis the strongest push counts and not the sum. */
  private readonly eject = (a: Group, i: number, b: Group, k: number): void => {
    const wall = a === this.wall ? a.bodies[i] : b.bodies[k];
    const body = a === this.wall ? b.bodies[k] : a.bodies[i];
    if (body.tiles || !(wall.measure(body.shape) > SLOP)) return;
    body.pushX = stronger(body.pushX, gap.normalX * gap.depth);
    body.pushY = stronger(body.pushY, gap.normalY * gap.depth);
  };

  /** @param limit The longest move, as a share of a body's size. */
  private apply(group: Group, limit: number): void {
    const { bodies } = group;
    for (let i = bodies.length - 1; i >= 0; i--) {
      const body = bodies[i];
      let x = body.pushX;
      let y = body.pushY;
      if (!(x || y)) continue;
      body.pushX = body.pushY = 0;
      // Many pushes from one side would fling it through whatever is on the other.
      const most = body.size * limit;
      if (x * x + y * y > most * most) {
        const scale = most / Math.sqrt(x * x + y * y);
        x *= scale;
        y *= scale;
      }
      const transform = body.transform;
      if (transform) {
        body.moveTo((transform.position.x += x), (transform.position.y += y));
        group.file(body);
      } else if (body.entity.has(Transform)) {
        by.x = x;
        by.y = y;
        shift(body.entity, by);
        this.space.follow(body);
      }
    }
  }
}

function stronger(a: number, b: number): number {
  return a * a > b * b || (a * a === b * b && a > b) ? a : b;
}
