import { Scene, Transform } from 'keel-ecs';
import { NetworkTransform } from 'keel-ecs/network';
import { makeRig, steps } from '../../adapters/node/server/server.test-kit';
import { addWalls, SPAWNS, WALLS } from './arena';
import { RESPAWN_TIME } from './respawns';
import { roomConfig } from './room';
import { DASH, Fighter, fighterCollider, FULL_HEALTH, GUN, Hit, RADIUS, step } from './shared';

/** The upright wall on the left. */
const COVER = WALLS[4];
let rig, warn;

beforeEach(() => {
  jest.useFakeTimers();
  warn = jest.spyOn(console, 'warn');
  rig = makeRig(roomConfig, { delay: 60, jitter: 20 });
});
afterEach(() => {
  rig.room.destroy();
  jest.useRealTimers();
  const { calls } = warn.mock;
  warn.mockRestore();
  expect(calls).toEqual([]);
});

/** A client whose fighter stands at a point. `real` is the server's entity, and `shown` its own. */
async function fighterAt(x, y) {
  const scene = new Scene();
  const client = await rig.join({ step }, scene, ({ plugin }) => {
    addWalls(scene);
    plugin.registerPrefab(
      'player',
      () => scene.createEntity().addComponents([new Transform(), fighterCollider()])[0].entity,
    );
  });
  client.plugin.registerPrefab('bullet', (scene) => scene.createEntity('Bullet').add(new Transform()).entity);
  const hits = [];
  client.service.on(Hit, (hit) => hits.push(hit));
  const real = client.player.entity;
  real.get(NetworkTransform).teleport(x, y);
  await rig.run(0.6);
  const hold = (action, seconds) => rig.run(seconds, () => client.plugin.sendActionInput(action));
  return { ...client, real, shown: client.find(client.player.netId), hits, hold };
}

const bulletsIn = (scene) => scene.entities.filter(({ name }) => name === 'Bullet');

test('a client foresees exactly where a wall stops it, and slides along it with no correction', async () => {
  const { plugin, real, shown } = await fighterAt(220, 250);
  const path = [];
  const record = () => path.push({ x: shown.transform.x, y: shown.transform.y, realX: real.transform.x });
  await rig.run(0.6, () => {
    plugin.sendMoveInput(1, 1);
    record();
  });
  await rig.run(0.6, record);

  const stop = COVER.x - RADIUS;
  const arrival = path.findIndex(({ x }) => x === stop);
  expect(path[arrival].realX).toBeLessThan(stop);
  expect(new Set(path.slice(arrival).map(({ x }) => x))).toEqual(new Set([stop]));
  expect(Math.min(...steps(path.map(({ y }) => y)))).toBeGreaterThanOrEqual(0);
  expect(real.transform.y).toBeGreaterThan(path[arrival].y + 50);
  expect(shown.transform.position).toEqual(real.transform.position);
});

test('a dash starts at once, and the next waits for the cooldown', async () => {
  const { real, shown, hold } = await fighterAt(100, 140);
  await hold('dash', 0.06);
  expect([shown.transform.x > 110, real.transform.x]).toEqual([true, 100]);

  await hold('dash', DASH.cooldown - 0.2);
  const length = real.transform.x - 100;
  expect(Math.abs(length - DASH.speed * DASH.time)).toBeLessThan(DASH.speed / 59);
  await hold('dash', 0.7);
  expect([real.transform.x, shown.transform.x]).toEqual([expect.closeTo(100 + 2 * length), real.transform.x]);
});

test('a dash does not pass a wall', async () => {
  const { real, hold } = await fighterAt(COVER.x - 30, 320);
  await hold('dash', 0.6);
  expect(real.transform.x).toBe(COVER.x - RADIUS);
});

test.each([100, 115, 130, COVER.x - RADIUS])('a bullet from x = %d stops at the wall', async (x) => {
  const ada = await fighterAt(x, 320);
  const bo = await fighterAt(COVER.x + COVER.width + RADIUS, 320);
  ada.plugin.sendActionInput('fire');
  let farthest = 0;
  await rig.run(1, () => {
    for (const { transform } of bulletsIn(bo.engine.scene)) farthest = Math.max(farthest, transform.x);
  });

  expect(ada.hits).toMatchObject([{ kind: 'wall', at: { x: expect.closeTo(COVER.x), y: 320 } }]);
  expect(farthest).toBeLessThanOrEqual(COVER.x);
  expect(bo.real.get(Fighter).health).toBe(FULL_HEALTH);
  expect([rig.room.scene, ada.engine.scene, bo.engine.scene].flatMap(bulletsIn)).toEqual([]);
});

test('a held trigger fires at the pace of the gun, and only on the server', async () => {
  const { engine, hits, hold } = await fighterAt(100, 140);
  await hold('fire', 0.06);
  expect(bulletsIn(engine.scene)).toEqual([]);
  await hold('fire', 2.5 * GUN.cooldown);
  expect(bulletsIn(engine.scene).length).toBeGreaterThan(0);
  await rig.run(1.5);
  expect(hits).toHaveLength(3);
});

test('a hit reaches both players, wounds, and knocks back', async () => {
  const [ada, bo] = [await fighterAt(100, 140), await fighterAt(400, 140)];
  ada.plugin.sendActionInput('fire');
  await rig.run(1.5);

  expect(bo.real.transform.x).toBeGreaterThan(425);
  for (const client of [ada, bo]) {
    const victim = client.find(bo.player.netId);
    const { color } = bo.real.get(Fighter);
    expect(client.hits).toEqual([{ kind: 'wound', color, at: { x: expect.closeTo(400 - RADIUS), y: 140 } }]);
    expect(victim.get(Fighter).health).toBe(FULL_HEALTH - 1);
    expect(victim.transform.x).toBeCloseTo(bo.real.transform.x, 0);
  }
});

test('a knockout scores, and the loser lies still and then jumps to a far spawn point', async () => {
  const [ada, bo] = [await fighterAt(100, 140), await fighterAt(200, 140)];
  bo.real.get(Fighter).health = 1;
  await ada.hold('fire', 0.6);
  await rig.run(0.4, () => bo.service.sendInput({ moveDir: { x: 0, y: 1 }, actions: ['fire', 'dash'] }));
  expect(bo.real.transform.position).toEqual({ x: 200, y: 140 });

  const seen = new Set();
  await rig.run(RESPAWN_TIME + 0.5, () => seen.add(Math.round(ada.find(bo.player.netId).transform.x)));
  expect([...seen]).toEqual([200, SPAWNS[2].x]);
  expect(bo.hits.map(({ kind }) => kind)).toEqual(['knockout', 'wall']);
  expect([ada.shown.get(Fighter).score, bo.shown.get(Fighter).health]).toEqual([1, FULL_HEALTH]);
});

test('a bullet still lands after its shooter has left, and a newcomer takes the free colour', async () => {
  const [ada, bo] = [await fighterAt(100, 140), await fighterAt(900, 140)];
  const { color } = ada.real.get(Fighter);
  bo.real.get(Fighter).health = 1;
  await ada.hold('fire', 0.2);
  rig.room.removePlayer(ada.player.clientId);
  ada.engine.destroy();
  await rig.run(1.4);
  expect(bo.hits).toMatchObject([{ kind: 'knockout' }]);
  expect((await fighterAt(100, 500)).real.get(Fighter).color).toBe(color);
});
