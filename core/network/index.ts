export {
  type NetworkSocket,
  type SocketEvents,
  type SocketFactory,
  type SocketRequest,
  webSocket,
  type WebSocketClass,
} from '../base/socket';
export { type ColyseusClient, colyseusSocket } from './client/colyseus-socket';
export {
  ENetworkState,
  type INetworkCallbacks,
  type INetworkPluginConfig,
  type MsgDespawn,
  type MsgSpawn,
  type MsgSync,
} from './client/config';
export { NetworkInputSystem } from './client/input-system';
export {
  NetworkInputSystemToken,
  NetworkPlugin,
  NetworkSpawnSystemToken,
  NetworkSyncSystemToken,
} from './client/network-plugin';
export { NetworkService } from './client/network-service';
export { type MiniGameApi, miniGameSocket } from './client/mini-game-socket';
export { NetworkSpawnSystem, type PrefabFactory } from './client/spawn-system';
export { NetworkSyncSystem } from './client/sync-system';
export { NetworkIdentity, NetworkInput, NetworkTransform } from './components';
export type { NetworkError, NetworkErrorCode, RequestError } from './errors';
export {
  createHermiteTransformInterpolator,
  createTransformInterpolator,
  type IHermiteTransformInterpolator,
  type ITransformInterpolator,
  type ITransformStateWithVelocity,
} from './interpolators';
export { NetworkServiceToken } from './keys';
export {
  defineMessage,
  defineRequest,
  type MessageLimits,
  type MessageType,
  type RequestType,
} from './messages/definitions';
export { type ObjectOf, type Shape, shape } from './messages/shape';
export type {
  IPlayerInput,
  ITransformState,
  MoveFunction,
  StepFunction,
  StepInput,
  TimedInput,
} from './movement';
export { type ApplyInput, createClientPrediction, type IClientPrediction } from './prediction';
export type { RoomListing } from './protocol/server-messages';
export {
  createSnapshotBuffer,
  type IEntityState,
  type ISnapshotBuffer,
  type IStateSnapshot,
} from './snapshot-buffer';
export { sync, type SyncOptions, type SyncType } from './sync';
