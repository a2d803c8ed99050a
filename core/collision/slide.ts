/** `moveAndSlide`. It keeps no state, so a prediction that runs a move again gets the same result. */
import { checkNumber } from '../base/check';
import { cos } from '../base/portable-math';
import { type Point, Vec2 } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import { isAncestor } from '../ecs/hierarchy';
import type { Body } from './body';
import { type Convex, SLOP } from './convex';
import type { Kind } from './group';
import { gap, measure } from './overlap';
import { Probe } from './probe';
import { shift } from './shift';
import { canMeet, type Space } from './space';
import { hit, sweep } from './sweep';

/** Settings of `moveAndSlide`. */
export interface SlideOptions {
  /** For a game seen from the side: it stands on a sloping floor, keeps its `dx` along one, and climbs no wall. */
  walks?: boolean;
  /** The steepest floor, in radians; 45° by default. */
  maxSlope?: number;
  /** If it is not moving up and a floor is within so many pixels below, it is put there. That holds it to a way downhill. */
  snap?: number;
  /** Catches it on a one-way collider that has risen past its feet by up to so many pixels, as a lift does between two moves. */
  lift?: number;
  /** Lets it fall through one-way colliders. */
  drops?: boolean;
}

/** What a move ran into. */
export interface Touch {
  readonly entity: Entity;
  /** Of length 1, out of what was touched. */
  readonly normal: Vec2;
}

/** What came of a `moveAndSlide`. */
export interface Slide {
  /** How far it went, in the world. */
  readonly moved: Vec2;
  /** Whether it was stopped from below, from a side, and from above. */
  readonly floor: boolean;
  readonly wall: boolean;
  readonly ceiling: boolean;
  /** In the order of meeting. */
  readonly touches: readonly Touch[];
  /** Whether it began inside something solid, and found no way out. It has not moved then. */
  readonly stuck: boolean;
}

const MOST_SLIDES = 8;
const MOST_NUDGES = 4;
/** How many pieces in a row it may pass on its way out of a wall. */
const MOST_HOPS = 256;
// prettier-ignore
const WAYS_OUT = [[0, -1], [-1, 0], [1, 0], [0, 1]];

/** @internal */
export class Slider {
  private readonly probe = new Probe();
  private mover!: Body;
  /** The piece that the mover is deepest in, and the way out of it. */
  private readonly deepest = { depth: 0.5, normalX: 0.5, normalY: 0.5, id: 0, hop: 0.5 };
  private readonly way: Point = { x: 0, y: 0 };
  private id = 0;

  constructor(private readonly space: Space) {}

  move(mover: Body, dx: number, dy: number, options: SlideOptions): Slide {
    const { walks = false, maxSlope = Math.PI / 4, snap = 0, lift = 0, drops = false } = options;
    checkNumber('The dx of a move', dx, -1e15, 1e15);
    checkNumber('The dy of a move', dy, -1e15, 1e15);
    checkNumber('snap', snap, 0, 1e15);
    checkNumber('lift', lift, 0, 1e15);
    const level = cos(checkNumber('maxSlope', maxSlope, 0, 1.5)) - 1e-6;
    const { space, probe } = this;
    const { shape } = mover;
    const touches: Touch[] = [];
    const moved = new Vec2(dx, dy);
    let stuck = false;
    this.mover = mover;
    space.settle();
    if (mover.group !== null) {
      space.prepare(this.blocks);
      space.follow(mover);
      const { x, y } = shape;
      probe.drops = drops;
      stuck = x + y === x + y && !this.getOut();
      if (!stuck && lift > 0 && dy >= -lift) this.catchUp(lift, level);
      if (!stuck) this.slide(dx, dy, walks ? level : null, touches);
      const isAloft = !stuck && dy >= 0 && touches.every(({ normal }) => normal.y > -level);
      if (snap > 0 && isAloft && this.cast(0, snap) && probe.normalY <= -level) this.advance(touches);
      if (x + y === x + y) moved.set(shape.x - x, shape.y - y);
    }
    shift(mover.entity, moved);
    if (mover.group !== null) space.follow(mover);
    const floor = touches.some(({ normal }) => normal.y <= -level);
    const ceiling = touches.some(({ normal }) => normal.y >= level);
    const wall = touches.some(({ normal }) => Math.abs(normal.y) < level);
    return { moved, floor, wall, ceiling, touches, stuck };
  }

  /** Drops it from a little higher. It is in nothing solid, so whatever floor stops it on the way is one-way. */
  private catchUp(lift: number, level: number): void {
    const { probe } = this;
    const { shape } = this.mover;
    const { y } = shape;
    shape.y -= lift;
    shape.y = this.cast(0, lift) && probe.normalY <= -level ? shape.y + lift * probe.time : y;
  }

