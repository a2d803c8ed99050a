import { Collider, Tile, TileCollider } from 'keel-ecs/collision';
import { arena } from './collision.test-kit';

const polygon = (...numbers) => ({
  points: numbers.flatMap((x, i) => (i % 2 ? [] : [{ x, y: numbers[i + 1] }])),
});

test.each([
  [undefined, 'but has none'],
  [{ radius: 1, width: 1, height: 1 }, 'but has several'],
  [{ radius: 0 }, 'The radius of a shape must be above 0'],
  [{ radius: Infinity }, 'The radius of a shape must be a finite'],
  [{ width: 5 }, 'The height of a shape'],
  [polygon(), 'from 3 to 256 points, but has 0'],
  [polygon(0, 0, 1, NaN, 2, 0), 'The y of point 1'],
  [polygon(0, 0, 1, 1, 2, 2), 'must have an area'],
  [polygon(0, 0, 10, 0, 5, 2, 5, 10), 'concave'],
  [polygon(0, 0, 10, 10, 10, 0, 0, 10), 'crosses itself'],
  [polygon(0, -10, 6, 8, -9, -3, 9, -3, -6, 8), 'crosses itself'],
  [{ radius: 1, offset: { x: NaN, y: 0 } }, 'The x of the offset'],
  [{ radius: 1, mask: 3 }, 'A mask must be'],
  [{ radius: 1, trigger: 'yes' }, "A collider's trigger"],
])('%j is refused by name', (options, message) => {
  expect(() => new Collider(options)).toThrow(message);
});

test('a refused change leaves the collider as it was, and repeated or straight points do no harm', () => {
  const { put, collision } = arena();
  const collider = put('', 0, 0, polygon(0, 0, 5, 0, 10, 0, 10, 10, 10, 10, 0, 10, 0, 0)).get(Collider);
  expect(() => (collider.shape = polygon(0, 0, 10, 0, 5, 2, 5, 10))).toThrow('concave');
  for (let i = 1; i < 32; i++) collider.layer = `layer ${i}`;
  expect(() => (collider.layer = 'last')).toThrow('32 collision layers, and "last"');
  expect(collision.nearest({ x: 8, y: -3 }, 'layer 31')).toMatchObject({
    distance: 3,
    point: { x: 8, y: 0 },
  });
});

test('bad tiles are refused by name', () => {
  const grid = { columns: 2, rows: 1, tileSize: 8 };
  expect(() => new TileCollider({ ...grid, tiles: [1] })).toThrow('need 2 values, but got 1');
  expect(() => new TileCollider({ ...grid, tiles: [1, 7] })).toThrow('Tile 1');
  expect(() => new TileCollider({ ...grid, rows: 1e9 })).toThrow('may have 16777216 tiles');
  expect(() => new TileCollider(grid).setTile(2, 0, Tile.Solid)).toThrow('The column of a tile');
  expect(() => (new TileCollider(grid).shape = { radius: 1 })).toThrow('Use setTile');
});

test('colliders are saved', () => {
  const first = arena();
  const settings = {
    offset: { x: 1, y: 2 },
    layer: 'a',
    mask: ['default'],
    trigger: true,
    oneWay: true,
    still: false,
    fast: true,
  };
  first.put('triangle', 0, 0, { ...polygon(0, 0, 9, 0, 0, 9), ...settings });
  first
    .put('tiles', -8, 0, new TileCollider({ columns: 3, rows: 1, tileSize: 8, tiles: [0, 0, 2] }))
    .get(TileCollider)
    .setTile(1, 0, 1);
  const { scene, frame } = arena();
  scene.deserialize(first.scene.serialize());
  const collider = scene.findEntity('triangle').get(Collider);
  const tiles = scene.findEntity('tiles').get(TileCollider);
  expect(Object.keys(settings).map((key) => collider[key])).toEqual(Object.values(settings));
  expect([[-1, 0, 1, 2].map((column) => tiles.getTile(column, 0)), tiles.still]).toEqual([
    [0, 0, 1, 2],
    true,
  ]);
  expect(frame()).toEqual(['enter triangle tiles']);
});
