// Runs the recipes of docs/servers.md, as they are written there.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { after } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Engine, Scene, Transform } from '../../dist/esm/index.mjs';
import { NetworkIdentity } from '../../dist/esm/network.mjs';
import { startProxy } from '../support/proxy.js';
import { Runner, step } from './game.mjs';

const here = (path) => new URL(path, import.meta.url);
const [children, proxies, clients] = [[], [], []];
mkdirSync(here('node_modules/.recipes'), { recursive: true });
const folder = mkdtempSync(`${import.meta.dirname}/node_modules/.recipes/run-`);

/** Writes a block of the page to a file, and gives its path. */
function recipe(name, edit = (code) => code) {
  const [, code] = new RegExp(`^\`\`\`js ${name}\\n([^]*?)^\`\`\``, 'm').exec(
    readFileSync(here('../../docs/servers.md'), 'utf8'),
  );
  const path = `${folder}/${name}-${children.length}.mjs`;
  const located = edit(code)
    .replace(/'keel-ecs\/(\w+)'/g, (_, entry) => `'${here(`../../dist/esm/${entry}.mjs`)}'`)
    .replace("'./game.mjs'", `'${here('game.mjs')}'`);
  writeFileSync(path, located);
  return path;
}
export const { makePlugin } = await import(recipe('client'));

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function until(condition) {
  for (const end = Date.now() + 40_000; !(await condition()); await sleep(10))
    assert(Date.now() < end, `Never true: ${condition}`);
}

function start(command, args, env = {}) {
  const child = spawn(command, args.map(String), { env: { ...process.env, ...env } });
  children.push(Object.assign(child, { output: '' }));
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (child.output += data));
  return child;
}

export async function startRedis(port) {
  const child = start('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', '']);
  await until(() => /Ready to accept/.test(child.output));
  return child;
}

/** Games go through its proxy, so that their lines can be cut. */
export async function startProcess(redisPort, env = {}, edit = undefined) {
  const port = await freePort();
  const proxy = await startProxy(port);
  proxies.push(proxy);
  const addresses = { HOST: '127.0.0.1', PORT: port, PUBLIC_ADDRESS: `127.0.0.1:${proxy.port}` };
  const child = start(process.execPath, [recipe('server', edit)], {
    ...addresses,
    REDIS_HOST: '127.0.0.1',
    REDIS_PORT: redisPort,
    ...env,
  });
  await until(() => {
    assert.equal(child.exitCode, null, child.output);
    return fetch(`http://127.0.0.1:${port}/metrics`, { headers: { connection: 'close' } }).then(
      ({ ok }) => ok,
      () => false,
    );
  });
  return { port, proxy, child, url: `ws://127.0.0.1:${port}` };
}

export function makeClient(config = {}) {
  const plugin = makePlugin({ step, version: '1', ...config });
  const client = { engine: new Engine(), plugin, service: plugin.networkService, log: [], direction: 0 };
  client.engine.use(plugin).setScene(new Scene());
  for (const prefab of ['player', 'far'])
    plugin.registerPrefab(prefab, (scene) => scene.createEntity(prefab).add(new Transform()).entity);
  client.service.setCallbacks({
    onReconnected: () => client.log.push('reconnected'),
    onError: ({ code, detail }) => client.log.push(detail ?? code),
  });
  clients.push(client);
  return client;
}

export async function join(entrance, roomId, { options, ...config } = {}) {
  const client = makeClient(config);
  await client.plugin.connect(entrance.url, `player ${clients.length}`, roomId, options);
  return client;
}

/** The process that turned out to run a client's room. */
export const homeOf = ({ service }, processes) =>
  processes.find(({ proxy }) => service.resumeToken.includes(`:${proxy.port}`));
export const runnersOf = ({ engine }) => engine.scene.query(Runner).entities;

export async function assertSeesMove(watcher, mover) {
  const x = () =>
    runnersOf(watcher).find((entity) => entity.get(NetworkIdentity).ownerId === mover.service.clientId)
      ?.transform.x;
  await until(() => x() !== undefined);
  const from = x();
  mover.direction = 1;
  await until(() => x() - from > 40);
  mover.direction = 0;
}

const frames = setInterval(() => {
  for (const { engine, plugin, direction } of clients) {
    plugin.sendMoveInput(direction, 0);
    engine.update(1 / 60);
  }
}, 17);

after(async () => {
  clearInterval(frames);
  for (const { engine } of clients) engine.destroy();
  for (const child of children.reverse()) child.kill('SIGKILL');
  for (const proxy of proxies) await proxy.close();
});
