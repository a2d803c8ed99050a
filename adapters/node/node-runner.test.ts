import { Core, Scene, Time } from 'keel-ecs';
import { NodeRunner } from 'keel-ecs/node';

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  Core.destroy();
  jest.restoreAllMocks();
  jest.useRealTimers();
});

test('an hour at 60 frames a second does not drift, though timers have whole milliseconds', () => {
  const runner = new NodeRunner();
  runner.start();
  jest.advanceTimersByTime(3_600_005);
  expect([runner.frames, runner.droppedFrames, Time.deltaTime]).toEqual([216_000, 0, 1 / 60]);
  runner.stop();
});

test('after a stall it catches up a few frames, drops the rest and keeps its beat', () => {
  const runner = new NodeRunner({ tickRate: 10, maxCatchUp: 3 });
  runner.start();
  const now = performance.now.bind(performance);
  jest.spyOn(performance, 'now').mockImplementation(() => now() + 5000);
  jest.advanceTimersByTime(100);
  expect([runner.frames, runner.droppedFrames]).toEqual([3, 48]);
  jest.advanceTimersByTime(1000);
  expect(runner.frames).toBe(13);
  runner.stop();
});

test('step runs the scene and the worlds at once', () => {
  const runner = new NodeRunner({ tickRate: 20, createScene: () => new Scene() });
  const world = runner.engine.worlds.createWorld('room');
  runner.step(100);
  expect([Time.frameCount, world.time.totalTime]).toEqual([100, expect.closeTo(5)]);
  expect(() => new NodeRunner({ tickRate: 0 })).toThrow('tickRate');
});

test('a game that ends itself stops it, and leaves no timer or signal listener', async () => {
  const listeners = process.listenerCount('SIGINT');
  const unload = jest.fn();
  const runner = new NodeRunner({ createScene: () => Object.assign(new Scene(), { unload }) });
  Core.schedule(0.5, () => Core.destroy());
  const finished = runner.start();
  expect(process.listenerCount('SIGINT')).toBe(listeners + 1);
  jest.advanceTimersByTime(1000);
  await finished;
  expect([
    runner.frames,
    runner.isRunning,
    unload.mock.calls.length,
    jest.getTimerCount(),
    process.listenerCount('SIGINT'),
  ]).toEqual([30, false, 1, 0, listeners]);
});
