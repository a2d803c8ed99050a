import { GameServer } from 'keel-ecs/server';
import { roomConfig } from './room';

const server = new GameServer({ port: Number(process.env.PORT ?? 3000), roomConfig });
await server.start();
console.log(`The duel is on ws://127.0.0.1:${server.port}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.stop());
