import { Component, ECSComponent } from 'keel-ecs';
import { sync } from 'keel-ecs/network';
import { eachTick, idOf, makeRig, steps, thing } from './server.test-kit';

@ECSComponent('Odometer')
class Odometer extends Component {
  @sync() x = 0;
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe('a bullet', () => {
  const endings = {
    'destroyed as it arrives': (bullet) => bullet.destroy(),
    'put back in a pool': (bullet) => (bullet.enabled = false),
  };

  test.each(Object.keys(endings).flatMap((ending) => [80, 400].map((wall) => [ending, wall])))(
    'that is %s is seen to fly from the muzzle to the wall at %s',
    async (ending, wall) => {
      const { room, join, run } = makeRig({}, { delay: 40 });
      const { engine, service, find } = await join();
      await run(1);
      const bullet = thing(room);
      eachTick(room, () => {
        if (!bullet.isDestroyed && bullet.enabled && (bullet.transform.x += 40) >= wall)
          endings[ending](bullet);
      });
      const [xs, ends] = [[], []];
      service.setCallbacks({ onDespawn: ({ netId }) => ends.push(find(netId).transform.x) });
      await run(
        1.5,
        () => engine.scene.findEntity('thing') && xs.push(engine.scene.findEntity('thing').transform.x),
      );
      expect([xs[0] < 60, xs.at(-1), ends]).toEqual([true, wall, [wall]]);
      expect(steps(xs).filter((step) => step <= 0 || step > 17)).toEqual([]);
    },
  );

  test('does not fly to where its pool parks it', async () => {
    const { room, join, run } = makeRig();
    const bullet = thing(room, 50);
    const { find } = await join();
    await run(0.5);
    bullet.transform.x = -9000;
    bullet.enabled = false;
    const xs = new Set();
    await run(0.5, () => xs.add(find(idOf(bullet))?.transform.x));
    expect(xs).toEqual(new Set([50, undefined]));
  });
});

test('a field changes when the picture reaches its tick', async () => {
  const { room, join, run } = makeRig({}, { delay: 40, jitter: 30 });
  const entity = thing(room).add(new Odometer()).entity;
  eachTick(room, () => (entity.get(Odometer).x = entity.transform.x += 10));
  const { find } = await join();
  await run(1);
  const copy = find(idOf(entity));
  await run(2, () => expect(copy.get(Odometer).x).toBe(Math.floor(copy.transform.x / 10 + 1e-6) * 10));
});

test('with no frames, callbacks still come and nothing piles up', async () => {
  const { room, join, run } = makeRig();
  const { engine, service } = await join();
  let [last, spawns] = [null, 0];
  service.setCallbacks({ onSpawn: () => spawns++ });
  eachTick(room, () => (last?.destroy(), (last = thing(room))));
  await jest.advanceTimersByTimeAsync(10_000);
  const { moments, cast } = service.$playback;
  expect([spawns >= 199, moments.length, cast.size]).toEqual([true, 0, 2]);
  await run(0.5);
  expect(engine.scene.entityCount).toBeLessThanOrEqual(3);
});

test('the delay follows the jitter, up and down, unless it is given', async () => {
  const { room, join, run } = makeRig({}, { delay: 30 });
  const entity = thing(room);
  eachTick(room, () => (entity.transform.x += 5));
  const clients = [await join(), await join({ interpolationDelay: 0.1 })];
  const delays = () => clients.map(({ service }) => service.interpolationDelay);
  await run(2);
  expect(delays()).toEqual([0.125, 0.1]);

  for (const { wire } of clients) wire.jitter = 250;
  await run(8);
  const paths = [[], []];
  await run(10, () => clients.forEach(({ find }, i) => paths[i].push(find(idOf(entity)).transform.x)));
  const [following, fixed] = paths.map((xs) => steps(xs).filter((step) => step < 1.5).length);
  expect([delays()[0] > 0.17, delays()[1], following < 3, fixed > 2 * following + 5]).toEqual([
    true,
    0.1,
    true,
    true,
  ]);

  for (const { wire } of clients) wire.jitter = 0;
  await run(12);
  expect(delays()).toEqual([0.125, 0.1]);
});

test.each([400, 2000])('after a stall of %s ms the picture is soon current again', async (stall) => {
  const { room, join, run } = makeRig({}, { delay: 30 });
  const entity = thing(room);
  eachTick(room, (dt) => (entity.transform.x += dt * 1000));
  const { wire, find } = await join();
  await run(2);
  wire.stalledUntil = Date.now() + stall;
  await run(stall / 1000 + 2.5);
  expect(entity.transform.x - find(idOf(entity)).transform.x).toBeLessThan(250);
});
