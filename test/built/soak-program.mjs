// Plays a room through bad lines, and prints how it ended: node --expose-gc soak-program.mjs SECONDS SEED.
import { setTimeout as sleep } from 'node:timers/promises';
import { Component, ECSComponent, Engine, Random, Scene, System, Transform, Vec2 } from 'keel-ecs';
import {
  defineMessage,
  NetworkIdentity,
  NetworkInput,
  NetworkPlugin,
  shape,
  sync,
  webSocket,
} from 'keel-ecs/network';
import { GameServer } from 'keel-ecs/server';
import { WebSocket } from 'ws';
import { startProxy } from '../support/proxy.js';

const [seconds, seed] = process.argv.slice(2).map(Number);
const [CLIENTS, DRIFTERS, SIZE, SAMPLES] = [5, 150, 1000, 8];
const [world, lines, keys] = ['world', 'lines', 'keys'].map((name) => new Random(seed).fork(name));
let isBusy = true;

class Stuff extends Component {
  life = 0;
  velocity = new Vec2();
  secret = 0;
}
ECSComponent('Stuff')(Stuff);
for (const field of ['life', 'velocity']) sync('float64')(Stuff.prototype, field);
sync({ ownerOnly: true })(Stuff.prototype, 'secret');
const Count = defineMessage('count', shape.integer(), { perSecond: 100 });
const wrap = (value) => (value + SIZE) % SIZE;

function step(entity, { moveDir, actions, dt }) {
  const { velocity } = entity.get(Stuff);
  const { position } = entity.transform;
  velocity.scale(velocity.length() < 1 ? 0 : 0.9).add(moveDir, actions.includes('dash') ? 300 : 30);
  position.set(wrap(position.x + velocity.x * dt), wrap(position.y + velocity.y * dt));
}

function spawn(scene, prefab, { x, y }, life) {
  const entity = scene.createEntity();
  entity.addComponents([
    new Transform(x, y),
    new NetworkIdentity(prefab),
    Object.assign(new Stuff(), { life }),
  ]);
  return entity;
}

class Stirring extends System {
  update(dt) {
    if (!isBusy) return;
    const { scene } = this;
    for (const entity of scene.entities) {
      const [stuff, input] = [entity.get(Stuff), entity.getComponent(NetworkInput)];
      if (input) {
        if (input.actions.includes('fire')) spawn(scene, 'thing', entity.transform, 20);
        if (world.next() < 0.05) stuff.velocity.x += 200;
        stuff.secret++;
        continue;
      }
      entity.transform.setPosition(
        wrap(entity.transform.x + 200 * dt),
        wrap(entity.transform.y + world.range(-3, 3)),
      );
      if (stuff.life > 0 && --stuff.life === 0) entity.destroy();
      else if (world.next() < 0.005) entity.enabled = !entity.enabled;
      else if (world.next() < 0.004) entity.get(NetworkIdentity).ownerId = world.int(0, CLIENTS);
      else if (world.next() < 0.01) stuff.secret++;
    }
  }
}

const server = new GameServer({
  port: 0,
  roomConfig: {
    step,
    graceTime: 60,
    interest: { radius: 400 },
    createPlayer: (scene) => spawn(scene, 'player', { x: world.range(0, SIZE), y: 500 }, 0),
    createScene(room) {
      const scene = new Scene();
      scene.addSystem(new Stirring());
      for (let i = 0; i < DRIFTERS; i++)
        spawn(scene, 'thing', { x: world.range(0, SIZE), y: world.range(0, SIZE) }, 0);
      room.on(Count, (number, player) => room.send(player, Count, number));
      return scene;
    },
  },
});
await server.start();

