/** Runs frames back to back, with room between them for the promises that a game awaits. */
import { setRestingClock } from '../ecs/time';
import { defaults } from '../runtime/default-engine';
import type { Engine } from '../runtime/engine';

/** No platform says when its promises are done, and a timer would take milliseconds. So this many get their turn. */
const TURNS = 100;
const NOW = Promise.resolve();
let queue: Promise<unknown> = NOW;

/** @internal Calls `next` once the promises that are due now have run. */
export function afterPromises(next: () => void): void {
  let left = TURNS;
  const turn = (): void => (--left > 0 ? void NOW.then(turn) : next());
  turn();
}

/** @internal Has `Core` and `Time` stand for this engine. Only for the steps of `inTurn`, which puts them back. */
export function lendCore(engine: Engine | null): void {
  defaults.engine = engine;
  setRestingClock(engine && engine.clock);
}

/** @internal Calls `step` until it is done. Calls wait for each other, since `Core` can stand for one engine only. */
export function inTurn(step: () => 'on' | 'wait' | 'done'): Promise<void> {
  const run = (resolve: () => void, reject: (error: unknown) => void): void => {
    const before = defaults.engine;
    const go = (): void => {
      try {
        let result = step();
        while (result === 'on') result = step();
        if (result === 'wait') return afterPromises(go);
        resolve();
      } catch (error) {
        reject(error);
      }
      lendCore(before);
    };
    go();
  };
  const done = queue.then(() => new Promise<void>(afterPromises)).then(() => new Promise<void>(run));
  queue = done.catch(() => undefined);
  return done;
}
