export { type ColyseusRoomConfig, createColyseusRoom } from './colyseus-room';
