import {
  Component,
  Core,
  Engine,
  Matcher,
  Process,
  ProcessComponent,
  Scene,
  SceneManager,
  ServiceKey,
  Time,
  WorldManager,
} from 'keel-ecs';
import { advanceFrames, createTestEngine } from 'keel-ecs/testing';
import { A, addSystem, make, names } from '../ecs/ecs.test-kit';

let log;
class Logged extends Scene {
  constructor(name) {
    super({ name });
  }
  initialize() {
    log.push(`init ${this.name}${names(this.entities)}`);
    addSystem(this, Matcher.nothing(), { process: () => log.push(`run ${this.name}`) });
  }
  onStart = () => log.push(`start ${this.name}`);
  unload = () => log.push(`unload ${this.name}`);
}
const onFrame = (scene, process, priority = 0) => addSystem(scene, Matcher.nothing(), { process, priority });

beforeEach(() => (log = []));
afterEach(() => {
  Core.destroy();
  jest.restoreAllMocks();
});

describe('Core', () => {
  test('before create, and with a bad dt, it says what is wrong', () => {
    expect([Core.Instance, Core.scene, Core.ecsAPI]).toEqual([null, null, null]);
    expect(() => Core.update(0.1)).toThrow('Core.update was used before Core.create');
    Core.create(true);
    for (const dt of [NaN, -1, Infinity, '1', undefined])
      expect(() => Core.update(dt)).toThrow(
        'The time step (dt, in seconds) must be a finite number of at least 0',
      );
    expect(Time.frameCount).toBe(0);
    expect(() => Core.setScene(Logged)).toThrow('Expected a Scene instance');
    expect(() => new Engine({ fixedDeltaTime: 0 })).toThrow('fixedDeltaTime must be above 0');
  });

  test('a second create warns and keeps the first', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    expect(Core.create()).toBe(Core.create(true));
    expect([Core.Instance.debug, warn.mock.calls.length]).toEqual([false, 1]);
  });

  test('time, its scale, and pause', () => {
    Core.create();
    Core.setScene(new Logged('a'));
    Time.timeScale = 0.5;
    Core.update(1);
    Core.paused = true;
    Core.update(1);
    Core.paused = false;
    Core.update(2);
    expect({ ...Time }).toEqual({
      deltaTime: 1,
      unscaledDeltaTime: 2,
      totalTime: 1.5,
      unscaledTotalTime: 3,
      frameCount: 2,
    });
    expect(log).toEqual(['init a', 'start a', 'run a', 'run a']);
    expect(() => (Time.timeScale = -1)).toThrow('timeScale');
  });

  test('timers fire once or repeat without drift', () => {
    Core.create();
    Core.schedule(0.5, () => log.push('once'));
    const timer = Core.schedule(0.25, true, { count: 0 }, ({ context }) => context.count++);
    advanceFrames(Core.Instance, 100, 0.1);
    timer.stop();
    advanceFrames(Core.Instance, 10, 0.1);
    expect([log, timer.context.count, timer.isDone]).toEqual([['once'], 40, true]);
  });

  test('the fluent API', () => {
    Core.create();
    Core.setScene(new Scene());
    const entity = Core.ecsAPI.createEntity('p').addComponent(A, 3).tagged('hero').build();
    expect([entity.get(A).value, Core.ecsAPI.findFirst(A), Core.ecsAPI.findByTag('hero')]).toEqual([
      3,
      entity,
      [entity],
    ]);
  });

  test('destroy from a system cuts the frame short, and hooks can still reach Core', () => {
    Core.create();
    const scene = Core.setScene(new Logged('a'));
    scene.unload = () => log.push(Core.services.has(SceneManager));
    onFrame(scene, () => (Core.destroy(), log.push(Core.Instance)), -1);
    Core.update(0.1);
    expect(log).toEqual(['init a', 'start a', null, true]);
    expect(() => Core.services).toThrow('after Core.destroy');
  });
});

describe('scenes', () => {
  test('setScene is at once, loadScene at the next frame, and the last request wins', () => {
    const engine = createTestEngine();
    const manager = engine.resolve(SceneManager);
    manager.registerScene('c', () => new Logged('c'));
    make(manager.setScene(new Logged('a')), '!', A).setPersistent();
    manager.loadScene(new Logged('b'));
    manager.loadScene('c');
    expect([manager.hasPendingScene, manager.currentScene.name]).toEqual([true, 'a']);
    advanceFrames(engine, 1);
    expect(log).toEqual(['init a', 'start a', 'unload a', 'init c!', 'start c', 'run c']);
    expect(() => manager.loadScene('d')).toThrow('No scene is called "d"');
  });

  test('setScene from a system waits for the end of the frame', () => {
    const engine = createTestEngine();
    onFrame(engine.setScene(new Logged('a')), () => engine.setScene(new Logged('b')), -1);
    advanceFrames(engine, 1);
    expect(log.slice(2)).toEqual(['run a', 'unload a', 'init b', 'start b']);
  });

  test('setScene from onStart chains, and an endless chain is stopped', () => {
    const engine = createTestEngine();
    engine.setScene(Object.assign(new Logged('a'), { onStart: () => engine.setScene(new Logged('b')) }));
    expect(log).toEqual(['init a', 'unload a', 'init b', 'start b']);
    class Restless extends Scene {
      onStart = () => engine.setScene(new Restless());
    }
    expect(() => engine.setScene(new Restless())).toThrow('keeps setting another');
  });

  test('a persistent entity keeps its children, components and processes, even when its scene restarts', () => {
    const engine = createTestEngine();
    const scene = engine.setScene(new Logged('a'));
    const removed = jest.fn();
    class Kept extends Component {
      onRemovedFromEntity = removed;
      update = () => log.push('tick');
    }
    const hero = make(scene, 'H', Kept, ProcessComponent).setPersistent().setParent(make(scene, 'x'));
    make(scene, 'c').setParent(hero);
    hero.get(ProcessComponent).run(Process.delay(0.02, () => log.push('done')));
    advanceFrames(engine, 1);
    engine.setScene(scene);
    engine.setScene(new Logged('b'));
    advanceFrames(engine, 1);
    expect(log.slice(4)).toEqual([
      'unload a',
      'init aHc',
      'start a',
      'unload a',
      'init bHc',
      'start b',
      'done',
      'run b',
      'tick',
    ]);
    expect([hero.parent, names(hero.children), removed.mock.calls.length]).toEqual([null, 'c', 0]);
    engine.destroy();
    expect(removed).toHaveBeenCalledTimes(1);
  });

  test('a scene runs alone, with a clock of its own', () => {
    const scene = new Logged('alone');
    onFrame(scene, () => log.push(Time.totalTime), 1);
    scene.update(0.5);
    scene.update(0.25);
    expect(scene.engine).toBeNull();
    scene.end();
    expect(log).toEqual(['init alone', 'start alone', 'run alone', 0.5, 'run alone', 0.75, 'unload alone']);
  });
});

