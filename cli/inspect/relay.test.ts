import { EventEmitter } from 'node:events';
import { Engine, Scene, Transform } from 'keel-ecs';
import { Relay } from './relay';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** The relay's end of a connection. */
const peer = (send) => Object.assign(new EventEmitter(), { bufferedAmount: 0, send });

function relayWithPage() {
  const [relay, shown] = [new Relay(), []];
  const page = peer((data) => shown.push(`${data}`));
  relay.addViewer(page);
  const lists = () => shown.map((text) => JSON.parse(text)?.entities).filter(Boolean);
  return { relay, page, shown, lists };
}

/** A game on a relay. Each frame sends a message, whose size is in `sizes`. */
function play(relay, count) {
  const sizes = [];
  let events;
  const end = peer((answer) => events.message(answer));
  const socket = (_url, given) => {
    events = given;
    return {
      send: (data) => (sizes.push(data.byteLength), end.emit('message', Buffer.from(data))),
      close() {},
    };
  };
  const engine = new Engine({ debugConfig: { enabled: true, websocketUrl: 'ws://127.0.0.1', socket } });
  const scene = engine.setScene(new Scene());
  const entities = scene.createEntities(count);
  const frames = (left) => {
    for (; left > 0; left--) {
      jest.advanceTimersByTime(40);
      engine.update(0.04);
    }
  };
  frames(1);
  relay.addGame(end);
  events.open();
  return { engine, scene, entities, frames, sizes };
}

const idsOf = (rows) => rows.map(([id]) => id);

test('no frame reads or sends more than a slice of 50,000 entities, and the page gets them as one list', () => {
  const { relay, page, shown, lists } = relayWithPage();
  const { entities, frames, sizes, scene } = play(relay, 50_300);
  const last = entities.at(-1);
  last.add(new Transform(3, 4));
  page.emit('message', Buffer.from(`${last.id}`));
  let reads = 0;
  for (const entity of entities) Object.defineProperty(entity, 'name', { get: () => (reads++, 'Crowd') });
  const living = jest.spyOn(scene.$store, 'living');
  const work = Array.from({ length: 110 }, () => ((reads = 0), frames(1), reads));

  expect([Math.max(...work), living.mock.calls.length]).toEqual([500, 0]);
  expect(Math.max(...sizes)).toBeLessThan(30_000);
  expect(lists().map((rows) => idsOf(rows).join())).toEqual([
    entities
      .slice(0, 50_000)
      .map(({ id }) => id)
      .join(),
  ]);
  expect(JSON.parse(shown.at(-1)).watched).toMatchObject([{ id: last.id, components: [['Transform', {}]] }]);
  expect(shown.filter((text) => text.includes('"part"'))).toEqual([]);
});

test('what lives throughout a list is in it once, oldest first, and under a parent that is there', () => {
  const { relay, lists } = relayWithPage();
  const { scene, entities, frames } = play(relay, 2000);
  entities[1700].setParent(entities[3]);
  frames(2);
  // The first takes a row that has yet to be read, and the second one that has been read.
  const [seen, missed] = [1200, 10].map((i) => (entities[i].destroy(), scene.createEntity()));
  entities[1800].setParent(missed);
  frames(2);

  const [rows] = lists();
  expect(idsOf(rows)).toEqual([...entities.filter((_, i) => i !== 1200), seen].map(({ id }) => id));
  const parentOf = ({ id }) => rows.find((row) => row[0] === id)[1];
  expect([parentOf(entities[1700]), parentOf(entities[1800])]).toEqual([entities[3].id, 0]);
});

test('a list starts again when the scene changes', () => {
  const { relay, lists } = relayWithPage();
  const { engine, frames } = play(relay, 2000);
  frames(3);
  engine.setScene(new Scene()).createEntities(600);
  frames(2);
  expect(lists().map(({ length }) => length)).toEqual([600]);
});

test('a list that began while another game was shown is passed over', () => {
  const { relay, lists } = relayWithPage();
  const { frames } = play(relay, 2500);
  frames(2);
  const other = peer(() => undefined);
  relay.addGame(other);
  frames(1);
  other.emit('close');
  frames(2);
  expect(lists()).toEqual([]);
  frames(35);
  expect(lists().map(({ length }) => length)).toEqual([2500]);
});

test('a game of 0.1.0 reads the ids in an answer, and what is no part of a list passes as it is', () => {
  const { relay, page, shown } = relayWithPage();
  const answers = [];
  const game = peer((answer) => answers.push(`${answer}`.split(',').map(Number)));
  relay.addGame(game);
  page.emit('message', Buffer.from('12'));
  const messages = [
    '{"frame": 1, "entities": [[2,0,"b",true,""],[1,0,"a",true,""]]}',
    'hello',
    'null',
    '{"part":7}',
  ];
  for (const message of messages) game.emit('message', Buffer.from(message));
  expect([shown, answers]).toEqual([messages, messages.map(() => [12])]);
});

test('parts that never end are dropped', () => {
  const { relay, lists } = relayWithPage();
  const game = peer(() => undefined);
  relay.addGame(game);
  const entities = [[1, 0, 'x'.repeat(2 ** 23), true, '']];
  for (let i = 0; i < 5; i++)
    game.emit('message', Buffer.from(JSON.stringify({ entities, part: [i, i === 4] })));
  expect(lists()).toHaveLength(0);
});
