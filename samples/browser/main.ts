import type { Engine, Scene } from 'keel-ecs';
import { runInCanvas } from 'keel-ecs/canvas';
import { GalleryScene } from '../gallery';
import { createGame, settings } from '../game';
import { joinDuel } from '../multiplayer/client';
import * as puzzle from '../puzzle';
import * as survivor from '../survivor';

const others: Record<string, ((engine: Engine) => Scene) | undefined> = {
  '?gallery': () => new GalleryScene(),
  '?multiplayer': (engine) => joinDuel(engine, 'ws://127.0.0.1:3000', 'Browser'),
};
const portrait = new Map([
  ['?puzzle', { ...puzzle.settings, assets: '../puzzle/assets', createScene: puzzle.createGame }],
  ['?survivor', { ...survivor.settings, assets: '../survivor/resources', createScene: survivor.createGame }],
]);
const chosen = portrait.get(location.search) ?? {
  ...settings,
  assets: '../game/assets',
  createScene: others[location.search] ?? createGame,
};
const canvas = Object.assign(document.querySelector('canvas')!, chosen.design);
runInCanvas(canvas, { ...chosen, debug: true });
