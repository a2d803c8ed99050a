import { checkInteger, checkNumber } from '../base/check';

/** Returns the state after an input, and leaves the one that it is given as it is. */
export type ApplyInput<State, Input> = (state: State, input: Input, dt: number) => State;

/** Runs inputs ahead of the server, and runs those that it has not yet seen again when its state comes. */
export interface IClientPrediction {
  /** The latest predicted state, or null. */
  readonly state: unknown;
  /** How many inputs wait for the server. */
  readonly pendingCount: number;
  /** Applies an input and remembers it with its `dt`. Returns its number, counted from 1. */
  predict<State, Input>(input: Input, state: State, apply: ApplyInput<State, Input>, dt?: number): number;
  /** The server's state after input `seq`, with the later inputs applied; the prediction if that is close enough. */
  reconcile<State, Input>(serverState: State, seq: number, apply: ApplyInput<State, Input>): State;
  /** Forgets everything, and counts from 1 again. */
  clear(): void;
}

/** Whether every number in two states is within `threshold`, and all else equal. */
function isClose(a: unknown, b: unknown, threshold: number, depth: number): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) <= threshold;
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || depth === 0) return false;
  const keys = Object.keys(a) as (keyof object)[];
  // An object without keys may be a Map or a Date, whose contents cannot be seen here.
  if (keys.length !== Object.keys(b).length || (keys.length === 0 && !Array.isArray(a))) return false;
  return keys.every((key) => isClose(a[key], b[key], threshold, depth - 1));
}

/** Makes a prediction. Past `maxPredictedInputs`, the oldest input is forgotten. */
export function createClientPrediction({
  maxPredictedInputs = 60,
  reconciliationThreshold = 0.1,
}: { maxPredictedInputs?: number; reconciliationThreshold?: number } = {}): IClientPrediction {
  checkInteger('maxPredictedInputs', maxPredictedInputs, 1);
  checkNumber('reconciliationThreshold', reconciliationThreshold, 0);
  const pending: { seq: number; input: unknown; dt: number }[] = [];
  let lastSeq = 0;
  let latest: unknown = null;
  return {
    get state() {
      return latest;
    },
    get pendingCount() {
      return pending.length;
    },
    predict(input, state, apply, dt = 0) {
      latest = apply(state, input, dt);
      if (pending.push({ seq: ++lastSeq, input, dt }) > maxPredictedInputs) pending.shift();
      return lastSeq;
    },
    reconcile<State, Input>(serverState: State, seq: number, apply: ApplyInput<State, Input>): State {
      while (pending.length > 0 && pending[0].seq <= seq) pending.shift();
      const replayed = pending.reduce(
        (state, { input, dt }) => apply(state, input as Input, dt),
        serverState,
      );
      if (pending.length === 0 || !isClose(replayed, latest, reconciliationThreshold, 8)) latest = replayed;
      return latest as State;
    },
    clear() {
      pending.length = lastSeq = 0;
      latest = null;
    },
  };
}