const tally = { resumes: 0, stalls: 0, narrowings: 0, visitors: 0, errors: [], misordered: 0 };
async function join(proxy) {
  const plugin = new NetworkPlugin({ step, socket: webSocket(WebSocket) });
  const client = {
    proxy,
    plugin,
    service: plugin.networkService,
    engine: new Engine().use(plugin),
    sent: 0,
    echoed: 0,
  };
  client.engine.setScene(new Scene());
  client.engine.errors.onError = ({ message }) => tally.errors.push(message);
  for (const prefab of ['player', 'thing'])
    plugin.registerPrefab(prefab, (scene) => scene.createEntity().add(new Transform()).entity);
  client.service.on(Count, (number) => (tally.misordered += +(number !== ++client.echoed)));
  client.service.setCallbacks({
    onReconnected: () => tally.resumes++,
    onError: ({ message }) => tally.errors.push(message),
    onSlowLine() {},
  });
  await plugin.connect(`ws://127.0.0.1:${proxy.port}`, 'soak', 'soak');
  return client;
}
const clients = [];
for (let i = 0; i < CLIENTS; i++) {
  const jitter = new Random(seed).fork(`jitter ${i}`);
  clients.push(
    await join(
      await startProxy(server.port, { delay: 20 + 30 * i, jitter: 15 * i, random: () => jitter.next() }),
    ),
  );
}
const [room] = server.rooms;
room.world.engine.errors.onError = ({ message }) => tally.errors.push(message);

let last = performance.now();
setInterval(() => {
  const dt = Math.min(0.1, (performance.now() - last) / 1000);
  last = performance.now();
  for (const client of clients) {
    if (isBusy) {
      client.plugin.sendMoveInput(keys.range(-1, 1), keys.range(-1, 1));
      if (keys.next() < 0.1) client.plugin.sendActionInput(keys.next() < 0.8 ? 'fire' : 'dash');
      if (keys.next() < 0.1 && client.service.send(Count, client.sent + 1)) client.sent++;
    }
    client.engine.update(dt);
  }
}, 16);

const heapMb = [];
const rounds = seconds * 2;
for (let round = 1; round <= rounds; round++) {
  await sleep(500);
  const { proxy } = clients[lines.int(0, CLIENTS - 1)];
  if (round % 4 === 0) proxy.cut();
  else if (round % 4 === 1) (tally.stalls++, proxy.stall(lines.range(100, 2000)));
  else if (round % 4 === 2)
    tally.narrowings += +((proxy.line.rate = lines.next() < 0.5 ? 3000 : Infinity) < Infinity);
  else void join(server).then(({ engine }) => (tally.visitors++, setTimeout(() => engine.destroy(), 300)));
  if (round % Math.floor(rounds / SAMPLES) > 0) continue;
  globalThis.gc();
  heapMb.push(process.memoryUsage().heapUsed / 2 ** 20);
}
isBusy = false;

function rowsOf(entities, clientId) {
  const rows = entities.map((entity) => {
    const { netId, ownerId } = entity.get(NetworkIdentity);
    const { life, velocity, secret } = entity.get(Stuff);
    const { x, y } = entity.transform;
    return [
      netId,
      ownerId,
      Math.round(x / 0.1),
      Math.round(y / 0.1),
      life,
      velocity,
      clientId === undefined || ownerId === clientId ? secret : 0,
    ];
  });
  return JSON.stringify(rows.sort((a, b) => a[0] - b[0]));
}
function isEqual({ engine, service, sent, echoed }) {
  const player = room.getPlayer(service.clientId);
  const due = room.scene.query(Stuff).entities.filter((entity) => {
    const distance = entity.transform.position.distanceTo(player.entity.transform.position);
    return (
      entity.get(NetworkIdentity).ownerId === player.clientId ||
      distance < 399 ||
      (distance < 441 && room.sees(player, entity))
    );
  });
  return sent === echoed && due.length > 10 && rowsOf(engine.scene.entities) === rowsOf(due, player.clientId);
}
for (let tries = 0; tries < 300 && tally.errors.length === 0 && !clients.every(isEqual); tries++)
  await sleep(100);

console.log(JSON.stringify({ ...tally, equal: tally.errors.length === 0 && clients.map(isEqual), heapMb }));
process.exit();
