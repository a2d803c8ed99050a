import {
  createHermiteTransformInterpolator,
  createTransformInterpolator,
  type ITransformInterpolator,
} from '../interpolators';
import type { ITransformState } from '../movement';

/** A jump takes this share of a tick, which no frame can show. */
const INSTANT = 1e-6;

/** The slower of two speeds, or 0 if they point apart. A curve through it never overshoots. */
const gentler = (a: number, b: number): number => (a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b);

/** @internal The recent path of one entity. Times are in ticks. */
export class Track {
  private readonly path: ITransformInterpolator;
  /** The latest state, with the velocity at which it was reached. */
  private last: ITransformState & { time: number; vx: number; vy: number };

  constructor(hermite: boolean, bufferSize: number, time: number, state: ITransformState) {
    this.path = (hermite ? createHermiteTransformInterpolator : createTransformInterpolator)({ bufferSize });
    this.last = { ...state, time, vx: 0, vy: 0 };
    this.path.addState(time, this.last);
  }

  /** @param since When it set out. It is not heard of while it is still, so until then it was where it had been. */
  add(time: number, state: ITransformState, since: number, jump: boolean): void {
    const start = jump ? time - INSTANT : since;
    if (start > this.last.time) this.push(start, this.last, true);
    if (time > this.last.time) this.push(time, state, jump);
  }

  at(time: number): ITransformState {
    return this.path.getInterpolatedState(time)!;
  }

  private push(time: number, { x, y, rotation }: ITransformState, still: boolean): void {
    const { last } = this;
    const vx = still ? 0 : (x - last.x) / (time - last.time);
    const vy = still ? 0 : (y - last.y) / (time - last.time);
    last.vx = gentler(last.vx, vx);
    last.vy = gentler(last.vy, vy);
    this.path.addState(last.time, last);
    this.last = { x, y, rotation, time, vx, vy };
    this.path.addState(time, this.last);
  }
}
