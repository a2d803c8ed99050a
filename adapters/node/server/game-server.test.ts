import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { Component, ECSComponent, Random, Scene, System } from 'keel-ecs';
import { NetworkIdentity, NetworkTransform, sync, webSocket } from 'keel-ecs/network';
import { WebSocket } from 'ws';
import { Writer } from '../../../core/network/protocol/bytes';
import { writeInput } from '../../../core/network/protocol/client-messages';
import { startProxy } from '../../../test/support/proxy';
import { quiet } from './server.test-kit';
import { cleanUps, join, JOIN_1, joinOf, raw, serve, until, urlOf } from './sockets.test-kit';

@ECSComponent('Note')
class Note extends Component {
  @sync() text = '';
}

test('with only a port and a room config, players meet, and strangers never land in a named room', async () => {
  const server = await serve({ roomConfig: { maxPlayers: 2, tickRate: 20 } });
  const [named, a, b, c] = [
    await join(server, 'ours'),
    await join(server),
    await join(server),
    await join(server),
  ];
  expect([named, a, b, c].map(({ service }) => service.roomId === a.service.roomId)).toEqual([
    false,
    true,
    true,
    false,
  ]);
  expect([named.service.roomId, server.getRoom('ours').getPlayer(1).name]).toEqual(['ours', 'Ada']);
  await until(() => (a.engine.update(0.01), a.engine.scene.entityCount === 2));
  expect(server.getStats()).toMatchObject({ status: 'running', rooms: 3, players: 4, connections: 4 });
  expect(server.getStats().tickTime.max).toBeGreaterThan(0);
  expect(await (await fetch(`http://127.0.0.1:${server.port}/health`)).json()).toEqual({ status: 'running' });
  expect(server.listener.http.address().address).toBe('127.0.0.1');
});

test('an empty room goes away, and a port in use is named', async () => {
  const server = await serve({ roomConfig: { emptyTime: 0.1 } });
  await (await join(server)).plugin.disconnect();
  await until(() => server.rooms.length === 0);
  await expect(serve({ port: server.port })).rejects.toThrow(`Cannot listen on 127.0.0.1:${server.port}`);
});

test('it attaches to a server of your own, at one path, and leaves it running', async () => {
  const http = createServer((_, response) => response.end('mine')).listen(0, '127.0.0.1');
  cleanUps.push(() => http.close().closeAllConnections());
  await once(http, 'listening');
  const server = await serve({ port: undefined, server: http, path: '/game' });
  expect((await join({ url: `${urlOf(server)}/game?x=1` })).joined).toBe(true);
  expect((await join(server)).service.lastError.message).toMatch('404');
  await server.stop();
  expect(await (await fetch(`http://127.0.0.1:${http.address().port}/`)).text()).toBe('mine');
});

test('it attaches to an HTTPS server too', async () => {
  // A shared key stands in for a certificate.
  const tls = { ciphers: 'PSK', maxVersion: 'TLSv1.2' };
  const psk = Buffer.alloc(16, 7);
  const https = createSecureServer({ ...tls, pskCallback: () => psk }).listen(0, '127.0.0.1');
  cleanUps.push(() => https.close().closeAllConnections());
  await once(https, 'listening');
  const server = await serve({ port: undefined, server: https });
  class Secure extends WebSocket {
    constructor(url) {
      super(url, { ...tls, pskCallback: () => ({ psk, identity: 'test' }), checkServerIdentity() {} });
    }
  }
  expect(
    (await join({ url: `wss://127.0.0.1:${server.port}` }, 'a', { socket: webSocket(Secure) })).joined,
  ).toBe(true);
});

test('stop drains: newcomers are refused, players finish, and the rest are told', async () => {
  const server = await serve();
  const [leaver, stayer] = [await join(server), await join(server)];
  const { port } = server;
  const stopped = server.stop({ drainTime: 600 });
  expect((await join(server)).log).toEqual(['shutting-down']);
  expect((await fetch(`http://127.0.0.1:${port}/health`)).status).toBe(503);
  await leaver.plugin.disconnect();
  await until(() => server.getStats().players === 1);
  expect(stayer.plugin.isConnected).toBe(true);
  await Promise.all([server.stop(), stopped]);
  expect(stayer.log).toEqual(['connected', 'shutting-down', 'disconnected']);
  expect(server.getStats()).toMatchObject({ status: 'stopped', rooms: 0, connections: 0 });
  await server.start();
  expect((await join(server)).joined).toBe(true);
});

