// One process of a cluster, running the sample's room: node server.mjs PORT REDIS_PORT PUBLIC_PORT.
import { Room, Server } from '@colyseus/core';
import { RedisDriver } from '@colyseus/redis-driver';
import { RedisPresence } from '@colyseus/redis-presence';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { roomConfig } from '../../.build/run/coin-race.mjs';
import { createColyseusRoom } from '../../dist/esm/colyseus.mjs';

const [port, redisPort, publicPort] = process.argv.slice(2).map(Number);
const redis = { host: '127.0.0.1', port: redisPort };
const server = new Server({
  transport: new WebSocketTransport(),
  presence: new RedisPresence(redis),
  driver: new RedisDriver(redis),
  publicAddress: `127.0.0.1:${publicPort}`,
  greet: false,
});
const authenticate = ({ auth, headers, address }) => auth !== 'wrong' && headers.host && address;
server
  .define(
    'race',
    createColyseusRoom(Room, { authenticate, roomConfig: { ...roomConfig, maxPlayers: 3, graceTime: 3 } }),
  )
  .filterBy(['room']);
await server.listen(port, '127.0.0.1');
console.log('listening');
