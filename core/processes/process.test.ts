import * as keel from 'keel-ecs';
import { advanceFrames, createMockEntity } from 'keel-ecs/testing';

const { Process, ProcessComponent, Tween } = keel;
let runner;
let log;
const note = (text) => () => log.push(text);

beforeEach(() => {
  runner = createMockEntity().add(new ProcessComponent());
  log = [];
});

test('a delay fires once, when its time has passed', () => {
  const delay = runner.run(Process.delay(0.1, note('done')));
  runner._update(0.05);
  expect([log.length, delay.completed]).toEqual([0, false]);
  runner._update(0.06);
  runner._update(1);
  expect([log, delay.completed, runner.count]).toEqual([['done'], true, 0]);
  expect(() => Process.delay(NaN)).toThrow('The length of a process');
});

test('a sequence hands spare time on, and each tween starts from the value that it finds', () => {
  const target = { x: 0 };
  runner.run(
    Process.sequence(
      Process.delay(1),
      Tween.to(target, 'x', 10, 1),
      Process.call(note('top')),
      Tween.to(target, 'x', 0, 2, keel.easeInQuad),
    ),
  );
  const values = [1.5, 1.5, 5].map((dt) => (runner._update(dt), target.x));
  expect([values, log]).toEqual([[5, 7.5, 0], ['top']]);
  expect(() => Tween.to(target, 'y', 1, 1)).toThrow('The field y of a tween');
});

test('parallel waits for the last, and repeat neither drifts nor spins', () => {
  runner.run(
    Process.sequence(
      Process.parallel(Process.delay(1, note('a')), Process.delay(2)),
      Process.repeat(Process.delay(0.25, note('r')), 3),
      Process.call(note('end')),
    ),
  );
  runner.run(Process.repeat(Process.call(note('.'))));
  for (const dt of [1.5, 1, 1]) runner._update(dt);
  expect(log.join('')).toBe('a.rr.rend.');
});

test('processes wait while their entity is disabled or they are paused, and end with the entity', () => {
  const { entity } = runner;
  const process = runner.run(
    Process.sequence(
      Process.delay(0.01, () => (log.push('first'), entity.destroy())),
      Process.call(note('never')),
    ),
  );
  entity.enabled = false;
  advanceFrames(entity.scene, 2);
  entity.enabled = process.paused = true;
  advanceFrames(entity.scene, 2);
  expect(log).toEqual([]);
  process.paused = false;
  advanceFrames(entity.scene, 2);
  expect([log, process.isDone, process.completed]).toEqual([['first'], true, false]);
});

test('one that throws is cancelled and reported', () => {
  runner.run(Process.over(1, () => JSON.parse('{')));
  expect(() => advanceFrames(runner.entity.scene, 1)).toThrow(/JSON/);
  expect(runner.count).toBe(0);
});

test.each(Object.keys(keel).filter((name) => /^ease/.test(name)))(
  '%s runs from 0 to 1 without a jump',
  (name) => {
    const values = Array.from({ length: 1001 }, (_, i) => keel[name](i / 1000));
    expect([values[0], values[1000]]).toEqual([expect.closeTo(0, 9), expect.closeTo(1, 9)]);
    expect(Math.max(...values.slice(1).map((value, i) => Math.abs(value - values[i])))).toBeLessThan(0.02);
  },
);
