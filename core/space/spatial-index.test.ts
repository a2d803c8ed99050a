import { Component, Random, Scene, System, Transform, Vec2 } from 'keel-ecs';
import { advanceFrames, createTestEngine } from 'keel-ecs/testing';

class Enemy extends Component {}

/** Runs `work` as a system's turn, in a scene that `build` has filled. */
function inTurn(build, work) {
  const engine = createTestEngine();
  const scene = engine.setScene(new Scene());
  const put = (x, y, ...more) => scene.createEntity().addComponents([new Transform(x, y), ...more])[0].entity;
  const made = build(put, scene);
  let turns = 0;
  scene.addSystem(
    Object.assign(new (class extends System {})(), { update: () => (work(scene, made, put), turns++) }),
  );
  advanceFrames(engine, 2);
  expect(turns).toBe(2);
}

const idsNear = (query, center, radius) => {
  const ids = [];
  query.eachNear(center, radius, ({ id }) => ids.push(id));
  return ids;
};

test.each([1, 2, 3, 4])(
  'searches agree with a test of every entity, while entities come and go (seed %i)',
  (seed) => {
    const random = new Random(seed);
    const place = () => [random.next() * 600 - 300, random.next() * 600 - 300];
    const add = (put) => put(...place(), ...(random.next() < 0.5 ? [new Enemy()] : []));
    let found = 0;
    inTurn(
      (put, scene) => {
        const parent = put(20, 30);
        for (let i = 0; i < 400; i++) add(put).setParent(i % 5 === 0 ? parent : null);
        scene.createEntity().add(new Enemy());
      },
      (scene, _, put) => {
        for (let i = 0; i < 80; i++) {
          const some = scene.entities[1 + Math.floor(random.next() * 300)];
          if (i > 40)
            [
              () => add(put),
              () => some.destroy(),
              () => (some.enabled = false),
              () => ((some.active = false), (some.active = true)),
            ][i % 4]();
          const [center, radius] = [new Vec2(...place()), [12, 0, 70, 900][i % 4]];
          const inside = scene.entities.filter(({ enabled, transform }) => {
            const { x, y } = transform?.getAbsolute() ?? {};
            return enabled && (x - center.x) ** 2 + (y - center.y) ** 2 <= radius ** 2;
          });
          const enemies = inside.filter((entity) => entity.has(Enemy)).map(({ id }) => id);
          expect(scene.queryArea(center, radius).map(({ id }) => id)).toEqual(inside.map(({ id }) => id));
          expect(scene.findInArea(center, radius, (entity) => entity.has(Enemy))?.id).toBe(enemies[0]);
          expect(idsNear(scene.query(Enemy), center, radius)).toEqual(enemies);
          found += enemies.length;
        }
      },
    );
    expect(found).toBeGreaterThan(1000);
  },
);

const crowd = (put) => Array.from({ length: 30 }, (_, i) => put(1000 + 100 * i, 0, new Enemy()));

test('queryArea finds one that has moved, been given a position or been put under a parent within its cells', () => {
  inTurn(crowd, (scene, _, put) => {
    const [moved, given, adopted, parent] = [put(100, 100), put(100, 100), put(100, 100), put(-80, -80)];
    expect(scene.queryArea({ x: 20, y: 20 }, 5)).toEqual([]);
    moved.transform.setPosition(20, 20);
    given.transform.position = new Vec2(20, 20);
    expect(scene.queryArea({ x: 20, y: 20 }, 5)).toHaveLength(2);
    adopted.setParent(parent);
    expect(scene.queryArea({ x: 20, y: 20 }, 5)).toHaveLength(3);
    for (const entity of [moved, given, parent]) entity.destroy();
  });
});

test('a visit may search, destroy and throw', () => {
  inTurn(crowd, (scene, _, put) => {
    const enemies = scene.query(Enemy);
    const [a, b, c] = [0, 1, 2].map((x) => put(x, 0, new Enemy()));
    const visits = [];
    expect(() => enemies.eachNear(a.transform, 5, () => JSON.parse('{'))).toThrow(SyntaxError);
    enemies.eachNear(a.transform, 5, ({ id }) => {
      visits.push([id, idsNear(enemies, { x: 1050, y: 0 }, 50)]);
      b.destroy();
    });
    expect(visits).toEqual([a, c].map(({ id }) => [id, [1, 2]]));
    for (const entity of [a, c]) entity.destroy();
  });
});

test('an area that is not finite is refused by name', () => {
  inTurn(crowd, (scene) => {
    expect(() => idsNear(scene.query(Enemy), { x: NaN, y: 0 }, 1)).toThrow('The x of an area');
    expect(() => scene.queryArea({ x: 0, y: '1' }, 1)).toThrow('The y of an area');
    expect(() => scene.findInArea({ x: 0, y: 0 }, -1)).toThrow('The radius of an area');
  });
});