describe('refusals', () => {
  test('a full room and a full server say so', async () => {
    const server = await serve({ maxRooms: 1, maxConnections: 2, roomConfig: { maxPlayers: 1 } });
    await join(server, 'one');
    const refused = async (roomId) => {
      const { joined, service } = await join(server, roomId);
      return [joined, service.lastError.code, service.lastError.message];
    };
    const settled = () => until(() => server.getStats().connections === 1);
    expect(await refused('one')).toEqual([false, 'room-full', 'Room "one" is full, with 1 players.']);
    await settled();
    expect(await refused('two')).toEqual([false, 'server-full', 'The server has its limit of 1 rooms.']);
    await settled();
    await raw(server);
    expect(await refused('one')).toEqual([false, 'unreachable', expect.stringMatching('503')]);
  });

  test('authenticate decides, and what it throws stays on the server', async () => {
    quiet('warn');
    const authenticate = async ({ auth, address }) =>
      auth === 'crash' ? Promise.reject(new Error('secret')) : auth === 'good' && { address };
    const server = await serve({ authenticate });
    for (const auth of ['bad', 'crash'])
      expect((await join(server, 'a', { auth })).service.lastError).toMatchObject({
        code: 'unauthorized',
        message: expect.not.stringMatching('secret'),
      });
    expect(server.rooms).toEqual([]);
    await join(server, 'a', { auth: () => 'good' });
    expect(server.getRoom('a').players[0].auth).toEqual({ address: '127.0.0.1' });
  });

  test('only listed origins connect', async () => {
    const server = await serve({ origins: ['https://game.example'] });
    await raw(server, { origin: 'https://game.example' });
    await expect(raw(server, { origin: 'https://game.example.org' })).rejects.toThrow('403');
  });

  test('a token resumes only its own player, and the older connection is told', async () => {
    const server = await serve();
    const [first, guess, second] = [await raw(server), await raw(server), await raw(server)];
    first.socket.send(joinOf());
    await until(() => first.messages.length > 0);
    const { roomId, token, clientId } = first.messages[0];
    expect(token).toMatch(/^[\da-f]{32}$/);
    guess.socket.send(joinOf({ roomId, token: '0'.repeat(32) }));
    expect((await guess.closed)[1]).toBe('cannot-resume');
    second.socket.send(joinOf({ roomId, token }));
    expect((await first.closed)[1]).toBe('replaced');
    await until(() => second.messages.length > 1);
    expect(second.messages.slice(0, 2)).toMatchObject([{ clientId }, { full: true }]);
    expect(server.rooms[0].players.map(({ isConnected }) => isConnected)).toEqual([true]);
  });
});

describe('a bad client is closed with a reason, and nobody else', () => {
  const input = new Writer();
  writeInput(input, { moveDir: { x: 1, y: 0 }, actions: [], dt: 0.25 });

  test.each([
    ['unknown bytes', [[200, 1]], 1002, 'malformed', /no kind 200/],
    ['no bytes', [[]], 1002, 'malformed', /ends too soon/],
    ['text', ['hello'], 1002, 'malformed', /not binary/],
    ['input before joining', [input.copy()], 1002, 'malformed', /out of turn/],
    ['joining twice', [JOIN_1, JOIN_1], 1002, 'malformed', /out of turn/],
    ['a long name', [joinOf({ name: 'x'.repeat(65) })], 1002, 'malformed', /name is longer than 64/],
    ['another version', [[1, 3, 255, 255]], 1008, 'version-mismatch', /protocol 3 and the server 1 to 2/],
    ['saying nothing', [], 1008, 'join-timeout', /more than 1 s/],
  ])('%s', async (_, messages, code, reason, message) => {
    const server = await serve({ joinTimeout: 1 });
    const good = await join(server);
    const { socket, closed } = await raw(server);
    for (const each of messages) socket.send(typeof each === 'string' ? each : new Uint8Array(each));
    expect(await closed).toEqual([code, reason, expect.stringMatching(message)]);
    expect([good.log, server.getStats().players]).toEqual([['connected'], 1]);
  });

  test.each([
    ['too large a message', (socket) => socket.send(new Uint8Array(5000)), 1009],
    ['too many messages', (socket) => Array.from({ length: 2000 }, () => socket.send(input.copy())), 1008],
    ['too many pongs', (socket) => Array.from({ length: 2000 }, () => socket.pong()), 1008],
  ])('%s', async (_, misbehave, code) => {
    const server = await serve();
    const { socket, closed, messages } = await raw(server);
    socket.send(joinOf());
    await until(() => messages.length > 0);
    misbehave(socket);
    expect([(await closed)[0], server.getStats().players]).toEqual([code, 0]);
  });

  test('a hook that never answers', async () => {
    const warn = quiet('warn');
    const server = await serve({ joinTimeout: 0.5, authenticate: () => new Promise(() => undefined) });
    // Whichever side gives up first.
    for (const timeout of [0.3, 5])
      expect((await join(server, 'a', { timeout })).log).toEqual(['join-timeout']);
    expect(warn.mock.calls.join()).toMatch('authenticate has not answered');
  });

  test('one that answers no ping is dropped, and keeps its place', async () => {
    const server = await serve({ heartbeat: 0.3 });
    const good = await join(server);
    const { socket, closed } = await raw(server, { autoPong: false });
    socket.send(joinOf());
    await closed;
    await until(() => server.getStats().connections === 1);
    expect([server.rooms[0].players.map(({ isConnected }) => isConnected), good.log]).toEqual([
      [true, false],
      ['connected'],
    ]);
  });

  test('one that does not read is dropped before its buffer grows', async () => {
    const server = await serve({ heartbeat: 600, maxBufferedBytes: 100_000, roomConfig: { tickRate: 100 } });
    const { socket } = await raw(server);
    socket.send(JOIN_1);
    socket.pause();
    await until(() => server.getStats().players === 1);
    const [{ scene, players }] = server.rooms;
    const note = players[0].entity.add(new Note());
    let ticks = 0;
    scene.addSystem(
      Object.assign(new System(), { update: () => (note.text = `${ticks++}`.padEnd(100_000)) }),
    );
    await until(() => server.getStats().connections === 0);
    expect(players[0].isConnected).toBe(false);
  });
});

