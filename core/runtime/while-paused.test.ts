import fc from 'fast-check';
import {
  Engine,
  InputManagerKey,
  IntervalSystem,
  Phase,
  Process,
  ProcessSystemKey,
  Scene,
  System,
  Time,
} from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';
import { A } from '../ecs/ecs.test-kit';

function addSystem(scene: Scene, members: Partial<System>): System {
  return scene.addSystem(Object.assign(new (class extends System {})(), members));
}

function addWorldScene(engine: Engine, name: string): Scene {
  const world = engine.worlds.createWorld(name);
  const scene = world.createScene(name);
  world.setSceneActive(name, true);
  return scene;
}

function frame(engine: Engine, dt: number): void {
  engine.update(dt);
  engine.worlds.updateAll();
}

let engine: Engine;
let scene: Scene;
beforeEach(() => {
  engine = createTestEngine({ fixedDeltaTime: 0.25 });
  scene = engine.setScene(new Scene());
});

test.each(['scene', 'world'])('it gets real time at any scale and in a pause, in a %s', (where) => {
  if (where === 'world') scene = addWorldScene(engine, 'room');
  const real: number[][] = [];
  const game: number[] = [];
  addSystem(scene, { whilePaused: true, update: (dt) => real.push([dt, Time.deltaTime]) });
  addSystem(scene, { update: () => game.push(Time.deltaTime) });
  for (const scale of [1, 0.5, 0]) {
    engine.time.timeScale = scale;
    frame(engine, 1);
  }
  engine.paused = true;
  frame(engine, 2);
  expect(real.join(' ')).toBe('1,1 1,1 1,1 2,2');
  expect([game, engine.time.totalTime, engine.time.frameCount]).toEqual([[1, 0.5, 0], 1.5, 3]);
});

test('it gets real time in a scene that runs alone', () => {
  const alone = new Scene();
  const update = jest.fn(() => (Time.timeScale = 0));
  addSystem(alone, { whilePaused: true, update });
  alone.update(1);
  alone.update(2);
  expect(update.mock.calls).toEqual([[1], [2]]);
});

test('a pause keeps the order of phases, takes no fixed step, and passes over a disabled system', () => {
  const log: string[] = [];
  const say = (name: string) => () => log.push(name);
  const whilePaused = true;
  addSystem(scene, { whilePaused, phase: Phase.EndOfFrame, update: say('end') });
  addSystem(scene, {
    whilePaused,
    update: say('update'),
    lateUpdate: say('late'),
    fixedUpdate: say('fixed'),
  });
  addSystem(scene, { whilePaused, phase: Phase.FixedUpdate, update: say('fixed phase') });
  addSystem(scene, { whilePaused, phase: Phase.EarlyUpdate, update: say('early') });
  addSystem(scene, { whilePaused, enabled: false, update: say('disabled') });
  engine.paused = true;
  engine.update(0.25);
  expect(log.splice(0).join()).toBe('early,update,late,end');
  engine.paused = false;
  engine.update(0.25);
  expect(log.join()).toBe('early,fixed,fixed phase,update,late,end');
});

test('an interval system counts real seconds', () => {
  const process = jest.fn();
  scene.addSystem(Object.assign(new (class extends IntervalSystem {})(1), { whilePaused: true, process }));
  engine.paused = true;
  for (let i = 0; i < 5; i++) engine.update(0.5);
  expect(process).toHaveBeenCalledTimes(2);
});

test('one key toggles the pause, and the worlds go on in the same frame as the scene', () => {
  const input = engine.resolve(InputManagerKey);
  const frames = [0, 0];
  addSystem(scene, {
    whilePaused: true,
    update: () => input.isJustPressed('Escape') && (engine.paused = !engine.paused),
  });
  [scene, addWorldScene(engine, 'room')].forEach((each, i) => addSystem(each, { update: () => frames[i]++ }));
  engine.paused = true;
  const seen = [true, false, true, false, true, false].map((down) => {
    input.injectKey('Escape', down);
    frame(engine, 0.1);
    return `${engine.paused} ${frames}`;
  });
  expect(seen).toEqual(['false 0,0', 'false 1,1', 'true 1,1', 'true 1,1', 'false 1,1', 'false 3,2']);
});

test('a system added by the frame that pauses first runs in the next', () => {
  const update = jest.fn();
  addSystem(scene, {
    update: () => (addSystem(scene, { whilePaused: true, update }), (engine.paused = true)),
  });
  engine.update(1);
  engine.update(2);
  expect(update.mock.calls).toEqual([[2]]);
});

