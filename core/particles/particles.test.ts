import {
  CameraKey,
  definePreset,
  ParticleAnimators,
  ParticleEffectsKey,
  ParticleEmitterComponent,
  ParticlePresets,
  ParticlesPlugin,
  Scene,
  Textures,
} from 'keel-ecs';
import { advanceFrames, createMockScene } from 'keel-ecs/testing';
import { stage } from '../render/render.test-kit';

function emitterOn(config, engineConfig) {
  const rig = stage(engineConfig);
  const emitter = rig.put(
    100,
    100,
    new ParticleEmitterComponent({ lifetime: 100, maxParticles: 10000, ...config }),
  );
  const particles = () => {
    const list = [];
    emitter.forEachParticle((particle) => list.push({ ...particle }));
    return list;
  };
  /** The first quad as the host has it: its width, and its red, green, blue and alpha. */
  const quad = () => {
    const { vertices: v } = rig.states('quads')[0];
    return [Math.hypot(v[9] - v[0], v[10] - v[1]), ...v.slice(5, 9)].map(
      (value) => Math.round(value * 50) / 50,
    );
  };
  return {
    ...rig,
    emitter,
    particles,
    quad,
    run: (seconds, fps = 60) => advanceFrames(rig.engine, Math.round(seconds * fps), 1 / fps),
  };
}

describe('whatever the frame rate', () => {
  const atEachRate = (config, seconds, read) =>
    [30, 60, 144].map((fps) => {
      const rig = emitterOn({ ...config, autoStart: true });
      rig.run(seconds, fps);
      return read(rig);
    });
  const count = ({ emitter }) => emitter.activeCount;

  test('the number emitted is the same', () => {
    expect(atEachRate({ rate: 77 }, 3, count)).toEqual([231, 231, 231]);
    expect(atEachRate({ rate: 1000, duration: 0.51 }, 1, count)).toEqual([510, 510, 510]);
    const [first, ...rest] = atEachRate(
      { events: { interval: 0.045, chance: 0.85, min: 1, max: 3 } },
      20,
      count,
    );
    expect([rest, Math.abs(first / ((20 / 0.045) * 0.85 * 2) - 1) < 0.08]).toEqual([[first, first], true]);
  });

  test('damping is the share of speed lost in a second, and paths are exact', () => {
    const state = ({ particles }) =>
      particles().map(({ x, y, vx, vy }) => [x, y, vx, vy].map((value) => Math.round(value * 10) / 10));
    expect(atEachRate({ burst: 1, speed: 100, damping: 0.75 }, 1, state)).toEqual(
      Array(3).fill([[154.1, 100, 25, 0]]),
    );
    expect(atEachRate({ burst: 1, gravity: { x: 0, y: 200 } }, 1, state)).toEqual(
      Array(3).fill([[100, 200, 0, 200]]),
    );
    expect(atEachRate({ burst: 1, speed: 100, damping: 1 }, 1, state)[0]).toEqual([[100, 100, 0, 0]]);
  });
});

test('a fast emitter leaves an even trail, and teleport leaves none', () => {
  const { emitter, run, particles } = emitterOn({ rate: 600, autoStart: true });
  run(1 / 60);
  emitter.clear().entity.transform.x = 200;
  run(1 / 60);
  expect(particles().map(({ x }) => Math.round(x))).toEqual([
    110, 120, 130, 140, 150, 160, 170, 180, 190, 200,
  ]);
  emitter.clear().teleport(900, 0);
  run(1 / 60);
  expect(particles().map(({ x }) => x)).toEqual(Array(10).fill(900));
});

test('a long frame releases no flood', () => {
  const { frame, particles } = emitterOn({ rate: 100, lifetime: 1, speed: 100, autoStart: true });
  frame(3600);
  const ages = particles().map(({ age }) => Math.round(age * 100));
  expect([ages.length, new Set(ages).size]).toEqual([100, 100]);
});

