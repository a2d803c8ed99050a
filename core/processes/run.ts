import type { Process } from './process';

/** @internal What `step` returns while a run has more to do. */
export const RUNNING = -1;

/** @internal In a `Pace`, for a kind of time that is not passing at all, so that even what takes none must wait. */
export const STOPPED = -1;

/** @internal The seconds of each kind in one step of a process that has unscaled parts. */
export interface Pace {
  game: number;
  real: number;
}

/** @internal What runs a process. */
export interface Owner {
  /** Whether the game has been paused in this frame. */
  readonly isPausing: boolean;
}

/**
 * @internal One use of a process, by one owner or at one place in another process. All progress is kept here, so
 * uses do not disturb one another, and a callback that starts its own process again leaves this run cancelled.
 */
export class Run {
  isDone = true;
  /** Seconds so far. */
  elapsed = 0;
  /** How many steps or rounds are over. */
  count = 0;
  /** The value that a tween found, or NaN before its first step. */
  from = NaN;
  /** The same for the y of a vector. */
  fromY = NaN;
  /** Of a whole run: the last frame that gave it real time, or else the one in which it began. */
  frame = -1;
  readonly parts: readonly Run[];
  private readonly root: Run;
  /** Of a whole run: set while `stepAt` is under way. Time is then counted in shares of that step. */
  private pace: Pace | null = null;
  /** The live runs of a process are linked, so that a new round of a repeat allocates nothing. */
  private older: Run | null = null;
  private newer: Run | null = null;

  constructor(
    readonly process: Process,
    private readonly owner: Owner,
    /** The run that it is a part of. */
    private readonly parent: Run | null = null,
  ) {
    this.root = parent?.root ?? this;
    this.parts = process.$parts.map((part) => new Run(part, owner, this));
  }

  /** Whether its process, or one that it runs within, is paused; or the game has been, in this frame. */
  get isHeld(): boolean {
    if (this.process.paused) return true;
    // With a pace, each part decides for itself whether the game's pause holds it.
    return this.parent !== null ? this.parent.isHeld : this.pace === null && this.owner.isPausing;
  }

  private get isUnscaled(): boolean {
    return this.process.$unscaled || (this.parent !== null && this.parent.isUnscaled);
  }

  /** Starts a run that is new or done, and all of its parts, from the beginning. */
  start(): void {
    const { process, parts } = this;
    const { $skipped: skipped } = process;
    process.$skipped = false;
    if (skipped && this.parent !== null) return;
    this.isDone = false;
    this.elapsed = this.count = 0;
    this.from = NaN;
    this.older = process.$newest;
    if (this.older !== null) this.older.newer = this;
    process.$newest = this;
    for (let i = 0; i < parts.length; i++) parts[i].start();
  }

  /** Returns the seconds that it did not need if it is done, or else `RUNNING`. */
  step(dt: number): number {
    if (this.isDone) return dt;
    if (this.process.paused) return RUNNING;
    const { pace } = this.root;
    const left =
      pace === null || this.parts.length > 0 ? this.process.$advance(this, dt) : this.spend(dt, pace);
    if (left !== RUNNING) this.end('completed');
    return left;
  }

  /** Steps a whole run, giving each part the kind of time that it follows. */
  stepAt(pace: Pace): void {
    this.pace = pace;
    this.step(1);
    this.pace = null;
  }

  cancel(): void {
    this.end('cancelled');
  }

  /** Advances by a share of a step, and returns the share that is left, or else `RUNNING`. */
  private spend(share: number, { game, real }: Pace): number {
    const { isUnscaled } = this;
    const whole = isUnscaled ? real : game;
    if (whole < 0 || (!isUnscaled && this.elapsed === 0 && this.owner.isPausing)) return RUNNING;
    const dt = share * whole;
    const left = this.process.$advance(this, dt);
    // A repeat knows a round that took no time by getting back exactly what it gave.
    return left === RUNNING ? RUNNING : left >= dt ? share : left / whole;
  }

  private end(outcome: 'completed' | 'cancelled'): void {
    if (this.isDone) return;
    const { process, parts, older, newer } = this;
    this.isDone = true;
    if (older !== null) older.newer = newer;
    if (newer !== null) newer.older = older;
    else process.$newest = older;
    this.older = this.newer = null;
    process.$outcome = outcome;
    for (let i = 0; i < parts.length; i++) parts[i].cancel();
    process.$settle();
  }
}
