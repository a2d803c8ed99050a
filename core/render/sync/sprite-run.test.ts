import {
  CameraKey,
  Clip,
  FilledSprite,
  LayersKey,
  Random,
  SpriteComponent,
  Textures,
  Transform,
  Vec2,
} from 'keel-ecs';
import { loaded, stage } from '../render.test-kit';
import { expectSameQuads, quadsOn } from './quads.test-kit';

/** Its own `$draw` keeps it off the short way. */
class LongWay extends SpriteComponent {
  $draw(painter, world) {
    super.$draw(painter, world);
  }
}

/** Each changes a sprite, its transform or its entity. `pick` chooses among its arguments. */
const CHANGES = [
  (_, t, pick) => t.translate(pick(-700, -3, 0.5, 700), pick(-300, 0, 2, 300)),
  (_, t, pick) => (t.position = new Vec2(pick(10, 500, NaN, 3000), pick(20, 630))),
  (_, t, pick) => (t.rotation = pick(0, 0, 1, -2)),
  (_, t, pick) => t.scale.set(pick(1, -1, 2, 30), pick(1, 0.5)),
  (_, t, pick) => Object.assign(t, { tint: pick(0xffffff, 0x80ff00), alpha: pick(1, 0.5, 0, 3) }),
  (_, t, pick) => (t.visible = pick(true, true, false)),
  (s, _, pick) => Object.assign(s, { tint: pick(0xffffff, 0x0080ff), alpha: pick(1, 0.25) }),
  (s, _, pick) => (s.visible = pick(true, true, false)),
  (s, _, pick) => (s[pick('width', 'height')] = pick(null, 0, 20, 900)),
  (s, _, pick) => (s.anchor[pick('x', 'y')] = pick(0, 0.5, 3)),
  (s, _, pick) => (s[pick('flipX', 'flipY')] = pick(true, false)),
  (s, _, pick) => (s.blend = pick('normal', 'add')),
  (s, _, pick) => (s.zIndex = pick(-1, 0, 1)),
  (s, _, pick) => s.setTexture(pick(Textures.square, 'a.png', 'b.png', 'absent.png')),
  (s, _, pick) => (s.source = pick(null, { x: 0, y: 0, width: 2, height: 2 })),
  (s, _, pick) => s.source && (s.source.x = pick(0, 1)),
  (s, _, pick) => s.setSheetCell(pick(0, 1), { columns: 2, rows: 1 }, pick(true, false)),
  (s) => s.clearSource(),
  (s) => s.getAbsoluteSize(),
  (s, t, pick) => (s.entity.remove(Transform), s.entity.add(new Transform(pick(5, 50), 70))),
];

/** These are seen by a still layer without a mark. */
const EVENTS = [
  (entity, _, pick) => (entity.enabled = pick(true, true, false)),
  (entity, other) => entity.setParent(other.id < entity.id ? other : null),
  (entity) => entity.destroy(),
];

async function play(seed, Sprite, options) {
  const { engine, host, scene, put, frame } = stage();
  engine.errors.rethrow = false;
  engine.errors.report = () => false;
  host.missing.add('absent.png');
  host.maxQuads = 5;
  const random = new Random(seed);
  const pick = (...values) => values[Math.floor(random.next() * values.length)];
  const layer = scene.use(LayersKey).define('default', options);
  const camera = scene.use(CameraKey);
  const pictures = [];
  let sprites = [];
  for (let round = 0; round < 120; round++) {
    while (sprites.length < 12)
      sprites.push(put(random.next() * 1200, random.next() * 700, new Sprite({ width: 40 })));
    if (round % 10 === 5)
      put(100, 100, new FilledSprite({ width: 30, height: 30, share: 0.6, direction: 'clockwise' }));
    if (round === 90) sprites[0].entity.add(new Clip({ width: 5000, height: 5000 }));
    for (let n = pick(0, 1, 4); n > 0; n--) {
      const sprite = pick(...sprites);
      pick(...CHANGES)(sprite, sprite.entity.transform, pick);
      if (options.still) sprite.entity.markDirty();
    }
    if (random.next() < 0.3) pick(...EVENTS)(pick(...sprites).entity, pick(...sprites).entity, pick);
    if (random.next() < 0.2) camera.position.set(480 + pick(0, 10, 200, 900), 320 + pick(0, -150));
    if (random.next() < 0.05) camera.zoom = pick(1, 0.01, 3);
    if (random.next() < 0.05) layer.ySort = !layer.ySort;
    if (pick(...Array(30).keys()) === 0 && 'still' in options) layer.still = options.still = !options.still;
    sprites = sprites.filter(({ entity }) => !entity.isDestroyed);
    if (round % 8 === 0) await loaded();
    frame();
    pictures.push(quadsOn(host, camera.getVisibleArea()));
  }
  return pictures;
}

test.each([
  ['nodes', {}],
  ['quads', { batched: true }],
  ['still nodes', { still: true }],
  ['still quads', { still: true, batched: true }],
])('whatever changes, %s show what the long way does', async (_, options) => {
  for (let seed = 1; seed <= 8; seed++) {
    const expected = await play(seed, LongWay, {});
    expect(expected.flat().length).toBeGreaterThan(300);
    (await play(seed, SpriteComponent, { ...options })).forEach((quads, i) =>
      expectSameQuads(quads, expected[i]),
    );
  }
});

test('a sprite that only moves is not worked out again, on the screen or off it, and its absolute values follow', () => {
  const { sprite, frame } = stage();
  const sprites = [sprite(10, 10), sprite(5000, 10)];
  frame();
  const draws = sprites.map((each) => jest.spyOn(each, '$draw'));
  for (const { entity } of sprites) entity.transform.y = 30;
  frame();
  expect(draws.map(({ mock }) => mock.calls.length)).toEqual([0, 0]);
  expect(sprites.map(({ entity }) => entity.transform.lastAbsolute.y)).toEqual([30, 30]);
});

test('a sprite that throws on the short way is named, and the next is drawn', () => {
  const { engine, sprite, frame, states } = stage();
  const [, broken] = [sprite(10, 10), sprite(20, 10), sprite(30, 10)];
  frame();
  broken.anchor = null;
  broken.entity.name = 'broken';
  const report = jest.spyOn(engine.errors, 'report').mockReturnValue(false);
  frame();
  expect(report.mock.calls.map(([, source]) => source)).toEqual([expect.stringContaining('"broken"')]);
  expect(states('sprite').map(({ x }) => x)).toEqual([10, 30]);
});

test('a y-sorted layer is in order after a small step and after a shuffle', () => {
  const { scene, sprite, frame, states } = stage();
  scene.use(LayersKey).define('default', { ySort: true });
  const sprites = Array.from({ length: 300 }, (_, x) => sprite(x, 300));
  for (const reach of [3, 250, 3]) {
    for (const { entity } of sprites) entity.transform.y += Math.round((scene.random.next() * 2 - 1) * reach);
    frame();
    const places = sprites.map(({ entity }) => entity.transform.position);
    expect(states('sprite').map(({ x }) => x)).toEqual(
      places.sort((a, b) => a.y - b.y || a.x - b.x).map(({ x }) => x),
    );
  }
});
