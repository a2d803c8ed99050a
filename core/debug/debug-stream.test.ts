import { Engine, Scene, System, Transform } from 'keel-ecs';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function play(config = {}, bufferedAmount = undefined) {
  const lines = [];
  const socket = (_url, events) => {
    const line = { events, sent: [], closed: false };
    lines.push(line);
    return {
      bufferedAmount,
      send: (data) => line.sent.push(JSON.parse(`${Buffer.from(data)}`)),
      close: () => (line.closed = true),
    };
  };
  const engine = new Engine({
    debugConfig: { enabled: true, websocketUrl: 'ws://127.0.0.1', socket, ...config },
  });
  const scene = engine.setScene(new Scene());
  scene.createEntity('勇者').add(new Transform(3, 4));
  scene.addSystem(Object.assign(new System(), { update: () => jest.advanceTimersByTime(10) }));
  const frames = (count) => Array.from({ length: count }, () => engine.update(0.01));
  frames(1);
  return { engine, lines, frames };
}

test('it sends at the rate asked for, the entities once a second, and the components that are watched', () => {
  const { lines, frames, engine } = play({ debugFrameRate: 10 }, 0);
  const [{ events, sent }] = lines;
  events.open();
  frames(190);
  expect([sent.length, sent.filter(({ entities }) => entities).length]).toEqual([20, 2]);
  expect(sent[0]).toMatchObject({
    entities: [[1, 0, '勇者', true, 'Transform']],
    systems: [{ time: expect.closeTo(0.01, 6) }],
    watched: [],
  });
  for (let i = 0; i < 20; i++) events.message(Buffer.from('1,99'));
  frames(10);
  expect(sent.at(-1).watched).toMatchObject([
    { id: 1, components: [['Transform', { position: { x: 3, y: 4 } }]] },
  ]);
  engine.destroy();
  expect(lines[0].closed).toBe(true);
});

test('a channel that is off sends nothing', () => {
  const { lines, frames } = play({
    channels: { entities: false, components: false, performance: false, systems: false },
  });
  lines[0].events.open();
  frames(1);
  expect(Object.keys(lines[0].sent[0])).toEqual(['frame', 'errors', 'scenes']);
});

test('nothing piles up behind a listener that is absent or stalled, and it tries again each second', () => {
  const { lines, frames } = play();
  lines[0].events.close();
  frames(95);
  expect(lines).toHaveLength(1);
  frames(10);
  lines[1].events.open();
  frames(1000);
  expect(lines.map(({ sent }) => sent.length)).toEqual([0, 2]);
});

test('autoReconnect and enabled can be off', () => {
  const { lines, frames } = play({ autoReconnect: false });
  lines[0].events.close();
  frames(500);
  expect([lines.length, play({ enabled: false }).lines.length]).toEqual([1, 0]);
});

test('a listener that does not ask for parts gets a long list in one message', () => {
  const { lines, frames, engine } = play({}, 0);
  const [{ events, sent }] = lines;
  engine.scene.createEntities(1999);
  events.open();
  frames(50);
  expect(sent.filter(({ entities, part }) => entities || part)).toEqual([sent[3]]);
  expect(sent[3].entities.map(([id]) => id)).toEqual(Array.from({ length: 2000 }, (_, i) => i + 1));
});
