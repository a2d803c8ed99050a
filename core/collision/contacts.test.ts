import { Scene, Transform } from 'keel-ecs';
import { Collider, CollisionKey, TileCollider } from 'keel-ecs/collision';
import { arena, dice } from './collision.test-kit';
import { distanceOf, placedOf, shifted } from './peer.test-kit';

const BALL = { radius: 10 };

test.each([1, 2, 3])('contacts agree with planck and with the events, whatever changes (seed %i)', (seed) => {
  const { scene, collision, put, frame } = arena();
  const { random, shape, pose, point } = dice(seed);
  const LAYERS = ['a', 'b', 'c'];
  const add = () => {
    const settings = {
      layer: random.pick(LAYERS),
      mask: random.pick([null, null, ['a', 'b'], 'c']),
      still: random.chance(0.2),
    };
    const entity = put('', point().x, point().y, {
      ...shape(),
      ...settings,
      offset: point(random.pick([0, 20])),
    });
    entity.name = `${entity.id}`;
    pose(entity);
  };
  const CHANGES = [
    (entity) => entity.transform.translate(point(30).x, point(30).y),
    pose,
    (entity) => entity.setParent(random.pick(scene.entities.filter(({ id }) => id < entity.id)) ?? null),
    (entity) => (entity.enabled = !entity.enabled),
    (entity) => (entity.get(Collider).shape = shape()),
    (entity) => (entity.get(Collider).layer = random.pick(LAYERS)),
    (entity) => (entity.destroy(), add()),
  ];
  const isOn = (entity) => entity === null || (entity.enabled && isOn(entity.parent));
  const sees = (a, b) => a.mask?.includes(b.layer) ?? true;
  const open = new Set();
  let total = 0;
  for (let i = 0; i < 90; i++) add();
  for (let round = 0; round < 10; round++) {
    for (let i = 0; i < 25; i++) random.pick(CHANGES)(random.pick(scene.entities.slice(1)));
    for (const entity of scene.entities) if (entity.get(Collider).still) entity.markDirty();
    for (const line of frame()) {
      const [type, pair] = line.split(/ (.*)/);
      expect(type === 'enter' ? !open.has(pair) && !!open.add(pair) : open.delete(pair)).toBe(true);
    }
    const all = scene.entities
      .filter(isOn)
      .map((entity) => [entity.id, entity.get(Collider), placedOf(entity)]);
    const expected = all.flatMap(([id, a, p], i) =>
      all
        .slice(i + 1)
        .filter(([, b, q]) => sees(a, b) && sees(b, a) && !(a.still && b.still) && distanceOf(p, q) < 0)
        .map(([other]) => `${id} ${other}`),
    );
    expect(collision.contacts.map(({ a, b }) => `${a.id} ${b.id}`)).toEqual(expected);
    expect(open).toEqual(new Set(expected));
    for (const { a, b, normal, depth } of collision.contacts) {
      const after = (way) => distanceOf(placedOf(a), shifted(placedOf(b), normal.x * way, normal.y * way));
      expect(after(depth + 0.01)).toBeCloseTo(0.01, 1);
      expect([after(depth + 0.01) > 0, after(depth * 0.99) < 0]).toEqual([true, true]);
    }
    total += expected.length;
  }
  expect(total).toBeGreaterThan(200);
});

test('exits come before enters, each by the ages of the entities, and touching is no contact', () => {
  const { put, frame, collision } = arena();
  const [a, b, c] = [put('a', 0, 0, BALL), put('b', 500, 0, BALL), put('c', 15, 0, BALL)];
  put('d', 505, 0, BALL);
  put('e', -20, 0, BALL);
  expect([frame(), frame()]).toEqual([['enter a c', 'enter b d'], []]);
  expect(collision.contactsOf(a)).toEqual([{ entity: c, normal: { x: -1, y: 0 }, depth: 5 }]);
  b.transform.x = 1;
  expect(frame()).toEqual(['exit b d', 'enter a b', 'enter b c']);
});

test.each([
  ['destroyed', (entity) => entity.destroy()],
  ['disabled', (entity) => (entity.enabled = false)],
  ['stripped', (entity) => entity.remove(Collider)],
])('a bullet that is %s by its first hit hits nothing more, and exits once', (_, end) => {
  const { put, frame, collision } = arena();
  put('bullet', 0, 0, { ...BALL, layer: 'bullet' });
  for (const x of [-15, 15]) put(`foe${x}`, x, 0, { ...BALL, layer: 'foe' });
  const heard = [];
  collision.onEnter('foe', 'bullet', (foe, bullet) => (heard.push(foe.name), end(bullet)));
  collision.onExit('bullet', 'foe', (bullet, foe) => heard.push(`${bullet.name} left ${foe.name}`));
  expect([frame(), frame(), collision.contacts]).toEqual([
    ['enter bullet foe-15', 'exit bullet foe-15'],
    [],
    [],
  ]);
  expect(heard).toEqual(['foe-15', 'bullet left foe-15']);
});