test('the seed fixes the effect, which draws nothing from the game', () => {
  const [a, b, c] = [1, 1, 2].map((seed) =>
    emitterOn({ ...ParticlePresets.sparks(), autoStart: true }, { seed }),
  );
  for (const rig of [a, b, c]) rig.run(0.5);
  expect(a.particles()).toEqual(b.particles());
  expect(a.particles()).not.toEqual(c.particles());
  expect(a.engine.random.next()).toBe(createMockScene().random.next());
});

test('emit, stop, bursts and the cap', () => {
  const { emitter, run, particles } = emitterOn({ maxParticles: 30, lifetime: 2 });
  run(1);
  expect([emitter.isEmitting, emitter.activeCount]).toEqual([false, 0]);
  emitter.burst(1).burst(1, 400, 300).emit();
  expect(particles()).toMatchObject([
    { x: 100, y: 100 },
    { x: 400, y: 300 },
  ]);
  run(1);
  expect([emitter.isEmitting, emitter.activeCount, emitter.stop().burst(1e9).activeCount]).toEqual([
    true,
    12,
    30,
  ]);
  run(2.1);
  expect(emitter.activeCount).toBe(0);
});

test('pausing stops emission, freezing stops all and costs no host call, and so does being off the screen', () => {
  const { emitter, run, particles, frame, scene } = emitterOn({
    speed: 10,
    bounds: { width: 50, height: 50 },
    autoStart: true,
  });
  const step = () => (run(1), [emitter.activeCount, Math.round(particles()[0].age)]);
  expect(step()).toEqual([10, 1]);
  emitter.emissionPaused = true;
  expect(step()).toEqual([10, 2]);
  Object.assign(emitter, { emissionPaused: false, frozen: true });
  expect([step(), frame().length && frame()]).toEqual([[10, 2], []]);
  emitter.frozen = false;
  scene.use(CameraKey).position.x = 5000;
  expect(step()).toEqual([10, 3]);
  emitter.configure({ emitOffscreen: true });
  expect(step()).toEqual([20, 4]);
});

test('size, alpha and colour run from start to end, and along curves', () => {
  const lerped = emitterOn({
    lifetime: 2,
    size: 10,
    growth: 5,
    scale: { start: 1, end: 2 },
    alpha: { start: 1, end: 0 },
    color: { start: 0xff0000, end: 0x0000ff },
    tint: 0xffff80,
  });
  lerped.emitter.burst(1);
  lerped.run(1);
  expect(lerped.quad()).toEqual([25, 0.5, 0, 0.26, 0.5]);
  const curved = emitterOn({
    lifetime: 4,
    texture: Textures.square,
    scaleCurve: [
      [0, 0],
      [0.5, 2],
      [1, 0],
    ],
    alphaCurve: [[0.5, 0.2]],
    colorCurve: [
      [0, 0],
      [0.2, 0x00ff00],
    ],
  });
  curved.emitter.burst(1);
  curved.run(1);
  expect(curved.quad()).toEqual([expect.closeTo(16, 0), 0, 1, 0, 0.2]);
});

test('setters change a live emitter, and a bad change leaves it as it was', () => {
  const { emitter, run, quad } = emitterOn({ lifetime: 2 });
  emitter.setColorStart(0).setColorEnd([0, 1, 0, 0.2]).setParticleSize(10).setSizeVariance(0).setGrowth(-4);
  expect(() => emitter.setParticleSize(-1)).toThrow('size');
  emitter.burst(1);
  run(1);
  expect(quad()).toEqual([6, 0, 0.5, 0, 0.6]);
});

test('setup and animators, built in and our own', () => {
  const { fadeIn, fadeOut, scale, frames } = ParticleAnimators;
  const animators = [fadeIn(1), fadeOut(1, 2), scale(1), frames(2), (particle, dt) => (particle.data += dt)];
  const { emitter, run, quad, particles } = emitterOn({
    size: 10,
    frames: { columns: 3, rows: 1 },
    animators,
    setup: (particle) => (particle.alpha = 0.8),
  });
  emitter.burst(1);
  run(0.5);
  expect([quad()[0], quad()[4]]).toEqual([15, 0.4]);
  run(1.75);
  expect([quad()[4], particles()]).toMatchObject([0.6, [{ frame: 1, data: expect.closeTo(2.25, 3) }]]);
  run(0.8);
  expect(emitter.activeCount).toBe(0);
});

