import { Scene } from 'keel-ecs';
import { defineMessage, shape, webSocket } from 'keel-ecs/network';
import { WebSocket } from 'ws';
import { startProxy } from '../../../test/support/proxy';
import { makeClient, quiet } from './server.test-kit';
import { cleanUps, join, JOIN_1, raw, serve, until, urlOf } from './sockets.test-kit';

const options = shape.object({ map: shape.optional(shape.oneOf('cave', 'hill'), 'cave') });
const fresh = (config = {}) => {
  const client = makeClient({ socket: webSocket(WebSocket), ...config });
  cleanUps.push(() => client.engine.destroy());
  return client;
};

test('a room is made with options, and strangers meet only those who asked for the same', async () => {
  const made = [];
  const server = await serve({
    roomConfig: { options, createScene: (room) => (made.push(room.options.map), new Scene()) },
  });
  const ids = [];
  for (const asked of [undefined, { map: 'hill' }, { map: 'cave', junk: 1 }])
    ids.push((await join(server, undefined, { options: asked })).service.roomId);
  expect([ids[0] === ids[1], ids[0] === ids[2], made]).toEqual([false, true, ['cave', 'hill']]);
  expect((await join(server, ids[1], { options: { map: 'cave' } })).service.roomOptions).toEqual({
    map: 'hill',
  });
  expect((await join(server, 'new', { options: { map: 'moon' } })).service.lastError).toMatchObject({
    code: 'unauthorized',
    detail: 'bad-options',
    message: 'The options: map must be one of "cave", "hill", but is "moon".',
  });
  expect((await join(await serve(), 'new', { options: { map: 'cave' } })).log).toEqual(['bad-options']);
  expect(server.getOrCreateRoom('own', { map: 'hill' }).options).toEqual({ map: 'hill' });
});

test('authenticate is asked again if the room has been made with other options meanwhile', async () => {
  const asked = [];
  const authenticate = async ({ roomId, options: { map } }) => {
    asked.push(map);
    server.getOrCreateRoom(roomId, { map: 'hill' });
    return map === 'cave';
  };
  const server = await serve({ authenticate, roomConfig: { options } });
  expect([(await join(server, 'a')).log, asked]).toEqual([['unauthorized'], ['cave', 'hill']]);
});

test('a locked room refuses by name and is not matched, but its players can come back', async () => {
  const server = await serve();
  const proxy = await startProxy(server.port);
  cleanUps.push(proxy.close);
  const first = await join(proxy);
  const [room] = server.rooms;
  room.isLocked = true;
  expect((await join(server, room.id)).log).toEqual(['room-locked']);
  expect((await join(server)).service.roomId).not.toBe(room.id);
  proxy.cut();
  await until(() => first.log.includes('reconnected'));
  room.isLocked = false;
  expect((await join(server, room.id)).joined).toBe(true);
});

test('a listing shows the rooms that the game lists, open ones first', async () => {
  quiet('error');
  const listing = ({ id, options: { map } }) =>
    id === 'secret' ? null : { map: id === 'huge' ? map.repeat(500) : map };
  const server = await serve({ roomConfig: { options, listing, maxPlayers: 4 } });
  for (const id of ['busy', 'secret', 'huge', 'free']) await join(server, id);
  server.getRoom('busy').isLocked = true;
  const { service } = fresh();
  const room = { players: 1, maxPlayers: 4, info: { map: 'cave' } };
  expect(await service.listRooms(urlOf(server))).toEqual([
    { ...room, roomId: 'free', isLocked: false },
    { ...room, roomId: 'busy', isLocked: true },
  ]);
  const plain = await serve();
  await join(plain, 'a code');
  const url = urlOf(plain);
  expect(await service.listRooms(url)).toEqual([]);
  await plain.stop();
  await expect(service.listRooms(url)).rejects.toMatchObject({ code: 'unreachable' });
});

test("the game's version is checked before anything else", async () => {
  const authenticate = jest.fn(() => true);
  const server = await serve({ version: ['1.2', '1.3'], authenticate });
  expect((await join(server, 'a', { version: '1.1' })).service.lastError).toMatchObject({
    code: 'version-mismatch',
    message: 'The game\'s version is "1.1", and the server takes "1.2" or "1.3".',
  });
  const old = await raw(server);
  old.socket.send(JOIN_1);
  expect([(await old.closed)[1], authenticate.mock.calls.length]).toEqual(['version-mismatch', 0]);
  expect((await join(server, 'a', { version: '1.3' })).joined).toBe(true);
});

test('an app that has restarted resumes its player, and gets the messages that it missed', async () => {
  const Note = defineMessage('note', shape.string());
  const server = await serve();
  const proxy = await startProxy(server.port);
  const before = await join(proxy, 'a');
  const [room] = server.rooms;
  const [player] = room.players;
  const heard = [];
  room.on(Note, (text) => heard.push(text));
  before.service.send(Note, 'before');
  await until(() => heard.length === 1);
  const token = before.service.resumeToken;
  await proxy.close();
  await until(() => !player.isConnected);
  room.send(player, Note, 'missed');

  const after = fresh();
  after.service.on(Note, (text) => heard.push(text) && after.service.send(Note, 'after'));
  expect(await after.service.resume(urlOf(server), token)).toBe(true);
  await until(() => heard.length === 3);
  expect([heard, after.service.clientId, after.log, room.playerCount]).toEqual([
    ['before', 'missed', 'after'],
    1,
    ['connected'],
    1,
  ]);

  await after.plugin.disconnect();
  await until(() => room.playerCount === 0);
  for (const stale of [token, '', '[1]', null]) {
    const { service, log } = fresh();
    expect([await service.resume(urlOf(server), stale), log]).toEqual([false, ['cannot-resume']]);
  }
});
