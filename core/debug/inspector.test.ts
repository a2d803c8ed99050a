import { Component, Engine, Matcher, Phase, Scene, SpriteComponent, Transform } from 'keel-ecs';
import { advanceFrames, createTestEngine } from 'keel-ecs/testing';
import { A, addSystem, make } from '../ecs/ecs.test-kit';

afterEach(() => jest.restoreAllMocks());

test('it is on the global object only while an engine in debug mode lives', () => {
  new Engine();
  expect(globalThis.__keel__).toBeUndefined();
  const engine = new Engine({ debug: true });
  expect(globalThis.__keel__.inspector).toBe(engine.inspector);
  engine.destroy();
  expect(globalThis.__keel__).toBeUndefined();
});

test('every method answers with copies', () => {
  const engine = createTestEngine();
  const { inspector } = engine;
  expect([inspector.getEntities(), inspector.getEntityByName('p'), inspector.getSystems()]).toEqual([
    [],
    null,
    [],
  ]);
  const scene = engine.setScene(new Scene({ name: 'main' }));
  engine.worlds.createWorld('w').createScene('side');
  addSystem(scene, Matcher.all(A), { priority: 2 });
  const player = make(scene, 'p', A, SpriteComponent);
  player.add(new Transform(3, 4));
  player.tags.add('enemy');
  advanceFrames(engine, 2);

  const sceneStack = [
    { name: 'main', world: null, paused: false, entityCount: 1 },
    { name: 'side', world: 'w', paused: true, entityCount: 0 },
  ];
  expect(inspector.snapshot()).toEqual({ frame: 2, sceneStack, entityCount: 1, systemCount: 1, errors: [] });
  expect(inspector.getEntities()).toEqual([inspector.getEntityByName('p')]);
  expect(inspector.getEntities()[0]).toMatchObject({
    id: 1,
    tags: ['enemy'],
    components: expect.arrayContaining(['A', 'Transform']),
    position: { x: 3, y: 4 },
  });
  expect(inspector.getSystems()).toEqual([
    { name: 'Probe', phase: Phase.Update, priority: 2, enabled: true },
  ]);
  expect([
    inspector.hasComponent('p', 'A'),
    inspector.hasComponent(1, A),
    inspector.hasComponent('p', 'B'),
    inspector.getComponentData('q', 'A'),
  ]).toEqual([true, true, false, null]);
  expect(inspector.getComponentData('p', 'SpriteComponent')).toMatchObject({
    layer: 'default',
    texture: { key: 'keel:square' },
  });
  inspector.getEntityPosition('p').x = inspector.getComponentData('p', Transform).position.x = 99;
  expect(player.transform.x).toBe(3);
});

test('component data is bounded and safe as JSON', () => {
  const engine = createTestEngine();
  const entity = engine.setScene(new Scene()).createEntity('e');
  const odd = Object.assign(new (class Odd extends Component {})(), {
    big: new Float32Array(1e6),
    map: new Map([[1, NaN]]),
    other: entity,
    loop: {},
  });
  odd.loop.next = odd.loop;
  entity.add(odd);
  const data = engine.inspector.getComponentData('e', 'Odd');
  expect(data).toMatchObject({ map: [[1, 'NaN']], other: '[entity "e" (id 1)]' });
  expect([data.big.length, JSON.stringify(data).length < 600]).toEqual([101, true]);
});

test.each([true, false])('systems are timed only in debug mode (%s)', (debug) => {
  let clock = 0;
  const now = jest.spyOn(performance, 'now').mockImplementation(() => clock);
  const engine = createTestEngine({ debug });
  const scene = engine.setScene(new Scene());
  addSystem(scene, Matcher.all(A), { process: () => (clock += 250) });
  make(scene, 'e', A);
  advanceFrames(engine, 2);
  expect(engine.getDebugData().systems).toMatchObject([
    { name: 'Probe', entityCount: 1, time: debug ? 0.25 : 0 },
  ]);
  expect(now.mock.calls.length > 0).toBe(debug);
  engine.destroy();
});
