import { cos, sin } from '../base/portable-math';
import type { Point } from '../base/vec2';
import { Transform } from '../space/transform';
import type { Body } from './body';
import { SLOP } from './convex';
import type { Group, Kind } from './group';
import { gap, measure } from './overlap';
import { Path } from './path';
import { shift } from './shift';
import type { Space } from './space';

/** Adding this and taking it away rounds to 1/1024 of a pixel. Sums of such numbers are the same in any order. */
const ROUNDER = 6597069766656;
/** The golden angle. It spreads out bodies that are on one spot, or in one line as along a wall. */
const SPREAD = 2.399963229728653;

/** The longest push, as a share of a body's size. More would fling it through whatever is beside it. */
const LONGEST = 0.25;

const by: Point = { x: 0.5, y: 0.5 };

/** @internal Pushes a crowd apart. Each body is moved once, by the sum of what it overlaps. */
export class Pusher {
  private readonly crowd: Group[] = [];
  private readonly ejected: Body[] = [];
  private layers = 0;
  private walls = 0;
  private share = 0.5;
  /** What the crowd is being pushed out of. */
  private wall!: Body;
  private readonly path = new Path();

  constructor(private readonly space: Space) {}

  /** @param layers Those of the crowd, as bits. */
  push(layers: number, walls: number, strength: number): void {
    const { space, crowd } = this;
    const { groups } = space;
    this.layers = layers;
    this.walls = walls;
    this.share = strength / 2;
    space.prepare(this.isWanted, true);
    let count = 0;
    for (let i = 0; i < groups.length; i++) if (this.isMember(groups[i].kind)) crowd[count++] = groups[i];
    for (let i = 0; i < count; i++) for (let k = i; k < count; k++) crowd[i].pairWith(crowd[k], this.part);
    for (let i = 0; i < count; i++) {
      const { bodies } = crowd[i];
      for (let k = 0; k < bodies.length; k++) this.move(bodies[k], LONGEST);
    }
    for (let k = 0; k < groups.length; k++) {
      if (this.isMember(groups[k].kind) || !this.isWanted(groups[k].kind)) continue;
      for (let i = 0; i < count; i++) this.keepOut(groups[k], crowd[i]);
    }
    while (this.ejected.length > 0) this.move(this.ejected.pop()!, Infinity);
    // Their grids catch up when they are next needed.
    for (let i = 0; i < count; i++) crowd[i].turn = -1;
  }

  /** The crowd's grid is from before the push, so searches are wider by the longest move. */
  private keepOut(walls: Group, crowd: Group): void {
    const { path } = this;
    const { found } = this.space;
    if (walls.bodies.length > crowd.bodies.length) {
      for (let i = 0; i < crowd.bodies.length; i++) {
        for (let k = walls.gather(path.of(crowd.bodies[i].shape), found, 0) - 1; k >= 0; k--) {
          this.wall = found[k];
          this.eject(crowd.bodies[i]);
        }
      }
      return;
    }
    for (let k = 0; k < walls.bodies.length; k++) {
      const { tiles, shape } = (this.wall = walls.bodies[k]);
      if (tiles) tiles.eachNear(shape, crowd.bodies, this.eject);
      else
        for (let i = crowd.gather(path.of(shape, 0, 0, LONGEST * crowd.kind.size), found, 0) - 1; i >= 0; i--)
          this.eject(found[i]);
    }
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
  private readonly eject = (body: Body): void => {
    if (body.tiles || !(this.wall.measure(body.shape) > SLOP)) return;
    body.pushX = stronger(body.pushX, gap.normalX * gap.depth);
    body.pushY = stronger(body.pushY, gap.normalY * gap.depth);
    this.ejected.push(body);
  };

  /** @param limit The longest move, as a share of its size. */
  private move(body: Body, limit: number): void {
    let x = body.pushX;
    let y = body.pushY;
    const square = x * x + y * y;
    if (!(square > 0)) return;
    body.pushX = 0;
    body.pushY = 0;
    const most = body.size * limit;
    if (square > most * most) {
      x *= most / Math.sqrt(square);
      y *= most / Math.sqrt(square);
    }
    const transform = body.transform;
    if (transform) {
      transform.position.x += x;
      transform.position.y += y;
    } else if (body.entity.has(Transform)) {
      by.x = x;
      by.y = y;
      shift(body.entity, by);
    }
    body.shape.x += x;
    body.shape.y += y;
  }
}

function stronger(a: number, b: number): number {
  return a * a > b * b || (a * a === b * b && a > b) ? a : b;
}
