import {
  Component,
  ECSComponent,
  Matcher,
  packed,
  QueryCacheKey,
  Scene,
  Serializable,
  Serialize,
} from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';
import { A, addSystem, B } from '../ecs.test-kit';

@ECSComponent('Spot')
@Serializable({ version: 1 })
class Spot extends packed({ x: 'float32', y: 'float64' }) {}

@ECSComponent('Life')
@Serializable({ version: 1 })
class Life extends packed({ left: 'uint8' }) {
  @Serialize() owner = '';
}

const spawn = (scene, ...components) => scene.createEntity().addComponents(components)[0].entity;

/** The x of every entity that `eachChunk` visits, by chunk. */
function xsOf(query) {
  const found = [];
  query.eachChunk((count, { x }) => found.push(Array.from(x.subarray(0, count)).sort((a, b) => a - b)));
  return found;
}

describe('fields', () => {
  test.each([
    ['float32', Float32Array, 0.1, Math.fround(0.1)],
    ['float64', Float64Array, 0.1, 0.1],
    ['int8', Int8Array, 200.9, -56],
    ['uint8', Uint8Array, -1, 255],
    ['int16', Int16Array, 40_000, -25_536],
    ['uint16', Uint16Array, -1, 65_535],
    ['int32', Int32Array, 2 ** 31, -(2 ** 31)],
    ['uint32', Uint32Array, -1, 2 ** 32 - 1],
  ])('%s reads the same before, in and after a table', (kind, array, given, held) => {
    const Value = packed({ value: kind });
    const scene = new Scene();
    const component = new Value(given);
    const seen = [component.value];
    const entity = spawn(scene, component);
    scene.query(Value).eachChunk((_, { value }) => seen.push(value instanceof array && value[0]));
    seen.push(component.value, entity.remove(Value).value);
    expect(seen).toEqual([held, held, held, held]);
  });

  test('the component and the arrays are two views of one value', () => {
    const scene = new Scene();
    const spot = spawn(scene, new Spot(1)).get(Spot);
    expect([spot.x, spot.y]).toEqual([1, 0]);
    scene.query(Spot).eachChunk((_, { x, y }) => {
      x[0] += 1;
      spot.y = spot.x * 10;
      expect(y[0]).toBe(20);
    });
    expect([spot.x, spot.y]).toEqual([2, 20]);
  });

  test('two subclasses of one packed class are two types', () => {
    class Start extends Spot {}
    class End extends Spot {}
    const scene = new Scene();
    spawn(scene, new Start(1), new End(2));
    expect([Start, End, Spot].map((type) => xsOf(scene.query(type)))).toEqual([[[1]], [[2]], []]);
  });

  test("a destroyed entity's components keep their values, and can go to another entity", () => {
    const scene = new Scene();
    const spots = Array.from({ length: 600 }, (_, i) => spawn(scene, new Spot(i)).get(Spot));
    scene.update(0);
    scene.destroyAllEntities();
    for (let i = 0; i < 600; i++) spawn(scene, new Spot(-1)).destroy();
    scene.update(0);
    expect(spots.map(({ x }) => x)).toEqual(spots.map((_, i) => i));
    spots[7].x += 0.5;
    spawn(scene, spots[7]);
    expect(xsOf(scene.query(Spot))).toEqual([[7.5]]);
  });

  test.each([
    [() => packed({}), 'at least one field'],
    [() => packed(null), 'at least one field'],
    [() => packed({ x: 'float' }), 'packed field x must be one of "float32"'],
    [() => packed({ x: 'toString' }), 'must be one of'],
    [() => packed({ entity: 'int8' }), 'cannot be named "entity"'],
    [() => packed({ $data: 'int8' }), 'cannot be named "$data"'],
    [() => packed({ 0: 'int8' }), 'cannot be named "0"'],
    [() => packed(JSON.parse('{"__proto__":"int8"}')), 'cannot be named "__proto__"'],
    [() => new Spot(1, '2'), 'Spot.y holds a number, not "2"'],
    [() => new Spot({ x: 1 }), 'Spot.x holds a number, not an object'],
    [() => new Spot(1, 2, 3), 'Spot got 3 values for x, y'],
    [() => (new Spot().x = null), 'Spot.x holds a number, not null'],
  ])('%s is refused', (action, message) => expect(action).toThrow(message));

  test('a field that hides a packed one is refused each time', () => {
    class Hidden extends Spot {}
    const entity = new Scene().createEntity();
    const add = () => entity.add(Object.defineProperty(new Hidden(), 'y', { value: 1 }));
    for (let i = 0; i < 2; i++) expect(add).toThrow('Hidden declares y again');
    expect(entity.components).toEqual([]);
  });
});

