import {
  Component,
  createServiceToken,
  Engine,
  Injectable,
  InjectProperty,
  Scene,
  ServiceContainer,
  ServiceKey,
  System,
  Updatable,
} from 'keel-ecs';
import * as keel from 'keel-ecs';
import { advanceFrames, createMockScene, createTestEngine } from 'keel-ecs/testing';

class Plain {}

test('singletons, transients, instances and factories, under every kind of key', () => {
  const services = new ServiceContainer();
  const [symbol, key] = [Symbol('s'), ServiceKey('key')];
  services.registerSingleton(Plain);
  services.registerTransient(key, (container) => [container.resolve(Plain)]);
  services.registerInstance(symbol, 0);
  services.register(createServiceToken('token'), 'value');
  expect(services.resolve(Plain)).toBe(services.get(Plain));
  expect(services.resolve(key)).not.toBe(services.resolve(key));
  expect(services.resolve(key)[0]).toBe(services.resolve(Plain));
  expect([
    services.resolve(symbol),
    services.resolve(createServiceToken('token')),
    services.tryResolve(ServiceKey('key')),
  ]).toEqual([0, 'value', null]);
  expect([services.has(symbol), services.unregister(symbol), services.isRegistered(symbol)]).toEqual([
    true,
    true,
    false,
  ]);
});

test('bad registrations are refused by name', () => {
  const services = new ServiceContainer();
  services.registerSingleton(Plain);
  expect(() => services.registerSingleton(Plain)).toThrow('Service Plain is already registered');
  expect(() => services.registerSingleton(ServiceKey('Audio'))).toThrow('Audio is not a class');
  expect(() => services.resolve('audio')).toThrow('not by "audio"');
});

test('a cycle and a missing service give the whole chain', () => {
  const services = new ServiceContainer();
  const [a, b, c, d] = ['A', 'B', 'C', 'D'].map(ServiceKey);
  services.registerSingleton(a, (each) => each.resolve(b));
  services.registerTransient(b, (each) => each.resolve(c));
  services.registerSingleton(c, (each) => each.resolve(d));
  expect(() => services.resolve(a)).toThrow('Service D is not registered (A → B → C → D)');
  services.registerSingleton(d, (each) => each.resolve(b));
  expect(() => services.resolve(a)).toThrow('depend on each other: A → B → C → D → B.');
});

test('disposal is in reverse order of creation, once each, and survives a throw', () => {
  const log = [];
  const services = new ServiceContainer();
  const [a, b, c, alias] = ['a', 'b', 'c', 'alias'].map(ServiceKey);
  const make = (name) => ({ dispose: () => (log.push(name), name === 'a' && JSON.parse('{')) });
  services.registerSingleton(a, (each) => (each.resolve(b), make('a')));
  services.registerSingleton(b, () => make('b'));
  services.registerSingleton(Plain, () => make('never made'));
  services.register(c, make('c'));
  services.register(alias, services.resolve(c));
  services.resolve(a);
  expect(() => services.dispose()).toThrow(/JSON/);
  expect([log, services.has(Plain)]).toEqual([['a', 'b', 'c'], false]);
});

test('scene, world and engine nest, and each ends its own', () => {
  const engine = createTestEngine();
  const world = engine.worlds.createWorld('room');
  const scene = world.createScene('game');
  const key = ServiceKey('Level');
  const disposed = [];
  for (const [level, { services }] of Object.entries({ engine, world, scene })) {
    services.register(key, { level, dispose: () => disposed.push(level) });
    expect(scene.use(key).level).toBe(level);
  }
  world.removeScene('game');
  expect([disposed.slice(), world.services.resolve(key).level]).toEqual([['scene'], 'world']);
  engine.destroy();
  expect(disposed).toEqual(['scene', 'world', 'engine']);
});

test('constructor and property injection, in services and systems', () => {
  @Injectable(Plain)
  class Consumer {
    @InjectProperty(Plain) field;
    constructor(public argument) {}
  }
  @Injectable(Consumer)
  class Injected extends System {
    @InjectProperty(Plain) field;
    constructor(public argument) {
      super();
    }
  }
  const scene = createMockScene();
  scene.engine.services.registerSingleton(Plain);
  scene.services.registerSingleton(Consumer);
  const { field, argument } = scene.addSystem(Injected);
  for (const each of [field, argument.field, argument.argument]) expect(each).toBe(scene.use(Plain));
});

test('updatable services run by priority, and one that keeps throwing is dropped', () => {
  const log = [];
  const define = (name, priority) =>
    Updatable(priority)(
      class {
        update = (dt) => log.push([name, dt]) && name === 'bad' && JSON.parse('{');
      },
    );
  const engine = new Engine();
  jest.spyOn(console, 'error').mockImplementation();
  engine.services.registerSingleton(define('late', 5));
  engine.services.register(Symbol('early'), new (define('early', -1))());
  engine.services.registerSingleton(define('bad', 0));
  advanceFrames(engine, 5, 0.5);
  expect(log.slice(0, 3)).toEqual([
    ['early', 0.5],
    ['bad', 0.5],
    ['late', 0.5],
  ]);
  expect(log).toHaveLength(13);
  jest.restoreAllMocks();
});

test('use is cached, but never stale and never caches a transient', () => {
  const scene = createMockScene();
  const component = scene.createEntity().add(new (class extends Component {})());
  const { services } = scene.engine;
  services.registerSingleton(Plain);
  const first = component.use(Plain);
  const resolve = jest.spyOn(scene.services, 'resolve');
  expect(component.use(Plain)).toBe(first);
  expect(resolve).not.toHaveBeenCalled();
  services.unregister(Plain);
  services.registerTransient(Plain);
  expect(new Set([first, component.use(Plain), component.use(Plain)]).size).toBe(3);
});

test('every well-known key resolves from a scene and from its engine', () => {
  const scene = createMockScene();
  const names =
    'Engine EventBus SceneManager Logger QueryCache ErrorBoundary GameLoop Inspector SystemScheduler ProcessSystem AssetManager InputManager Random';
  for (const name of names.split(' ')) {
    expect(scene.use(keel[`${name}Key`]).constructor.name).toBe(name);
    expect(scene.engine.resolve(keel[`${name}Key`])).toBe(scene.use(keel[`${name}Key`]));
  }
});

test("a scene that ran into a built-in service early gets the engine's once it begins", () => {
  const scene = new Scene();
  const early = scene.use(keel.InputManagerKey);
  const engine = createTestEngine();
  engine.setScene(scene);
  expect(scene.use(keel.InputManagerKey)).not.toBe(early);
  expect(scene.use(keel.InputManagerKey)).toBe(engine.resolve(keel.InputManagerKey));
});