test('a room that fails leaves the others running', async () => {
  quiet('error');
  const createScene = ({ id }) => {
    if (id === 'unbuildable') throw new Error('secret');
    return new Scene();
  };
  const server = await serve({ roomConfig: { createScene } });
  const [good, throwing, broken] = [
    await join(server, 'good'),
    await join(server, 'throwing'),
    await join(server, 'broken'),
  ];
  expect((await join(server, 'unbuildable')).log).toEqual(['server-error']);
  const fail = () => JSON.parse('{');
  const system = server.getRoom('throwing').scene.addSystem(Object.assign(new System(), { update: fail }));
  Object.defineProperty(server.getRoom('broken').players[0].entity.get(NetworkTransform), 'position', {
    get: fail,
  });
  await until(() => !system.enabled && broken.log.length === 3);
  expect([good.log, throwing.log, broken.log[1]]).toEqual([['connected'], ['connected'], 'server-error']);
  expect(server.rooms.map(({ id }) => id)).toEqual(['good', 'throwing']);
});

test("through 150 ms of delay, jitter and cuts, every client ends at the server's state", async () => {
  const random = new Random(1);
  const server = await serve();
  const proxy = await startProxy(server.port, { delay: 150, jitter: 60, random: () => random.next() });
  cleanUps.push(proxy.close);
  const clients = await Promise.all([1, 2, 3].map(() => join(proxy, 'far')));
  const { scene, players } = server.getRoom('far');
  let [busy, last] = [true, performance.now()];
  const timer = setInterval(() => {
    const dt = Math.min(0.1, (performance.now() - last) / 1000);
    last = performance.now();
    if (busy) players[random.int(0, 2)].entity.getOrCreateComponent(Note).text = `${last}`;
    for (const [i, { engine, plugin }] of clients.entries()) {
      if (busy) plugin.sendMoveInput(1, random.range(-1, i));
      engine.update(dt);
    }
  }, 16);
  cleanUps.push(() => clearInterval(timer));
  for (let cuts = 1; cuts <= 2; cuts++) {
    await sleep(900);
    proxy.cut();
    await until(() => clients.every(({ log }) => log.length === 1 + 2 * cuts));
  }
  await sleep(600);
  busy = false;

  const stateOf = (each) =>
    JSON.stringify(
      each
        .query(NetworkIdentity, NetworkTransform)
        .entities.map((entity) => {
          const { x, y } = entity.get(NetworkTransform).position;
          return [
            entity.get(NetworkIdentity).netId,
            Math.round(x * 10),
            Math.round(y * 10),
            entity.getComponent(Note)?.text,
          ];
        })
        .sort(),
    );
  await sleep(1000);
  await until(() => clients.every(({ engine }) => stateOf(engine.scene) === stateOf(scene)));
  expect(players.map(({ entity }) => entity.get(NetworkTransform).position.x > 100)).toEqual([
    true,
    true,
    true,
  ]);
  for (const { log } of clients)
    expect(log).toEqual(['connected', 'reconnecting', 'reconnected', 'reconnecting', 'reconnected']);
});
