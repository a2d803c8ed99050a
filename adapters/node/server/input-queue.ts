import type { TimedInput } from '../../../core/network/movement';
import { MAX_INPUT_TIME } from '../../../core/network/protocol/client-messages';

/** Up to this many seconds of input wait their turn, which evens out a jittery line. */
const BUFFER = 0.1;
const MAX_WAITING = 256;
const MARGIN = 1e-9;

/**
 * @internal One player's inputs on their way into the room. Over any stretch of the room's time, the inputs that come
 * out last no longer than that stretch plus `MAX_INPUT_TIME`, whatever was put in.
 */
export class InputQueue {
  /** The seconds of the oldest waiting input that have been applied. */
  used = 0;
  private readonly waiting: { input: TimedInput; seq: number }[] = [];
  private received = 0;
  /** The seconds of input that wait. */
  private backlog = 0;
  /** The seconds of the room's time that the player has not used. */
  private bank = 0;

  constructor(private readonly tickTime: number) {}

  /** How many inputs have been applied in full, or dropped. */
  get ack(): number {
    return this.waiting.length > 0 ? this.waiting[0].seq - 1 : this.received;
  }

  push(input: TimedInput): void {
    const seq = ++this.received;
    if (this.waiting.length === MAX_WAITING) return;
    // What the bank could never pay for loses its movement and keeps its actions.
    if (this.backlog + input.dt > MAX_INPUT_TIME + BUFFER + this.tickTime) {
      if (input.actions.length === 0) return;
      input = { ...input, dt: 0 };
    }
    this.backlog += input.dt;
    this.waiting.push({ input, seq });
  }

  /** For a new connection, which counts from the start. The bank stays, so reconnecting gains nothing. */
  restart(): void {
    this.waiting.length = this.received = this.backlog = this.used = 0;
  }

  /** Takes out one tick's worth. An input that runs past the tick is split, or others would see uneven steps. */
  tick(): TimedInput[] {
    const inputs: TimedInput[] = [];
    this.bank = Math.min(this.bank, MAX_INPUT_TIME) + this.tickTime;
    let time = Math.min(this.bank, Math.max(this.tickTime, this.backlog - BUFFER));
    while (this.waiting.length > 0) {
      const { moveDir, actions, dt: whole } = this.waiting[0].input;
      const ends = whole - this.used <= time + MARGIN;
      if (!ends && time <= MARGIN) break;
      const dt = ends ? whole - this.used : time;
      inputs.push({ moveDir, actions: this.used > 0 ? [] : actions, dt });
      time -= dt;
      this.bank -= dt;
      this.backlog -= dt;
      this.used = ends ? 0 : this.used + dt;
      if (ends) this.waiting.shift();
    }
    return inputs;
  }
}
