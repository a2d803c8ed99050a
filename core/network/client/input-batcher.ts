import { checkName, checkNumber } from '../../base/check';
import type { Point } from '../../base/vec2';
import type { IPlayerInput, TimedInput } from '../movement';
import { Writer } from '../protocol/bytes';
import { checkText, MAX_INPUT_TIME, MOST, TIME_STEPS, writeInput } from '../protocol/client-messages';

/** Inputs go out in batches, at most this often in seconds. The margin lets two frames at 60 Hz count. */
const INTERVAL = 1 / 30 - 0.002;
/** With the largest input on top, a batch of this size still fits the default limit of a server. */
const FULL_BYTES = 2048;
const MAX_WAITING_ACTIONS = 64;

/** @internal Turns what the game asks for into one input a frame or one a step, and those into messages. */
export class InputBatcher {
  /** The seconds of a step, or 0 in a room that takes frames. */
  private step = 0;
  private moveDir: Point = { x: 0, y: 0 };
  /** The direction of frames too short for a step, so that a tap in one is not lost. */
  private unstepped: Point | null = null;
  private readonly actions: string[] = [];
  private readonly batch = new Writer();
  private count = 0;
  private sinceSent = INTERVAL;
  /** What rounding or stepping has left over of the frames' times. */
  private rest = 0;

  add({ moveDir, actions = [] }: IPlayerInput): void {
    for (const action of actions) checkText('An action', checkName('An action', action), MOST.action);
    if (this.actions.length + actions.length > MAX_WAITING_ACTIONS)
      throw new RangeError(`At most ${MAX_WAITING_ACTIONS} actions can wait to be sent.`);
    if (moveDir)
      this.moveDir = {
        x: checkNumber('The x of a move', moveDir.x),
        y: checkNumber('The y of a move', moveDir.y),
      };
    this.actions.push(...actions);
  }

  /** How far the present lies between the last step and the next, from 0 to 1. Without steps it is 1. */
  get alpha(): number {
    return this.step > 0 ? Math.max(0, this.rest / this.step) : 1;
  }

  /** Drops what has been asked for in this frame. */
  clear(): void {
    this.moveDir = { x: 0, y: 0 };
    this.actions.length = 0;
  }

  /** Also drops what waits in the batch. */
  reset(stepRate: number): void {
    this.clear();
    this.step = stepRate && 1 / stepRate;
    this.rest = 0;
    this.unstepped = null;
    this.batch.length = this.count = 0;
  }

  /** Ends a frame, and gives `use` each of its inputs as the server will read it. */
  endFrame(dt: number, use: (input: TimedInput) => void): void {
    const { moveDir, step } = this;
    const isMoving = moveDir.x !== 0 || moveDir.y !== 0;
    this.moveDir = { x: 0, y: 0 };
    this.sinceSent += dt;
    if (step === 0) {
      if (!isMoving && this.actions.length === 0) return;
      const time = Math.min(MAX_INPUT_TIME, this.rest + dt);
      const whole = Math.floor(time * TIME_STEPS) / TIME_STEPS;
      this.rest = Math.max(0, time - whole);
      return use(this.write(moveDir, whole));
    }
    if (isMoving) this.unstepped = moveDir;
    // The margin keeps a frame that is as long as a step from sometimes falling short of it.
    for (this.rest += Math.min(MAX_INPUT_TIME, dt); this.rest >= step - 1e-9; this.rest -= step) {
      const input = this.write(this.unstepped ?? moveDir, 0);
      this.unstepped = null;
      use({ ...input, dt: step });
    }
  }

  /** The message that is due, or null. Until the frame is over, only a full one is. */
  take(isFrameOver: boolean): Uint8Array | null {
    const full = this.count === MOST.inputs || this.batch.length >= FULL_BYTES;
    if (!full && (this.count === 0 || !isFrameOver || this.sinceSent < INTERVAL)) return null;
    const message = this.batch.copy();
    this.batch.length = this.count = this.sinceSent = 0;
    return message;
  }

  private write(moveDir: Point, dt: number): TimedInput {
    this.count++;
    return writeInput(this.batch, { moveDir, actions: this.actions.splice(0, MOST.actions), dt });
  }
}
