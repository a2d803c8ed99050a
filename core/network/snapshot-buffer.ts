import { checkInteger, checkNumber } from '../base/check';
import type { Point } from '../base/vec2';

/** One entity in a snapshot. What is left out did not change. */
export interface IEntityState {
  netId: number;
  pos?: Point;
  rot?: number;
}

/** The entities at one time. */
export interface IStateSnapshot {
  time: number;
  entities: IEntityState[];
}

/** Keeps the latest snapshots, and gives the state between two of them. */
export interface ISnapshotBuffer<T> {
  /** How many snapshots it holds. */
  readonly size: number;
  /** Snapshots may come out of order. One with the time of another replaces it. */
  addSnapshot(snapshot: T): void;
  /** The state at `time` less the delay; the first or last snapshot outside their range, and null with none. */
  getInterpolatedState(time: number): T | null;
  clear(): void;
}

/** @internal Items in the order of their times, the oldest giving way. */
export class Timeline<T extends { readonly time: number }> {
  readonly items: T[] = [];

  constructor(private readonly most: number) {}

  add(item: T): void {
    const { items } = this;
    checkNumber('The time of a state', item.time);
    let at = items.length;
    while (at > 0 && items[at - 1].time >= item.time) at--;
    items.splice(at, items[at]?.time === item.time ? 1 : 0, item);
    if (items.length > this.most) items.shift();
  }

  /** Calls `mix` with the items around a time, which are the same one outside their range. */
  at<R>(time: number, mix: (from: T, to: T, share: number) => R): R | null {
    const { items } = this;
    checkNumber('The time to interpolate at', time);
    if (items.length === 0) return null;
    let at = items.length - 1;
    while (at > 0 && items[at].time > time) at--;
    const from = items[at];
    const to = time > from.time && at + 1 < items.length ? items[at + 1] : from;
    return mix(from, to, to === from ? 0 : (time - from.time) / (to.time - from.time));
  }
}

/** @internal */
export const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;

/** @internal Turns the short way. */
export function lerpAngle(from: number, to: number, share: number): number {
  const turn = 2 * Math.PI;
  return from + (to - from - Math.round((to - from) / turn) * turn) * share;
}

function mixSnapshots<T extends IStateSnapshot>(from: T, to: T, share: number): T {
  if (from === to) return from;
  const later = new Map(to.entities.map((state) => [state.netId, state]));
  const entities = from.entities.map((state) => {
    const { pos, rot } = later.get(state.netId) ?? state;
    const mixed = { ...state };
    if (state.pos && pos)
      mixed.pos = { x: lerp(state.pos.x, pos.x, share), y: lerp(state.pos.y, pos.y, share) };
    if (state.rot !== undefined && rot !== undefined) mixed.rot = lerpAngle(state.rot, rot, share);
    return mixed;
  });
  return { ...from, time: lerp(from.time, to.time, share), entities };
}

/** Makes a buffer of snapshots. The delay is in the unit of their times: by default 0.1, for seconds. */
export function createSnapshotBuffer<T extends IStateSnapshot = IStateSnapshot>({
  maxSnapshots = 30,
  interpolationDelay = 0.1,
}: { maxSnapshots?: number; interpolationDelay?: number } = {}): ISnapshotBuffer<T> {
  const timeline = new Timeline<T>(checkInteger('maxSnapshots', maxSnapshots, 2));
  checkNumber('interpolationDelay', interpolationDelay, 0);
  return {
    get size() {
      return timeline.items.length;
    },
    addSnapshot: (snapshot) => timeline.add(snapshot),
    getInterpolatedState: (time) => timeline.at<T>(time - interpolationDelay, mixSnapshots),
    clear: () => void timeline.items.splice(0),
  };
}
