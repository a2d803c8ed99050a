import type { Process } from './process';

/** @internal What `step` returns while a run has more to do. */
export const RUNNING = -1;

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
  readonly parts: readonly Run[];
  /** The live runs of a process are linked, so that a new round of a repeat allocates nothing. */
  private older: Run | null = null;
  private newer: Run | null = null;

  constructor(
    readonly process: Process,
    /** The run that it is a part of, or else its owner. */
    private readonly parent: { readonly isHeld: boolean },
  ) {
    this.parts = process.$parts.map((part) => new Run(part, this));
  }

  /** Whether its process, or one that it runs within, is paused; or the game has been, in this frame. */
  get isHeld(): boolean {
    return this.process.paused || this.parent.isHeld;
  }

  /** Starts a run that is new or done, and all of its parts, from the beginning. */
  start(): void {
    const { process, parts } = this;
    const { $skipped: skipped } = process;
    process.$skipped = false;
    if (skipped && this.parent instanceof Run) return;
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
    const left = this.process.$advance(this, dt);
    if (left !== RUNNING) this.end('completed');
    return left;
  }

  cancel(): void {
    this.end('cancelled');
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
  }
}
