import { Transform } from 'keel-ecs';
import { Collider, TileCollider } from 'keel-ecs/collision';
import { arena, dice } from './collision.test-kit';

const MOVERS = [
  ['box', { width: 20, height: 20 }],
  ['circle', { radius: 10 }],
];
const place = ({ transform: { x, y } }) => [x, y].map((value) => Math.round(value * 1000) / 1000 + 0);
const tilesOf = (...rows) =>
  new TileCollider({
    columns: rows[0].length,
    rows: rows.length,
    tileSize: 32,
    tiles: Array.from(rows.join(''), (mark) => '.#-'.indexOf(mark)),
  });

describe.each(MOVERS)('a %s', (_, shape) => {
  test.each([1, 1e3, 1e9])('stops at a thin wall and slides along it, at %d times the speed', (speed) => {
    const { collision, put } = arena();
    const wall = put('wall', 50.05, 0, { width: 0.1, height: 1e11 });
    put('zone', 20, 0, { radius: 30, trigger: true });
    const hero = put('hero', 0, 0, shape);
    const result = collision.moveAndSlide(hero, 100 * speed, 7);
    expect(place(hero)).toEqual([40, 7]);
    expect(result).toMatchObject({
      wall: true,
      floor: false,
      ceiling: false,
      touches: [{ entity: wall, normal: { x: -1, y: 0 } }],
    });
  });

  test.each([
    [4, 4],
    [1, 8],
    [-2, 0.01],
    [16, 0],
  ])('crosses the seams of boxes and of tiles at %d, %d', (dx, dy) => {
    for (const asTiles of [false, true]) {
      const { collision, put } = arena();
      if (asTiles) put('floor', -1024, 10, tilesOf('#'.repeat(64)));
      else for (let i = 31; i >= -32; i--) put('floor', 32 * i + 16, 26, { width: 32, height: 32 });
      const hero = put('hero', 6, 0, shape);
      for (let i = 0; i < 60; i++)
        expect(collision.moveAndSlide(hero, dx, dy)).toMatchObject({ wall: false, floor: dy > 0 });
      expect(place(hero)).toEqual([6 + 60 * dx, 0]);
    }
  });

  test('rests in a corner and in a wedge', () => {
    const { collision, put } = arena();
    put('room', 0, 0, tilesOf('..#', '..#', '###'));
    const hero = put('hero', 10, 10, shape);
    expect(collision.moveAndSlide(hero, 500, 300)).toMatchObject({ floor: true, wall: true });
    expect(place(hero)).toEqual([54, 54]);
    for (const side of [-1, 1])
      put('', 1000, 0, {
        points: [
          { x: 0, y: 300 },
          { x: side * 100, y: 0 },
          { x: side * 100, y: 300 },
        ],
      });
    hero.transform.setPosition(1020, 0);
    for (let i = 0; i < 60; i++) collision.moveAndSlide(hero, 0, 10);
    const rest = place(hero);
    collision.moveAndSlide(hero, 0, 10);
    expect([rest[0], place(hero)]).toEqual([1000, rest]);
  });

  test('stands on a slope, walks it at its own pace both ways, and climbs no steep one', () => {
    const { collision, put } = arena();
    put('slope', 0, 0, {
      points: [
        { x: 0, y: 0 },
        { x: 400, y: -200 },
        { x: 400, y: 0 },
      ],
    });
    put('steep', 300, -100, {
      points: [
        { x: 0, y: 0 },
        { x: 100, y: -400 },
        { x: 100, y: 0 },
      ],
    });
    const hero = put('hero', 100, -200, shape);
    const walk = (frames, dx, dy, snap) =>
      Array.from({ length: frames }, () => collision.moveAndSlide(hero, dx, dy, { walks: true, snap }));
    expect([walk(30, 0, 9).pop().floor, hero.transform.x]).toEqual([true, 100]);
    expect([walk(20, 3, 0.5).every(({ floor }) => floor), place(hero)[0]]).toEqual([true, 160]);
    expect([walk(20, -3, 0.5, 4).every(({ floor }) => floor), place(hero)[0]]).toEqual([true, 100]);
    expect(walk(100, 3, 0.5).pop().wall).toBe(true);
    const rest = place(hero);
    walk(50, 3, 0.5);
    expect(place(hero)).toEqual(rest);
    expect(rest[1]).toBeGreaterThan(-175);
    hero.transform.setPosition(100, -200);
    collision.moveAndSlide(hero, 0, 200);
    expect(hero.transform.x).toBeLessThan(90);
  });

  test('jumps up through a ledge, lands on it, walks along it, and drops', () => {
    const { collision, put } = arena();
    put('ledge', 0, 0, tilesOf('----'));
    const hero = put('hero', 16, 100, shape);
    for (const dy of [-90, -60]) expect(collision.moveAndSlide(hero, 0, dy).touches).toEqual([]);
    for (let i = 0; i < 20; i++) collision.moveAndSlide(hero, 4, 8);
    expect(place(hero)).toEqual([96, -10]);
    collision.moveAndSlide(hero, 0, 1, { drops: true });
    collision.moveAndSlide(hero, 0, 50);
    expect(place(hero)).toEqual([96, 41]);
  });

  test('that starts in a wall leaves by a short way', () => {
    const { collision, put } = arena();
    put('block', 0, 0, tilesOf(...Array(9).fill('#########')));
    const hero = put('hero', 55, -7, shape);
    collision.moveAndSlide(hero, 0, 0);
    expect(place(hero)).toEqual([55, -10]);
    hero.transform.setPosition(200, 150);
    expect([collision.moveAndSlide(hero, 0, 5).stuck, place(hero)]).toEqual([false, [298, 155]]);
  });
});

