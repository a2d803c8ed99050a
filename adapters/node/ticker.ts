import { checkInteger, checkNumber } from '../../core/base/check';

/**
 * @internal Calls a function at a fixed rate. Tick n is due at start + n × interval, so lateness never adds up.
 */
export class Ticker {
  /** How many ticks were given up because the process was too far behind. */
  dropped = 0;
  private readonly interval: number;
  private readonly maxCatchUp: number;
  private origin = 0;
  private done = 0;
  private timer: NodeJS.Timeout | null = null;

  constructor(
    rate: number,
    maxCatchUp: number,
    private readonly tick: () => void,
  ) {
    this.interval = 1000 / checkNumber('tickRate', rate, 0.01, 1000);
    this.maxCatchUp = checkInteger('maxCatchUp', maxCatchUp, 1);
  }

  /** @param delay Milliseconds to shift every tick by, so that many tickers do not all fall due at once. */
  start(delay = 0): void {
    if (this.timer !== null) return;
    this.origin = performance.now() + delay;
    this.done = 0;
    this.schedule();
  }

  stop(): void {
    if (this.timer !== null) clearTimeout(this.timer);
    this.timer = null;
  }

  private schedule(): void {
    const wait = this.origin + (this.done + 1) * this.interval - performance.now();
    this.timer = setTimeout(() => this.wake(), Math.max(0, Math.ceil(wait)));
  }

  private wake(): void {
    const timer = this.timer;
    const due = Math.floor((performance.now() - this.origin) / this.interval + 1e-9) - this.done;
    const dropped = Math.max(0, due - this.maxCatchUp);
    this.dropped += dropped;
    this.done += dropped;
    try {
      for (let left = due - dropped; left > 0 && this.timer === timer; left--) {
        this.done++;
        this.tick();
      }
    } finally {
      if (this.timer === timer) this.schedule();
    }
  }
}
