import { checkInteger, checkNumber, show } from '../base/check';
import { type Run, RUNNING } from './run';

/** Takes seconds. Returns those that the run did not need if it is complete, or else `RUNNING`. */
type Advance = (run: Run, dt: number) => number;

/** @internal Shows a process of fixed length at a share of that length. */
export type Progress = (share: number, run: Run) => void;

/** How often `unscaled` has been called. A process does not know what it is a part of, so those look again. */
let unscalings = 0;

/**
 * Something that takes game time: a wait, a tween, or several of them. Run it with a `ProcessComponent`.
 * It may be used any number of times, also at once. Each use has its own progress.
 */
export class Process {
  /** While true, time does not pass for any use of it. */
  paused = false;
  /** @internal The latest of its runs that are under way. */
  $newest: Run | null = null;
  /** @internal How the last run to end did so. */
  $outcome: 'completed' | 'cancelled' | null = null;
  /** @internal Set if it was cancelled before it ever ran. Its first use as a part is then passed over. */
  $skipped = false;
  /** @internal */
  $unscaled = false;
  /** @internal Set on one that can be played backwards. */
  $course: { readonly seconds: number; readonly show: Progress } | null = null;
  private waiters: ((completed: boolean) => void)[] | null = null;
  private usesRealTime = false;
  private lookedAt = 0;

  /** @internal */
  constructor(
    /** @internal */ readonly $advance: Advance = inTurn,
    /** @internal */ readonly $parts: readonly Process[] = [],
  ) {
    $parts.forEach(checkProcess);
  }

  /** Waits, then calls `onDone`. */
  static delay(seconds: number, onDone?: () => void): Process {
    return timed(seconds, (share) => share === 1 && onDone?.());
  }

  /** Calls a function and takes no time. */
  static call(action: () => void): Process {
    return Process.delay(0, action);
  }

  /** Calls `onProgress` each frame with a share that rises from 0 and ends at exactly 1. */
  static over(seconds: number, onProgress: (share: number) => void): Process {
    return reversible(seconds, (share) => onProgress(share));
  }

  /** Runs processes one after another. Time left over from one goes to the next. */
  static sequence(...steps: Process[]): Process {
    return new Process(inTurn, steps);
  }

  /** Runs processes side by side, until the last is done. */
  static parallel(...parts: Process[]): Process {
    return new Process(sideBySide, parts);
  }

  /** Runs a process so many times, or for ever. One that takes no time runs once a frame. */
  static repeat(process: Process, times = Infinity): Process {
    if (times !== Infinity) checkInteger('The number of repeats', times, 0);
    const advance: Advance = (run, dt) => {
      const round = run.parts[0];
      while (run.count < times) {
        const left = round.step(dt);
        if (left === RUNNING || run.isDone || ++run.count === times) return left;
        round.start();
        if (left === dt || run.isHeld) return RUNNING;
        dt = left;
      }
      return dt;
    };
    return new Process(advance, [process]);
  }

  /** Whether no use of it is under way, and the last ran to its end. */
  get completed(): boolean {
    return this.$newest === null && this.$outcome === 'completed';
  }

  /** Whether it ran to its end or was cancelled, and no use of it is under way. */
  get isDone(): boolean {
    return this.$newest === null && this.$outcome !== null;
  }

  /** Stops every use of it where it is. No callback follows. */
  cancel(): void {
    this.$skipped ||= this.$outcome === null && this.$newest === null;
    this.$outcome ??= 'cancelled';
    while (this.$newest !== null) this.$newest.cancel();
    this.$settle();
  }

  /** Makes it and its parts follow real time, whatever `timeScale` is and while the engine is paused. Returns it. */
  unscaled(): this {
    this.$unscaled = true;
    unscalings++;
    return this;
  }

  /**
   * Resolves once it `isDone`: to true if it completed, and to false if it was cancelled, threw, or ended with its
   * owner or scene. It never rejects, and does not start the process.
   */
  toPromise(): Promise<boolean> {
    return new Promise((resolve) => {
      (this.waiters ??= []).push(resolve);
      this.$settle();
    });
  }

  /** @internal Whether it or any of its parts is unscaled. */
  $usesRealTime(): boolean {
    if (this.lookedAt !== unscalings) {
      this.lookedAt = unscalings;
      this.usesRealTime = this.$unscaled || this.$parts.some(usesRealTime);
    }
    return this.usesRealTime;
  }

  /** @internal Resolves its promises if it is done. */
  $settle(): void {
    const { waiters } = this;
    if (waiters === null || !this.isDone) return;
    this.waiters = null;
    for (const resolve of waiters) resolve(this.completed);
  }
}

function usesRealTime(process: Process): boolean {
  return process.$usesRealTime();
}

/** @internal */
export function checkProcess(process: Process): void {
  if (!(process instanceof Process)) throw new TypeError(`Expected a Process, but got ${show(process)}.`);
}

/** @internal As `Process.over`, for a callback that keeps something in the run. */
export function timed(seconds: number, onProgress: Progress): Process {
  checkNumber('The length of a process, in seconds,', seconds, 0);
  return new Process((run, dt) => {
    const elapsed = (run.elapsed += dt);
    // The margin keeps ten steps of 0.1 from falling short of 1.
    const done = elapsed + 1e-9 >= seconds;
    onProgress(done ? 1 : elapsed / seconds, run);
    return done ? Math.max(0, elapsed - seconds) : RUNNING;
  });
}

/** @internal As `timed`, for a callback that takes its shares in any order. */
export function reversible(seconds: number, show: Progress): Process {
  const process = timed(seconds, show);
  process.$course = { seconds, show };
  return process;
}

function inTurn(run: Run, dt: number): number {
  const { parts } = run;
  while (run.count < parts.length && !run.isDone) {
    dt = parts[run.count].step(dt);
    if (dt === RUNNING || (++run.count < parts.length && run.isHeld)) return RUNNING;
  }
  return dt;
}

function sideBySide({ parts }: Run, dt: number): number {
  let left = dt;
  for (let i = 0; i < parts.length; i++) left = Math.min(left, parts[i].step(dt));
  return left;
}
