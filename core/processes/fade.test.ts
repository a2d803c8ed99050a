import { attachHost, fadeToScene, Scene, SpriteComponent } from 'keel-ecs';
import { createCanvasHost } from 'keel-ecs/node';
import { advanceFrames, createTestEngine } from 'keel-ecs/testing';
import { feelCases } from '../testing/contract/feel-cases';

const WHITE = { seconds: 1, color: 0xffffff };
const stateOf = (promise) => Promise.race([promise, Promise.resolve('pending')]);
let engine;
let first;
let next;

beforeEach(() => {
  engine = createTestEngine();
  [first, next] = [engine.setScene(new Scene()), new Scene()];
});

async function attachCanvas() {
  const host = await createCanvasHost({ width: 480, height: 320 });
  attachHost(engine, host);
  const capture = () => (host.draw(), host.canvas.getContext('2d').getImageData(0, 0, 480, 320));
  /** The brightness of the top left corner, in quarters, after each of so many frames. */
  const shades = (count) =>
    Array.from({ length: count }, () => (engine.update(0.125), Math.round(capture().data[0] / 64))).join('');
  return { host, capture, shades };
}

test.each(feelCases.map((each) => [each.name, each]))('contract: %s', async (_, each) => {
  const { capture } = await attachCanvas();
  const rig = { engine, capture: async () => capture(), frame: async () => engine.update(0.016) };
  await expect(each.run(rig)).resolves.toBeUndefined();
});

test.each([
  ['running', () => undefined],
  ['paused', () => (engine.paused = true)],
  ['at a standstill', () => (engine.time.timeScale = 0)],
])('with no host it switches half way and resolves at the end, while %s', async (_, prepare) => {
  prepare();
  engine.scenes.registerScene('next', () => next);
  const fade = fadeToScene(engine, 'next', { seconds: 2 });
  advanceFrames(engine, 9, 0.1);
  expect(engine.scene).toBe(first);
  advanceFrames(engine, 1, 0.1);
  expect(engine.scene).toBe(next);
  advanceFrames(engine, 9, 0.1);
  expect(await stateOf(fade)).toBe('pending');
  advanceFrames(engine, 1, 0.1);
  expect(await stateOf(fade)).toBe(true);
});

test('it stays closed until the assets have come, also in a pause', async () => {
  const { shades } = await attachCanvas();
  let loaded = false;
  const onStart = jest.fn();
  Object.assign(next, { onStart, preload: [{ $preload: () => () => loaded }] });
  engine.paused = true;
  void fadeToScene(engine, next, WHITE);
  expect(shades(6)).toBe('123444');
  loaded = true;
  expect([shades(5), onStart.mock.calls.length]).toEqual(['32100', 1]);
});

test("it covers a screen of another shape than the design, whatever the sprites' defaults", async () => {
  engine = createTestEngine({ design: { width: 10, height: 1000 } });
  const { capture } = await attachCanvas();
  SpriteComponent.defaults = { anchor: { x: 0, y: 0 }, blend: 'multiply', texture: 'missing' };
  void fadeToScene(engine, next, WHITE);
  SpriteComponent.defaults = {};
  engine.update(0.01);
  expect([engine.scene, capture().data.every((byte) => byte === 255)]).toEqual([next, true]);
});

test('frames in which the host has no surface do not darken it further', async () => {
  const { host, shades } = await attachCanvas();
  const measure = jest.spyOn(host, 'measure').mockReturnValue(null);
  void fadeToScene(engine, next, WHITE);
  advanceFrames(engine, 5, 0);
  measure.mockRestore();
  expect(shades(1)).toBe('1');
});

test('a second fade takes over with no jump, on the way out or in', async () => {
  const { shades } = await attachCanvas();
  const fades = [];
  const seen = [2, 3, 6].map((count, i) => {
    fades.push(fadeToScene(engine, i === 2 ? next : new Scene(), WHITE));
    return shades(count);
  });
  expect([seen, engine.scene]).toEqual([['12', '343', '432100'], next]);
  expect(await Promise.all(fades.map(stateOf))).toEqual([false, false, true]);
});

test('it gives way to a later switch, and not to an earlier one', async () => {
  const other = new Scene();
  const lost = fadeToScene(engine, next);
  engine.setScene(other);
  advanceFrames(engine, 3, 1);
  expect([await stateOf(lost), engine.scene]).toEqual([false, other]);
  engine.loadScene(first);
  const won = fadeToScene(engine, next);
  advanceFrames(engine, 3, 1);
  expect([await stateOf(won), engine.scene]).toEqual([true, next]);
});

test('a scene may fade on as it starts', async () => {
  let onward;
  const splash = Object.assign(new Scene(), { onStart: () => (onward = fadeToScene(engine, next)) });
  const fade = fadeToScene(engine, splash);
  advanceFrames(engine, 3, 1);
  expect([await stateOf(fade), await stateOf(onward), engine.scene]).toEqual([false, true, next]);
});

test('it gives false when the switch throws, or the engine ends', async () => {
  const { shades } = await attachCanvas();
  const fades = [fadeToScene(engine, Object.assign(next, { initialize: () => JSON.parse('{') }), WHITE)];
  expect(() => engine.update(1)).toThrow(/JSON/);
  expect(shades(4)).toBe('3210');
  fades.push(fadeToScene(engine, first));
  engine.destroy();
  fades.push(fadeToScene(engine, first));
  expect(await Promise.all(fades.map(stateOf))).toEqual([false, false, false]);
});

test('bad input is refused at the call', () => {
  expect(() => fadeToScene(first, next)).toThrow('takes an Engine');
  expect(() => fadeToScene(engine, 'nowhere')).toThrow('No scene is called "nowhere"');
  expect(() => fadeToScene(engine, Scene)).toThrow('Expected a Scene instance');
  expect(() => fadeToScene(engine, next, 1)).toThrow('takes options');
  expect(() => fadeToScene(engine, next, { seconds: -1 })).toThrow('The length of a fade');
  expect(() => fadeToScene(engine, next, { color: 'red' })).toThrow('The colour of a fade');
});
