import { Collider, Tile, TileCollider } from 'keel-ecs/collision';
import { arena, dice } from './collision.test-kit';
import { distanceOf, placed, placedOf, shifted } from './peer.test-kit';

/** The distance after which a shape first touches another on its way, found by stepping; or Infinity. */
function march(mover, target, dx, dy) {
  const length = Math.hypot(dx, dy);
  for (let way = 0, step = 0; way <= length && step < 3000; step++) {
    const distance = distanceOf(shifted(mover, (dx * way) / length, (dy * way) / length), target);
    if (distance < 1e-5) return step === 0 ? Infinity : way;
    way += distance;
  }
  return Infinity;
}

test.each([1, 2, 3])('queries agree with planck on every collider (seed %i)', (seed) => {
  const { collision, put, inTurn } = arena();
  const { random, shape, pose, point } = dice(seed);
  const entities = Array.from({ length: 150 }, (_, i) =>
    put('', point(500).x, point(500).y, {
      ...shape(i % 20 ? 10 : 60),
      layer: i % 4 ? 'a' : 'b',
      still: i % 7 === 0,
    }),
  );
  entities.forEach(pose);
  let hits = 0;
  const check = () => {
    for (let i = 0; i < 30; i++) {
      const mask = random.pick([undefined, 'a', ['b', 'unknown']]);
      const among = entities.filter((entity) => !mask || mask.includes(entity.get(Collider).layer));
      const targets = among.map(placedOf);
      const from = point(500);
      const { x: dx, y: dy } = point(random.pick([60, 700]));
      const to = { x: from.x + dx, y: from.y + dy };
      const rotation = random.next();
      const given = shape();
      const [dot, mover] = [placed({}, from), placed(given, { ...from, rotation })];
      const idsIn = (probe) => among.filter((_, k) => distanceOf(probe, targets[k]) < 0).map(({ id }) => id);
      expect(collision.atPoint(from, mask).map(({ id }) => id)).toEqual(idsIn(dot));
      expect(collision.overlap({ ...given, rotation }, from, mask).map(({ id }) => id)).toEqual(idsIn(mover));
      const least = Math.max(0, Math.min(...targets.map((target) => distanceOf(dot, target))));
      expect(collision.nearest(from, mask).distance).toBeCloseTo(least, 5);
      for (const [probe, hit] of [
        [dot, collision.raycast(from, to, mask)],
        [mover, collision.shapeCast({ ...given, rotation }, from, to, mask)],
      ]) {
        const first = Math.min(...targets.map((target) => march(probe, target, dx, dy)));
        expect(hit?.distance ?? Infinity).toBeCloseTo(first, 2);
        if (hit === null) continue;
        hits++;
        const out = { x: hit.point.x + hit.normal.x, y: hit.point.y + hit.normal.y };
        const stopped = shifted(probe, (dx * first) / Math.hypot(dx, dy), (dy * first) / Math.hypot(dx, dy));
        expect(distanceOf(placed({}, out), placedOf(hit.entity))).toBeCloseTo(1, 3);
        expect(distanceOf(placed({}, hit.point), stopped)).toBeLessThan(0.01);
      }
    }
  };
  check();
  for (const entity of entities) if (!entity.get(Collider).still) entity.transform.x += 40;
  inTurn(check);
  expect(hits).toBeGreaterThan(25);
});

test('turned and mirrored tiles answer as so many boxes do', () => {
  const [tiled, boxed] = [arena(), arena()];
  const { random, shape, point } = dice(4);
  const tiles = Array.from({ length: 300 }, () => (random.chance(0.15) ? 1 : 0));
  const map = tiled.put(
    '',
    100,
    -150,
    new TileCollider({ columns: 20, rows: 15, tileSize: { width: 16, height: 24 }, tiles }),
  );
  const parent = boxed.put('', 100, -150, { radius: 1, layer: 'none' });
  tiles.forEach(
    (tile, i) =>
      tile &&
      boxed
        .put('', ((i % 20) + 0.5) * 16, (Math.floor(i / 20) + 0.5) * 24, { width: 16, height: 24 })
        .setParent(parent),
  );
  for (const { transform } of [map, parent]) Object.assign(transform, { rotation: 0.3 }).scale.set(-1, 1.5);
  const answers = ({ collision }, given, from, to) => [
    collision.overlap(given, from, 'default').length > 0,
    ...[
      collision.raycast(from, to, 'default'),
      collision.shapeCast(given, from, to, 'default'),
      collision.nearest(from, 'default'),
    ].map((hit) => hit?.distance.toFixed(5)),
  ];
  for (let i = 0; i < 200; i++) {
    const query = [shape(10), point(), point()];
    expect(answers(tiled, ...query)).toEqual(answers(boxed, ...query));
  }
});

test('a ray down a seam hits, and one that starts inside, or meets a trigger or the back of a ledge, passes', () => {
  const { collision, put } = arena();
  const floor = put('floor', 0, 100, new TileCollider({ columns: 2, rows: 1, tileSize: 32, tiles: [1, 1] }));
  put('shooter', 32, 0, { radius: 10 });
  put('zone', 32, 50, { radius: 10, trigger: true, layer: 'zone' });
  const [top, bottom] = [
    { x: 32, y: 0 },
    { x: 32, y: 500 },
  ];
  expect(collision.raycast(top, bottom)).toEqual({
    entity: floor,
    point: { x: 32, y: 100 },
    normal: { x: 0, y: -1 },
    distance: 100,
  });
  expect(collision.raycast(top, bottom, 'zone').distance).toBe(40);
  for (const column of [0, 1]) floor.get(TileCollider).setTile(column, 0, Tile.OneWay);
  expect([collision.raycast(top, bottom).distance, collision.raycast(bottom, top).entity.name]).toEqual([
    100,
    'shooter',
  ]);
  expect([
    collision.raycast(top, top),
    collision.nearest(bottom, 'zone', 439),
    collision.nearest(top, 'unknown'),
  ]).toEqual([null, null, null]);
});

test('a filter leaves entities out, and may make no query', () => {
  const { collision, put } = arena();
  const [near, far] = [50, 900].map((x) => put('', x, 0, { radius: 10 }));
  const [from, to] = [
    { x: 0, y: 0 },
    { x: 1000, y: 0 },
  ];
  const filter = (entity) => entity !== near;
  expect(() => collision.raycast(from, to, 'default', () => !!collision.nearest(from))).toThrow('The filter');
  expect(
    [
      collision.raycast(from, to, 'default', filter),
      collision.shapeCast({ radius: 1 }, from, to, 'default', filter),
      collision.nearest(from, 'default', Infinity, filter),
    ].map(({ entity }) => entity.id),
  ).toEqual([far.id, far.id, far.id]);
});
