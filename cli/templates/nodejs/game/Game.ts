import type { IRoomConfig } from 'keel-ecs/server';
import { MainScene } from './scenes/MainScene.js';

/** What each room runs. A player's entity has the prefab "player", and moves by its client's input. */
export const game: IRoomConfig = {
  maxPlayers: 16,
  tickRate: 20,
  createScene: () => new MainScene(),
};
