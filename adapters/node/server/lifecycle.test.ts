import { Engine, Scene } from 'keel-ecs';
import * as net from 'keel-ecs/network';
import { NetworkTransform } from 'keel-ecs/network';
import { Room, RoomKey } from 'keel-ecs/server';
import { eachTick, FRAME, makeRig, quiet, thing } from './server.test-kit';

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

describe('the plugin', () => {
  test('works when installed after the scene, refills a new scene, and cleans up', async () => {
    const { room, join, run } = makeRig();
    thing(room);
    const { engine, plugin, service, log } = await join();
    const names = () => engine.scene.entities.map(({ name }) => name).sort();
    const kept = engine.scene.findEntity('thing').setPersistent();
    engine.setScene(new Scene());
    await run(FRAME);
    expect([names(), engine.scene.findEntity('thing')]).toEqual([['player', 'thing'], kept]);
    expect(engine.worlds.createWorld('other').createScene('other').systems).toEqual([]);

    await engine.uninstallPlugin('network');
    await run(0.1);
    expect([names(), engine.scene.systems, room.playerCount, log]).toEqual([
      [],
      [],
      0,
      ['connected', 'disconnected'],
    ]);
    await engine.installPlugin(plugin);
    plugin.connect('memory', 'again');
    expect(service.state).toBe(net.ENetworkState.Connecting);
    await run(0.2);
    expect([names(), service.clientId, service.roomId]).toEqual([['player', 'thing'], 2, 'test']);
    const tokens = [
      net.NetworkServiceToken,
      net.NetworkSyncSystemToken,
      net.NetworkSpawnSystemToken,
      net.NetworkInputSystemToken,
    ];
    const parts = [service, plugin.syncSystem, plugin.spawnSystem, plugin.inputSystem];
    expect(tokens.map((token) => parts.indexOf(engine.services.get(token)))).toEqual([0, 1, 2, 3]);
  });

  test('reports spawns, moves and despawns, and an entity waits for its factory', async () => {
    const warn = quiet('warn');
    const { room, join, run } = makeRig();
    const { plugin, service, find } = await join();
    const heard = [];
    service.setCallbacks({
      onSpawn: (spawn) => heard.push(spawn),
      onSync: ({ entities }) => heard.push(...entities),
      onDespawn: (despawn) => heard.push(despawn),
    });
    const entity = thing(room, 1, 2, 'late');
    await run(0.3);
    expect([find(2), warn.mock.calls.length]).toEqual([null, 1]);
    plugin.registerPrefab('late', (scene) => scene.createEntity());
    await run(FRAME);
    expect(find(2).get(NetworkTransform).position).toEqual({ x: 1, y: 2 });
    entity.destroy();
    await run(0.3);
    const state = { netId: 2, pos: { x: 1, y: 2 }, rot: 0 };
    expect([heard, find(2)]).toEqual([[{ ...state, ownerId: 0, prefab: 'late' }, state, { netId: 2 }], null]);
  });
});

describe('a dropped client', () => {
  test('resumes its player, and keeps its entities', async () => {
    const { room, join, run } = makeRig({ maxPlayers: 1 });
    const { wire, log, find, player, plugin } = await join();
    const own = find(player.netId);
    await run(0.2, () => plugin.sendMoveInput(1, 0));
    await run(0.2);
    wire.up = false;
    wire.cut();
    await run(3);
    expect([player.isConnected, room.isFull, log]).toEqual([false, true, ['connected', 'reconnecting']]);
    wire.up = true;
    await run(3);
    await run(0.2, () => plugin.sendMoveInput(1, 0));
    await run(1);
    expect([log.at(-1), find(player.netId) === own, own.transform.x]).toEqual(['reconnected', true, 80]);
  });

  test('notices a silent line, and gives up after the grace time, as does the room', async () => {
    const left = [];
    const { room, join, run } = makeRig({
      graceTime: 2,
      emptyTime: 1,
      onLeave: (player) => left.push(player.name),
    });
    const { wire, log, engine } = await join({ timeout: 1 });
    wire.up = false;
    await run(1.3);
    expect(log).toEqual(['connected', 'reconnecting']);
    wire.cut();
    await run(5);
    expect([log.slice(2), engine.scene.entityCount]).toEqual([['connection-lost', 'disconnected'], 0]);
    room.removePlayer(1);
    await run(1.1);
    expect([left, room.isDestroyed, jest.getTimerCount() <= 2]).toEqual([['player 1'], true, true]);
  });

  test('loses its place when the grace time is over', async () => {
    const { room, join, run } = makeRig({ graceTime: 1 });
    const { wire, player } = await join();
    wire.up = false;
    wire.cut();
    await run(0.9);
    expect(room.playerCount).toBe(1);
    await run(0.3);
    expect([room.playerCount, player.entity.isDestroyed]).toEqual([0, true]);
  });
});

describe('rooms', () => {
  test('each has its own world on a fixed tick, also in a shared engine', () => {
    const engine = new Engine();
    const rooms = [new Room('a', { engine, tickRate: 10 }), new Room('a', { engine })];
    engine.worlds.updateAll(1);
    jest.advanceTimersByTime(2000);
    expect(rooms.map(({ world }) => world.time.frameCount)).toEqual([20, 40]);
    expect(rooms[1].scene.use(RoomKey)).toBe(rooms[1]);
    rooms.forEach((room) => room.destroy());
    expect([engine.worlds.worldCount, engine.isDestroyed, jest.getTimerCount()]).toEqual([0, false, 0]);
  });

  test('an entity that a player has stepped out of gets no input, and one that two steer outlasts the first', async () => {
    const { room, join, run } = makeRig();
    const [a, b] = [await join(), await join()];
    const body = a.player.entity;
    await run(0.3, () => a.plugin.sendMoveInput(1, 0));
    a.player.entity = b.player.entity;
    await run(0.1);
    room.removePlayer(1);
    expect([body.get(net.NetworkInput).moveDir.x, b.player.entity.isDestroyed]).toEqual([0, false]);
  });

  test('a system may destroy its own room', async () => {
    const { room, join, run } = makeRig();
    const { log } = await join();
    eachTick(room, () => room.destroy());
    await run(0.2);
    expect([log, room.world.engine.errors.recent, jest.getTimerCount()]).toEqual([
      ['connected', 'room-closed', 'disconnected'],
      [],
      0,
    ]);
  });

  test('an input that makes move throw removes only its player', async () => {
    quiet('error');
    const move = (_state, { actions }) => actions.forEach((action) => JSON.parse(action));
    const { join, run } = makeRig({ move });
    const [bad, good] = [await join({ prediction: false }), await join({ prediction: false })];
    bad.plugin.sendActionInput('{');
    await run(0.2);
    expect([bad.log, good.log]).toEqual([['connected', 'server-error', 'disconnected'], ['connected']]);
  });

  test.each([{ tickRate: 0 }, { maxPlayers: 1.5 }, { graceTime: 15000 }, { precision: NaN }])(
    '%j is refused by name',
    (config) => {
      expect(() => new Room('a', config)).toThrow(Object.keys(config)[0]);
    },
  );
});
