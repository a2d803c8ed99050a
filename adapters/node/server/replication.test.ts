import fc from 'fast-check';
import { Component, ECSComponent, packed, Scene, Vec2 } from 'keel-ecs';
import { NetworkIdentity, NetworkInput, NetworkTransform, sync } from 'keel-ecs/network';
import { eachTick, FRAME, idOf, makeRig, quiet, steps, thing } from './server.test-kit';

@ECSComponent('Stats')
class Stats extends Component {
  @sync() health = 100;
  @sync({ precision: 0.01 }) charge = 0;
  @sync('float64') exact = 0;
  @sync() aim = new Vec2();
  @sync() data = null;
  secret = 'default';
  seenOnAdd = 0;
  onAddedToEntity() {
    this.seenOnAdd = this.health;
  }
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

describe('state', () => {
  test('@sync on a packed class sends what a chunk loop writes, into the chunks of the client', async () => {
    @ECSComponent('Fuel')
    @sync({ precision: 0.5 })
    class Fuel extends packed({ level: 'float32', cans: 'uint8' }) {}
    const { room, join, run } = makeRig();
    thing(room).add(new Fuel(1, 2));
    const { engine } = await join();
    room.scene.query(Fuel).eachChunk((_, { level }) => (level[0] = 7.4));
    await run(0.3);
    const seen = [];
    engine.scene.query(Fuel).eachChunk((count, { level, cans }) => seen.push(count, level[0], cans[0]));
    expect(seen).toEqual([1, 7.5, 2]);
    expect(() => sync()(Stats)).toThrow('Stats is not packed, so @sync goes on its fields');
  });
  test('@sync fields replicate, rounded as asked, and nothing else does', async () => {
    const { room, join, run } = makeRig();
    const entity = thing(room, 10.26, -3);
    const data = JSON.parse('{"list":[1,"二😀",null],"__proto__":{"polluted":1}}');
    Object.assign(entity.add(new Stats()), {
      health: 7,
      charge: 0.12345,
      exact: Math.PI,
      data,
      secret: 'kept',
    }).aim.set(1, 2);
    const copy = (await join()).find(idOf(entity));
    expect([copy.transform.x, copy.transform.y]).toEqual([10.3, -3]);
    expect(copy.get(Stats)).toMatchObject({
      health: 7,
      charge: 0.12,
      exact: Math.PI,
      secret: 'default',
      seenOnAdd: 7,
    });
    expect(copy.get(Stats).aim).toStrictEqual(new Vec2(1, 2));
    expect([JSON.stringify(copy.get(Stats).data), {}.polluted]).toEqual([JSON.stringify(data), undefined]);

    data.list.push(true);
    await run(0.3);
    expect(copy.get(Stats).data.list).toEqual([1, '二😀', null, true]);
    entity.removeComponent(entity.get(Stats));
    await run(0.3);
    expect(copy.hasComponent(Stats)).toBe(false);
  });

  test('a still entity costs nothing, and a moving, turning one at most 8 bytes', async () => {
    const { room, join, run } = makeRig();
    const { wire } = await join();
    await run(0.2);
    const latest = () => wire.received.findLast(([kind]) => kind === 4).length;
    const empty = latest();
    const entities = Array.from(
      { length: 200 },
      (_, i) => thing(room, i * 1000, -i * 1000).add(new Stats()).entity,
    );
    await run(0.2);
    expect(latest()).toBe(empty);
    const movers = entities.filter((_, i) => i % 40 === 39);
    eachTick(room, () => movers.forEach(({ transform }) => (transform.translate(800, -800).rotation -= 1)));
    await run(0.2);
    expect(latest() - empty).toBe(8 * movers.length);
  });

  test('whatever happens in a room, early, late and resumed clients all end at its state', async () => {
    const action = fc.tuple(fc.nat(10), fc.nat(20), fc.integer({ min: -5000, max: 5000 }));
    const property = fc.asyncProperty(fc.array(action, { maxLength: 40, size: 'max' }), async (actions) => {
      jest.clearAllTimers();
      const { room, join, run } = makeRig({ createPlayer: () => null });
      const clients = [await join()];
      const entities = [thing(room)];
      for (const [kind, index, value] of actions) {
        const entity = entities[index % entities.length];
        const client = clients[index % clients.length];
        if (kind === 0 || entity.isDestroyed) entities.push(thing(room, value));
        else if (kind === 1) entity.destroy();
        else if (kind === 2) entity.transform.setPosition(value, index);
        else if (kind === 3) (entity.getComponent(Stats) ?? entity.add(new Stats())).health = value;
        else if (kind === 4) entity.removeComponentByType(Stats);
        else if (kind === 5) entity.enabled = !entity.enabled;
        else if (kind === 6)
          Object.assign(entity.get(NetworkIdentity), {
            ownerId: index,
            prefab: value > 0 ? 'other' : 'thing',
          });
        else if (kind === 7) client.wire.cut();
        else if (kind === 8) client.engine.setScene(new Scene());
        else if (kind === 9 && clients.length < 3) clients.push(await join());
        await run(FRAME * (index % 4));
      }
      await run(1);
      const stateOf = (scene) =>
        scene
          .query(NetworkIdentity)
          .entities.map((entity) => {
            const { netId, ownerId, prefab } = entity.get(NetworkIdentity);
            return [
              netId,
              ownerId,
              prefab,
              entity.transform.x,
              entity.transform.y,
              entity.getComponent(Stats)?.health,
            ];
          })
          .sort((a, b) => a[0] - b[0]);
      for (const { engine } of clients) expect(stateOf(engine.scene)).toEqual(stateOf(room.scene));
    });
    await fc.assert(property, { seed: 6, numRuns: 60 });
  });

  test.each([
    ['a Map', (entity) => (entity.add(new Stats()).data = new Map()), /Stats\.data, which holds a Map/],
    ['a cycle', (entity) => (entity.add(new Stats()).data = []).push(entity.get(Stats).data), /a cycle/],
    ['NaN', (entity) => (entity.transform.x = NaN), /NaN or out of range/],
    ['a bad owner', (entity) => (entity.get(NetworkIdentity).ownerId = -1), /ownerId/],
    [
      'a class with no name',
      (entity) => entity.add(new (class Sub extends Stats {})()),
      /Sub has @sync fields/,
    ],
  ])('%s is reported once, and the rest goes on', async (_, spoil, message) => {
    quiet('error');
    const { room, join, run } = makeRig();
    const entity = thing(room, 5);
    const client = await join();
    spoil(entity);
    const later = thing(room, 9);
    await run(0.5);
    expect(room.world.engine.errors.recent.map((report) => report.message)).toEqual([
      expect.stringMatching(message),
    ]);
    expect([entity, later].map((each) => client.find(idOf(each)).transform.x)).toEqual([5, 9]);
  });
});

describe.each(['linear', 'hermite'])('%s interpolation', (interpolation) => {
  test('a remote entity moves evenly and turns the short way', async () => {
    const { room, join, run } = makeRig({}, { delay: 60 });
    const entity = thing(room);
    eachTick(room, (dt) => (entity.transform.translate(100 * dt, 0).rotation += 4 * dt));
    const copy = (await join({ interpolation })).find(idOf(entity));
    await run(2);
    const [xs, turns] = [[], []];
    await run(3, () => xs.push(copy.transform.x) && turns.push(copy.transform.rotation));
    for (const step of steps(xs)) expect(step).toBeCloseTo(2, 0.6);
    for (const step of steps(turns)) expect(Math.sin(step)).toBeCloseTo(0.08, 1.6);
    expect(copy.get(NetworkTransform).velocity.x).toBeCloseTo(100, -1);
  });

  test('after standing still it neither jumps nor overshoots, and a teleport shows no glide', async () => {
    const { room, join, run } = makeRig();
    const entity = thing(room);
    const copy = (await join({ interpolation })).find(idOf(entity));
    await run(2);
    const xs = [];
    entity.transform.x = 10;
    await run(1, () => xs.push(copy.transform.x));
    expect([Math.min(...steps(xs)), Math.max(...steps(xs)) < 7, xs[2], xs.at(-1)]).toEqual([0, true, 0, 10]);
    entity.get(NetworkTransform).teleport(500, 0);
    await run(1, () => xs.push(copy.transform.x));
    expect(xs.filter((x) => x > 10 && x !== 500)).toEqual([]);
  });
});

describe('the local player', () => {
  test('answers in the same frame, is never pulled back, and is seen to move evenly', async () => {
    const { join, run } = makeRig({}, { delay: 150 });
    const [mover, watcher] = [await join(), await join()];
    await run(1);
    const { netId } = mover.player;
    const [own, seen] = [[], []];
    await run(4, () => {
      own.push(mover.find(netId).transform.x);
      seen.push(watcher.find(netId).transform.x);
      mover.plugin.sendMoveInput(1, 0);
    });
    for (const step of steps(own)) expect(step).toBeCloseTo(200 * FRAME, 1);
    for (const step of steps(seen.slice(60))) expect(step).toBeCloseTo(200 * FRAME, 0);
    await run(1);
    expect([mover, watcher].map(({ find }) => find(netId).transform.x)).toEqual([800, 800]);
    expect(mover.find(netId).get(NetworkIdentity)).toMatchObject({
      bIsLocalPlayer: true,
      bHasAuthority: true,
      ownerId: 1,
    });
    expect(watcher.find(netId).get(NetworkIdentity)).toMatchObject({
      bIsLocalPlayer: false,
      bHasAuthority: false,
    });
  });

  test('replays each input with its own dt', async () => {
    const { join, run } = makeRig({}, { delay: 150 });
    const { plugin, engine, find, player } = await join();
    let expected = 0;
    for (let i = 0; i < 60; i++) {
      const dt = [0.005, 0.09, 0.03][i % 3];
      await jest.advanceTimersByTimeAsync(dt * 1000);
      plugin.sendMoveInput(0, 1);
      engine.update(dt);
      expect(find(player.netId).transform.y).toBeCloseTo((expected += 200 * dt), 1);
    }
    await run(1);
    expect(player.entity.get(NetworkTransform).position.y).toBeCloseTo(expected, 1);
  });

  test('eases into a correction, and follows a respawn', async () => {
    const { room, join, run } = makeRig();
    const { find, player, plugin } = await join();
    const xs = [];
    player.entity.get(NetworkTransform).position.x = 40;
    await run(1.5, () => xs.push(find(player.netId).transform.x));
    expect([Math.max(...steps(xs)) < 10, xs.at(-1)]).toEqual([true, 40]);

    player.entity.destroy();
    await run(0.2, () => plugin.sendMoveInput(1, 0));
    await run(0.2);
    player.entity = thing(room, 300);
    await run(0.2);
    await run(0.1, () => plugin.sendMoveInput(1, 0));
    await run(1);
    expect(find(player.netId).transform.x).toBe(320);
  });

  test('uses the shared move, and is not predicted if it lacks it', async () => {
    const warn = quiet('warn');
    const move = (state, { moveDir, dt }) => void (state.x += moveDir.x * 1000 * dt);
    const { join, run } = makeRig({ move }, { delay: 100 });
    const clients = [await join({ move }), await join()];
    const places = () => clients.map(({ find, player }) => find(player.netId).transform.x);
    await run(FRAME, () => clients.forEach(({ plugin }) => plugin.sendMoveInput(1, 0)));
    expect(places()).toEqual([20, 0]);
    await run(1);
    expect([places(), warn.mock.calls.length]).toEqual([[20, 20], 1]);
  });

  test("actions reach the room's systems once each, in order", async () => {
    const { room, join, run } = makeRig();
    const heard = [];
    eachTick(room, () => room.scene.query(NetworkInput).each((input) => heard.push(...input.actions)));
    const { plugin } = await join();
    const actions = Array.from({ length: 20 }, (_, i) => `action ${i}`);
    plugin.sendActionInput('taken back');
    plugin.inputSystem.clearInput();
    actions.forEach((action) => plugin.sendActionInput(action));
    await run(0.5);
    expect(heard).toEqual(actions);
    expect(() => plugin.sendMoveInput(NaN, 0)).toThrow('The x of a move');
    expect(() => plugin.sendActionInput('x'.repeat(33))).toThrow('at most 32');
  });

  test.each([
    [{ x: 1e6, y: 0 }, 10 * 200 + 50],
    [{ x: NaN, y: 1 }, 0],
    [{ x: Infinity, y: 0 }, 0],
  ])('a flood of %j goes no faster than walking', async (moveDir, most) => {
    const { room, join, run } = makeRig();
    const [{ player }, bystander] = [await join(), await join()];
    await run(5);
    await run(10, () => Array.from({ length: 30 }, () => room.handleInput(player.clientId, { moveDir })));
    const { position } = player.entity.get(NetworkTransform);
    expect([position.x <= most + 1e-6, position.x >= most - 20, position.y]).toEqual([true, true, 0]);
    expect(bystander.player.entity.get(NetworkTransform).position).toEqual({ x: 0, y: 0 });
  });
});
