import { now } from '../../base/platform';

/** The clock runs faster by the seconds that it is behind, and at most this much slower. */
const MAX_DRIFT = 0.1;
/** Further than this from where it should be, in seconds, it jumps. */
const MAX_LAG = 0.5;
const MAX_DELAY = 1;
/** The jitter is judged over so many seconds. */
const MEMORY = 4;
/** For so long after a stall, snapshots are still catching up. */
const STALL_TAIL = 0.6;
/** The seconds a second by which the delay may fall. */
const EASING = 0.05;

interface Arrival {
  readonly time: number;
  /** The seconds since the one before. */
  readonly gap: number;
  /** How old the latest snapshot was just before this came, plus a constant. */
  readonly age: number;
}

/** @internal The room's time that is shown. It stays far enough behind the snapshots that it does not run out of them. */
export class PictureClock {
  /** In ticks. */
  tick = -Infinity;
  /** In seconds. */
  delay: number;
  private readonly least: number;
  private readonly arrivals: Arrival[] = [];
  private latest = 0;
  private arrivedAt: number | null = null;

  /** @param fixedDelay Without one, the delay follows the jitter. */
  constructor(
    private readonly tickRate: number,
    private readonly fixedDelay: number | undefined,
  ) {
    this.delay = this.least = fixedDelay ?? Math.max(0.1, 2.5 / tickRate);
  }

  /** The most ticks that it can be behind the latest snapshot. */
  get reach(): number {
    return Math.ceil((Math.max(this.least, MAX_DELAY) + 1) * this.tickRate) + 4;
  }

  /** A snapshot has come. The wait for a full one says nothing of the jitter. */
  arrive(tick: number, isFull: boolean): void {
    const { arrivals, arrivedAt, tickRate } = this;
    const time = (this.arrivedAt = now());
    const gap = time - (arrivedAt ?? time);
    if (isFull) arrivals.length = 0;
    // Of a bunch that comes at once, only the first was waited for.
    else if (this.fixedDelay === undefined && gap > 0.25 / tickRate) {
      arrivals.push({ time, gap, age: time - this.latest / tickRate });
      while (arrivals[0].time < time - MEMORY || arrivals.length > 128) arrivals.shift();
      this.delay = Math.max(
        this.least,
        this.delay - gap * EASING,
        Math.min(MAX_DELAY, 1.5 * this.swing() + 1.5 / tickRate),
      );
    }
    this.latest = tick;
  }

  advance(dt: number): void {
    const { tickRate, delay } = this;
    // On average, the latest snapshot came half a tick ago.
    const wanted = (this.latest + 0.5) / tickRate - delay;
    let time = this.tick / tickRate;
    const behind = wanted - (time + dt);
    if (behind > MAX_LAG + 1 / tickRate || -behind > MAX_LAG + 1 / tickRate + delay) time = wanted;
    else time += dt * (1 + Math.max(-MAX_DRIFT, behind));
    this.tick = Math.min(time * tickRate, this.latest);
  }

  /** By how many seconds the latest snapshot gets older than it is on average. One stall is not jitter. */
  private swing(): number {
    const worst = this.arrivals.reduce((a, b) => (b.age > a.age ? b : a));
    const usual = this.arrivals.filter(({ time }) => time < worst.time || time > worst.time + STALL_TAIL);
    let [sum, span, oldest] = [0, 0, -Infinity];
    for (const { gap, age } of usual) {
      sum += gap * (age - gap / 2);
      span += gap;
      oldest = Math.max(oldest, age);
    }
    return span > 0 ? oldest - sum / span : 0;
  }
}
