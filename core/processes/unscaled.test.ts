import fc from 'fast-check';
import { Process, ProcessComponent, ProcessSystemKey, Tween } from 'keel-ecs';
import { createMockScene } from 'keel-ecs/testing';

const { call, delay, parallel, repeat, sequence } = Process;
let scene;
let engine;
let runner;
let log;
const note = (text) => () => log.push(text);
/** What each of these frames logs. */
const frames = (...dts) => dts.map((dt) => (engine.update(dt), log.splice(0).join('')));

beforeEach(() => {
  scene = createMockScene();
  [engine, runner, log] = [scene.engine, scene.createEntity().add(new ProcessComponent()), []];
});

test('an unscaled tween follows real time at any scale and in a pause', () => {
  const at = { real: 0, game: 0 };
  const tween = runner.run(Tween.to(at, 'real', 8, 8));
  expect(tween.unscaled()).toBe(tween);
  runner.run(Tween.to(at, 'game', 8, 8));
  for (const scale of [0.5, 0, 2]) {
    engine.time.timeScale = scale;
    engine.update(1);
  }
  engine.paused = true;
  engine.update(1);
  expect(at).toEqual({ real: 4, game: 2.5 });
  runner.entity.enabled = false;
  engine.update(1);
  runner.entity.enabled = tween.paused = true;
  engine.update(1);
  expect(at.real).toBe(4);
});

test('its parts follow it, and a repeat of no length does not spin', () => {
  scene.use(ProcessSystemKey).run(repeat(sequence(delay(1), call(note('a'))), 3).unscaled());
  runner.run(repeat(call(note('.'))).unscaled());
  engine.paused = true;
  expect(frames(0.7, 1.4, 1, 1)).toEqual(['.', 'aa.', 'a.', '.']);
});

test('an unscaled part goes on in a pause, and the parts beside it wait', () => {
  runner.run(parallel(sequence(delay(1, note('a')).unscaled(), call(note('b'))), delay(1, note('c'))));
  engine.paused = true;
  expect(frames(1, 1)).toEqual(['a', '']);
  engine.paused = false;
  expect(frames(0.5, 0.5)).toEqual(['b', 'c']);
});

test('a sequence can pause the game, wait, and let it go on', () => {
  const pause = (paused) => call(() => (engine.paused = paused));
  runner.run(sequence(pause(true), delay(1.5), pause(false)).unscaled());
  runner.run(delay(1, note('game')));
  expect([frames(1), engine.paused]).toEqual([[''], true]);
  expect([frames(0.5), engine.paused]).toEqual([[''], false]);
  expect(frames(0)).toEqual(['game']);
});

test('a part in game time waits after the step that pauses', () => {
  runner.run(sequence(call(() => (engine.paused = true)).unscaled(), call(note('a'))));
  expect(frames(1, 1)).toEqual(['', '']);
  engine.paused = false;
  expect(frames(1)).toEqual(['a']);
});

test('by hand it takes the dt given, and in a pause its error is reported', () => {
  const process = runner.run(delay(1).unscaled());
  runner._update(1);
  expect(process.completed).toBe(true);
  runner.run(call(() => JSON.parse('{')).unscaled());
  engine.paused = true;
  expect(() => engine.update(1)).toThrow(/JSON/);
  expect(runner.count).toBe(0);
});

test('spare time passes between the two kinds without drift', () => {
  const step = fc.record({ seconds: fc.integer({ min: 0, max: 5 }), real: fc.boolean() });
  const [scales, dts] = [fc.constantFrom(0.25, 0.5, 1, 2), fc.constantFrom(0.3, 1, 7)];
  fc.assert(
    fc.property(fc.array(step, { minLength: 1 }), scales, dts, (steps, scale, dt) => {
      engine.time.timeScale = scale;
      const parts = steps.map(({ seconds, real }) => (real ? delay(seconds).unscaled() : delay(seconds)));
      const whole = runner.run(sequence(...parts));
      const length = steps.reduce((sum, { seconds, real }) => sum + (real ? seconds : seconds / scale), 0);
      let count = 0;
      for (; !whole.isDone; count++) engine.update(dt);
      expect(count).toBe(Math.max(1, Math.ceil(length / dt - 1e-6)));
    }),
    { seed: 1 },
  );
});