describe('worlds', () => {
  test('they step on updateAll only, once, each with its own time and random numbers', () => {
    Core.create({ seed: 1 });
    const worlds = Core.services.resolve(WorldManager);
    const rooms = ['x', 'y'].map((name) => {
      const world = worlds.createWorld(name);
      onFrame(world.createScene('game', new Scene()), () => log.push([name, Time.deltaTime]));
      world.setSceneActive('game', true);
      return world;
    });
    rooms[1].time.timeScale = 2;
    Core.update(0.25);
    expect(log).toEqual([]);
    worlds.updateAll();
    expect([log, Time.deltaTime]).toEqual([
      [
        ['x', 0.25],
        ['y', 0.5],
      ],
      0.25,
    ]);
    expect(new Set(rooms.map((world) => world.getScene('game').random.next())).size).toBe(2);
    expect(() => worlds.createWorld('x')).toThrow('already a world called "x"');
    expect(() => Core.setScene(rooms[0].getScene('game'))).toThrow('already running');
  });

  test('a world may be removed by its own system', () => {
    const engine = createTestEngine();
    const world = engine.worlds.createWorld('w');
    onFrame(world.createScene('s', new Logged('s')), () => engine.worlds.removeWorld('w'), -1);
    world.setSceneActive('s', true);
    engine.worlds.updateAll(0.1);
    engine.worlds.updateAll(0.1);
    expect([log.slice(2), engine.worlds.getWorld('w')]).toEqual([['run s', 'unload s'], null]);
  });

  test('two engines share no state', () => {
    const [one, two] = [createTestEngine(), createTestEngine()];
    const key = ServiceKey('only one');
    one.services.register(key, 1);
    one.setScene(new Scene()).createEntities(5);
    advanceFrames(one, 3);
    expect([two.time.frameCount, two.services.has(key), two.setScene(new Scene()).createEntity().id]).toEqual(
      [0, false, 1],
    );
  });
});

describe('plugins', () => {
  const plugin = (name, dependencies = [], install = () => void log.push(`+${name}`)) => ({
    name,
    dependencies,
    install,
    uninstall: () => void log.push(`-${name}`),
  });

  test('each form gets its own arguments', async () => {
    const engine = Core.create();
    class Mine {
      name = 'mine';
      install = jest.fn();
    }
    const [mine, other] = [new Mine(), { name: 'other', install: jest.fn() }];
    await Core.installPlugin(mine);
    engine.use(other);
    expect(mine.install.mock.calls[0].map((each, i) => each === [engine, engine.services][i])).toEqual([
      true,
      true,
    ]);
    expect(other.install.mock.calls[0].map((each) => each === engine.services)).toEqual([true]);
    expect([Core.getPlugin(Mine), Core.getPlugin('other'), Core.getPlugin('none')]).toEqual([
      mine,
      other,
      null,
    ]);
    await expect(Core.installPlugin(new Mine())).rejects.toThrow('"mine" is already installed');
  });

  test('dependencies order installing and uninstalling', async () => {
    const engine = createTestEngine();
    expect(() => engine.use(plugin('b', ['a']))).toThrow('Plugin "b" needs "a"');
    engine
      .use(plugin('a', [], () => Promise.resolve().then(() => void log.push('+a'))))
      .use(plugin('b', ['a']))
      .use(plugin('c', ['b']));
    await engine.start();
    await expect(engine.uninstallPlugin('a')).rejects.toThrow('"b" needs "a"');
    await engine.uninstallPlugin('c');
    engine.destroy();
    expect(log).toEqual(['+a', '+b', '+c', '-c', '-b', '-a']);
  });

  test('one that fails to install is not kept', async () => {
    const engine = createTestEngine();
    await expect(
      engine.installPlugin(plugin('a', [], () => Promise.reject(new Error('no')))),
    ).rejects.toThrow('no');
    await engine.installPlugin(plugin('a'));
    expect(log).toEqual(['+a']);
  });
});
