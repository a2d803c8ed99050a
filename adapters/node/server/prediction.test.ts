import { Component, ECSComponent, Transform } from 'keel-ecs';
import { NetworkTransform, sync } from 'keel-ecs/network';
import { eachTick, makeRig, steps } from './server.test-kit';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

@ECSComponent('Size')
class Size extends Component {
  @sync() radius = 0;
}

describe('move', () => {
  /** The usual collision with a box, one axis at a time. Starting a hair inside it throws the player to its end. */
  function move(state, { moveDir, dt }, entity) {
    const { radius } = entity.get(Size);
    const hits = () => state.x + radius > 100 && Math.abs(state.y) < 900;
    state.x += moveDir.x * 200 * dt;
    if (moveDir.x !== 0 && hits()) state.x = 100 - radius;
    state.y += moveDir.y * 200 * dt;
    if (moveDir.y !== 0 && hits()) state.y = -900;
  }

  test.each([12.25, 12.3, 1 / 3])(
    'a player of radius %s that slides along a wall is predicted exactly',
    async (radius) => {
      const [ran, predicted] = [[], []];
      const { join, run } = makeRig(
        {
          move: (state, input, entity) => (move(state, input, entity), ran.push([state.x, state.y])),
          createPlayer(scene) {
            const entity = scene.createEntity();
            entity.addComponents([new Transform(0.03, 0.07), Object.assign(new Size(), { radius })]);
            return entity;
          },
        },
        { delay: 50, jitter: 20 },
      );
      const { plugin, engine, find, player } = await join({ move });
      await run(0.5);
      const { transform } = find(player.netId);
      for (let i = 0; i < 90; i++) {
        const dt = [0.016, 0.08, 0.033][i % 3];
        await jest.advanceTimersByTimeAsync(dt * 1000);
        plugin.sendMoveInput(+(i < 30), +(i >= 30));
        engine.update(dt);
        predicted.push([transform.x, transform.y]);
      }
      await run(1);
      expect([predicted, ran.at(-1)[0]]).toEqual([ran, 100 - radius]);
    },
  );
});

test.each([
  [20, 0],
  [30, 40],
  [12, 20],
])(
  'a steady push looks steady to its victim, at %s ticks a second and %s ms of jitter',
  async (tickRate, jitter) => {
    const { room, join, run } = makeRig({ tickRate }, { delay: 50, jitter });
    const { find, player, plugin } = await join();
    eachTick(room, (dt) => (player.entity.get(NetworkTransform).position.x += 300 * dt));
    await run(4);
    const xs = [];
    await run(3, () => xs.push(find(player.netId).transform.x) && plugin.sendMoveInput(0, 1));
    for (const step of steps(xs)) expect(Math.abs(step / 6 - 1)).toBeLessThan(0.08);
  },
);
