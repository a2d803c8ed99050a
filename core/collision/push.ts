import { cos, sin } from '../base/portable-math';
import type { Point } from '../base/vec2';
import { Transform } from '../space/transform';
import type { Body } from './body';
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
  private share = 0.5;

  constructor(private readonly space: Space) {}

  /** @param layers Those of the crowd, as bits. */
  push(layers: number, walls: number, strength: number): void {
    const { space, crowd } = this;
    const isMember = (kind: Kind): boolean => (kind.layer & layers) !== 0 && !kind.isStill;
    const isWall = (kind: Kind): boolean => (kind.layer & walls) !== 0 && !kind.isTrigger && !isMember(kind);
    space.prepare((kind) => isMember(kind) || isWall(kind));
    crowd.length = 0;
    for (const group of space.groups) if (group.bodies.length > 0 && isMember(group.kind)) crowd.push(group);
    this.share = strength / 2;
    for (let i = 0; i < crowd.length; i++)
      for (let k = i; k < crowd.length; k++) space.pairUp(crowd[i], crowd[k], this.part);
    for (const group of crowd) this.apply(group, 0.25);
    if (walls === 0) return;
    for (const wall of space.groups) {
      if (wall.bodies.length === 0 || !isWall(wall.kind)) continue;
      for (const group of crowd)
        space.pairUp(wall, group, (a, b) => this.eject(a.group === wall ? a : b, a.group === wall ? b : a));
    }
    for (const group of crowd) this.apply(group, Infinity);
  }

  private readonly part = (a: Body, b: Body): void => {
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
      if (a.entity.id > b.entity.id) return this.part(b, a);
      if (a.tiles || b.tiles || a.entity === b.entity || !(measure(first, second) > SLOP)) return;
      const angle = SPREAD * (b.entity.id - 7 * a.entity.id);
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
  private eject(wall: Body, body: Body): void {
    if (body.tiles || !(wall.measure(body.shape) > SLOP)) return;
    body.pushX = stronger(body.pushX, gap.normalX * gap.depth);
    body.pushY = stronger(body.pushY, gap.normalY * gap.depth);
  }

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
