import fc from 'fast-check';
import { defineMessage, defineRequest, shape } from 'keel-ecs/network';
import { eachTick, FRAME, idOf, makeRig, quiet, thing } from './server.test-kit';

const Say = defineMessage('say', shape.object({ text: shape.string(600) }), { perSecond: 2 });
const Count = defineMessage('count', shape.number(), { perSecond: 100 });
const Double = defineRequest('double', { payload: shape.number(), reply: shape.number(), timeout: 1 });
const anything = (value) => value;
const outcome = (promise) => {
  const result = [];
  promise.then(
    (reply) => result.push(reply),
    ({ code, message }) => result.push(code, message),
  );
  return result;
};

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

test('a message goes to the room, and from it to one player, to some or to all', async () => {
  const { room, join, run } = makeRig();
  const clients = [await join(), await join()];
  const heard = clients.map(({ service }) => {
    const texts = [];
    service.on(Say, ({ text }) => texts.push(text));
    return texts;
  });
  const stop = room.on(Say, ({ text }, player) => {
    room.send(player, Say, { text: 'thanks', secret: 'kept back' });
    room.broadcast(Say, { text }, (other) => other !== player);
    room.broadcast(Say, { text: 'all' });
  });
  expect(clients[0].service.send(Say, { text: '嗨' })).toBe(true);
  await run(0.4);
  expect(heard).toEqual([
    ['thanks', 'all'],
    ['嗨', 'all'],
  ]);
  expect(Buffer.concat(clients[0].wire.received).includes('kept back')).toBe(false);

  const warn = quiet('warn');
  stop();
  clients[0].service.send(Say, { text: 'again' });
  await run(0.4);
  expect(warn.mock.calls.join()).toMatch('The server refused a message. Nothing handles "say".');
});

test('a message is handled when the picture reaches its tick, and the last ones before a goodbye', async () => {
  const { room, join, run } = makeRig({}, { delay: 40 });
  const entity = thing(room);
  const { service, find, log } = await join();
  eachTick(room, () => room.broadcast(Count, (entity.transform.x += 10)));
  const [id, gaps] = [idOf(entity), []];
  service.on(Count, (x) => gaps.push(find(id).transform.x - x));
  await run(2);
  expect(gaps.slice(5).filter((gap) => gap < 0 || gap > 5)).toEqual([]);
  room.destroy();
  await run(0.3);
  expect([gaps.length, log.at(-1)]).toEqual([40, 'disconnected']);
});

test('a message for a player that is joining finds its entities there', async () => {
  const { join } = makeRig({ onJoin: (player, room) => room.broadcast(Count, player.netId) });
  const found = [];
  await join({}, undefined, ({ service, find }) =>
    service.on(Count, (netId) => found.push(find(netId)?.name)),
  );
  expect(found).toEqual(['player']);
});

test('a broadcast that might go to the wrong players is refused', async () => {
  const { room, join } = makeRig();
  await join();
  expect(() => room.broadcast(Count, 1, async () => false)).toThrow('cannot be async');
  expect(() => room.broadcast(defineMessage('bare'), () => false)).toThrow('is a function');
});

test('the server checks shape, size and rate before the game sees a payload, and the player stays', async () => {
  quiet('warn');
  const { room, join, run } = makeRig();
  const { service, log } = await join();
  const heard = [];
  room.on(Say, ({ text }) => heard.push(text));
  room.on(Double, (value) => heard.push(value));
  expect(() => service.send(Say, { text: 5 })).toThrow('The payload of "say": text must be a string');
  expect(() => service.send(Say, { text: '字'.repeat(400) })).toThrow('takes more than 1024 bytes');
  expect(() => service.send(Double, 1)).toThrow('Expected what defineMessage gives, but got "double"');

  const unchecked = defineMessage('say', anything, { maxBytes: 100_000 });
  expect(() => service.send(unchecked, 'x'.repeat(5000))).toThrow('takes more than 3984 bytes');
  service.send(unchecked, { text: 5 });
  service.send(unchecked, { text: '字'.repeat(400) });
  for (let i = 0; i < 20; i++) service.send(Say, { text: `${i}` });
  const refused = outcome(service.request(defineRequest('double', { payload: anything }), 'two'));
  await run(1);
  service.send(Say, { text: 'later' });
  await run(0.1);
  expect([heard, log]).toEqual([['0', '1', '2', '3', 'later'], ['connected']]);
  expect(refused).toEqual(['bad-payload', 'The payload of "double" must be a number, but is "two".']);
});

