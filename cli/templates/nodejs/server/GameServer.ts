import { GameServer } from 'keel-ecs/server';
import { game } from '../game/Game.js';

export function createServer(host: string, port: number): GameServer {
  return new GameServer({ host, port, roomConfig: game });
}
