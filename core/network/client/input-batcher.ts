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

/** @internal Turns what the game asks for into one input a frame, and those into messages. */
export class InputBatcher {
  private moveDir: Point = { x: 0, y: 0 };
  private readonly actions: string[] = [];
  private readonly batch = new Writer();
  private count = 0;
  private sinceSent = INTERVAL;
  /** What rounding has left over of the frames' times. */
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

  /** Drops what has been asked for in this frame. */
  clear(): void {
    this.moveDir = { x: 0, y: 0 };
    this.actions.length = 0;
  }

  /** Also drops what waits in the batch. */
  reset(): void {
    this.clear();
    this.batch.length = this.count = 0;
  }

  /** Ends a frame. Returns its input as the server will read it, or null if there is none. */
  endFrame(dt: number): TimedInput | null {
    const { moveDir } = this;
    this.sinceSent += dt;
    if (moveDir.x === 0 && moveDir.y === 0 && this.actions.length === 0) return null;
    const time = Math.min(MAX_INPUT_TIME, this.rest + dt);
    const whole = Math.floor(time * TIME_STEPS) / TIME_STEPS;
    this.rest = Math.max(0, time - whole);
    this.moveDir = { x: 0, y: 0 };
    this.count++;
    return writeInput(this.batch, { moveDir, actions: this.actions.splice(0, MOST.actions), dt: whole });
  }

  /** The message that is due, or null. */
  take(): Uint8Array | null {
    const full = this.count === MOST.inputs || this.batch.length >= FULL_BYTES;
    if (this.count === 0 || (this.sinceSent < INTERVAL && !full)) return null;
    const message = this.batch.copy();
    this.batch.length = this.count = this.sinceSent = 0;
    return message;
  }
}