test.each([1, 2, 3, 4])(
  'no walk among random obstacles ends inside one or outside the fence (seed %i)',
  (seed) => {
    const { collision, put, inTurn } = arena();
    const { random, shape, pose, point } = dice(seed);
    for (const [x, y] of [
      [-400, 0],
      [400, 0],
      [0, -400],
      [0, 400],
    ])
      put('', x, y, { width: x ? 0.01 : 900, height: x ? 900 : 0.01, layer: 'wall' });
    for (let i = 0; i < 60; i++)
      pose(put('', point(250).x, point(250).y, { ...shape(25), layer: 'wall', still: true }));
    const given = shape(10);
    const hero = put('hero', 370, 370, given);
    let way = 0;
    inTurn(() => {
      for (let i = 0; i < 1500; i++) {
        const { x, y } = point(random.pick([3, 40, 5000]));
        const { moved } = collision.moveAndSlide(hero, x, y, { walks: seed > 2 });
        way += moved.length();
        expect(collision.overlap(given, hero.transform, 'wall').map(({ id }) => id)).toEqual([]);
        expect(Math.max(Math.abs(hero.transform.x), Math.abs(hero.transform.y))).toBeLessThan(400);
      }
    });
    expect(way).toBeGreaterThan(50_000);
  },
);

test('a move is in the world whatever the parent is, heeds masks, and passes its own children', () => {
  const { collision, put, scene } = arena();
  const parent = scene.createEntity().add(new Transform({ rotation: 1, scale: { x: -2, y: 2 } })).entity;
  const hero = put('hero', 0, 0, { radius: 5, mask: ['default'] }).setParent(parent);
  put('sword', 2, 0, { radius: 5 }).setParent(hero);
  put('ghost', 30, 0, { radius: 5, layer: 'ghost' });
  put('wall', 100, 0, { width: 20, height: 100 });
  collision.moveAndSlide(hero, 500, 0);
  expect(place({ transform: hero.transform.getAbsolute() })).toEqual([80, 0]);
  expect(() => collision.moveAndSlide(parent, 1, 0)).toThrow('it has no Collider');
  expect(() => collision.moveAndSlide(hero, NaN, 0)).toThrow('The dx of a move');
  hero.get(Collider).mask = [];
  expect(collision.moveAndSlide(hero, 500, 0).touches).toEqual([]);
});

test.each([1, 3])(
  'with lift, it lands on a one-way platform that rises by %d a frame, from any height',
  (rise) => {
    const ends = [0, rise + 0.5].map((lift) =>
      Array.from({ length: 20 }, (_, i) => {
        const { collision, put } = arena();
        const platform = put('lift', 0, 24, { width: 96, height: 16, oneWay: true });
        const hero = put('hero', 0, -20 - 2.3 * i, { width: 20, height: 32 });
        let floor = false;
        for (let frame = 0, dy = 0; frame < 40; frame++) {
          platform.transform.y -= rise;
          dy = floor ? 0.5 : dy + 0.5;
          ({ floor } = collision.moveAndSlide(hero, 0, dy, { walks: true, lift }));
        }
        return floor && Math.abs(platform.transform.y - hero.transform.y - 24) < 0.001;
      }),
    );
    expect(ends.map((landed) => landed.filter(Boolean).length)).toEqual([0, 20]);
  },
);

test('lift catches nothing that jumps through, drops, or is further in', () => {
  const { collision, put } = arena();
  put('ledge', 0, 8, { width: 96, height: 16, oneWay: true });
  const moves = [
    [-8, -5, {}],
    [-8, 1, { drops: true }],
    [-6, 1, {}],
    [-8, 1, {}],
  ].map(([y, dy, options]) => {
    const hero = put('hero', 0, y, { width: 20, height: 20 });
    collision.moveAndSlide(hero, 0, dy, { lift: 3, ...options });
    hero.enabled = false;
    return place(hero)[1];
  });
  expect(moves).toEqual([-13, -7, -5, -10]);
});
