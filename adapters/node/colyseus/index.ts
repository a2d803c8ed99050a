export type { ColyseusMatchMaker } from './colyseus-lobby';
export { type ColyseusRoomConfig, createColyseusRoom } from './colyseus-room';