test('a handler that pauses leaves the other events until the game goes on', () => {
  const { engine, put, frame, collision } = arena();
  for (const [i, x] of [0, 1, 100, 101].entries()) put(`${i}`, x, 0, BALL);
  const stop = collision.onEnter('default', 'default', () => ((engine.paused = true), stop()));
  expect([frame(), frame()]).toEqual([['enter 0 1'], []]);
  engine.paused = false;
  expect(frame()).toEqual(['enter 2 3']);
});

test('a handler that throws is reported, and the others hear', () => {
  const { engine, put, frame, collision } = arena();
  const report = jest.spyOn(engine.errors, 'report').mockReturnValue(false);
  const heard = jest.fn();
  collision.onEnter('default', 'default', () => JSON.parse('{'));
  collision.onEnter('default', 'default', heard);
  for (const x of [0, 1]) put('', x, 0, BALL);
  frame();
  expect([report.mock.calls[0][1], heard.mock.calls.length]).toEqual([
    expect.stringContaining('collision:enter'),
    1,
  ]);
});

test('a fast bullet meets thin things in the order of its way, from where it was made', () => {
  const { put, frame, collision } = arena();
  put('far', 900, 0, { width: 0.1, height: 50, still: true });
  put('near', 300, 0, { radius: 0.1 });
  put(
    'tiles',
    600,
    -5,
    new TileCollider({ columns: 1, rows: 1, tileSize: { width: 1, height: 10 }, tiles: [1] }),
  );
  const bullet = put('bullet', 0, 0, { radius: 1, fast: true });
  bullet.transform.x = 5000;
  expect(frame()).toEqual(['enter near bullet', 'enter tiles bullet', 'enter far bullet']);
  expect(collision.contactsOf(bullet)[0]).toMatchObject({ normal: { x: -1, y: 0 }, depth: 0 });
  expect(frame()).toHaveLength(3);
  bullet.transform.x = 0;
  bullet.markDirty();
  expect(frame()).toEqual([]);
});

test('still colliders are not looked at, until they are marked', () => {
  const { put, frame } = arena();
  const wall = put('wall', 100, 0, { ...BALL, still: true });
  put('ball', 0, 0, BALL);
  frame();
  const read = jest.fn(() => ({ x: 5, y: 0 }));
  Object.defineProperty(wall.transform, 'position', { get: read });
  expect([frame(), read.mock.calls.length]).toEqual([[], 0]);
  wall.markDirty();
  expect(frame()).toEqual(['enter wall ball']);
});

test('a collider that is nowhere, or scaled to nothing, meets nothing until that is over', () => {
  const { put, frame } = arena();
  const { transform } = put('a', 0, 0, { width: 10, height: 10 });
  put('b', 0, 0, { radius: 1e6 });
  for (const [field, value] of [
    ['x', NaN],
    ['y', Infinity],
    ['rotation', NaN],
    ['x', 1e300],
    ['scale', { x: 0, y: 1 }],
  ]) {
    const old = transform[field];
    expect(frame()).toEqual(['enter a b']);
    transform[field] = value;
    expect(frame()).toEqual(['exit a b']);
    transform[field] = old;
  }
});

test('a persistent collider works in the next scene', () => {
  const { engine, put, frame } = arena();
  const hero = put('hero', 0, 0, BALL).setPersistent();
  frame();
  const next = engine.setScene(new Scene());
  frame();
  next.createEntity().addComponents([new Transform(5, 0), new Collider(BALL)]);
  frame();
  expect(next.use(CollisionKey).contactsOf(hero)).toHaveLength(1);
});

test('a crowd is pushed apart, even from one spot, and stays out of walls', () => {
  const { put, inTurn, collision } = arena();
  const walls = Array.from({ length: 100 }, (_, i) =>
    i < 10 || i > 89 || i % 10 === 0 || i % 10 === 9 ? 1 : 0,
  );
  put(
    'room',
    -160,
    -160,
    new TileCollider({ columns: 10, rows: 10, tileSize: 32, tiles: walls, layer: 'wall' }),
  );
  const shapes = [{ radius: 8 }, { radius: 12 }, { width: 14, height: 14 }];
  const crowd = Array.from({ length: 90 }, (_, i) =>
    put('', 110, 0, { ...shapes[i % 3], layer: 'crowd', mask: [] }),
  );
  for (let i = 0; i < 500; i++) inTurn(() => collision.pushApart('crowd', { walls: 'wall', strength: 1 }));
  for (const entity of crowd) {
    expect(Math.max(Math.abs(entity.transform.x), Math.abs(entity.transform.y))).toBeLessThan(122);
    entity.get(Collider).mask = null;
  }
  inTurn(() => undefined);
  expect(Math.max(0, ...collision.contacts.map(({ depth }) => depth))).toBeLessThan(1);
});
