import type { Point } from '../base/vec2';
import type { Entity } from '../ecs/entity';

/** What a player asks for. */
export interface IPlayerInput {
  /** Ignored: inputs are numbered in the order in which they are sent. */
  seq?: number;
  /** A longer vector is shortened to 1. */
  moveDir?: Point;
  actions?: string[];
}

/** One frame of a player's input. */
export interface TimedInput {
  /** At most 1 long. */
  readonly moveDir: Point;
  readonly actions: readonly string[];
  /** The length of its frame or step, in seconds. */
  readonly dt: number;
}

/** Where something is. */
export interface ITransformState {
  x: number;
  y: number;
  rotation: number;
}

/**
 * Applies one input to a player's place. The client runs it again whenever it replays, so it must change nothing but
 * `state`. Both sides give it the same inputs, whole.
 */
export type MoveFunction = (state: ITransformState, input: TimedInput, entity: Entity) => void;

/** One fixed step of a player's input. With no key held, its direction is zero. */
export interface StepInput extends TimedInput {
  /** Whether this is the server's run of the step, which is the one that counts. */
  readonly isServer: boolean;
  /** Whether the client has run this step before. Start a sound or an effect only when it has not. */
  readonly isReplay: boolean;
}

/**
 * Advances a player's entity by one fixed step, on the server and on its client. It may change the entity's place and
 * its `@sync` fields, which the client puts back before it replays. It may change anything else only where `isServer`.
 */
export type StepFunction = (entity: Entity, input: StepInput) => void;

/** @internal */
export function moveAt(speed: number): MoveFunction {
  return (state, { moveDir, dt }) => {
    state.x += moveDir.x * speed * dt;
    state.y += moveDir.y * speed * dt;
  };
}

/** @internal A vector of at most length 1. One that is not finite becomes zero. */
export function limitDirection(x: number, y: number): Point {
  const length = Math.sqrt(x * x + y * y);
  if (!(length < Infinity)) return { x: 0, y: 0 };
  return length > 1 ? { x: x / length, y: y / length } : { x: +x, y: +y };
}
