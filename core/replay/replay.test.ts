import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as keel from 'keel-ecs';
import { emitFromOutside, openReplay, record } from 'keel-ecs/replay';
import { MockHost } from 'keel-ecs/testing';
import { addRule, Cart, gameWith, phone } from './replay.test-kit';

const game = gameWith();
const replayed = async (bytes, played = game, options = {}) =>
  (await openReplay(played, bytes, options)).run();

/** A run in which everything happens once. */
async function recordAll(options = {}) {
  const { engine, host, input, frames, tap, start } = phone(game);
  engine.resolve(keel.StorageKey).save('coins', 40);
  const recorder = record(engine, game, options);
  start();
  engine.update(0.02);
  input.injectKey('KeyD', true);
  await frames(5);
  await tap(528.13, 300);
  host.insets = { top: 100, right: 0, bottom: 0, left: 0 };
  await tap(950, 120);
  emitFromOutside(engine, 'buy', 7);
  engine.time.timeScale = 0.5;
  await frames(3);
  engine.paused = true;
  await frames(2);
  engine.paused = false;
  host.setHidden(true);
  host.setHidden(false);
  host.size = { width: 1200, height: 640 };
  await frames(3);
  return { bytes: await recorder.finish(), outcome: game.outcome(engine) };
}

test('a run on a host comes to the same with no host', async () => {
  const { bytes, outcome } = await recordAll({ player: 'p1' });
  expect([outcome.taps, outcome.coins >= 40 - 7 + 1 + 1200, outcome.x > 0]).toEqual([1, true, true]);
  expect(await replayed(bytes.buffer)).toMatchObject({
    divergence: null,
    outcome,
    frame: 18,
    isDone: true,
    isWhole: true,
    seed: 5,
    player: 'p1',
  });
});

test('a recording of format version 1 plays', async () => {
  const replay = await replayed(readFileSync(join(__dirname, 'version-1.fixture.replay')));
  expect(replay).toMatchObject({
    divergence: null,
    frame: 18,
    outcome: { taps: 1, coins: 1783, x: 14.072222222222221, y: 120.59364965744317 },
  });
});

test('on another host it is drawn to fit, and takes nothing from that host', async () => {
  const { bytes, outcome } = await recordAll();
  const hosts = [];
  const createHost = () =>
    (hosts[hosts.length] = Object.assign(new MockHost(), { size: { width: 600, height: 600 } }));
  const replay = await openReplay(game, bytes, { createHost });
  while (!replay.isDone) {
    replay.engine.resolve(keel.InputManagerKey).injectKey('KeyA', true);
    hosts[0].setHidden(replay.frame % 2 === 1);
    await replay.advance(0.03);
  }
  expect([replay.divergence, replay.outcome, replay.draw(), hosts.length]).toEqual([null, outcome, true, 1]);
  expect([hosts[0].input, hosts[0].store.getItem('keel:coins'), hosts[0].shown.length > 2]).toEqual([
    null,
    undefined,
    true,
  ]);
  expect(replay.engine.resolve(keel.ViewportKey).pose.scaleX).toBe(0.5);
  replay.destroy();
  expect(hosts[0].nodeCount).toBe(0);
});

test('it seeks both ways', async () => {
  const { bytes, outcome } = await recordAll();
  const replay = await openReplay(game, bytes);
  const early = (await replay.seek(4)).outcome;
  expect((await replay.run()).outcome).toEqual(outcome);
  expect(await replay.seek(4)).toMatchObject({ outcome: early, frame: 4, isDone: false });
  expect(early).not.toEqual(outcome);
  await expect(replay.seek(19)).rejects.toThrow('The frame');
});

test('frames that were recorded back to back keep their order with the promises, wherever it stops', async () => {
  const awaiting = gameWith(async (scene) => {
    while (await scene.use(keel.ProcessSystemKey).run(keel.Process.delay(0.05)).toPromise())
      scene.findEntity('Cart').get(Cart).coins += scene.engine.time.frameCount;
  });
  const { engine, frames, start } = phone(awaiting);
  const recorder = record(engine, awaiting);
  start();
  for (let turn = 0; turn < 12; turn++) {
    engine.update(0.02);
    engine.update(0.02);
    await frames();
  }
  const replay = await openReplay(awaiting, await recorder.finish());
  while (!replay.isDone) await replay.advance(0.02);
  expect([replay.divergence, replay.frame, replay.isFinished, replay.outcome.coins > 0]).toEqual([
    null,
    36,
    true,
    true,
  ]);
});

test('a release build, which renames classes, records what another build plays', async () => {
  const build = (names) =>
    gameWith((scene) => {
      const [service, system] = [class {}, class extends keel.System {}].map((type, i) => {
        keel.Serialize()(type.prototype, 'count');
        return Object.assign(new (Object.defineProperty(type, 'name', { value: names[i] }))(), { count: 0 });
      });
      scene.services.registerInstance(service.constructor, service);
      scene.addSystem(Object.assign(system, { update: () => (service.count += ++system.count) }));
    });
  const { engine, frames, start } = phone(build('ab'));
  const recorder = record(engine, build('ab'), { keep: 0.2, detail: true });
  start();
  await frames(60);
  const replay = await replayed(await recorder.finish(), build(['Bank', 'Clerk']));
  expect(replay).toMatchObject({ divergence: null, isWhole: false, frame: 60 });
});

test('Core is the replay’s engine while it plays, and the live game’s after', async () => {
  const { bytes } = await recordAll();
  const live = keel.Core.create();
  const seen = new Set();
  const replay = await replayed(
    bytes,
    gameWith((scene) => addRule(scene, 'Look', () => seen.add(keel.Core.Instance))),
  );
  expect([seen.size, seen.has(replay.engine), keel.Core.Instance === live]).toEqual([1, true, true]);
  keel.Core.destroy();
});

