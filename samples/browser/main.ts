import type { Engine, Scene } from 'keel-ecs';
import { runInCanvas } from 'keel-ecs/canvas';
import { GalleryScene } from '../gallery';
import { createGame, settings } from '../game';
import { joinDuel } from '../multiplayer/client';

const others: Record<string, ((engine: Engine) => Scene) | undefined> = {
  '?gallery': () => new GalleryScene(),
  '?multiplayer': (engine) => joinDuel(engine, 'ws://127.0.0.1:3000', 'Browser'),
};
const createScene = others[location.search] ?? createGame;
runInCanvas(document.querySelector('canvas')!, {
  ...settings,
  assets: '../game/assets',
  debug: true,
  createScene,
});
