import assert from 'node:assert/strict';
import { once } from 'node:events';
import { before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Lock, Runner, Say } from './game.mjs';
import {
  assertSeesMove,
  freePort,
  homeOf,
  join,
  makeClient,
  runnersOf,
  startProcess,
  startRedis,
  until,
} from './kit.mjs';

const processes = [];

before(async () => {
  const redisPort = await freePort();
  await startRedis(redisPort);
  for (let i = 0; i < 2; i++) processes.push(await startProcess(redisPort));
});

test('clients that enter by either process meet in one room, with messages, interest and private fields', async () => {
  const [a, b] = [await join(processes[0], 'meet'), await join(processes[1], 'meet')];
  assert.deepEqual(
    [a.service.roomId, b.service.roomId, a.service.clientId, b.service.clientId],
    ['meet', 'meet', 1, 2],
  );
  await assertSeesMove(a, b);
  await assertSeesMove(b, a);
  a.service.send(Say, 'hello');
  assert.equal(await new Promise((resolve) => b.service.on(Say, resolve)), 'hello');
  assert.deepEqual(
    runnersOf(b).map((entity) => entity.get(Runner).secret),
    ['', 'player 2'],
  );
  assert.equal(b.engine.scene.findEntity('far'), null);
  assert(a.service.roundTripTime > 0);
  await b.plugin.disconnect();
  await until(() => runnersOf(a).length === 1);
});

test('players that name no room are matched by their options, and a friend can join by the id', async () => {
  const strangers = [];
  for (let i = 0; i < 4; i++) strangers.push(await join(processes[i % 2]));
  strangers.push(await join(processes[0], undefined, { options: { map: 'hill' } }));
  const ids = strangers.map(({ service }) => service.roomId);
  assert.deepEqual(
    ids.map((id) => ids.indexOf(id)),
    [0, 0, 0, 3, 4],
  );
  const friend = await join(processes[1], ids[4]);
  assert.deepEqual([friend.service.clientId, friend.service.roomOptions], [2, { map: 'hill' }]);

  await strangers[3].service.request(Lock);
  await sleep(300);
  assert.equal((await join(processes[0])).service.clientId, 1);
  assert.deepEqual((await join(processes[0], ids[3])).log, ['room-locked']);
});

test('a refusal has its reason, and a full named room gets a second unless it is locked', async () => {
  const [entrance] = processes;
  const configs = [{ auth: 'wrong' }, { auth: 'stranger' }, { version: '0' }, { options: { map: 'moon' } }];
  const logs = [];
  for (const config of configs) logs.push(...(await join(entrance, 'refused', config)).log);
  assert.deepEqual(logs, ['unauthorized', 'unauthorized', 'version-mismatch', 'bad-options']);
  assert.doesNotMatch(processes.map(({ child }) => child.output).join(), /made refused/);

  for (const [name, isLocked] of [
    ['overflow', false],
    ['match', true],
  ]) {
    const players = [await join(entrance, name), await join(entrance, name), await join(entrance, name)];
    if (isLocked) await players[0].service.request(Lock);
    await sleep(300);
    const { service, log } = await join(entrance, name);
    assert.deepEqual([service.clientId, log], isLocked ? [0, ['room-locked']] : [1, []]);
  }
});

test('a listing shows the listed rooms of every process', async () => {
  for (const name of ['listed 1', 'listed 2']) await join(processes[0], name, { options: { map: 'hill' } });
  const { service } = makeClient();
  const list = async () =>
    (await service.listRooms(processes[1].url)).sort((a, b) => a.roomId.localeCompare(b.roomId));
  await until(async () => (await list()).length === 2);
  const room = { players: 1, maxPlayers: 3, isLocked: false, info: { map: 'hill' } };
  assert.deepEqual(await list(), [
    { roomId: 'listed 1', ...room },
    { roomId: 'listed 2', ...room },
  ]);
});

test('a client whose line is cut resumes its player, also if it is cut again at any point of that', async () => {
  const a = await join(processes[0], 'cut');
  const { proxy } = homeOf(a, processes);
  proxy.line.delay = 30;
  for (const wait of [null, 0, 45, 75, 105]) {
    let isArmed = wait !== null;
    proxy.line.onConnection = (client, upstream) => {
      client.once('data', (data) => {
        if (!isArmed || !data.includes(JSON.parse(JSON.parse(a.service.resumeToken)[2]).sessionId)) return;
        isArmed = false;
        upstream.once('data', () => setTimeout(() => (client.destroy(), upstream.destroy()), wait));
      });
    };
    a.log.length = 0;
    proxy.cut();
    await until(() => !isArmed && a.log.length > 0);
    await sleep(500);
    await until(() => a.plugin.isConnected || a.service.lastError);
    assert.deepEqual([a.service.lastError, a.service.clientId], [null, 1], `A second cut after ${wait} ms`);
    await assertSeesMove(a, a);
  }
  proxy.line.delay = 0;
});

test('a restarted app takes its player back, and the old one is told', async () => {
  const old = await join(processes[0], 'restart');
  await assertSeesMove(old, old);
  const token = old.service.resumeToken;
  const fresh = makeClient();
  assert.equal(await fresh.service.resume(processes[1].url, token), true);
  await assertSeesMove(fresh, fresh);
  assert.deepEqual([old.log, fresh.log, fresh.service.clientId], [['replaced'], [], 1]);
  await fresh.plugin.disconnect();
  await sleep(300);
  const late = makeClient();
  assert.deepEqual(
    [await late.service.resume(processes[1].url, token), late.log],
    [false, ['cannot-resume']],
  );
});

test('the metrics are served', async () => {
  const texts = await Promise.all(
    processes.map(async ({ port }) => (await fetch(`http://127.0.0.1:${port}/metrics`)).text()),
  );
  for (const name of [
    'drops_total',
    'errors_total',
    'refusals_total{code="room-locked"}',
    'tick_seconds_count',
  ])
    assert.match(texts.join('\n'), new RegExp(`^keel_${name.replace('{', '\\{')} [1-9]`, 'm'));
});

test("when one process is killed, the other's rooms go on and it takes new players", async () => {
  const [doomed, survivor] = processes;
  const pairs = [];
  // Colyseus puts a room where there are fewest, by figures that it shares about once a second.
  for (let i = 0; i < 20 && new Set(pairs.map(([a]) => homeOf(a, processes))).size < 2; i++, await sleep(500))
    pairs.push([await join(doomed, `room ${i}`), await join(survivor, `room ${i}`)]);
  const [lost, kept] = processes.map((each) => pairs.filter(([a]) => homeOf(a, processes) === each));
  assert(lost.length > 0 && kept.length > 0, 'The rooms are spread over both processes.');
  doomed.child.kill('SIGKILL');
  await until(() => lost.flat().every(({ log }) => log.includes('connection-lost')));
  for (const [a, b] of kept) {
    await assertSeesMove(a, b);
    assert.deepEqual([a.log, b.log], [[], []]);
  }
  await assertSeesMove(await join(survivor, kept[0][0].service.roomId), kept[0][0]);
  assert.equal(homeOf(await join(survivor, 'new room'), processes), survivor);
});

test('a process that is told to stop tells its players', async () => {
  const client = await join(processes[1], 'last');
  const exited = once(processes[1].child, 'exit');
  processes[1].child.kill('SIGTERM');
  await exited;
  await until(() => client.log.length > 0);
  assert.deepEqual(client.log, ['shutting-down']);
});
