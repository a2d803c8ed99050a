export type { AddressRules } from './addresses';
export type { ClientRules, JoinRequest } from './client-rules';
export { GameServer, type IGameServerConfig, type ServerStats } from './game-server';
export type { Interest } from './interest';
export type { HttpServer, ListenOptions } from './listener';
export type { Connection, IPlayer } from './player';
export { Room } from './room';
export { type IRoomConfig, RoomKey } from './room-config';
export type { RoomOptions } from './room-options';
