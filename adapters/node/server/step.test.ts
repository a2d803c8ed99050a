import fc from 'fast-check';
import { Component, ECSComponent, Transform, Vec2 } from 'keel-ecs';
import { sync } from 'keel-ecs/network';
import { Room } from 'keel-ecs/server';
import { makeRig, quiet, steps } from './server.test-kit';
import { StepQueue } from './step-queue';

@ECSComponent('Body')
class Body extends Component {
  @sync({ precision: 10 }) velocity = new Vec2();
  @sync({ ownerOnly: true }) cooldown = 0;
  jumps = 0;
}

/** Runs, jumps and dashes over a floor at y = 0. */
function step(entity, { moveDir, actions, dt }) {
  const [{ position }, body] = [entity.transform, entity.get(Body)];
  body.cooldown = Math.max(0, body.cooldown - dt);
  if (actions.includes('dash') && body.cooldown === 0) body.cooldown = 0.7;
  if (actions.includes('jump') && position.y === 0) body.velocity.y = -333.3;
  body.velocity.set(moveDir.x * (body.cooldown > 0.5 ? 700 : 150.1), body.velocity.y + 981 * dt);
  position.add(body.velocity, dt);
  if (position.y >= 0) position.y = body.velocity.y = 0;
}

const createPlayer = (scene) => scene.createEntity().addComponents([new Transform(), new Body()])[0].entity;
const traced = (trace) => (entity, input) => {
  step(entity, input);
  if (!input.isReplay) trace.push([entity.transform.x, entity.transform.y, entity.get(Body).cooldown]);
};
/** Without the steps at rest before and after. */
const busy = (trace) => trace.filter(([, y, cooldown]) => y !== 0 || cooldown !== 0);

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

test.each([60, 50, 15])(
  'at %s steps a second, every step of jumps and dashes is predicted to the bit',
  async (stepRate) => {
    const [ran, predicted] = [[], []];
    const { join, run } = makeRig({ stepRate, step: traced(ran), createPlayer }, { delay: 70, jitter: 60 });
    const { plugin } = await join({ step: traced(predicted) });
    await run(1);
    await run(6, (i) => {
      if (i % 70 < 40) plugin.sendMoveInput(i < 150 ? 1 : -0.6, 0);
      if (i % 23 === 0) plugin.sendActionInput('jump');
      if (i % 9 === 0) plugin.sendActionInput('dash');
    });
    await run(2);
    expect(busy(ran).length).toBeGreaterThan(5 * stepRate);
    expect(busy(predicted)).toEqual(busy(ran));
  },
);

test('the picture is even though frames, steps and ticks differ, for the player and for a bystander', async () => {
  const { join, run } = makeRig({ stepRate: 64, step, createPlayer }, { delay: 50 });
  const clients = [await join({ step }), await join({ step })];
  const paths = [[], []];
  await run(6, () => {
    clients[0].plugin.sendMoveInput(1, 0);
    clients.forEach(({ find }, i) => paths[i].push(find(1)?.transform.x));
  });
  for (const xs of paths)
    for (const each of steps(xs.slice(150))) expect(Math.abs(each / 3 - 1)).toBeLessThan(0.08);
});

test("a field that the server's systems change is taken over, and replayed from", async () => {
  const { join, run } = makeRig({ step, createPlayer }, { delay: 80 });
  const { find, player } = await join({ step });
  await run(1);
  player.entity.get(Body).velocity.y = -500;
  const ys = [];
  await run(2, () => ys.push(find(1).transform.y));
  expect([Math.min(...ys) < -100, ys.at(-1), Math.max(...steps(ys).map(Math.abs)) < 25]).toEqual([
    true,
    0,
    true,
  ]);
});

test.each([
  ['has dropped', ({ wire }) => ((wire.up = false), wire.cut())],
  ['runs no frames', ({ engine }) => (engine.paused = true)],
])('a player that %s still falls', async (_, silence) => {
  const { join, run } = makeRig({ step, createPlayer });
  const client = await join({ step });
  await run(0.5);
  silence(client);
  client.player.entity.transform.y = -400;
  await run(1.4);
  expect(client.player.entity.transform.y).toBe(0);
});

test('timed input, as from a bot or a client of protocol 1, is cut into steps', async () => {
  const { room, run } = makeRig({ step, createPlayer });
  const bot = room.addPlayer('bot', { send() {}, close() {} });
  for (let i = 0; i < 20; i++) {
    room.handleInput(bot.clientId, { moveDir: { x: 1, y: 0 }, actions: i === 19 ? ['jump'] : [] });
    await jest.advanceTimersByTimeAsync(50);
  }
  expect([bot.entity.transform.x, bot.entity.transform.y < 0]).toEqual([expect.closeTo(150.1, 6), true]);
  await run(1);
  expect(bot.entity.transform.y).toBe(0);
});

test('a field that step changes without @sync is named, and move beside step is refused', async () => {
  const warn = quiet('warn');
  const { join, run } = makeRig({ step, createPlayer });
  await join({ step: (entity) => void entity.get(Body).jumps++ });
  await run(0.5);
  expect(warn.mock.calls.map((call) => call.at(-1))).toEqual([
    expect.stringMatching('step changed Body.jumps'),
  ]);
  expect(() => new Room('a', { step, move() {} })).toThrow('either move or step');
});

test("whatever a client sends or holds back, its steps keep to the room's time", () => {
  const property = fc.property(
    fc.array(fc.oneof(fc.nat(2), fc.constant(0), fc.nat(64)), { maxLength: 200, size: 'max' }),
    (counts) => {
      const queue = new StepQueue(0.05, 1 / 60);
      let stepped = 0;
      counts.forEach((count, tick) => {
        for (let i = 0; i < count; i++) queue.push({ moveDir: { x: 1, y: 0 }, actions: [], dt: 0.25 }, false);
        stepped += queue.tick().reduce((sum, { dt }) => sum + dt, 0);
        expect(stepped).toBeLessThan((tick + 1) * 0.05 + 1e-6);
        expect(stepped).toBeGreaterThan((tick + 1) * 0.05 * 0.95 - 0.5);
      });
    },
  );
  fc.assert(property, { seed: 6, numRuns: 200 });
});
