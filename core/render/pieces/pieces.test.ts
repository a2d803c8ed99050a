import fc from 'fast-check';
import { FilledSprite, NineSliceSprite, Scene, TiledSprite, Transform } from 'keel-ecs';
import { loaded, stage } from '../render.test-kit';

/** Each quad as its corners: x, y, and u and v in pixels. */
const quadsOf = ({ states }) =>
  states('quads').flatMap(({ vertices: v, count, texture: { image } }) =>
    Array.from({ length: count }, (_, i) =>
      [0, 9, 18, 27].map((k) => [
        v[36 * i + k],
        v[36 * i + k + 1],
        v[36 * i + k + 3] * image.width,
        v[36 * i + k + 4] * image.height,
      ]),
    ),
  );
const areaOf = (quad) =>
  Math.abs(quad.reduce((sum, [x, y], i) => sum + x * quad[(i + 1) % 4][1] - y * quad[(i + 1) % 4][0], 0)) / 2;
const total = (rig) => quadsOf(rig).reduce((sum, quad) => sum + areaOf(quad), 0);
const columns = (rig, top) =>
  quadsOf(rig)
    .filter(([[, y]]) => y === top)
    .map(([[x, , u], [right, , uRight]]) => [x, right, u, uRight]);
const corner = { texture: 'any', anchor: { x: 0, y: 0 } };

async function show(component, prepare = () => undefined) {
  const rig = stage();
  prepare(rig.host);
  rig.put(100, 100, component);
  rig.frame();
  await loaded();
  rig.frame();
  return rig;
}

/** Changes what the host says of every texture. */
const withTextures = (change) => (host) => {
  const load = host.loadTexture.bind(host);
  host.loadTexture = async (key) => change(await load(key));
};

describe('a nine-slice', () => {
  test('keeps its corners, stretches the rest, and costs no call while it is still', async () => {
    const rig = await show(
      new NineSliceSprite({ ...corner, width: 200, height: 100, borders: { left: 8, right: 16, top: 4 } }),
    );
    expect(columns(rig, 100)).toEqual([
      [100, 108, 0, 8],
      [108, 284, 8.5, 47.5],
      [284, 300, 48, 64],
    ]);
    expect([quadsOf(rig).length, total(rig), rig.frame()]).toEqual([6, 20_000, []]);
  });

  test("takes the borders of the host's frame, from its untrimmed sides", async () => {
    const frame = {
      x: 0,
      y: 0,
      width: 60,
      height: 64,
      rotated: false,
      offsetX: 4,
      offsetY: 0,
      sourceWidth: 64,
      sourceHeight: 64,
    };
    const borders = { top: 0, bottom: 0, left: 10, right: 10 };
    const rig = await show(
      new NineSliceSprite({ ...corner, width: 200, borderScale: 2 }),
      withTextures((texture) => ({ ...texture, frame, borders })),
    );
    expect(columns(rig, 100).map((numbers) => numbers.map((each) => +each.toFixed(3)))).toEqual([
      [108, 120, 0, 6],
      [120, 280, 6.5, 49.5],
      [280, 300, 50, 60],
    ]);
  });

  test('covers its size exactly, whatever its borders', async () => {
    const sprite = new NineSliceSprite(corner);
    const rig = await show(sprite);
    const property = fc.property(
      fc.integer({ min: 1, max: 300 }),
      fc.array(fc.nat(70), { minLength: 4, maxLength: 4 }),
      (size, [top, right, bottom, left]) => {
        Object.assign(sprite, { width: size, height: 50, borders: { top, right, bottom, left } });
        rig.frame();
        expect(total(rig)).toBeCloseTo(size * 50, 1);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 200 });
  });
});

describe('a tiled sprite', () => {
  test('repeats from its offset, and cuts the tiles at its ends', async () => {
    const rig = await show(new TiledSprite({ ...corner, width: 150, height: 64, offset: { x: 16, y: 0 } }));
    expect(columns(rig, 100)).toEqual([
      [100, 116, 48, 64],
      [116, 180, 0, 64],
      [180, 244, 0, 64],
      [244, 250, 0, 6],
    ]);
  });

  test('costs only the tiles on the screen, and refuses too many', async () => {
    const sprite = new TiledSprite({ texture: 'any', width: 1e7, height: 1e7 });
    const rig = await show(sprite);
    expect(quadsOf(rig).length).toBeLessThanOrEqual(16 * 11);
    expect(total(rig)).toBeGreaterThanOrEqual(960 * 640);
    sprite.tileScale = 0.001;
    expect(rig.frame).toThrow('More than 16384 tiles');
  });
});

describe('a filled sprite', () => {
  test.each([
    ['right', [100, 100, 120, 140]],
    ['left', [160, 100, 180, 140]],
    ['down', [100, 100, 180, 110]],
    ['up', [100, 130, 180, 140]],
  ])('grows to the %s', async (direction, box) => {
    const [[first, , third], ...others] = quadsOf(
      await show(new FilledSprite({ ...corner, width: 80, height: 40, share: 0.25, direction })),
    );
    expect([[first[0], first[1], third[0], third[1]], others]).toEqual([box, []]);
  });

  test.each([16383, 0])(
    'as a dial covers what its hand has swept, on a host with %s quads',
    async (maxQuads) => {
      const dial = new FilledSprite({ texture: 'any', width: 100, height: 100, direction: 'clockwise' });
      const rig = await show(dial, (host) => (host.maxQuads = maxQuads));
      const drawn = () =>
        total(rig) + rig.states('sprite').reduce((sum, { width, height }) => sum + width * height, 0);
      const property = fc.property(
        fc.integer({ min: 0, max: 360 }),
        fc.boolean(),
        fc.double({ min: 0, max: 7, noNaN: true }),
        (degrees, isClockwise, rotation) => {
          Object.assign(dial, {
            share: degrees / 360,
            direction: isClockwise ? 'clockwise' : 'anticlockwise',
          });
          dial.entity.transform.rotation = rotation;
          rig.frame();
          const quarters = Math.round(degrees / 90);
          const expected = 2500 * quarters + 1250 * Math.tan(((degrees - 90 * quarters) * Math.PI) / 180);
          expect(Math.abs(drawn() - expected)).toBeLessThan(maxQuads ? 0.1 : 60);
        },
      );
      fc.assert(property, { seed: 6, numRuns: 200 });
    },
  );
});

test('all three batch together, and are saved', async () => {
  const options = { texture: 'any', width: 100, height: 100 };
  const sprites = [
    new NineSliceSprite({ ...options, borders: 5 }),
    new TiledSprite({ ...options, offset: { x: 1, y: 2 } }),
    new FilledSprite({ ...options, share: 0.7, direction: 'clockwise' }),
  ];
  const rig = await show(sprites[0]);
  for (const sprite of sprites.slice(1)) rig.put(300, 300, sprite);
  rig.frame();
  expect(rig.host.shown.length).toBe(1);

  const copy = new Scene();
  copy.deserialize(rig.scene.serialize());
  expect(
    copy.entities.map((entity) => entity.components.find((each) => !(each instanceof Transform))),
  ).toMatchObject([
    { borders: { left: 5 }, width: 100 },
    { offset: { x: 1, y: 2 } },
    { share: 0.7, direction: 'clockwise' },
  ]);
  expect(() => new FilledSprite({ share: 2 })).toThrow('share');
  expect(() => new NineSliceSprite({ borders: -1 })).toThrow('borders');
});