test.each([
  [{ type: 'circle', radius: 10 }, (x, y) => Math.hypot(x, y) <= 10.01, (x, y) => Math.hypot(x, y) < 7.07],
  [{ type: 'ring', radius: [8, 10] }, (x, y) => Math.abs(Math.hypot(x, y) - 9) <= 1.01, (x) => x < 0],
  [
    { type: 'box', width: 20, height: 4 },
    (x, y) => Math.abs(x) <= 10 && Math.abs(y) <= 2,
    (x) => Math.abs(x) < 5,
  ],
  [
    { type: 'line', from: { x: 0, y: 0 }, to: { x: 10, y: 20 } },
    (x, y) => Math.abs(y - 2 * x) < 0.01,
    (x) => x < 5,
  ],
])('particles fill %j evenly', (shape, isInside, isInHalf) => {
  const { emitter, particles } = emitterOn({ shape });
  emitter.burst(4000);
  const share = (test) => particles().filter(({ x, y }) => test(x - 100, y - 100)).length / 4000;
  expect([share(isInside), share(isInHalf)]).toEqual([1, expect.closeTo(0.5, 1)]);
});

test('radial and tangential acceleration, orbits, alignment and inherited rotation', () => {
  const after = (config, seconds, rotation = 0) => {
    const rig = emitterOn(config);
    rig.emitter.entity.transform.rotation = rotation;
    rig.emitter.burst(1);
    rig.run(seconds);
    const { x, y, vx, vy } = rig.particles()[0];
    return Object.assign(
      [x, y, vx, vy].map((value) => Math.round(value) + 0),
      { vertices: undefined },
      config.alignToVelocity && { vertices: rig.states('quads')[0].vertices },
    );
  };
  expect([...after({ spawnOffset: { x: 50 }, radialAcceleration: 20 }, 1)]).toEqual([160, 100, 20, 0]);
  expect([...after({ spawnOffset: { x: 5000 }, tangentialAcceleration: 20 }, 1)]).toEqual([5100, 110, 0, 20]);
  expect(
    [...after({ lifetime: 2, orbit: { radius: { start: 100, end: 0 }, speed: Math.PI / 2 } }, 1)].slice(0, 2),
  ).toEqual([100, 150]);
  expect([...after({ speed: 10, inheritRotation: true }, 1, Math.PI / 2)]).toEqual([100, 110, 0, 10]);
  const { vertices } = after(
    { speed: 10, angle: Math.PI / 2, alignToVelocity: true, size: 2, stretch: 5 },
    1,
  );
  expect([vertices[9] - vertices[0], vertices[10] - vertices[1]]).toEqual([
    expect.closeTo(0),
    expect.closeTo(10),
  ]);
});

test('prewarm starts in the steady state', () => {
  const { emitter, frame } = emitterOn({ rate: 100, lifetime: 2, prewarm: true, autoStart: true });
  frame(0);
  expect(Math.abs(emitter.activeCount - 200)).toBeLessThanOrEqual(1);
});

test('deaths release a sub-effect, and completion fires once for each run', () => {
  const onComplete = jest.fn();
  const { emitter, run, states } = emitterOn({
    burst: 2,
    lifetime: 1,
    speed: 50,
    onDeath: { effect: { lifetime: 1, size: 2 }, count: 3 },
    onComplete,
  });
  emitter.emit();
  run(1.5);
  expect([
    emitter.activeCount,
    emitter.isEmitting,
    states('quads')[0].vertices[0],
    onComplete.mock.calls.length,
  ]).toEqual([6, false, expect.closeTo(149.5, -0.5), 0]);
  run(3);
  expect(onComplete).toHaveBeenCalledTimes(1);
  emitter.emit();
  run(3);
  expect(onComplete).toHaveBeenCalledTimes(2);
});

