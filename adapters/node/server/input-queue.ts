import type { TimedInput } from '../../../core/network/movement';
import { MAX_INPUT_TIME } from '../../../core/network/protocol/client-messages';

/** @internal Up to this many seconds of input wait their turn, which evens out a jittery line. */
export const BUFFER = 0.1;
/** @internal */
export const MARGIN = 1e-9;
const MAX_WAITING = 256;

/**
 * @internal One player's inputs on their way into the room. Each comes out whole, as the client ran it. Over any stretch
 * of the room's time, they last no longer than that stretch plus `MAX_INPUT_TIME`, whatever was put in.
 */
export class InputQueue {
  /** The input that came out last, while it reaches past the present tick; and by how many seconds. */
  current: TimedInput | null = null;
  ahead = 0;
  protected readonly waiting: { input: TimedInput; seq: number }[] = [];
  protected received = 0;
  /** The seconds of input that wait. */
  protected backlog = 0;
  /** The seconds of the room's time that the player has not used. */
  protected bank = 0;
  private currentSeq = 0;

  constructor(protected readonly tickTime: number) {}

  /** How many inputs have been applied, or dropped. */
  get ack(): number {
    return this.waiting.length > 0 ? this.waiting[0].seq - 1 : this.received;
  }

  /** As protocol 1 counts: the inputs that lie wholly behind the tick, and the seconds of the next that do. */
  get progress(): { ack: number; used: number } {
    const { current } = this;
    return current ? { ack: this.currentSeq - 1, used: current.dt - this.ahead } : { ack: this.ack, used: 0 };
  }

  /** @param _isTimed False if the client knows of steps, and so sends one input for each where a room has them. */
  push(input: TimedInput, _isTimed = true): void {
    this.received++;
    // What the bank could never pay for loses its movement and keeps its actions.
    if (this.backlog + input.dt <= MAX_INPUT_TIME + BUFFER + this.tickTime) this.enqueue(input);
    else if (input.actions.length > 0) this.enqueue({ ...input, dt: 0 });
  }

  /** For a new connection, which counts from the start. The bank stays, so reconnecting gains nothing. */
  restart(): void {
    this.waiting.length = this.received = this.backlog = this.ahead = 0;
    this.current = null;
  }

  /** Takes out the inputs that start in this tick. */
  tick(): TimedInput[] {
    this.bank = Math.min(this.bank, MAX_INPUT_TIME) + this.tickTime;
    return this.take();
  }

  protected enqueue(input: TimedInput): void {
    if (this.waiting.length === MAX_WAITING) return;
    this.backlog += input.dt;
    this.waiting.push({ input, seq: this.received });
  }

  protected take(): TimedInput[] {
    const inputs: TimedInput[] = [];
    let time = Math.max(this.tickTime, this.ahead + this.backlog - BUFFER) - this.ahead;
    while (this.waiting.length > 0) {
      const { input, seq } = this.waiting[0];
      if (time < (input.dt > 0 ? MARGIN : -MARGIN) || input.dt > this.bank + MARGIN) break;
      this.waiting.shift();
      inputs.push((this.current = input));
      this.currentSeq = seq;
      time -= input.dt;
      this.bank -= input.dt;
      this.backlog -= input.dt;
    }
    this.ahead = time < -MARGIN ? -time : 0;
    if (this.ahead === 0) this.current = null;
    return inputs;
  }
}
