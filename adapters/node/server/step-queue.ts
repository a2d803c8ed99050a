import type { TimedInput } from '../../../core/network/movement';
import { MOST } from '../../../core/network/protocol/client-messages';
import { BUFFER, InputQueue, MARGIN } from './input-queue';

/** A player this many seconds behind the room is stepped with no input, until it is only `SLACK` behind. */
const PATIENCE = 0.4;
const SLACK = 0.15;
/** The share of a tick that is written off while inputs come, so that a client's hitches do not add up. */
const FORGIVEN = 0.05;

/**
 * @internal The inputs of a room with `step`, each one fixed step long. A client cannot stop its time by keeping silent:
 * the steps that it does not send are run without it.
 */
export class StepQueue extends InputQueue {
  private isTimed = true;
  private readonly idle: TimedInput;
  private isSilent = true;
  private isBehind = false;
  /** The seconds of timed input that have not made a whole step. */
  private rest = 0;

  constructor(
    tickTime: number,
    private readonly step: number,
  ) {
    super(tickTime);
    this.idle = { moveDir: { x: 0, y: 0 }, actions: [], dt: step };
  }

  override push(input: TimedInput, isTimed = true): void {
    const { step } = this;
    this.isTimed = isTimed;
    this.received++;
    this.isSilent = false;
    if (!isTimed) return this.enqueue({ ...input, dt: step });
    this.rest = Math.max(-step, this.rest + input.dt);
    for (let { actions } = input; actions.length > 0 || this.rest >= step - MARGIN; actions = []) {
      this.enqueue({ moveDir: input.moveDir, actions, dt: step });
      this.rest -= step;
    }
  }

  override tick(): TimedInput[] {
    const { step, tickTime, waiting } = this;
    this.bank += tickTime;
    const inputs = this.take();
    if (inputs.length > 0 && this.bank > SLACK) this.bank -= tickTime * FORGIVEN;
    // Steps that the room has no time for would delay all later ones. They lose their movement and keep their actions.
    while (waiting.length > 1 && this.backlog > 2 * BUFFER + tickTime + step) {
      const [{ input: dropped }, next] = [waiting.shift()!, waiting[0]];
      next.input = {
        ...next.input,
        actions: dropped.actions.concat(next.input.actions).slice(0, 8 * MOST.actions),
      };
      this.backlog -= step;
    }
    const slack = Math.max(step, this.isTimed ? SLACK / 2 : SLACK);
    if (this.bank > slack + (this.isTimed ? 0 : PATIENCE - SLACK) + step)
      this.isBehind = this.isSilent = true;
    if (waiting.length > 0 || !(this.isSilent || this.isBehind)) return inputs;
    for (let time = 3 * tickTime; time > MARGIN && this.bank - step >= slack - MARGIN; time -= step) {
      inputs.push(this.idle);
      this.bank -= step;
      this.current = null;
      this.ahead = 0;
    }
    this.isBehind = this.bank - step >= slack - MARGIN;
    return inputs;
  }
}
