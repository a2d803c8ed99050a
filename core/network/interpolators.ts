import { checkInteger } from '../base/check';
import type { ITransformState } from './movement';
import { lerp, lerpAngle, Timeline } from './snapshot-buffer';

/** A place, with its velocity in pixels for each unit of time. */
export interface ITransformStateWithVelocity extends ITransformState {
  vx: number;
  vy: number;
}

/** Keeps the latest places of one thing, and gives the place between two of them. */
export interface ITransformInterpolator<State extends ITransformState = ITransformState> {
  /** Keeps a copy. A state with the time of another replaces it. */
  addState(time: number, state: State): void;
  /** The first or last state outside their range, and null with none. Angles turn the short way. */
  getInterpolatedState(time: number): State | null;
  clear(): void;
}

/** An interpolator that also follows velocities. */
export type IHermiteTransformInterpolator = ITransformInterpolator<ITransformStateWithVelocity>;

type Timed<State> = State & { time: number };

function interpolator<State extends ITransformState>(
  bufferSize: number,
  mix: (from: Timed<State>, to: Timed<State>, share: number) => State,
): ITransformInterpolator<State> {
  const timeline = new Timeline<Timed<State>>(checkInteger('bufferSize', bufferSize, 2));
  return {
    addState: (time, state) => timeline.add({ ...state, time }),
    getInterpolatedState: (time) => timeline.at(time, mix),
    clear: () => void timeline.items.splice(0),
  };
}

/** Makes an interpolator that goes in straight lines. */
export function createTransformInterpolator({
  bufferSize = 30,
}: { bufferSize?: number } = {}): ITransformInterpolator {
  return interpolator<ITransformState>(bufferSize, (from, to, share) => ({
    x: lerp(from.x, to.x, share),
    y: lerp(from.y, to.y, share),
    rotation: lerpAngle(from.rotation, to.rotation, share),
  }));
}

/** Makes an interpolator that goes in cubic curves, passing each state at its velocity. */
export function createHermiteTransformInterpolator({
  bufferSize = 30,
}: { bufferSize?: number } = {}): IHermiteTransformInterpolator {
  return interpolator<ITransformStateWithVelocity>(bufferSize, (from, to, t) => {
    const span = to.time - from.time;
    const [whole, leaving, arriving] = [
      t * t * (3 - 2 * t),
      t * (t - 1) * (t - 1) * span,
      t * t * (t - 1) * span,
    ];
    const [wholeRate, leavingRate, arrivingRate] = [
      span && (6 * t * (1 - t)) / span,
      (t - 1) * (3 * t - 1),
      t * (3 * t - 2),
    ];
    return {
      x: lerp(from.x, to.x, whole) + from.vx * leaving + to.vx * arriving,
      y: lerp(from.y, to.y, whole) + from.vy * leaving + to.vy * arriving,
      rotation: lerpAngle(from.rotation, to.rotation, t),
      vx: (to.x - from.x) * wholeRate + from.vx * leavingRate + to.vx * arrivingRate,
      vy: (to.y - from.y) * wholeRate + from.vy * leavingRate + to.vy * arrivingRate,
    };
  });
}
