/** A frame's whole state, as its changes from the frame before. */
import { expectKind } from '../saves/read-value';
import type { State } from './state';

type Changes = [isWhole: boolean, ...changes: [key: string, value: string | null][]];

/** @internal */
export function writeDetail(before: State | null, state: State): string {
  const changes: Changes = [before === null];
  state.forEach((value, key) => before?.get(key) !== value && changes.push([key, value]));
  before?.forEach((_, key) => !state.has(key) && changes.push([key, null]));
  return JSON.stringify(changes);
}

/** @internal Brings `state` up to a frame. */
export function readDetail(state: State, detail: string): State {
  const [isWhole, ...changes] = expectKind('the detail of a frame', JSON.parse(detail) as Changes, 'array');
  if (isWhole) state.clear();
  for (const [key, value] of changes) {
    if (value === null) state.delete(key);
    else state.set(String(key), String(value));
  }
  return state;
}
