import { Client } from '@colyseus/sdk';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { colyseusSocket } from '../../dist/esm/network.mjs';
import { Fail, WhoAmI } from './game.mjs';
import { assertSeesMove, freePort, join, startProcess, startRedis, until } from './kit.mjs';

let server, behindProxy, bystander;

async function startAlone(env) {
  const redisPort = await freePort();
  await startRedis(redisPort);
  return startProcess(redisPort, env);
}

const from = (address) =>
  colyseusSocket(
    (url) => new Client(url, { headers: { 'x-forwarded-for': address, 'x-real-ip': address } }),
    'duel',
  );

async function seatIn(room) {
  const seat = await new Client(server.url).joinOrCreate('duel', { room });
  seat.reconnection.enabled = false;
  seat.onMessage('*', () => undefined);
  return seat;
}

async function assertUnharmed() {
  await assertSeesMove(bystander, bystander);
  assert.deepEqual([server.child.exitCode, bystander.log], [null, []]);
}

before(async () => {
  server = await startAlone({ NODE_ENV: 'production' });
  const guards = { trustedProxies: ['127.0.0.1'], maxConnectionsPerAddress: 2, maxRoomsPerAddress: 1 };
  behindProxy = await startAlone({ GUARDS: JSON.stringify(guards) });
  bystander = await join(server, 'private', { auth: 'ticket for private' });
});

test('the address is not the client’s to choose, unless a proxy is trusted, and has its limits', async () => {
  const addressAt = async (entrance) =>
    (await (await join(entrance, 'a', { socket: from('192.0.2.1') })).service.request(WhoAmI)).address;
  assert.deepEqual([await addressAt(server), await addressAt(behindProxy)], ['127.0.0.1', '192.0.2.1']);
  const logs = [];
  for (const [address, room] of [
    ['192.0.2.1', 'b'],
    ['192.0.2.1', 'a'],
    ['192.0.2.1', 'a'],
    ['192.0.2.2', 'b'],
  ]) {
    logs.push((await join(behindProxy, room, { socket: from(address) })).log);
    await sleep(200);
  }
  assert.deepEqual(logs, [['address-limit'], [], ['address-limit'], []]);
});

test('a seat in one room and a join for another get nobody in', async () => {
  const inner = colyseusSocket((url) => new Client(url), 'duel');
  const socket = (url, events, request) => inner(url, events, { ...request, roomId: 'private' });
  for (const [roomId, auth] of [
    ['public', 'ticket for public'],
    ['', 'ticket for '],
    ['', ''],
  ])
    assert.deepEqual((await join(server, roomId, { socket, auth })).log, ['unauthorized']);
});

test('strangers can neither fill a named room with seats nor make a second', async () => {
  for (let i = 0; i < 5; i++) await seatIn('private');
  await assert.rejects(new Client(server.url).create('duel', { room: 'private' }), /invalid method/);
  assert.equal((await join(server, 'private')).service.clientId, 2);
});

test('no message and no option ends the process or harms another player', async () => {
  for (const room of [{ toString: 1 }, 7, ['a'], 'x'.repeat(65), 'x'.repeat(5000)])
    await assert.rejects(seatIn(room));
  for (const type of ['x'.repeat(200), '字'.repeat(40), '__proto__', 'constructor', 7])
    for (const how of ['send', 'sendBytes']) (await seatIn('private'))[how](type, new Uint8Array(1));
  const frames = fc.tuple(
    fc.constantFrom(10, 12, 13, 17, 18, 19, 20, 21, 141, 255),
    fc.uint8Array({ maxLength: 300, size: 'max' }),
  );
  for (const [code, bytes] of fc.sample(frames, { seed: 6, numRuns: 80 }))
    (await seatIn('private')).connection.send(Uint8Array.from([code, ...bytes]));
  (await join(server, 'private')).service.send(Fail);
  await until(() => server.child.output.includes('Nobody handles this.'));
  await assertUnharmed();
});

test('a client of protocol 1 plays', async () => {
  const seat = await seatIn('old');
  const kinds = [];
  seat.onMessage(0, (bytes) => kinds.push(bytes[0]));
  seat.sendBytes(0, Uint8Array.from([1, 1, 0, 3, ...Buffer.from('old'), 0, 0]));
  await until(() => kinds.length >= 30);
  assert.deepEqual(kinds.slice(0, 30), [1, 3, ...Array(28).fill(2)]);
});
