import { now } from '../../base/platform';
import type { Probe } from '../protocol/server-messages';

/** A line is slow from when what it brings is this many seconds old, until that has been half as much for `CALM`. */
const SLOW = 1;
const CALM = 3;
/** Allows for two clocks that do not run at quite the same speed. */
const DRIFT = 0.001;

/** @internal Tells how the line is doing. */
export class LineWatch {
  /** In seconds. */
  roundTrip = 0;
  isSlow = false;
  /** The least difference yet between this side's clock and the server's. */
  private offset = Infinity;
  private probedAt = 0;
  private queued = 0;
  private silence = 0;
  private calmFrom = 0;

  constructor(private readonly onChange: (isSlow: boolean) => void) {}

  probe({ roundTrip, time }: Probe): void {
    const at = now();
    this.offset = Math.min(this.offset + (at - this.probedAt) * DRIFT, at - time);
    this.queued = at - time - this.offset;
    this.probedAt = at;
    this.roundTrip = roundTrip;
    this.judge();
  }

  /** @param tickTime The seconds until the next is due. */
  snapshot(tickTime: number): void {
    this.silence = -tickTime;
  }

  /** Silence is counted in frames, since a page that was frozen has heard nothing through no fault of the line. */
  frame(dt: number): void {
    this.silence += dt;
    this.judge();
  }

  private judge(): void {
    const age = Math.max(this.queued, this.roundTrip / 2, this.silence);
    if (age > SLOW / 2) this.calmFrom = now() + CALM;
    if (this.isSlow ? now() >= this.calmFrom : age > SLOW) this.onChange((this.isSlow = !this.isSlow));
  }
}