describe('a divergence', () => {
  const spoil = (scene) => keel.Time.frameCount === 4 && (scene.findEntity('Cart').get(Cart).coins += 2);
  const changed = gameWith((scene) => addRule(scene, 'Spoil', () => spoil(scene)));

  test('has its frame, and with detail its field and both values', async () => {
    const [plain, detailed] = [await recordAll(), await recordAll({ detail: true })];
    expect((await replayed(plain.bytes, changed)).divergence).toMatchObject({ frame: 6, difference: null });
    const { divergence, frame } = await replayed(detailed.bytes, changed);
    expect([frame, divergence.message]).toEqual([
      6,
      'After frame 6, Cart.coins of entity "Cart" (id 1) is 40 in the recording, and 42 here.',
    ]);
    expect((await replayed(detailed.bytes)).divergence).toBeNull();
  });

  test('is a value that was never recorded, or another outcome', async () => {
    const { bytes } = await recordAll();
    const asking = gameWith((scene) => addRule(scene, 'Ask', () => scene.use(keel.StorageKey).has('x')));
    jest.spyOn(console, 'error').mockImplementationOnce(() => {});
    expect((await replayed(bytes, asking)).divergence.message).toContain(
      'After frame 3, the game asks for "storage.has x"',
    );
    expect((await replayed(bytes, { ...game, outcome: () => 3 })).divergence.message).toContain(
      'the outcome is 3',
    );
  });

  test('does not stop one that is unchecked, nor does another version', async () => {
    const { bytes, outcome } = await recordAll();
    const next = { ...changed, version: '2' };
    await expect(replayed(bytes, next)).rejects.toThrow('it is of version "1" of the game, and this is "2"');
    expect((await replayed(bytes, next, { unchecked: true })).outcome.coins).toBe(outcome.coins + 2);
  });
});

describe('keep', () => {
  test('drops the start, and goes on with the key and the joystick that were held', async () => {
    const { engine, input, frames, start } = phone(game);
    const recorder = record(engine, game, { keep: 0.5 });
    start();
    await frames(3);
    input.injectKey('KeyD', true);
    input.injectPointer('down', 70, 570, 2);
    input.injectPointer('move', 110, 570, 2);
    await frames(300);
    const replay = await replayed(await recorder.finish());
    expect(replay).toMatchObject({
      divergence: null,
      isWhole: false,
      lastFrame: 303,
      outcome: game.outcome(engine),
    });
    expect([
      replay.seconds >= 0.5,
      replay.seconds <= 2.1,
      replay.outcome.x > 100 * engine.time.totalTime,
    ]).toEqual([true, true, true]);
  });

  test('keeps more while no exact save can be made, and says why', async () => {
    const timed = gameWith((scene) => scene.engine.schedule(99, () => {}));
    const { engine, frames, start } = phone(timed);
    const warn = jest.spyOn(console, 'warn').mockImplementationOnce(() => {});
    const recorder = record(engine, timed, { keep: 0.1 });
    start();
    await frames(450);
    expect(warn.mock.calls.map((call) => call.at(-1))).toEqual([
      expect.stringContaining('a timer from schedule'),
    ]);
    expect(await replayed(recorder.toBytes(), timed)).toMatchObject({ divergence: null, isWhole: true });
  });
});

test('a recording may begin in the middle of a run, and end in the frame of an error', async () => {
  const faulty = gameWith((scene) => addRule(scene, 'Fault', () => keel.Time.frameCount === 9 && null['x']));
  const { engine, input, frames, start } = phone(faulty);
  start();
  input.injectKey('KeyA', true);
  await frames(4);
  const recorder = record(engine, faulty);
  const reports = [];
  jest.spyOn(console, 'error').mockImplementation(() => {});
  Object.assign(engine.errors, { rethrow: false, onError: () => reports.push(recorder.toBytes()) });
  await frames(12);
  const replay = await replayed(reports[0], faulty);
  expect([
    replay.divergence,
    replay.engine.time.frameCount,
    replay.engine.errors.recent.map(({ source }) => source),
  ]).toEqual([null, 9, ['System Fault']]);
  jest.restoreAllMocks();
});

test('a recorder that has stopped leaves the engine as it was', () => {
  const { engine, input } = phone(game);
  const keys = () => [engine, input, engine.events, engine.resolve(keel.ViewportKey)].map(Reflect.ownKeys);
  const before = keys();
  const recorder = record(engine, game);
  expect(() => record(engine, game)).toThrow('already');
  recorder.stop();
  expect(keys()).toEqual(before);
  expect(() => record(new keel.Engine(), game)).toThrow("The engine's fixedDeltaTime");
  expect(() => record(engine, { ...game, version: undefined })).toThrow('The version of a game');
});

test('ten minutes of a thumb that never rests, at uneven frame times, take under 200 kB', async () => {
  const { engine, input, start } = phone(game);
  const recorder = record(engine, game);
  const random = new keel.Random(1);
  start();
  input.injectPointer('down', 70, 570);
  await new Promise(setImmediate);
  for (let frame = 0; frame < 36_000; frame++) {
    const angle = frame / 20 + random.range(0, 0.05);
    input.injectPointer('move', 70 + 60 * Math.cos(angle), 570 + 60 * Math.sin(angle));
    engine.update(1 / 60 + random.range(-0.002, 0.002));
    await null;
  }
  expect(recorder.toBytes().length).toBeLessThan(200_000);
}, 60_000);
