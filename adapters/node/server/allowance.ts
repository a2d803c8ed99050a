const BURST_SECONDS = 3;

/** @internal Allows something so many times a second, and three seconds' worth at once. */
export class Allowance {
  private left = Infinity;
  private counted = performance.now();

  constructor(private readonly perSecond: number) {}

  /** Returns whether there was one left. */
  take(): boolean {
    const now = performance.now();
    const most = Math.max(1, this.perSecond * BURST_SECONDS);
    this.left = Math.min(most, this.left + ((now - this.counted) / 1000) * this.perSecond);
    this.counted = now;
    if (this.left < 1) return false;
    this.left--;
    return true;
  }
}
