/**
 * Stops a frame where it is paused, and finishes it later.
 *
 * The steps that a closed gate meets wait in their order. They are put off rather than dropped, so that a pause does
 * not change the game: a system that clears up after another still runs before that one runs again.
 */

/** @internal */
export class Gate {
  closed = false;
  /** What is being updated. Its loops read one flag of their own, so they pay nothing for the gate. */
  running: { halted: boolean } | null = null;
  /**
   * The real seconds of the frame, or null where that is the dt given. It is negative in the rest of a paused frame,
   * whose real time has been handed out already.
   */
  realDelta: number | null = null;
  private waiting: (() => void)[] = [];

  get isHolding(): boolean {
    return this.waiting.length > 0;
  }

  /** Takes a step now, or if the gate is closed, once it has opened. It allocates only in that case. */
  pass<T>(step: (subject: T, dt: number) => void, subject: T, dt: number): void {
    if (this.closed) this.waiting.push(step.bind(undefined, subject, dt));
    else step(subject, dt);
  }

  /** Keeps a step for later. An open gate drops it: its frame was halted for good. */
  hold(step: () => void): void {
    if (this.closed) this.waiting.push(step);
  }

  /** Makes one step of those that wait. `around` sets up what they need, and calls `rest`. */
  enclose(around: (rest: () => void) => void): void {
    const steps = this.waiting;
    this.waiting = [() => around(() => this.play(steps))];
  }

  /** Takes the waiting steps, until one of them closes the gate again. */
  resume(): void {
    if (this.closed || !this.isHolding) return;
    const { realDelta } = this;
    this.realDelta = -1;
    this.play(this.waiting.splice(0));
    this.realDelta = realDelta;
  }

  private play(steps: readonly (() => void)[]): void {
    for (const step of steps) this.pass(step, null, 0);
  }
}

/** @internal For frames that no pause applies to. It is never closed. */
export const NO_GATE = new Gate();