  /** @param level For one that walks: the least that a floor's normal points up. */
  private slide(wantedX: number, wantedY: number, level: number | null, touches: Touch[]): void {
    const { probe } = this;
    const { shape } = this.mover;
    let dx = wantedX;
    let dy = wantedY;
    for (let round = 0; round < MOST_SLIDES && (dx !== 0 || dy !== 0); round++) {
      if (!this.cast(dx, dy)) {
        shape.x += dx;
        shape.y += dy;
        return;
      }
      this.advance(touches);
      const { normalX, normalY, time } = probe;
      const leftX = dx * (1 - time);
      const leftY = dy * (1 - time);
      const into = leftX * normalX + leftY * normalY;
      dx = leftX - into * normalX;
      dy = leftY - into * normalY;
      if (level !== null && normalY <= -level) {
        // What a wall has turned sideways is not the player's own wish.
        dx = leftX * wantedX > 0 ? leftX : 0;
        dy = (-dx * normalX) / normalY;
      } else if (level !== null && dy < Math.min(0, leftY, wantedY) + 0 && normalY < 0) {
        dx = 0;
        dy = wantedY * (1 - time);
      } else if (level !== null && dy < 0 && wantedY >= 0) {
        return;
      } else if (dx * wantedX + dy * wantedY <= 0) {
        // In a corner, sliding on would take it back.
        return;
      }
    }
  }

  /** The mover's own body may be among those that are gathered, and is then put back at its entity. */
  private gather(dx: number, dy: number): number {
    const { shape } = this.mover;
    const { x, y } = shape;
    const count = this.space.gather(this.probe.aim(shape, dx, dy), this.blocks);
    shape.x = x;
    shape.y = y;
    return count;
  }

  private cast(dx: number, dy: number): boolean {
    const { found } = this.space;
    for (let i = 0, count = this.gather(dx, dy); i < count; i++)
      if (!this.isOwn(found[i])) this.probe.test(found[i]);
    return this.probe.body !== null;
  }

  /** Moves up to what the last cast hit. */
  private advance(touches: Touch[]): void {
    const { shape, dx, dy, time, body, normalX, normalY } = this.probe;
    shape.x += dx * time;
    shape.y += dy * time;
    const isKnown = ({ entity, normal }: Touch): boolean =>
      entity === body!.entity && normal.x === normalX && normal.y === normalY;
    if (!touches.some(isKnown)) touches.push({ entity: body!.entity, normal: new Vec2(normalX, normalY) });
  }

  /** Frees the mover by the shortest way from each piece in turn. In a wall of many pieces that fails, and it goes straight. */
  private getOut(): boolean {
    const { deepest, way } = this;
    const { shape } = this.mover;
    const { x, y } = shape;
    way.x = way.y = 0;
    for (let nudge = 0; nudge <= MOST_NUDGES; nudge++) {
      if (!this.isInside()) return true;
      shape.x += deepest.normalX * deepest.depth;
      shape.y += deepest.normalY * deepest.depth;
    }
    const best = { distance: Infinity, x, y };
    for (const [wayX, wayY] of WAYS_OUT) {
      way.x = wayX;
      way.y = wayY;
      for (let hops = 0, distance = 0; hops < MOST_HOPS && distance < best.distance; hops++) {
        shape.x = x + wayX * distance;
        shape.y = y + wayY * distance;
        if (this.isInside()) distance += deepest.hop;
        else Object.assign(best, { distance, x: shape.x, y: shape.y });
      }
    }
    shape.x = best.x;
    shape.y = best.y;
    return best.distance < Infinity;
  }

  private isInside(): boolean {
    const { deepest, probe } = this;
    const { found } = this.space;
    deepest.depth = 0;
    deepest.hop = SLOP;
    for (let i = 0, count = this.gather(0, 0); i < count; i++) {
      this.id = found[i].entity.id;
      if (!this.isOwn(found[i])) found[i].eachPiece(probe, this.measurePiece);
    }
    return deepest.depth > 0;
  }

  private readonly measurePiece = (piece: Convex): void => {
    const { deepest, way, id } = this;
    const { shape } = this.mover;
    // Less than a cast allows, so that no cast starts inside.
    if (piece.openX || piece.openY || !(measure(piece, shape) > SLOP / 2)) return;
    if (gap.depth > deepest.depth || (gap.depth === deepest.depth && id < deepest.id))
      Object.assign(deepest, gap, { id });
    if (way.x === 0 && way.y === 0) return;
    // Coming back from beyond the piece, it stops where it would leave it.
    const { x, y } = shape;
    const far =
      piece.maxX - piece.minX + piece.maxY - piece.minY + shape.maxX - shape.minX + shape.maxY - shape.minY;
    shape.x += way.x * far;
    shape.y += way.y * far;
    if (sweep(shape, -way.x * far, -way.y * far, piece, 0))
      deepest.hop = Math.max(deepest.hop, far * (1 - hit.time));
    shape.x = x;
    shape.y = y;
  };

  private readonly blocks = (kind: Kind): boolean => !kind.isTrigger && canMeet(this.mover.group!.kind, kind);

  private isOwn({ entity }: Body): boolean {
    return entity === this.mover.entity || isAncestor(this.mover.entity, entity);
  }
}
