/** Seconds between probes, and the bytes after which one is sent sooner. */
const PROBE_TIME = 0.25;
const PROBE_BYTES = 8192;
/** A wait this much longer than the line's own round trip is a queue, and not jitter. */
const SLACK = 0.5;
/** The share of a narrow line's measured rate that is used. */
const SHARE = 0.85;
const LONGEST_PAUSE = 1;

interface Probe {
  readonly number: number;
  readonly time: number;
  /** All the bytes sent before it. */
  readonly after: number;
  /** When the oldest of those that no earlier probe covers was sent. */
  readonly since: number;
}

const now = (): number => performance.now() / 1000;

/**
 * @internal Decides whether a client can take another snapshot. Kernels and proxies hold seconds of bytes that no
 * `bufferedAmount` shows, so probes go down the line among the snapshots, and their receipts tell what has arrived.
 */
export class Pacer {
  /** In seconds, smoothed, queues included; 0 until it is known. */
  roundTrip = 0;
  private readonly probes: Probe[] = [];
  private issued = 0;
  private probedAt = 0;
  private sent = 0;
  private covered = 0;
  private arrived = 0;
  private uncoveredSince = 0;
  private receivedAt = 0;
  /** The round trip of the empty line. */
  private base = 1;
  /** The bytes that may be on their way. It grows as the line proves itself. */
  private window = 16_384;
  /** Bytes a second. */
  private rate = Infinity;
  private last = { time: 0, bytes: 0 };
  private isStopped = false;

  /** @param answers Whether the client is known to answer probes. Until it is, nothing is held back. */
  constructor(
    private readonly sendProbe: (number: number) => void,
    private answers: boolean,
  ) {}

  /** Counts bytes of any kind. */
  count(bytes: number): void {
    if (this.sent === this.covered) this.uncoveredSince = now();
    this.sent += bytes;
  }

  /** Measures the empty line. Call it when only the welcome has been sent. */
  start(): void {
    this.arrived = this.sent;
    this.probe();
  }

  /** Asked once a tick. */
  isReady(): boolean {
    if (!this.answers) return true;
    const time = now();
    const { probes, last } = this;
    const isLate = probes.length > 0 && time - probes[0].time > this.base + SLACK;
    if (isLate || this.sent - this.arrived > this.window) {
      this.isStopped ||= isLate;
      if (this.sent > this.covered && probes.length < 64) this.probe();
      return false;
    }
    if (time < last.time + Math.min(LONGEST_PAUSE, last.bytes / this.rate) - 0.01) return false;
    if (!this.isStopped) return true;
    if (this.sent > this.covered) this.probe();
    if (probes.length > 0) return false;
    // The line has drained. It may have become longer, which only a probe with nothing before it can tell.
    this.isStopped = false;
    this.probe();
    return true;
  }

  /** A snapshot of this size has been sent, and counted. */
  sentSnapshot(bytes: number): void {
    this.last = { time: now(), bytes };
    const isDue =
      this.last.time - this.probedAt >= PROBE_TIME - 0.01 || this.sent - this.covered >= PROBE_BYTES;
    if (this.answers && isDue) this.probe();
  }

  /** A receipt covers the probes up to this one. Returns whether any of them was still open. */
  receive(number: number): boolean {
    const at = this.probes.findIndex((probe) => probe.number === number);
    if (at < 0) return false;
    const answered = this.probes.splice(0, at + 1);
    const [probe, time] = [answered[at], now()];
    const bytes = probe.after - this.arrived;
    const trip = time - probe.time;
    this.base = bytes === 0 ? trip : Math.min(this.base, trip);
    const wait = trip - this.base;
    if (wait > SLACK) {
      const busySince = Math.max(this.receivedAt, answered[0].since + this.base);
      this.rate = (SHARE * bytes) / Math.max(0.001, time - busySince);
    } else if (bytes > 0) {
      // The line is at least as fast as the last snapshot got through it.
      const least = (SHARE * this.last.bytes) / Math.max(0.001, wait);
      this.rate = Math.max(this.rate * 1.04, Math.min(this.rate * 4, least));
      this.window += bytes;
    }
    this.roundTrip = this.roundTrip === 0 ? trip : this.roundTrip + (trip - this.roundTrip) / 4;
    this.arrived = probe.after;
    this.receivedAt = time;
    return (this.answers = true);
  }

  private probe(): void {
    this.probedAt = now();
    this.covered = this.sent;
    this.probes.push({
      number: ++this.issued,
      time: this.probedAt,
      after: this.sent,
      since: this.uncoveredSince,
    });
    this.sendProbe(this.issued);
  }
}