test.each([false, true])('destroying the entity frees the node (finishOnDestroy: %s)', (finishOnDestroy) => {
  const { emitter, run, host, engine, scene } = emitterOn({ lifetime: 1, finishOnDestroy, autoStart: true });
  run(1);
  emitter.entity.destroy();
  run(0.55);
  expect([host.shown.length, engine.getDebugData().counts.particles, scene.entityCount]).toEqual(
    finishOnDestroy ? [1, 5, 0] : [0, 0, 0],
  );
  run(0.6);
  expect(host.shown).toEqual([]);
  engine.setScene(new Scene());
  run(0.1);
  expect([host.nodeCount, host.references]).toEqual([0, 0]);
});

test("an emitter is split at the host's limit, and drawn as sprites where there are no quads", () => {
  const { emitter, frame, host, states } = emitterOn({ size: 8, rotation: 1, tint: 0xff0000 });
  host.maxQuads = 4;
  emitter.burst(10);
  frame();
  expect(states('quads').map(({ count }) => count)).toEqual([4, 4, 2]);
  host.maxQuads = 0;
  frame();
  expect(states('sprite')).toMatchObject(
    Array(10).fill({
      tint: 0xff0000,
      rotation: expect.closeTo(1),
      scaleX: expect.closeTo(0.5),
      scaleY: expect.closeTo(0.5),
    }),
  );
});

test.each('Emitter Burst Flame Electricity Rain Dust Snow'.split(' '))(
  'add%sAt plays and cleans up after itself',
  (name) => {
    const { scene, frame, host } = stage();
    const emitter = scene.use(ParticleEffectsKey)[`add${name}At`](300, 100);
    advanceFrames(scene, 20);
    expect([emitter.activeCount > 3, host.shown.length]).toEqual([true, 1]);
    advanceFrames(scene, 160, 0.1);
    frame();
    expect([scene.entityCount, host.shown]).toEqual([0, []]);
  },
);

test("a user's preset keeps its functions through a save", () => {
  const scene = createMockScene();
  scene.engine.use(
    new ParticlesPlugin({
      presets: { mine: { lifetime: 9, rate: 0, burst: 2, setup: (particle) => (particle.x = 7) } },
    }),
  );
  scene.use(ParticleEffectsKey).addEffectAt(0, 0, { preset: 'mine', burst: 3 });
  scene.deserialize(scene.serialize());
  advanceFrames(scene, 1);
  const xs = [];
  scene.entities[0].get(ParticleEmitterComponent).forEachParticle(({ x }) => xs.push(x));
  expect(xs).toEqual([7, 7, 7]);
  expect(() => new ParticleEmitterComponent({ preset: 'other' })).toThrow(
    'No particle preset is called "other"',
  );
  expect(() => definePreset('bad', {})).toThrow('lifetime');
});

const endless = { lifetime: 1 };
endless.onDeath = { effect: endless };

test.each([
  [{ lifetime: undefined }, 'lifetime is missing'],
  [{ lifetime: 0 }, 'lifetime must be above 0'],
  [{ speed: NaN }, 'speed must be a finite number'],
  [{ angle: [2, 1] }, 'angle has its min, 2, above its max, 1'],
  [{ scale: { start: 1 } }, 'scale.end'],
  [{ rate: -1 }, 'rate'],
  [{ burst: -1 }, 'burst'],
  [{ maxParticles: 250001 }, 'maxParticles must be a finite number from 0 to 250000'],
  [{ damping: 2 }, 'damping'],
  [{ gravity: { x: 0 } }, 'gravity.y'],
  [{ events: { interval: 1, chance: 85 } }, 'events.chance'],
  [{ events: { interval: 1, min: 3, max: 2 } }, 'events.max'],
  [{ shape: { type: 'star' } }, 'shape.type'],
  [
    {
      alphaCurve: [
        [0.5, 1],
        [0.2, 0],
      ],
    },
    'alphaCurve[1][0]',
  ],
  [{ animators: [{ type: 'fadeIn' }] }, 'animators[0].seconds'],
  [{ onDeath: { effect: {} } }, 'onDeath.effect.lifetime is missing'],
  [endless, 'nests more than 4'],
])('a bad config is refused: %#', (config, message) => {
  expect(() => new ParticleEmitterComponent({ lifetime: 1, ...config })).toThrow(message);
});
