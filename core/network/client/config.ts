import type { Point } from '../../base/vec2';
import type { MoveFunction, StepFunction } from '../movement';
import type { NetworkError } from '../errors';
import type { IStateSnapshot } from '../snapshot-buffer';
import type { SocketFactory } from '../../base/socket';

/** Settings of a `NetworkPlugin`. Times are in seconds. */
export interface INetworkPluginConfig {
  /** How to reach the server. By default, with the platform's own `WebSocket`. */
  socket?: SocketFactory;
  /** Credentials for the server's `authenticate`, of at most 2,048 characters. A function is called for each join. */
  auth?: string | (() => string);
  /** The game's version, of at most 64 characters, for a server that checks it. */
  version?: string;
  /** The same function as the room's `move`. */
  move?: MoveFunction;
  /** The same function as the room's `step`. */
  step?: StepFunction;
  /** Whether the local player moves before the server has answered; true by default. */
  prediction?: boolean;
  /** How far in the past other entities are shown; by default as far as the line's jitter demands. */
  interpolationDelay?: number;
  /** `linear` by default. `hermite` rounds off the corners between snapshots. */
  interpolation?: 'linear' | 'hermite';
  /** A server that says nothing for so long counts as gone; 5 by default. */
  timeout?: number;
}

/** Where a connection stands. While a dropped player is being resumed, it is `Connecting`. */
export const ENetworkState = { Disconnected: 0, Connecting: 1, Connected: 2 } as const;
export type ENetworkState = (typeof ENetworkState)[keyof typeof ENetworkState];

/** The entities that moved in a tick, and the room's time in seconds. */
export type MsgSync = IStateSnapshot;

/** An entity that has appeared. */
export interface MsgSpawn {
  netId: number;
  ownerId: number;
  prefab: string;
  pos: Point;
  rot: number;
}

/** An entity that has gone. */
export interface MsgDespawn {
  netId: number;
}

/** `onSync`, `onSpawn` and `onDespawn` wait for the picture to reach their tick, unless no frames are running. */
export interface INetworkCallbacks {
  onConnected?(clientId: number, roomId: string): void;
  /** The player has left for good. If it was not by `disconnect`, `onError` has said why. */
  onDisconnected?(): void;
  /** The connection dropped, and the player is being resumed. */
  onReconnecting?(): void;
  onReconnected?(): void;
  /** What the line brings has become more than a second old, or is current again. */
  onSlowLine?(isSlow: boolean): void;
  onSync?(message: MsgSync): void;
  onSpawn?(message: MsgSpawn): void;
  onDespawn?(message: MsgDespawn): void;
  onError?(error: NetworkError): void;
}
