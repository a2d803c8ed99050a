import { ParticleEmitterComponent, Transform } from 'keel-ecs';
import { stage } from '../render/render.test-kit';

const LOPSIDED = {
  ...{ seed: 5, lifetime: 9, rate: 20, burst: 2, autoStart: true, size: 10, anchor: { x: 0.2, y: 0.9 } },
  ...{ angle: [0.2, 0.6], speed: [40, 80], rotation: { start: 0.3, end: 2 }, rotationSpeed: [1, 2] },
  shape: { type: 'line', from: { x: 5, y: 1 }, to: { x: 30, y: 12 } },
  spawnOffset: { x: [1, 4], y: [6, 9] },
};

/** The corners of every quad, for an emitter under a parent. */
function corners(config, parentPose, ownPose) {
  const { scene, frame, states } = stage();
  const [parent, child] = scene.createEntities(2);
  parent.add(new Transform({ position: { x: 300, y: 300 }, ...parentPose }));
  child.add(new Transform(ownPose));
  child.setParent(parent);
  child.add(new ParticleEmitterComponent(config)).burst(1);
  for (let i = 0; i < 4; i++) frame(0.1);
  const [{ vertices, count }] = states('quads');
  return Array.from({ length: count * 4 }, (_, i) => [vertices[i * 9], vertices[i * 9 + 1]]).flat();
}

const scaled = (x, y, rotation = 0) => ({ scale: { x, y }, rotation });

describe.each([
  ['mirrored left to right', {}, scaled(-1, 1)],
  ['mirrored top to bottom, and turned', {}, scaled(1, -1, 0.7)],
  ['mirrored both ways', {}, scaled(-1, -1)],
  ['turned under a mirrored parent', scaled(-1, 1, 0.4), scaled(1, 1, 1)],
  ['mirrored under a mirrored parent', scaled(-1, 1), scaled(-1, 1, 1)],
])('an emitter that is %s', (_, parent, own) => {
  test.each([
    ['a spray', {}],
    ['a swirl', { tangentialAcceleration: 90, radialAcceleration: 20, alignToVelocity: true }],
    ['an orbit', { orbit: { radius: 50, speed: 2 } }],
    ['an outward ring', { shape: { type: 'ring', radius: 20, outward: true } }],
  ])('draws %s in the world as it does in its own space', (_, changes) => {
    const world = corners({ ...LOPSIDED, ...changes, inheritRotation: true }, parent, own);
    const local = corners({ ...LOPSIDED, ...changes, space: 'local' }, parent, own);
    expect(world).toHaveLength(11 * 8);
    expect(world).toEqual(local.map((value) => expect.closeTo(value, 1)));
  });
});

test('without inheritRotation, a mirror changes nothing in the world', () => {
  expect(corners(LOPSIDED, {}, scaled(-1, 1))).toEqual(corners(LOPSIDED, {}, {}));
});

describe('a move', () => {
  /** How many particles lie along a move from x = 100 to 500, and how many at its end. */
  function trail(off, on, wait, config = {}) {
    const { put, frame } = stage();
    const emitter = put(
      100,
      100,
      new ParticleEmitterComponent({ lifetime: 9, rate: 100, speed: 0, ...config }),
    ).emit();
    frame(0.1);
    off(emitter);
    if (wait) frame(0.1);
    emitter.entity.transform.x = 500;
    on(emitter);
    frame(0.1);
    const xs = [];
    emitter.forEachParticle(({ x }) => xs.push(x));
    return [xs.filter((x) => x > 101 && x < 499).length, xs.filter((x) => x >= 499).length];
  }
  const nothing = () => undefined;
  const emit = (emitter) => emitter.emit();
  const set = (field, value) => (emitter) => (emitter[field] = value);

  test('leaves a trail while the emitter runs, even if emit is called again', () => {
    expect(trail(nothing, emit, true)).toEqual([9, 1]);
  });

  test.each([
    ['stopped', (emitter) => emitter.stop(), emit],
    ['past its duration', nothing, emit, { duration: 0.1 }],
    ...['enabled', 'active'].map((flag) => [
      `not ${flag}`,
      (emitter) => (emitter.entity[flag] = false),
      (emitter) => (emitter.entity[flag] = true),
    ]),
  ])('leaves none while it is %s, however briefly', (_, off, on, config = {}) => {
    expect(trail(off, on, true, config)).toEqual([0, 10]);
    expect(trail(off, on, false, config)).toEqual([0, 10]);
  });

  test.each(['emissionPaused', 'frozen'])('leaves none after a frame with %s set', (field) => {
    expect(trail(set(field, true), set(field, false), true)).toEqual([0, 10]);
  });

  test('leaves none while its entity is disabled or its bounds are off the screen', () => {
    const enable = (enabled) => (emitter) => (emitter.entity.enabled = enabled);
    expect(trail(enable(false), enable(true), true)).toEqual([0, 10]);
    const leave = (emitter) => (emitter.entity.transform.x = -100);
    expect(trail(leave, nothing, true, { bounds: { width: 10, height: 10 } })).toEqual([0, 10]);
  });
});