test('its commands are carried out in the pause, and its marks wait for the game', () => {
  const [gem, coin] = [scene.createEntity(), scene.createEntity()];
  const changed = scene.createReactiveQuery({ changed: [A] });
  const seen: number[] = [];
  addSystem(scene, { update: () => seen.push(changed.getEntities().length) });
  addSystem(scene, {
    whilePaused: true,
    update() {
      if (gem.isDestroyed) return;
      scene.commands.destroyEntity(gem);
      coin.markDirty(coin.add(new A()));
    },
  });
  engine.paused = true;
  engine.update(1);
  expect(gem.isDestroyed).toBe(true);
  engine.paused = false;
  engine.update(1);
  engine.update(1);
  expect(seen).toEqual([1, 0]);
});

test.each([true, false])(
  'a scene that loads in a pause starts if it has such a system (%p)',
  (whilePaused) => {
    let loaded = false;
    const log: string[] = [];
    class Menu extends Scene {
      override readonly preload = [{ kind: 'test', key: 'slow', $preload: () => () => loaded }];
      override initialize = () => addSystem(this, { whilePaused, update: () => log.push('menu') });
      override onStart = () => log.push('start');
    }
    addSystem(scene, { whilePaused: true, update: () => engine.setScene(new Menu()) });
    addSystem(scene, { whilePaused: true, update: () => log.push(`old ${engine.scene === scene}`) });
    engine.paused = true;
    engine.update(1);
    engine.update(1);
    expect([log.splice(0), engine.scene instanceof Menu]).toEqual([['old true'], true]);
    loaded = true;
    engine.update(1);
    expect(log).toEqual(whilePaused ? ['start', 'menu'] : []);
  },
);

test('a scene that starts in a pause may set another at once', () => {
  let loaded = false;
  const update = jest.fn();
  const splash = Object.assign(new Scene(), {
    preload: [{ $preload: () => () => loaded }],
    onStart: () => engine.setScene(scene),
  });
  addSystem(engine.setScene(splash), { whilePaused: true, update });
  engine.paused = loaded = true;
  engine.update(1);
  expect([engine.scene, update.mock.calls]).toEqual([scene, []]);
});

test('it may throw, or end the engine', () => {
  const update = jest.fn();
  const faulty = addSystem(scene, { whilePaused: true, update: () => JSON.parse('{') });
  addSystem(scene, { whilePaused: true, update: (dt) => dt === 2 && engine.destroy() });
  addSystem(scene, { whilePaused: true, update });
  engine.paused = true;
  expect(() => engine.update(1)).toThrow(/JSON/);
  faulty.enabled = false;
  engine.update(2);
  expect([update.mock.calls, engine.scene]).toEqual([[[1]], null]);
});

/** Plays a game whose calls with these numbers toggle the pause. Each frame has a dt of its own. */
function play(toggles: number[], worlds: boolean): { game: string[]; real: Map<string, number[]> } {
  const engine = createTestEngine();
  const game: string[] = [];
  const real = new Map<string, number[]>();
  let calls = 0;
  let dt = 0;
  const count = () => toggles.includes(++calls) && (engine.paused = !engine.paused);
  const inGame = (name: string) => () => (game.push(engine.paused ? 'paused' : name), count());
  const always = (name: string) => {
    real.set(name, []);
    return (given = dt) => (real.get(name)!.push(given), count());
  };
  const scenes = worlds
    ? ['a', 'b'].map((name) => addWorldScene(engine, name))
    : [engine.setScene(new Scene())];
  if (!worlds) engine.schedule(0.001, true, null, inGame('timer'));
  for (const scene of scenes) {
    for (const phase of [Phase.EarlyUpdate, Phase.Update, Phase.LateUpdate, Phase.EndOfFrame]) {
      const name = `${scene.name} ${phase}`;
      const processes = scene.use(ProcessSystemKey);
      const tick = always(`${name} process`);
      processes.run(Process.over(1e6, inGame(`${name} process`)));
      processes.run(Process.over(1e6, () => tick()).unscaled());
      addSystem(scene, { phase, update: inGame(name) });
      addSystem(scene, {
        phase,
        whilePaused: true,
        update: always(name),
        lateUpdate: always(`${name} late`),
      });
    }
  }
  for (dt = 1; dt <= 40; dt++) {
    if (dt % 3 === 0) engine.paused = false;
    frame(engine, dt);
  }
  return { game, real };
}

test.each([false, true])('wherever a pause falls, each frame reaches it once (worlds: %p)', (worlds) => {
  const { game: unpaused } = play([], worlds);
  const frames = Array.from({ length: 40 }, (_, i) => i + 1).join();
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1, maxLength: 30 }), (toggles) => {
      const { game, real } = play(toggles, worlds);
      expect(game.join()).toBe(unpaused.slice(0, game.length).join());
      expect(Array.from(real).filter(([, dts]) => dts.join() !== frames)).toEqual([]);
    }),
    { seed: 1, numRuns: 150 },
  );
});
