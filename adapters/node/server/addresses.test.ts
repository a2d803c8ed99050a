import { Addresses, keyOf } from './addresses';
import { joinOf, raw, serve, until } from './sockets.test-kit';

const behindProxy = { trustedProxies: ['127.0.0.1'] };
const from = (address) => ({ headers: { 'x-forwarded-for': address } });

/** Gives the client, with `answer` as "welcome" or the code of its refusal. */
async function enter(server, address, roomId) {
  const client = await raw(server, from(address));
  client.socket.send(joinOf({ roomId }));
  await until(() => client.messages.length > 0);
  return { ...client, answer: client.messages[0].code ?? client.messages[0].kind };
}
async function abandon(server, address, roomId) {
  const { socket, answer } = await enter(server, address, roomId);
  socket.terminate();
  await until(() => !server.getRoom(roomId)?.players.at(-1).isConnected);
  return answer;
}

test.each([
  [[], '203.0.113.9', '198.51.100.1', '203.0.113.9'],
  [['10.0.0.0/8'], '203.0.113.9', '198.51.100.1', '203.0.113.9'],
  [['10.0.0.0/8'], '::ffff:10.1.2.3', 'chosen, 192.0.2.1, 198.51.100.1, 10.0.0.2', '198.51.100.1'],
  [['10.0.0.0/8'], '10.1.2.3', '198.51.100.1:4000', '198.51.100.1'],
  [['::1'], '::1', '[2001:db8::7]:4000', '2001:db8::7'],
  [['10.0.0.0/8'], '10.1.2.3', 'chosen', '10.1.2.3'],
  [['10.0.0.0/8'], '10.1.2.3', undefined, '10.1.2.3'],
])('trusting %j, a peer at %s that forwards %s is %s', (trustedProxies, peer, header, address) => {
  expect(new Addresses({ trustedProxies }).resolve(peer, { 'x-forwarded-for': header })).toBe(address);
});

test('a /64 is one address, and a bad range is named', () => {
  expect(['2001:db8::1', '2001:0DB8:0:0:1:2:3:4', '2001:db8:0:1::', '::ffff:192.0.2.1'].map(keyOf)).toEqual([
    '2001:db8:0:0',
    '2001:db8:0:0',
    '2001:db8:0:1',
    '192.0.2.1',
  ]);
  for (const bad of ['proxy.example', '10.0.0.0/33'])
    expect(() => new Addresses({ trustedProxies: [bad] })).toThrow(bad);
});

test('an address has limits of connections, of players that it has left behind, and of rooms', async () => {
  const server = await serve({ ...behindProxy, maxConnectionsPerAddress: 2, maxRoomsPerAddress: 1 });
  await raw(server, from('192.0.2.1'));
  await raw(server, from('192.0.2.1'));
  await expect(raw(server, from('192.0.2.1'))).rejects.toThrow('429');

  const answers = [];
  for (const roomId of ['a', 'b', 'a', 'a']) answers.push(await abandon(server, '192.0.2.2', roomId));
  expect(answers).toEqual(['welcome', 'address-limit', 'welcome', 'address-limit']);
  expect((await enter(server, '192.0.2.3', 'b')).answer).toBe('welcome');
  server.destroyRoom('a');
  expect((await enter(server, '192.0.2.2', 'c')).answer).toBe('welcome');
});

test("abandoned rooms give way, the flooder's own first, and never one that the game made", async () => {
  const server = await serve({ ...behindProxy, maxRooms: 5 });
  server.getOrCreateRoom('hall');
  await enter(server, '192.0.2.1', 'playing');
  await abandon(server, '192.0.2.2', 'in a tunnel');
  for (let i = 0; i < 10; i++) await abandon(server, '192.0.2.66', `flood ${i}`);
  expect((await enter(server, '192.0.2.3', 'honest')).answer).toBe('welcome');
  expect(server.rooms.map(({ id }) => id.replace(/ \d/, ''))).toEqual([
    'hall',
    'playing',
    'in a tunnel',
    'flood',
    'honest',
  ]);
});

test.each(['maxRooms', 'maxConnections'])(
  'an address that has taken all of %s gives way to another',
  async (limit) => {
    const server = await serve({ ...behindProxy, [limit]: 20 });
    for (let i = 0; i < 20; i++) await enter(server, '192.0.2.66', `hog ${i}`);
    expect(await enter(server, '192.0.2.66', 'more').then(({ answer }) => answer, String)).toMatch(
      /server-full|503/,
    );
    expect((await enter(server, '192.0.2.1', 'honest')).answer).toBe('welcome');
    await until(() => server.getStats().connections === 20);
  },
);
