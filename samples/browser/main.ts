import { runInCanvas } from 'keel-ecs/canvas';
import { GalleryScene } from '../gallery';
import { createGame, settings } from '../game';

const createScene = location.search === '?gallery' ? () => new GalleryScene() : createGame;
runInCanvas(document.querySelector('canvas')!, {
  ...settings,
  assets: '../game/assets',
  debug: true,
  createScene,
});
