import { Client } from '@colyseus/sdk';
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { after, before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Engine, Scene } from '../../dist/esm/index.mjs';
import { colyseusSocket, NetworkIdentity, NetworkPlugin, NetworkTransform } from '../../dist/esm/network.mjs';
import userCode from '../../scripts/user-code.js';
import { builtTypes, scratch, typeErrors } from '../support/programs.js';
import { startProxy } from '../support/proxy.js';

const children = [];
const clients = [];
const processes = [];
let Racer, move, frames;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function start(command, args, ready) {
  const child = spawn(command, args.map(String), { stdio: ['ignore', 'pipe', 'inherit'] });
  children.push(child);
  return new Promise((resolve, reject) => {
    child.stdout.on('data', (data) => ready.test(data) && resolve(child));
    child.on('exit', (code) => reject(new Error(`${command} ended with ${code}.`)));
  });
}

async function until(condition) {
  for (const end = Date.now() + 30_000; !condition(); await sleep(10))
    assert(Date.now() < end, `Never true: ${condition}`);
}

/** Enters by one process. `home` is the one that turned out to run the room. */
async function join(entrance, roomId, auth = '') {
  const client = { engine: new Engine(), log: [] };
  const createClient = (url) => {
    const colyseus = new Client(url);
    const joinOrCreate = colyseus.joinOrCreate.bind(colyseus);
    colyseus.joinOrCreate = async (...args) => {
      const seat = await joinOrCreate(...args);
      client.home = processes.find(({ proxy }) => seat.connection.url.includes(`:${proxy.port}/`));
      return seat;
    };
    return colyseus;
  };
  const plugin = new NetworkPlugin({ move, auth, timeout: 10, socket: colyseusSocket(createClient, 'race') });
  client.engine.use(plugin).setScene(new Scene());
  for (const prefab of ['player', 'coin']) plugin.registerPrefab(prefab, (scene) => scene.createEntity());
  plugin.networkService.setCallbacks({
    onReconnected: () => client.log.push('reconnected'),
    onError: ({ code }) => client.log.push(code),
  });
  clients.push(Object.assign(client, { plugin, service: plugin.networkService }));
  await plugin.connect(`ws://127.0.0.1:${entrance.port}`, `player ${clients.length}`, roomId);
  return client;
}

const racersOf = ({ engine }) => engine.scene.query(Racer).entities;
const xOf = (watcher, { service }) =>
  racersOf(watcher)
    .find((entity) => entity.get(NetworkIdentity).ownerId === service.clientId)
    ?.get(NetworkTransform).position.x;

async function assertSeesMove(watcher, mover) {
  await until(() => xOf(watcher, mover) !== undefined);
  const from = xOf(watcher, mover);
  mover.direction = from > 480 ? -1 : 1;
  await until(() => Math.abs(xOf(watcher, mover) - from) > 40);
  mover.direction = 0;
}

before(async () => {
  const contents = "export * from './room'; export * from './shared';";
  buildSync({
    ...userCode,
    stdin: { contents, resolveDir: '../../samples/multiplayer' },
    outfile: '../../.build/run/coin-race.mjs',
    format: 'esm',
    packages: 'external',
  });
  ({ Racer, move } = await import('../../.build/run/coin-race.mjs'));
  const redisPort = await freePort();
  await start('redis-server', ['--bind', '127.0.0.1', '--port', redisPort, '--save', ''], /Ready to accept/);
  for (let i = 0; i < 2; i++) {
    const port = await freePort();
    // Games go through a proxy, so that their lines can be cut.
    const proxy = await startProxy(port);
    processes.push({
      port,
      proxy,
      child: await start(process.execPath, ['server.mjs', port, redisPort, proxy.port], /listening/),
    });
  }
  frames = setInterval(() => {
    for (const { engine, plugin, direction = 0 } of clients) {
      plugin.sendMoveInput(direction, 0);
      engine.update(1 / 60);
    }
  }, 17);
});

