import { eachTick, makeRig, quiet, thing } from './server.test-kit';

beforeEach(() => {
  jest.useFakeTimers();
  quiet('warn');
});
afterEach(() => jest.useRealTimers());

/** Each that moves costs about 80 bytes a second. */
function crowded(count, moving, line) {
  const rig = makeRig({}, line);
  const entities = Array.from({ length: count }, (_, i) => thing(rig.room, i * 7, i * 13));
  eachTick(rig.room, () =>
    entities.slice(0, moving).forEach(({ transform }) => (transform.translate(3, 3).rotation += 0.01)),
  );
  return rig;
}

/** Notes how far behind the room's time each snapshot is when it is seen. */
function watch({ room }, { service, log }) {
  const lags = [];
  service.setCallbacks({
    onSync: ({ time }) => lags.push(room.world.time.totalTime - time),
    onReconnecting: () => log.push('reconnecting'),
    onError: ({ code }) => log.push(code),
  });
  return lags;
}

async function snapshotsIn(seconds, { run }, { service }) {
  const before = service.$replica.version;
  await run(seconds);
  return service.$replica.version - before;
}

test.each([0.6, 0.25, 0.1])(
  'a line that carries %s of a room is kept current, and others lose nothing',
  async (share) => {
    const rig = crowded(200, 200, { delay: 40 });
    const [slow, fast] = [await rig.join(), await rig.join()];
    slow.wire.rate = share * 16_000;
    const [lags, all] = [watch(rig, slow), watch(rig, fast)];
    await rig.run(12);
    lags.length = all.length = 0;
    await rig.run(10);
    expect(Math.max(...lags)).toBeLessThan(1.3 + 0.15 / share);
    expect(lags.length).toBeGreaterThanOrEqual(200 * share * 0.5);
    expect([all.length, slow.log]).toEqual([200, ['connected']]);

    slow.wire.rate = Infinity;
    await rig.run(4);
    expect(await snapshotsIn(1, rig, slow)).toBe(20);
  },
);

test.each([
  ['jitter', (wire) => (wire.jitter = 120)],
  ['a stall', (wire) => (wire.stalledUntil = Date.now() + 2000)],
  ['a longer route', (wire) => (wire.delay = 400)],
])('%s is not taken for a narrow line', async (_, change) => {
  const rig = crowded(50, 50, { delay: 20 });
  const client = await rig.join();
  await rig.run(1);
  change(client.wire);
  await rig.run(6);
  expect(await snapshotsIn(5, rig, client)).toBeGreaterThan(95);
});

test('a client is told when its line falls behind, and when it is current again', async () => {
  const rig = crowded(200, 200, { delay: 40 });
  const { service, wire } = await rig.join();
  const told = [];
  service.setCallbacks({ onSlowLine: (isSlow) => told.push(isSlow) });
  await rig.run(3);
  expect(told).toEqual([]);
  wire.rate = 600;
  await rig.run(3);
  expect(told).toEqual([true]);
  wire.rate = Infinity;
  await rig.run(30);
  expect(told).toEqual([true, false]);
});

test('both sides know the round trip', async () => {
  const { join, run } = makeRig({}, { delay: 60 });
  const { service, player } = await join();
  await run(1);
  expect([service.roundTripTime, player.roundTripTime]).toEqual(
    [0.12, 0.12].map((time) => expect.closeTo(time, 2)),
  );
});

test.each([
  [2000, 1501, ['connected']],
  [600, 0, ['connected', 'too-slow', 'disconnected']],
  [100, 0, ['connected', 'reconnecting', 'reconnected', 'reconnecting', 'reconnected']],
])('a join at %s bytes a second finishes, or fails by name', async (rate, entities, log) => {
  const rig = crowded(1500, 0, { rate });
  const client = await rig.join();
  await jest.advanceTimersByTimeAsync(40_000);
  await rig.run(0.1);
  expect([client.engine.scene.entityCount, client.log.slice(0, log.length)]).toEqual([entities, log]);
  expect(client.service.lastError === null).toBe(entities > 0);
});