describe('eachChunk', () => {
  test('gives a chunk for each set of components, and heeds with, without and enabled', () => {
    const scene = new Scene();
    spawn(scene, new Spot(1));
    spawn(scene, new Spot(2), new A());
    spawn(scene, new Spot(3), new A());
    const off = spawn(scene, new Spot(4), new A());
    off.enabled = false;
    const query = scene.query(Spot);
    expect([query, query.with(A), query.without(A)].map(xsOf)).toEqual([[[1], [2, 3]], [[2, 3]], [[1]]]);
    off.enabled = true;
    expect(xsOf(query)).toEqual([[1], [2, 3, 4]]);
  });

  test.each([0, 1, 2, 3, 4, 5, 6])('passes %i components, class ones as instances', (arity) => {
    const types = Array.from({ length: 6 }, (_, i) =>
      i % 2 ? class extends Component {} : packed({ value: 'int32' }),
    );
    const scene = new Scene();
    const entity = spawn(scene, ...types.map((type, i) => new type(i)));
    const visit = jest.fn();
    const asked = types.slice(0, arity);
    scene
      .query(...asked)
      .with(types[0])
      .eachChunk(visit);
    const [count, ...rest] = visit.mock.calls[0];
    expect([visit.mock.calls.length, count, rest.pop().map(({ id }) => id)]).toEqual([1, 1, [entity.id]]);
    expect(rest.map((part, i) => (i % 2 ? part[0] === entity.get(types[i]) : part.value[0]))).toEqual(
      asked.map((_, i) => (i % 2 ? true : i)),
    );
  });

  test('follows a class component that is replaced', () => {
    const scene = new Scene();
    const entity = spawn(scene, new Spot(), new A(1));
    const seen = [];
    const look = () => scene.query(Spot, A).eachChunk((_count, _spot, [{ value }]) => seen.push(value));
    look();
    entity.remove(A);
    entity.add(new A(2));
    look();
    expect(seen).toEqual([1, 2]);
  });

  test('no write is lost when the loop creates, changes and destroys', () => {
    const scene = new Scene();
    const [kept, changed, doomed] = [1, 2, 3].map((x) => spawn(scene, new Spot(x)));
    scene.query(Spot).eachChunk((count, { x }, entities) => {
      for (let i = 0; i < 100; i++) spawn(scene, new Spot(0));
      changed.add(new Life(5));
      doomed.destroy();
      expect([scene.query(Spot).count, changed.get(Life).left]).toEqual([102, 5]);
      expect([entities.length, xsOf(scene.query(Spot))]).toEqual([3, [[1, 2, 3]]]);
      for (let i = 0; i < count; i++) x[i] += 10;
    });
    expect(xsOf(scene.query(Spot))).toEqual([[...Array(100).fill(0), 11], [12]]);
    expect([kept, changed].map((entity) => entity.get(Spot).x)).toEqual([11, 12]);
  });

  test('goes on working after a visit has thrown', () => {
    const scene = new Scene();
    spawn(scene, new Spot(1));
    expect(() => scene.query(Spot).eachChunk(() => JSON.parse('!'))).toThrow(SyntaxError);
    spawn(scene, new Spot(2));
    expect(xsOf(scene.query(Spot))).toEqual([[1, 2]]);
  });

  test('says which queries it cannot serve', () => {
    const scene = createTestEngine().setScene(new Scene());
    const tagged = scene.use(QueryCacheKey).match(Matcher.all(Spot).withTag(1));
    expect(() => scene.query(A).without(Spot).eachChunk(jest.fn())).toThrow('requires a packed component');
    expect(() => tagged.eachChunk(jest.fn())).toThrow('cannot select by tag or name');
  });
});

test('an ordinary system sees packed components, and onRemoved can still read them', () => {
  const scene = new Scene();
  const log = [];
  addSystem(scene, Matcher.all(Spot, B), {
    processEntity: (entity) => entity.get(Spot).x++,
    onRemoved: (entity) => log.push(entity.get(Spot).x),
  });
  const [first, second] = [1, 5].map((x) => spawn(scene, new Spot(x), new B()));
  scene.update(0);
  scene.update(0);
  first.remove(Spot);
  second.destroy();
  expect(log).toEqual([3, 7]);
});

test('a hook that destroys the entity can hand the component that is going to another', () => {
  const scene = new Scene();
  const heir = scene.createEntity();
  class Crown extends Spot {
    onRemovedFromEntity() {
      this.x = 2;
      this.entity.destroy();
      heir.add(this);
    }
  }
  const king = spawn(scene, new Crown(1));
  scene.update(0);
  king.remove(Crown);
  expect(xsOf(scene.query(Crown))).toEqual([[2]]);
});

describe('saves and the inspector', () => {
  function saved() {
    const engine = createTestEngine();
    const scene = engine.setScene(new Scene());
    const life = Object.assign(new Life(3), { owner: 'Ada' });
    spawn(scene, new Spot(0.1, -0), life).name = 'hero';
    scene.query(Life).eachChunk((_, { left }) => left[0]++);
    return { engine, scene, text: scene.serialize() };
  }

  test('a save holds every packed field, in the form of a class component', () => {
    const { scene, text } = saved();
    const { types, entities } = JSON.parse(text);
    const [type, data] = entities[0].components[0];
    expect({ type: types[type], data }).toEqual({
      type: ['Life', 1],
      data: { left: 4, owner: 'Ada' },
    });
    scene.deserialize(text);
    expect(xsOf(scene.query(Spot, Life))).toEqual([[Math.fround(0.1)]]);
    expect(scene.serialize()).toBe(text);
  });

  test('a save with something else in a packed field is refused whole', () => {
    const { scene, text } = saved();
    expect(() => scene.deserialize(text.replace('"left":4', '"left":"4"'))).toThrow(
      'Life.left holds a number',
    );
    expect(scene.serialize()).toBe(text);
  });

  test('the inspector shows the values and nothing of the storage', () => {
    expect(saved().engine.inspector.getComponentData('hero', 'Life')).toEqual({ left: 4, owner: 'Ada' });
  });
});
