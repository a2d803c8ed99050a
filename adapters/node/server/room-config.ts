import { checkInteger, checkNumber } from '../../../core/base/check';
import type { Entity } from '../../../core/ecs/entity';
import { checkShape, type Shape } from '../../../core/network/messages/shape';
import type { MoveFunction, StepFunction } from '../../../core/network/movement';
import type { Engine } from '../../../core/runtime/engine';
import type { Scene } from '../../../core/runtime/scene';
import { ServiceKey } from '../../../core/services/service-key';
import { checkInterest, type Interest } from './interest';
import type { IPlayer } from './player';
import type { Room } from './room';

/** Settings and hooks of rooms. Times are in seconds. */
export interface IRoomConfig {
  /** 16 by default. A dropped player keeps its place. */
  maxPlayers?: number;
  /** Ticks and snapshots a second, from 1 to 240; 20 by default. */
  tickRate?: number;
  /** Positions are sent in steps of so many pixels; 0.1 by default. */
  precision?: number;
  /** How long a dropped player can be resumed; 15 by default. */
  graceTime?: number;
  /** How long a room with no player stays; 5 by default. */
  emptyTime?: number;
  /** The pixels a second at which players move, unless there is a `move`; 200 by default. */
  speed?: number;
  /** Applies one input to a player's place. Give clients the same function. */
  move?: MoveFunction;
  /** In place of `move`: runs in fixed steps, with a key held or not. Give clients the same function. */
  step?: StepFunction;
  /** Steps a second, from 1 to 240; 60 by default. */
  stepRate?: number;
  /** Which entities each player gets; all by default. */
  interest?: Interest;
  /** The shape of the options that a client may ask for. Without one, it may ask for none. */
  options?: Shape<object>;
  /** Lists a room, with what this gives: at most 1,024 characters of JSON. Null hides it, as all are by default. */
  listing?(room: Room): object | null;
  /** The engine whose services the rooms share. By default each room has one of its own. */
  engine?: Engine;
  /** Makes the room's scene; an empty one by default. */
  createScene?(room: Room): Scene;
  /** Makes a player's entity, or returns null for a spectator. Its prefab is `player` unless its identity has one. */
  createPlayer?(scene: Scene, player: IPlayer, room: Room): Entity | null;
  /** Called when a new player has been counted and welcomed. If it fails, that player is removed. */
  onJoin?(player: IPlayer, room: Room): void;
  /** Called when a player has left for good, while its entity is still there. */
  onLeave?(player: IPlayer, room: Room): void;
}

/** @internal */
export type RoomSettings = IRoomConfig &
  Required<
    Pick<
      IRoomConfig,
      'maxPlayers' | 'tickRate' | 'precision' | 'graceTime' | 'emptyTime' | 'speed' | 'stepRate'
    >
  >;

/** @internal */
export function resolveRoomConfig(config: IRoomConfig = {}): RoomSettings {
  if (config.interest !== undefined) checkInterest(config.interest);
  if (config.options !== undefined) checkShape('options', config.options);
  if (config.move && config.step) throw new TypeError('A room takes either move or step, and has both.');
  return {
    ...config,
    maxPlayers: checkInteger('maxPlayers', config.maxPlayers ?? 16, 1, 10_000),
    tickRate: checkNumber('tickRate', config.tickRate ?? 20, 1, 240),
    stepRate: checkNumber('stepRate', config.stepRate ?? 60, 1, 240),
    precision: checkNumber('precision', config.precision ?? 0.1, 1e-6, 1e6),
    graceTime: checkNumber('graceTime, in seconds,', config.graceTime ?? 15, 0, 3600),
    emptyTime:
      config.emptyTime === Infinity
        ? Infinity
        : checkNumber('emptyTime, in seconds,', config.emptyTime ?? 5, 0),
    speed: checkNumber('speed', config.speed ?? 200, 0, 1e9),
  };
}

/** Finds the room from its scene. On a client there is none. */
export const RoomKey = ServiceKey<Room>('Room');