after(async () => {
  clearInterval(frames);
  for (const { engine } of clients) engine.destroy();
  for (const child of children.reverse()) child.kill('SIGKILL');
  for (const { proxy } of processes) await proxy.close();
});

test("Keel's types fit those of Colyseus", () => {
  const folder = scratch('colyseus');
  writeFileSync(
    `${folder}/main.ts`,
    `import { Room, Server } from '@colyseus/core';
    import { Client } from '@colyseus/sdk';
    import { createColyseusRoom } from 'keel-ecs/colyseus';
    import { colyseusSocket } from 'keel-ecs/network';
    new Server().define('race', createColyseusRoom(Room, { roomConfig: { maxPlayers: 4 } })).filterBy(['room']);
    colyseusSocket((url) => new Client(url), 'race');`,
  );
  const paths = { ...builtTypes.paths, '@colyseus/*': [`${import.meta.dirname}/node_modules/@colyseus/*`] };
  assert.equal(typeErrors(folder, { paths, skipLibCheck: true, types: ['node'] }), '');
});

test('clients that enter by either process meet in one room, and see each other move', async () => {
  const [a, b] = [await join(processes[0], 'meet'), await join(processes[1], 'meet')];
  assert.deepEqual(
    [a.service.roomId, b.service.roomId, a.service.clientId, b.service.clientId],
    ['meet', 'meet', 1, 2],
  );
  await assertSeesMove(a, b);
  await assertSeesMove(b, a);
  await b.plugin.disconnect();
  await until(() => racersOf(a).length === 1);
});

test('players that name no room are matched, and a refusal has its reason', async () => {
  const strangers = [];
  for (let i = 0; i < 4; i++) strangers.push(await join(processes[i % 2]));
  assert.deepEqual(
    strangers.map(({ service }) => service.roomId === strangers[0].service.roomId),
    [true, true, true, false],
  );
  assert.deepEqual((await join(processes[0], 'meet', 'wrong')).log, ['unauthorized']);
});

test('a client whose line is cut resumes its player, twice', async () => {
  const [a, b] = [await join(processes[0], 'cut'), await join(processes[1], 'cut')];
  for (let cuts = 1; cuts <= 2; cuts++) {
    a.home.proxy.cut();
    await until(() => a.log.length === cuts && b.log.length === cuts);
    await assertSeesMove(a, b);
  }
  assert.deepEqual([a.log, b.service.clientId, racersOf(a).length], [['reconnected', 'reconnected'], 2, 2]);
});

test("when one process is killed, the other's rooms go on and it takes new players", async () => {
  const [doomed, survivor] = processes;
  const pairs = [];
  // Colyseus puts a room where there are fewest, by figures that it shares about once a second.
  for (let i = 0; i < 20 && new Set(pairs.map(([{ home }]) => home)).size < 2; i++, await sleep(500))
    pairs.push([await join(doomed, `room ${i}`), await join(survivor, `room ${i}`)]);
  const [lost, kept] = processes.map((each) => pairs.filter(([{ home }]) => home === each));
  assert(lost.length > 0 && kept.length > 0, 'The rooms are spread over both processes.');
  doomed.child.kill('SIGKILL');
  await until(() => lost.flat().every(({ log }) => log.includes('connection-lost')));
  for (const [a, b] of kept) {
    await assertSeesMove(a, b);
    assert.deepEqual([a.log, b.log], [[], []]);
  }
  await assertSeesMove(await join(survivor, kept[0][0].service.roomId), kept[0][0]);
  assert.equal((await join(survivor, 'new room')).home, survivor);
});

test('a process that is told to stop tells its players', async () => {
  const client = await join(processes[1], 'last');
  const exited = once(processes[1].child, 'exit');
  processes[1].child.kill('SIGTERM');
  await exited;
  await until(() => client.log.length > 0);
  assert.deepEqual(client.log, ['shutting-down']);
});
