import { checkNumber, show } from '../base/check';
import { retain } from '../base/collections';
import type { ErrorBoundary } from '../base/error-boundary';
import type { Gate } from '../base/gate';

/** A callback that waits for game time to pass. */
export interface ITimer<Context = unknown> {
  /** Whatever was given to `schedule`. */
  context: Context;
  /** Whether it has fired for the last time, or was stopped. */
  readonly isDone: boolean;
  /** Seconds since it started or last fired. */
  readonly elapsedTime: number;
  /** Ends it. */
  stop(): void;
  /** Starts its wait again. */
  reset(): void;
}

class Timer implements ITimer {
  isDone = false;
  elapsedTime = 0;

  constructor(
    readonly seconds: number,
    readonly repeats: boolean,
    public context: unknown,
    readonly onTime: (timer: ITimer) => void,
  ) {}

  stop(): void {
    this.isDone = true;
  }

  reset(): void {
    this.elapsedTime = 0;
  }
}

function isWaiting(timer: Timer): boolean {
  return !timer.isDone;
}

/** @internal */
export class Timers {
  private readonly timers: Timer[] = [];

  add<C>(seconds: number, repeats: boolean, context: C, onTime: (timer: ITimer<C>) => void): ITimer<C> {
    checkNumber('The time of a timer, in seconds,', seconds, 0);
    if (typeof onTime !== 'function')
      throw new TypeError(`A timer needs a function to call, not ${show(onTime)}.`);
    const timer = new Timer(seconds, repeats, context, onTime as (timer: ITimer) => void);
    this.timers.push(timer);
    return timer as ITimer<C>;
  }

  /** A repeating timer keeps its remainder, so it does not drift, but fires at most once a frame. */
  update(dt: number, errors: ErrorBoundary, gate: Gate, timers = this.timers): void {
    if (timers.length === 0) return;
    for (let i = 0, count = timers.length; i < count; i++) {
      if (gate.closed) return gate.hold(this.update.bind(this, dt, errors, gate, timers.slice(i, count)));
      const timer = timers[i];
      if (timer.isDone || (timer.elapsedTime += dt) + 1e-9 < timer.seconds) continue;
      timer.elapsedTime =
        timer.seconds > 0 ? Math.max(0, timer.elapsedTime - timer.seconds) % timer.seconds : 0;
      timer.isDone = !timer.repeats;
      try {
        timer.onTime(timer);
      } catch (error) {
        if (errors.report(error, 'A timer', timer)) timer.stop();
      }
    }
    retain(this.timers, isWaiting);
  }

  get count(): number {
    return this.timers.filter(isWaiting).length;
  }

  clear(): void {
    for (const timer of this.timers) timer.stop();
    this.timers.length = 0;
  }
}
