import { Engine, Random, Scene, System, Transform } from 'keel-ecs';
import { NetworkIdentity, NetworkPlugin, NetworkTransform } from 'keel-ecs/network';
import { Room } from 'keel-ecs/server';
import { resolveRules } from './client-rules';
import { Session } from './session';

export const FRAME = 1 / 50;

/** A game with the plugin, whose prefabs are bare entities. `log` lists its callbacks. */
export function makeClient(config = {}, scene = new Scene()) {
  const engine = new Engine();
  engine.errors.rethrow = true;
  const plugin = new NetworkPlugin(config);
  engine.use(plugin);
  engine.setScene(scene);
  for (const prefab of ['player', 'thing', 'other']) {
    plugin.registerPrefab(prefab, (into) => into.createEntity(prefab).add(new Transform()).entity);
  }
  const log = [];
  plugin.networkService.setCallbacks({
    onConnected: () => log.push('connected'),
    onReconnecting: () => log.push('reconnecting'),
    onReconnected: () => log.push('reconnected'),
    onDisconnected: () => log.push('disconnected'),
    onError: (error) => log.push(error.detail ?? error.code),
  });
  return {
    engine,
    plugin,
    log,
    service: plugin.networkService,
    find: (netId) => plugin.spawnSystem.findEntity(netId),
  };
}

/**
 * A room and its clients joined in memory, for jest's fake timers. `delay` and `jitter` are one way, in milliseconds.
 * A client's `wire` can be changed as it runs; its `rate` is in bytes a second, downstream.
 */
export function makeRig(roomConfig = {}, { delay = 0, jitter = 0, rate = Infinity, rules = {} } = {}) {
  const random = new Random(3);
  const room = new Room('test', { emptyTime: Infinity, ...roomConfig });
  const clients = [];
  const lobby = {
    destinationOf: (roomId) => ({ roomId, options: room.options }),
    roomFor: () => room,
    getRoom: (id) => (id === room.id && !room.isDestroyed ? room : undefined),
  };

  async function join(config = {}, scene = undefined, prepare = () => undefined) {
    const wire = { up: true, delay, jitter, rate, stalledUntil: 0, received: [], cut: () => undefined };
    const socket = (_url, events) => {
      let open = true;
      const lane = () => {
        const queue = [];
        let [free, due] = [0, 0];
        return (action, bytes = 0) => {
          free = Math.max(free, Date.now(), wire.stalledUntil) + (1000 * bytes) / wire.rate;
          due = Math.max(due, free + wire.delay + random.next() * wire.jitter);
          queue.push(action);
          // Whichever timer fires takes the oldest action, so the order holds.
          setTimeout(() => [queue.shift()].forEach((next) => open && wire.up && next()), due - Date.now());
        };
      };
      const [later, upstream] = [lane(), lane()];
      const end = () => {
        open = false;
        session.lost();
        events.close();
      };
      const send = (data) => later(() => wire.received.push(data) && events.message(data), data.length);
      const line = { headers: {}, address: '', buffered: () => 0, cut: end, send, close: () => later(end) };
      const session = new Session(line, resolveRules(rules), lobby);
      wire.cut = end;
      later(events.open);
      return {
        send: (data) => upstream(() => session.receive(new Uint8Array(data))),
        close: () => upstream(end),
      };
    };
    const client = { ...makeClient({ socket, ...config }, scene), wire };
    clients.push(client);
    prepare(client);
    client.plugin.connect('memory', `player ${clients.length}`);
    await run(0.1 + (4 * (delay + jitter)) / 1000);
    return Object.assign(client, { player: room.getPlayer(client.service.clientId) });
  }

  async function run(seconds, beforeFrame = () => undefined) {
    for (let i = 0; i < Math.round(seconds / FRAME); i++) {
      await jest.advanceTimersByTimeAsync(FRAME * 1000);
      beforeFrame(i);
      for (const { engine } of clients) if (!engine.isDestroyed) engine.update(FRAME);
    }
  }

  return { room, join, run };
}

export function thing(room, x = 0, y = 0, prefab = 'thing') {
  const entity = room.scene.createEntity();
  entity.addComponents([new Transform(x, y), new NetworkTransform(), new NetworkIdentity(prefab)]);
  return entity;
}

export const eachTick = (room, update) => room.scene.addSystem(Object.assign(new System(), { update }));
export const quiet = (method) => jest.spyOn(console, method).mockImplementation(() => undefined);
export const idOf = (entity) => entity.get(NetworkIdentity).netId;
export const steps = (values) => values.slice(1).map((value, i) => value - values[i]);
