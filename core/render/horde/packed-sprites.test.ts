import { Clip, Component, PackedSprites, packed, SpriteComponent, Transform } from 'keel-ecs';
import { loaded, stage } from '../render.test-kit';
import { expectSameQuads, quadsOn } from '../sync/quads.test-kit';

class Place extends packed({ x: 'float64', y: 'float64' }) {}
class Look extends packed({
  rotation: 'float64',
  scale: 'float64',
  tint: 'uint32',
  alpha: 'float64',
  frame: 'uint8',
}) {}
class Dead extends Component {}

const SHEET = { columns: 2, rows: 2 };
const SHAPE = { texture: 'sheet.png', width: 40, anchor: { x: 0.25, y: 1 }, tint: 0xff8080, blend: 'add' };
const POSES = [
  { x: 0, y: 0, rotation: 0, alpha: 1 },
  { x: 30, y: -20, rotation: 0, scale: { x: -1, y: 2 }, alpha: 0.5 },
  { x: 300, y: 0, rotation: 0.5, scale: { x: -1, y: 2 }, alpha: 1 },
  { x: 0, y: 0, rotation: 0, scale: { x: 1, y: 1 }, alpha: 1 },
];

test.each([
  ['places alone', [Place], 16383],
  ['every field', [Place, Look], 16383],
  ['more than one view holds', [Place], 7],
  ['a host without quads', [Place, Look], 0],
])('with %s, a horde looks as sprites do', async (_, of, maxQuads) => {
  const [horde, plain] = [stage(), stage()];
  horde.host.maxQuads = maxQuads;
  const isVaried = of.length > 1;
  const roots = [
    horde.put(0, 0, new PackedSprites({ ...SHAPE, of, sheet: SHEET })).entity,
    plain.put(0, 0, new Dead()).entity,
  ];
  const random = () => horde.scene.random.next();
  const pairs = Array.from({ length: 60 }, () => [
    horde.scene.createEntity().addComponents([new Place(), new Look()]),
    plain.sprite(0, 0, SHAPE),
  ]);
  for (const pose of POSES) {
    for (const { transform } of roots) Object.assign(transform, pose);
    for (const [[place, look], sprite] of pairs) {
      const { transform } = sprite.entity.setParent(roots[1]);
      transform.x = place.x = random() * 2000 - 1000;
      transform.y = place.y = random() < 0.05 ? NaN : random() * 400;
      look.frame = random() * 8;
      sprite.setSheetCell(isVaried ? look.frame % 4 : 0, SHEET);
      sprite.width = 40;
      if (!isVaried) continue;
      transform.rotation = look.rotation = random() * 6;
      transform.scale.set((look.scale = random() + 0.5));
      transform.tint = look.tint = Math.floor(random() * 0xffffff);
      transform.alpha = look.alpha = Math.floor(random() * 3) / 2;
    }
    for (const game of [horde, plain]) await (game.frame(), loaded().then(() => game.frame()));
    expect(quadsOn(plain.host).length).toBeGreaterThan(8);
    expectSameQuads(quadsOn(horde.host), quadsOn(plain.host));
  }
});

test('it follows who matches, across tables, and gives its texture back', async () => {
  const { scene, put, frame, host, engine } = stage();
  const horde = put(0, 0, new PackedSprites({ of: [Place], without: [Dead], width: 2, height: 2 }));
  const entities = [1, 2, 3, 4, 5].map((x) => scene.createEntity().add(new Place(x, 5)).entity);
  const lefts = () => (
    frame(),
    quadsOn(host)
      .map(({ numbers }) => numbers[0] + 1)
      .sort()
  );
  entities[0].add(new Look());
  expect([lefts(), host.shown.length]).toEqual([[1, 2, 3, 4, 5], 1]);
  entities[1].add(new Dead());
  entities[2].enabled = false;
  entities[3].destroy();
  expect(lefts()).toEqual([1, 5]);
  horde.entity.destroy();
  expect(lefts()).toEqual([]);
  engine.update(11);
  expect(host.references).toBe(0);
});

test('a clip cuts it', () => {
  const { scene, put, frame, host } = stage();
  const window = put(0, 0, new Clip({ width: 100, height: 100, anchor: { x: 0, y: 0 } })).entity;
  put(0, 0, new PackedSprites({ of: [Place], width: 20, height: 20 })).entity.setParent(window);
  for (const x of [50, 100, 150]) scene.createEntity().add(new Place(x, 50));
  frame();
  expect(quadsOn(host).map(({ numbers }) => numbers[9])).toEqual([60, 100]);
});

test('classes without a packed x and y are refused by name', () => {
  expect(() => new PackedSprites({ of: [Look, Transform] })).toThrow(
    'x and y, but finds none in [Look,Transform]',
  );
  expect(() => new PackedSprites({ of: Place })).toThrow('a list of component classes');
  expect(() => new PackedSprites({ of: [Place], without: [new SpriteComponent()] })).toThrow(
    'extends Component',
  );
});
