import { attachHost, AudioKey, type Engine, InputManagerKey, type Point, UIPanel } from 'keel-ecs';
import { advanceFrames, createTestEngine, MockHost } from 'keel-ecs/testing';
import { createGame, settings } from '.';
import { SOUNDS } from './assets';
import { CELLS } from './board';
import type { PlayScene } from './scenes/play-scene';
import { placeOf, placesOfCells, texts } from './sight.test-kit';

let engine: Engine;
let host: MockHost;

const level = () => engine.scene as PlayScene;
const heard = () => engine.resolve(AudioKey).played.map(({ key }) => key);

/** What follows an `await` in the game runs only between frames. */
async function wait(seconds: number) {
  for (let left = seconds; left > 0; left -= 0.05) {
    advanceFrames(engine, 1, 0.05);
    await new Promise(setImmediate);
  }
}

async function settle() {
  for (let i = 0; i < 100 && !level().takesMoves && !engine.scene!.findEntity('Result'); i++) await wait(0.2);
}

/** The run before is not ended, since a game that is killed has no chance to save. */
async function launch(store?: MockHost['store']) {
  engine = createTestEngine(settings);
  host = new MockHost();
  host.size = settings.design;
  if (store) host.store = store;
  attachHost(engine, host);
  engine.setScene(createGame(engine));
  await wait(0.2);
}

async function touch(...path: Point[]) {
  const input = engine.resolve(InputManagerKey);
  for (const [i, { x, y }] of path.entries()) {
    input.injectPointer(i === 0 ? 'down' : 'move', x, y);
    await wait(0.05);
  }
  input.injectPointer('up', path[path.length - 1].x, path[path.length - 1].y);
  await wait(0.05);
}

async function tap(name: string) {
  await touch(placeOf(engine, name));
  await wait(0.8);
}

async function move(cells?: number[]) {
  await touch(...placesOfCells(engine, cells));
  await settle();
}

async function playOut() {
  while (level().takesMoves) await move();
}

beforeEach(() => launch());

test('a win opens the next level, also in the next run', async () => {
  await tap('Level 2');
  expect(engine.scene!.name).toBe('Menu');
  await tap('Level 1');
  await playOut();
  expect(texts(engine)).toContain('Well done!');
  expect(heard()).toEqual(expect.arrayContaining([SOUNDS.music.key, SOUNDS.clear.key, SOUNDS.win.key]));
  await tap('Next level');
  expect(level().level.index).toBe(1);

  await launch(host.store);
  expect(texts(engine)).toContain('3 / 180');
  await tap('Level 2');
  expect(engine.scene!.name).toBe('Play');
});

test('the last move loses a level that is short of its goal', async () => {
  await tap('Level 1');
  Object.assign(level(), { movesLeft: 1, score: -10_000 });
  await move();
  expect(texts(engine)).toContain('Out of moves');
  await tap('Try again');
  expect(texts(engine)).toEqual(expect.arrayContaining(['Level 1', 'Moves: 10']));
  await launch(host.store);
  expect(texts(engine)).toContain('0 / 180');
});

test('a swap that makes no match is taken back, and is free', async () => {
  await tap('Level 1');
  const before = [level().board.gems.slice(), placesOfCells(engine, CELLS)];
  await move([0, 1]);
  expect(heard()).toContain(SOUNDS.refuse.key);
  expect([level().board.gems, placesOfCells(engine, CELLS)]).toEqual(before);
  expect(level().movesLeft).toBe(10);
});

test('a board with no move left is dealt again', async () => {
  await tap('Level 1');
  const { board } = level();
  const places = placesOfCells(engine, CELLS);
  level().score = -10_000;
  const path = placesOfCells(engine);
  jest.spyOn(board, 'findMove').mockReturnValueOnce(null);
  const deal = jest.spyOn(board, 'deal');
  await touch(...path);
  await settle();
  expect(deal).toHaveBeenCalledTimes(1);
  expect(level().takesMoves).toBe(true);
  expect(placesOfCells(engine, CELLS)).toEqual(places);
  expect(engine.scene!.entities.filter(({ name }) => name === 'Gem')).toHaveLength(CELLS.length);
});

test('a pause holds a move, which ends after it', async () => {
  await tap('Level 1');
  await touch(...placesOfCells(engine));
  await tap('pause');
  const held = placesOfCells(engine, CELLS);
  await wait(1);
  expect([placesOfCells(engine, CELLS), level().score]).toEqual([held, 0]);
  await tap('Resume');
  await settle();
  expect(level().score).toBeGreaterThan(0);
});

test('leaving in the middle of a move gives a menu that runs', async () => {
  await tap('Level 1');
  await touch(...placesOfCells(engine));
  await tap('pause');
  await tap('Levels');
  expect([engine.scene!.name, engine.paused]).toEqual(['Menu', false]);
});

test.each([
  ['the dialog closes', () => tap('继续')],
  ['the player leaves', () => tap('选择关卡')],
  ['the game is hidden', () => host.setHidden(true)],
])('the volume and the language change at once, and are kept when %s', async (_, end) => {
  await tap('Level 1');
  await tap('pause');
  const slider = placeOf(engine, 'slider');
  await touch({ ...slider, x: slider.x + 60 }, slider);
  expect(engine.resolve(AudioKey).master.volume).toBe(0.5);
  await tap('toggle');
  expect(texts(engine)).toEqual(expect.arrayContaining(['暂停', '第 1 关']));
  await end();

  await launch(host.store);
  expect(texts(engine)).toContain('宝石消消看');
  expect(engine.resolve(AudioKey).master.volume).toBe(0.5);
});

test('the list keeps to the safe area, and scrolls to the last level', async () => {
  host.insets = { top: 60, right: 0, bottom: 30, left: 0 };
  host.size = { width: 540, height: 1000 };
  await wait(0.1);
  const page = engine.scene!.findEntity('Menu')!.get(UIPanel);
  expect(page.getBounds()).toMatchObject({ y: 40, height: 910 });
  for (let i = 0; i < 10; i++) await touch({ x: 270, y: 900 }, { x: 270, y: 880 }, { x: 270, y: 250 });
  await wait(3);
  expect(placeOf(engine, 'Level 60').y).toBeCloseTo(950 - 48, 0);
});
