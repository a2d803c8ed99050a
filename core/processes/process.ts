import { checkInteger, checkNumber } from '../base/check';

/** What `step` returns while a process has more to do. */
const RUNNING = -1;

/** Something that takes game time: a wait, a tween, or several of them. Run it with a `ProcessComponent`. */
export class Process {
  /** While true, time does not pass for it. */
  paused = false;
  /** @internal */
  owned = false;
  private state: 'running' | 'completed' | 'cancelled' = 'running';

  /**
   * @internal
   * @param advance Takes seconds. Returns those that it did not need if it is complete, or else −1.
   */
  constructor(
    private readonly advance: (dt: number) => number,
    private readonly restart: () => void,
  ) {}

  /** Waits, then calls `onDone`. */
  static delay(seconds: number, onDone?: () => void): Process {
    return Process.over(seconds, (share) => share === 1 && onDone?.());
  }

  /** Calls a function and takes no time. */
  static call(action: () => void): Process {
    return Process.delay(0, action);
  }

  /** Calls `onProgress` each frame with a share that rises from 0 and ends at exactly 1. */
  static over(seconds: number, onProgress: (share: number) => void): Process {
    checkNumber('The length of a process, in seconds,', seconds, 0);
    let elapsed = 0;
    const advance = (dt: number): number => {
      elapsed += dt;
      // The margin keeps ten steps of 0.1 from falling short of 1.
      const done = elapsed + 1e-9 >= seconds;
      onProgress(done ? 1 : elapsed / seconds);
      return done ? Math.max(0, elapsed - seconds) : RUNNING;
    };
    return new Process(advance, () => (elapsed = 0));
  }

  /** Runs processes one after another. Time left over from one goes to the next. */
  static sequence(...steps: Process[]): Process {
    let at = 0;
    const sequence: Process = new Process(
      (dt) => {
        for (; at < steps.length && !sequence.isDone; at++) {
          dt = steps[at].step(dt);
          if (dt === RUNNING) break;
        }
        return dt;
      },
      () => {
        at = 0;
        steps.forEach((step) => step.reset());
      },
    );
    return sequence;
  }

  /** Runs processes side by side, until the last is done. */
  static parallel(...parts: Process[]): Process {
    const parallel: Process = new Process(
      (dt) => {
        let left = dt;
        for (let i = 0; i < parts.length && !parallel.isDone; i++) left = Math.min(left, parts[i].step(dt));
        return left;
      },
      () => parts.forEach((part) => part.reset()),
    );
    return parallel;
  }

  /** Runs a process so many times, or for ever. One that takes no time runs once a frame. */
  static repeat(process: Process, times = Infinity): Process {
    if (times !== Infinity) checkInteger('The number of repeats', times, 0);
    let done = 0;
    const repeat: Process = new Process(
      (dt) => {
        while (done < times && !repeat.isDone) {
          const left = process.step(dt);
          if (left === RUNNING) return RUNNING;
          process.reset();
          if (++done < times && left === dt) return RUNNING;
          dt = left;
        }
        return dt;
      },
      () => {
        done = 0;
        process.reset();
      },
    );
    return repeat;
  }

  /** Whether it ran to its end. */
  get completed(): boolean {
    return this.state === 'completed';
  }

  /** Whether it ran to its end or was cancelled. */
  get isDone(): boolean {
    return this.state !== 'running';
  }

  /** Stops it where it is. No callback follows. */
  cancel(): void {
    if (!this.isDone) this.state = 'cancelled';
  }

  /** @internal Returns the seconds that it did not need if it is done, or else −1. */
  step(dt: number): number {
    if (this.isDone) return dt;
    if (this.paused) return RUNNING;
    const left = this.advance(dt);
    if (left !== RUNNING && !this.isDone) this.state = 'completed';
    return left;
  }

  /** @internal */
  reset(): void {
    this.state = 'running';
    this.restart();
  }
}
