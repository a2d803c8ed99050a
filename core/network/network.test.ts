import { Engine, Scene } from 'keel-ecs';
import {
  createClientPrediction,
  createHermiteTransformInterpolator,
  createSnapshotBuffer,
  createTransformInterpolator,
  miniGameSocket,
  NetworkPlugin,
  sync,
} from 'keel-ecs/network';
import { encodeWelcome } from './protocol/server-messages';

test('a snapshot buffer interpolates behind its delay, in any order of arrival', () => {
  const buffer = createSnapshotBuffer({ maxSnapshots: 2, interpolationDelay: 100 });
  expect(buffer.getInterpolatedState(0)).toBeNull();
  for (const time of [0, 200, 100])
    buffer.addSnapshot({ time, entities: [{ netId: 1, pos: { x: time, y: 0 }, rot: time > 100 ? -3 : 3 }] });
  expect(buffer.getInterpolatedState(250)).toEqual({
    time: 150,
    entities: [{ netId: 1, pos: { x: 150, y: 0 }, rot: expect.closeTo(Math.PI, 9) }],
  });
  expect([buffer.size, buffer.getInterpolatedState(0).time, buffer.getInterpolatedState(900).time]).toEqual([
    2, 100, 200,
  ]);
});

test('the linear interpolator goes straight, and the Hermite one follows a parabola exactly', () => {
  const [linear, hermite] = [
    createTransformInterpolator(),
    createHermiteTransformInterpolator({ bufferSize: 10 }),
  ];
  for (const each of [linear, hermite])
    for (const t of [1, 3]) each.addState(t, { x: t * t, y: t, rotation: t, vx: 2 * t, vy: 1 });
  expect(linear.getInterpolatedState(2)).toEqual({ x: 5, y: 2, rotation: 2 });
  expect(hermite.getInterpolatedState(1.5)).toEqual({ x: 2.25, y: 1.5, rotation: 1.5, vx: 3, vy: 1 });
  expect(hermite.getInterpolatedState(9)).toMatchObject({ x: 9, vx: 6 });
  expect(() => linear.addState(NaN, { x: 0, y: 0, rotation: 0 })).toThrow('time of a state');
});

test('prediction keeps a close guess, and replays a wrong one with the dt of each input', () => {
  const prediction = createClientPrediction({ maxPredictedInputs: 60, reconciliationThreshold: 0.1 });
  const apply = ({ x }, speed, dt) => ({ x: x + speed * dt });
  const seqs = [1, 2, 4].map((dt) => prediction.predict(10, prediction.state ?? { x: 0 }, apply, dt));
  expect(seqs).toEqual([1, 2, 3]);
  expect(prediction.reconcile({ x: 10.05 }, 1, apply)).toEqual({ x: 70 });
  expect(prediction.reconcile({ x: 0 }, 1, apply)).toEqual({ x: 60 });
  expect([prediction.reconcile({ x: 60.01 }, 3, apply), prediction.pendingCount]).toEqual([{ x: 60.01 }, 0]);
});

describe("a mini game's socket", () => {
  function open() {
    const [on, sent] = [{}, []];
    const task = { send: ({ data }) => sent.push(data), close: () => sent.push('closed') };
    for (const name of ['Open', 'Message', 'Error', 'Close'])
      task[`on${name}`] = (listener) => (on[name] = listener);
    const plugin = new NetworkPlugin({ socket: miniGameSocket({ connectSocket: () => task }) });
    new Engine().use(plugin).setScene(new Scene());
    plugin.networkService.setCallbacks({ onError: () => undefined });
    const joined = plugin.connect('wss://game.example', 'Ada');
    on.Open();
    return { plugin, joined, on, sent };
  }
  const welcome = encodeWelcome({
    clientId: 4,
    roomId: 'r',
    token: 't',
    tickRate: 20,
    precision: 1,
    graceTime: 0,
    speed: 1,
    customMove: false,
  });

  test('is given buffers of the exact length, and may deliver base64', async () => {
    const { plugin, joined, on, sent } = open();
    on.Message({ data: Buffer.from(welcome).toString('base64') });
    expect([await joined, plugin.networkService.clientId]).toEqual([true, 4]);
    await plugin.disconnect();
    expect(sent.map((data) => data.byteLength ?? data)).toEqual([11, 1, 'closed']);
    expect(sent.some(ArrayBuffer.isView)).toBe(false);
  });

  test.each([
    [(on) => on.Message({ data: '<html>' }), 'malformed', 'it is text'],
    [
      (on) => on.Message({ data: new Uint8Array([2, 1, 0, 0, 0, 0, 0, 0]).buffer }),
      'malformed',
      'out of turn',
    ],
    [
      (on) => on.Error({ errMsg: 'url not in domain list' }),
      'unreachable',
      'wss://game.example: url not in domain list',
    ],
  ])('fails with the cause %#', async (act, code, message) => {
    const { plugin, joined, on } = open();
    act(on);
    expect([await joined, plugin.networkService.lastError]).toMatchObject([
      false,
      { code, message: expect.stringContaining(message) },
    ]);
  });
});

test('bad settings are refused by name', async () => {
  expect(() => new NetworkPlugin({ interpolationDelay: 100 })).toThrow('interpolationDelay, in seconds');
  expect(() => sync('float')).toThrow('float32');
  await expect(new NetworkPlugin().connect('ws://127.0.0.1', 'x'.repeat(65))).rejects.toThrow('at most 64');
});