describe.each(['client', 'server'])('a request from the %s', (side) => {
  const failed = ['handler-failed', 'The handler of "double" failed.'];

  test.each([
    ['is answered', (value) => 2 * value, [42]],
    ['is answered later', (value) => new Promise((resolve) => setTimeout(resolve, 300, 2 * value)), [42]],
    ['whose handler throws', () => JSON.parse('secret'), failed],
    ['whose handler rejects', () => Promise.reject(new Error('secret')), failed],
    ['whose reply does not fit', () => 'secret', failed],
    [
      'whose handler hangs',
      () => new Promise(() => undefined),
      ['timeout', 'Request "double" was not answered in 1 s.'],
    ],
    ['with no handler', null, ['no-handler', 'Nothing handles "double".']],
  ])('%s', async (_, handler, expected) => {
    quiet('error');
    quiet('warn');
    const { room, join, run } = makeRig({}, { delay: 20 });
    const { service, player, log } = await join();
    if (handler) (side === 'client' ? room : service).on(Double, handler);
    const result = outcome(
      side === 'client' ? service.request(Double, 21) : room.request(player, Double, 21),
    );
    await run(2);
    expect([result, log]).toEqual([expected, ['connected']]);
  });

  test('fails when the player leaves, and after', async () => {
    const { room, join, run } = makeRig({}, { delay: 20 });
    const { service, player } = await join();
    const ask = () =>
      outcome(side === 'client' ? service.request(Double, 1) : room.request(player, Double, 1));
    quiet('warn');
    const during = ask();
    room.removePlayer(1);
    await run(0.2);
    const after = ask();
    await run(FRAME);
    expect([during[0], after[0], service.send(Count, 1), room.send(player, Count, 1)]).toEqual([
      'removed',
      'unreachable',
      false,
      false,
    ]);
  });
});

test('a handler that fails leaves no entity, and the next still runs', async () => {
  quiet('error');
  const { room, join, run } = makeRig({ createPlayer: () => null });
  const { service } = await join();
  room.on(Count, () => room.scene.createEntity('half') && JSON.parse('{'));
  room.on(Count, () => room.scene.createEntity('whole'));
  service.send(Count, 1);
  await run(0.1);
  expect(room.scene.entities.map(({ name }) => name)).toEqual(['whole']);
  expect(room.world.engine.errors.recent[0].source).toBe(
    'The handler of "count", for player 1 of room "test",',
  );
});

test('whenever the line is cut, each message arrives once and in order, both ways', async () => {
  const property = fc.asyncProperty(fc.array(fc.nat(9), { maxLength: 80, size: 'max' }), async (moves) => {
    jest.clearAllTimers();
    const { room, join, run } = makeRig({}, { delay: 30, jitter: 40 });
    const { service, player, wire } = await join();
    const [sent, up, down] = [[], [], []];
    room.on(Count, (number) => up.push(number));
    service.on(Count, (number) => down.push(number));
    for (const move of moves) {
      if (move === 0) wire.cut();
      sent.push(sent.length);
      service.send(Count, sent.at(-1));
      room.send(player, Count, sent.at(-1));
      await run(FRAME * move);
    }
    await run(4);
    expect([up, down, player.mailbox.bytes]).toEqual([sent, sent, 0]);
  });
  await fc.assert(property, { seed: 6, numRuns: 25 });
});

test('a player that confirms nothing is removed before its messages fill the memory', async () => {
  const { room, join, run } = makeRig({ graceTime: 600 });
  const { wire, player } = await join();
  wire.up = false;
  wire.cut();
  eachTick(room, () => Array.from({ length: 100 }, () => room.broadcast(Say, { text: 'x'.repeat(600) })));
  await run(1.5);
  expect([room.playerCount, player.mailbox.bytes]).toEqual([0, 0]);
});
