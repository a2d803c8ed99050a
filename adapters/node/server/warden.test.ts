import { Component, EntitySystem, Matcher, Scene, System } from 'keel-ecs';
import { NetworkIdentity, NetworkInput } from 'keel-ecs/network';
import { RoomKey } from 'keel-ecs/server';
import { eachTick, makeRig, quiet, thing } from './server.test-kit';

beforeEach(() => {
  jest.useFakeTimers();
  quiet('error');
});
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

const names = (scene) => scene.entities.map(({ name }) => name);
const reports = (room) =>
  room.world.engine.errors.recent.map(({ source, message }) => `${source} ${message}`);

describe("one player's odd actions", () => {
  /** Makes a shot before it finds out that it does not know the action. */
  function act(entity) {
    for (const action of entity.get(NetworkInput).actions) {
      const shot = entity.scene.createEntity('half a shot');
      shot.name = { fire: 'shot' }[action].trim();
    }
  }
  const over = (methods) => Object.assign(new EntitySystem(Matcher.all(NetworkInput)), methods);
  class Rules extends Component {
    update() {
      this.entity.scene.query(NetworkInput).entities.forEach(act);
    }
  }

  test.each([
    ['processEntity', ({ scene }) => scene.addSystem(over({ processEntity: act }))],
    ['each', (room) => eachTick(room, () => room.scene.query(NetworkInput).each((_, entity) => act(entity)))],
    ['a loop of its own', ({ scene }) => scene.addSystem(over({ process: (all) => all.forEach(act) }))],
    ['a component', ({ scene }) => scene.createEntity('rules').add(new Rules())],
  ])('cost the others no action in %s, and leave nothing half made', async (_, install) => {
    const { room, join, run } = makeRig();
    const [before, odd, after] = [await join(), await join(), await join()];
    install(room);
    await run(4, () => {
      odd.plugin.sendActionInput('of the next release');
      for (const { plugin } of [before, after]) plugin.sendActionInput('fire');
    });
    await run(0.5);
    const made = names(room.scene).filter((name) => /shot/.test(name));
    expect([made.length, new Set(made)]).toEqual([400, new Set(['shot'])]);
    expect([before.log, odd.log, after.log, room.world.engine.errors.disabled]).toEqual([
      ['connected'],
      ['connected'],
      ['connected'],
      [],
    ]);
    expect(reports(room).length).toBe(3);
  });

  test('do not stop a later system by what they left in its entity, which the report names', async () => {
    const { room, join, run } = makeRig();
    await join();
    await join();
    const served = [0, 0];
    const processEntity = (entity) => {
      if (entity.get(NetworkIdentity).ownerId === 1) throw new Error('no such weapon');
      served[1]++;
    };
    room.scene.addSystem(over({ processEntity }));
    await run(1);
    expect([served, reports(room)[0]]).toEqual([
      [0, 20],
      'System EntitySystem, for player 1 of room "test", no such weapon',
    ]);
  });

  test('a system that fails by itself is switched off, until a player acts', async () => {
    const { room, join, run } = makeRig();
    const { plugin } = await join();
    const system = room.scene.addSystem(Object.assign(new System(), { update: () => JSON.parse('{') }));
    await run(1);
    expect(system.enabled).toBe(false);
    plugin.sendActionInput('any');
    await run(1);
    expect(system.enabled).toBe(true);
  });
});

describe('a hook that fails', () => {
  const half = (scene) => scene.createEntity('half').add(new NetworkIdentity('thing')).entity;
  const pause = () => new Promise((resolve) => setTimeout(resolve, 10));

  test.each([
    ['throws', (scene) => half(scene) && JSON.parse('{')],
    ['removes its player', (scene) => half(scene) && scene.use(RoomKey).removePlayer(2)],
    ['gives no entity', (scene) => half(scene).id],
    ['is async', async (scene) => (half(scene), await pause(), half(scene))],
    ['rejects', async (scene) => (half(scene), await pause(), half(scene), JSON.parse('{'))],
    ['hangs', (scene) => half(scene) && new Promise(() => undefined)],
  ])('createPlayer that %s refuses its player and leaves no entity', async (_, fail) => {
    const { room, join, run } = makeRig({
      createPlayer: (scene, { clientId }) => (clientId === 2 ? fail(scene) : scene.createEntity('whole')),
    });
    const [good, bad] = [await join(), await join()];
    await run(0.2);
    expect([good.log, bad.log, names(room.scene)]).toEqual([['connected'], ['server-error'], ['whole']]);
  });

  test.each([
    ['rejects', () => Promise.reject(new Error('The database is down.')), 'The database is down.'],
    ['hangs', () => new Promise(() => undefined), 'It took more than 10 s.'],
  ])('onLeave that %s is reported', async (_, fail, message) => {
    const { room, join, run } = makeRig({ onLeave: (_, { scene }) => half(scene) && fail() });
    await (await join()).plugin.disconnect();
    await run(0.1);
    thing(room).name = 'made meanwhile';
    await run(11);
    expect([reports(room), names(room.scene)]).toEqual([
      [`onLeave of room "test" ${message}`],
      ['made meanwhile'],
    ]);
  });

  test.each([
    ['throws', () => JSON.parse('{'), 'server-error'],
    ['rejects', () => Promise.reject(new Error('no')), 'server-error'],
    ['removes its player', ({ clientId }, room) => room.removePlayer(clientId), 'removed'],
  ])('onJoin that %s ends that stay', async (_, onJoin, code) => {
    const { room, join } = makeRig({ onJoin });
    expect([(await join()).log, room.scene.entityCount]).toEqual([['connected', code, 'disconnected'], 0]);
  });

  test("on a client, a prefab's factory leaves nothing, and a callback's rejection is logged", async () => {
    const { room, join, run } = makeRig({ createPlayer: () => null });
    const { engine, plugin, service } = await join({}, new Scene());
    engine.errors.rethrow = false;
    plugin.registerPrefab('thing', (scene) => scene.createEntity() && JSON.parse('{'));
    service.setCallbacks({ onSpawn: () => Promise.reject(new Error('late')) });
    thing(room);
    await run(0.5);
    expect([engine.scene.entityCount, engine.errors.recent.length]).toEqual([0, 1]);
    expect(console.error.mock.calls.join()).toMatch('onSpawn failed');
  });
});
