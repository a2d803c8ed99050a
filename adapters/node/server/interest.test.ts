import { Component, ECSComponent } from 'keel-ecs';
import { NetworkIdentity, NetworkTransform, sync } from 'keel-ecs/network';
import { Room } from 'keel-ecs/server';
import { idOf, makeRig, quiet, thing } from './server.test-kit';

@ECSComponent('Hand')
class Hand extends Component {
  @sync() count = 0;
  @sync({ ownerOnly: true }) cards = [];
}
@ECSComponent('Label')
class Label extends Component {
  @sync() text = '';
}

const heard = ({ wire }, text) => Buffer.concat(wire.received).includes(text);
const labelled = (entity, text) => Object.assign(entity.add(new Label()), { text }).entity;

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

test('a player gets what is near, what it owns and what has no place, and the rest is not on the wire', async () => {
  const { room, join, run } = makeRig({ interest: { radius: 100 } });
  const [near, far, owned] = [thing(room, 60, 80), labelled(thing(room, 105), 'treasure'), thing(room, 900)];
  owned.get(NetworkIdentity).ownerId = 1;
  const score = room.scene.createEntity().add(new NetworkIdentity('other')).entity;
  const client = await join();
  const shown = () => [near, far, owned, score].map((entity) => +!!client.find(idOf(entity))).join('');
  await run(0.3);
  expect([shown(), heard(client, 'treasure'), room.sees(client.player, far)]).toEqual(['1011', false, false]);

  const walkTo = async (x) => {
    client.player.entity.get(NetworkTransform).position.x = x;
    await run(0.4);
    return shown();
  };
  expect([await walkTo(10), room.sees(client.player, far)]).toEqual(['1111', true]);
  expect(client.find(idOf(far)).get(Label).text).toBe('treasure');
  // The margin holds both at first.
  expect([await walkTo(-4), await walkTo(-40)]).toEqual(['1111', '0011']);
  await walkTo(10);
  client.player.entity.destroy();
  await run(0.4);
  expect(shown()).toBe('1111');
});

test('a rule has the last word, and what it throws for or does not answer stays hidden', async () => {
  quiet('error');
  const answers = {
    ally: () => true,
    stealthy: () => false,
    odd: () => JSON.parse('{'),
    vague: async () => true,
  };
  const allows = (_, entity, isNear) => answers[entity.getComponent(Label)?.text]?.() ?? isNear;
  const { room, join, run } = makeRig({
    createPlayer: () => null,
    interest: { radius: 10, allows, center: () => ({ x: 500, y: 0 }) },
  });
  const entities = [labelled(thing(room), 'ally'), thing(room, 505)];
  for (const text of ['stealthy', 'odd', 'vague']) entities.push(labelled(thing(room, 500), text));
  const { find, log } = await join();
  await run(0.5);
  expect([entities.map((entity) => +!!find(idOf(entity))), log]).toEqual([[1, 1, 0, 0, 0], ['connected']]);
  expect(room.world.engine.errors.recent[0].source).toBe('The interest of room "test"');
  expect(() => new Room('a', { interest: {} })).toThrow('interest needs a radius');
});

test('a private field reaches its owner alone, also when the room had none at first', async () => {
  const { room, join, run } = makeRig();
  const [a, b] = [await join(), await join()];
  await run(0.2);
  const entity = thing(room);
  entity.get(NetworkIdentity).ownerId = 1;
  Object.assign(entity.add(new Hand()), { count: 1, cards: ['queen'] });
  const late = await join();
  await run(0.3);
  const hands = () => [a, b, late].map(({ find }) => find(idOf(entity)).get(Hand));
  expect(hands()).toMatchObject([['queen'], [], []].map((cards) => ({ count: 1, cards })));
  expect([a, b, late].map((client) => heard(client, 'queen'))).toEqual([true, false, false]);

  entity.get(NetworkIdentity).ownerId = 2;
  entity.get(Hand).cards.push('king');
  await run(0.3);
  expect(hands()).toMatchObject([[], ['queen', 'king'], []].map((cards) => ({ count: 1, cards })));
  expect(heard(a, 'king')).toBe(false);
});

test('a netId lasts as long as its entity', async () => {
  const { room, join, run } = makeRig();
  const entity = thing(room);
  const { player, find } = await join();
  const ids = [player.netId, idOf(entity)];
  player.entity.enabled = false;
  entity.remove(NetworkIdentity);
  await run(0.5);
  expect(ids.map(find)).toEqual([null, null]);
  player.entity.enabled = true;
  entity.add(new NetworkIdentity('thing'));
  await run(0.5);
  expect([[player.netId, idOf(entity)], ids.map((id) => find(id).name)]).toEqual([ids, ['player', 'thing']]);
});

test('a child is near where it is in the world', async () => {
  const { room, join, run } = makeRig({ interest: { radius: 100 } });
  const parent = thing(room, 5000);
  const child = thing(room, 10).setParent(parent);
  const { find } = await join();
  await run(0.3);
  expect(find(idOf(child))).toBe(null);
  parent.transform.x = 50;
  await run(0.3);
  expect(find(idOf(child)).transform.x).toBe(10);
});
