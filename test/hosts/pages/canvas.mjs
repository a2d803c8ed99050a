import { CanvasHost, runInCanvas } from 'keel-ecs/canvas';
import * as game from '../../../samples/game';
import { publish } from './common.mjs';

const canvas = document.querySelector('canvas');
let stop = () => undefined;
let card;

const box = (pose) => ({ pose, draw: (context) => context.drawImage(card, -20, -20) });

publish({
  ECSManager: class {},
  GameManager: class {
    settings = game.settings;
    createScene = game.createGame;
  },

  async boot(width, height) {
    Object.assign(canvas, { width, height });
    addEventListener('resize', () => Object.assign(canvas, { width: innerWidth, height: innerHeight }));
    card = Object.assign(new Image(), { src: 'resources/test/card.png' });
    await card.decode();
  },

  frame: () => new Promise(requestAnimationFrame),

  async openScene([{ type, settings }]) {
    const script = new type();
    const prefabs = { 'test/box': { create: () => box({ x: 0, y: 0, rotation: 0, scaleX: 2, scaleY: 2 }) } };
    stop();
    stop = runInCanvas(canvas, {
      ...script.settings,
      ...settings,
      prefabs,
      assets: 'resources',
      createScene: (engine) => script.createScene(engine),
    });
    return [script];
  },

  hostOn: () => new CanvasHost(canvas, { assets: 'resources' }),
  nativeFrame: async () => card,
  placeNode: async (x, y) => box({ x, y, rotation: 0, scaleX: 1, scaleY: 1 }),
  nudgeNode: (node, dx) => (node.pose.x += dx),
  destroyNode: (node) => (node.destroyed = true),
});
