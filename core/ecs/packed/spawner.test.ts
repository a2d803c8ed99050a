import { Component, createSpawner, Matcher, packed, Scene } from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';
import { A, addSystem } from '../ecs.test-kit';

let constructed = 0;
class Spot extends packed({ x: 'float32', y: 'float64' }) {
  constructor() {
    super(0, 7);
    constructed++;
  }
}
class Life extends packed({ left: 'uint8' }) {}
class Marker extends Component {}

describe('values', () => {
  test('go class by class, are rounded, and default to what the constructor gives', () => {
    const scene = new Scene();
    const spawn = createSpawner(scene, [Life, Marker, Spot], 'Bullet');
    const make = () => [spawn(257, 0.1, 2), spawn(undefined, 1)];
    const read = (entity) => [entity.name, entity.get(Life).left, entity.get(Spot).x, entity.get(Spot).y];
    const expected = [
      ['Bullet', 1, Math.fround(0.1), 2],
      ['Bullet', 0, 1, 7],
    ];
    expect(make().map(read)).toEqual(expected);
    const later = make();
    scene.update(0);
    expect(later.map(read)).toEqual(expected);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 12])('may be %i, and no more', (width) => {
    const values = Array.from({ length: width }, (_, i) => i + 1);
    const Wide = packed(Object.fromEntries(values.map((value) => [`f${value}`, 'int8'])));
    const scene = new Scene();
    const spawn = createSpawner(scene, [Wide]);
    const entity = spawn(...values);
    expect(() => spawn(...values, 0)).toThrow('got more values than');
    scene.update(0);
    expect(values.map((value) => entity.get(Wide)[`f${value}`])).toEqual(values);
    expect(scene.entityCount).toBe(1);
  });

  class Hidden extends Life {
    constructor() {
      super();
      Object.defineProperty(this, 'left', { value: 1 });
    }
  }

  test.each([
    [() => createSpawner(null, [Life]), 'takes a scene and an array'],
    [(scene) => createSpawner(scene, Life), 'takes a scene and an array'],
    [(scene) => createSpawner(scene, [Life, Date]), 'Expected a class that extends Component'],
    [(scene) => createSpawner(scene, [Life, Life]), 'got Life twice'],
    [(scene) => createSpawner(scene, [Marker]), 'needs a packed component'],
    [(scene) => createSpawner(scene, [Hidden]), 'Hidden declares left again'],
    [(scene) => createSpawner(scene, [Life, Spot])(1, 2, '3'), 'Spot.y holds a number, not "3"'],
    [(scene) => createSpawner(scene, [Life])(null), 'Life.left holds a number, not null'],
  ])('%s is refused', (action, message) => {
    const scene = new Scene();
    expect(() => action(scene)).toThrow(message);
    expect(scene.entityCount).toBe(0);
  });
});

describe('component objects', () => {
  test('are not made for an entity that only chunks see', () => {
    const scene = new Scene();
    scene.eventSystem.on('scored', jest.fn());
    addSystem(scene, Matcher.all(A), {});
    const spawn = createSpawner(scene, [Spot, Marker]);
    constructed = 0;
    const entity = spawn(1);
    const { handle } = entity;
    entity.enabled = false;
    scene.update(0);
    entity.enabled = true;
    const visit = jest.fn((_count, _spot, [found]) => found.has(A) || found.destroy());
    scene.query(Spot).with(Marker).eachChunk(visit);
    expect([entity.isDestroyed, scene.findEntityByHandle(handle), constructed]).toEqual([true, null, 0]);
    expect([entity.getComponent(Spot), entity.components]).toEqual([null, []]);
  });

  test('are made once, and outlive the entity', () => {
    const scene = new Scene();
    const entity = createSpawner(scene, [Spot])(1);
    scene.query(Spot).eachChunk((_, { x }) => x[0]++);
    const spot = entity.get(Spot);
    expect([entity.get(Spot) === spot, spot.entity === entity]).toEqual([true, true]);
    entity.destroy();
    expect(spot.x).toBe(2);
  });

  test('are made at once if they have ordinary fields', () => {
    let serial = 0;
    class Numbered extends Life {
      number = serial++;
    }
    const spawn = createSpawner(new Scene(), [Numbered]);
    expect([spawn(), spawn()].reverse().map((entity) => entity.get(Numbered).number)).toEqual([2, 1]);
  });

  test('have their hooks called, and one may destroy the entity or spawn another', () => {
    const scene = new Scene();
    class Splitting extends Life {
      onAddedToEntity() {
        if (this.left === 2) spawn(1, 5);
        if (this.left === 0) this.entity.destroy();
      }
    }
    const spawn = createSpawner(scene, [Splitting, Spot]);
    spawn(2, 4);
    expect(spawn(0).isDestroyed).toBe(true);
    expect(scene.entities.map((entity) => entity.get(Spot).x)).toEqual([4, 5]);
  });
});

test('a hook that throws is reported, and the entity is whole', () => {
  const scene = new Scene();
  const report = jest.spyOn(console, 'error').mockImplementation(() => undefined);
  addSystem(scene, Matcher.all(Life), { onAdded: () => JSON.parse('!') });
  expect(createSpawner(scene, [Life, Spot])(1, 2).get(Spot).x).toBe(2);
  expect(report).toHaveBeenCalledTimes(1);
  report.mockRestore();
});

test('a scene that is not updated keeps a bounded number of values waiting', () => {
  const scene = createTestEngine().setScene(new Scene());
  const Wide = packed(Object.fromEntries(Array.from({ length: 1024 }, (_, i) => [`f${i}`, 'int8'])));
  const spawn = createSpawner(scene, [Wide]);
  for (let i = 0; i < 1100; i++) spawn().destroy();
  expect(scene.$store.tables.staged.length).toBeLessThanOrEqual(1025 * 1024);
  expect(spawn(3).get(Wide).f0).toBe(3);
});
