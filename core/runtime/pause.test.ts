import fc from 'fast-check';
import {
  Component,
  Engine,
  InputManagerKey,
  ParticleEmitterComponent,
  Phase,
  Process,
  ProcessSystemKey,
  Scene,
  System,
  Time,
  Updatable,
} from 'keel-ecs';
import { A } from '../ecs/ecs.test-kit';

function addSystem(scene: Scene, members: Partial<System>): void {
  scene.addSystem(Object.assign(new (class extends System {})(), members));
}

/** Gives a scene two of everything that a frame calls. */
function furnish(scene: Scene, call: (name: string) => void): void {
  for (const n of [1, 2]) {
    const say = (name: string) => (dt?: number) => call(`${scene.name} ${name} ${n} ${dt}`);
    const Service = Updatable()(
      class {
        update = say('service');
      },
    );
    scene.services.registerSingleton(Service);
    addSystem(scene, { phase: Phase.EarlyUpdate, update: say('early') });
    addSystem(scene, { fixedUpdate: say('fixed'), update: say('update'), lateUpdate: say('late') });
    addSystem(scene, { phase: Phase.EndOfFrame, update: say('end') });
    scene.createEntity().add(
      new (class extends Component {
        override update = say('component');
        override fixedUpdate = say('fixed component');
      })(),
    );
  }
}

/** The calls of a game that pauses in the calls with these numbers, and is resumed a frame later. */
function play(pauses: number[], worlds: boolean): string[] {
  const engine = new Engine();
  const log: string[] = [];
  const call = (name: string): void => {
    log.push(engine.paused ? 'ran while paused' : `${name} at ${Time.totalTime}`);
    if (pauses.includes(log.length)) engine.paused = true;
  };
  if (worlds) {
    for (const world of ['a', 'b'].map((name) => engine.worlds.createWorld(name))) {
      for (const name of ['x', 'y']) {
        furnish(world.createScene(world.name + name), call);
        world.setSceneActive(world.name + name, true);
      }
    }
  } else {
    furnish(engine.setScene(new Scene()), call);
    for (const n of [1, 2]) engine.schedule(0.03, true, null, () => call(`timer ${n}`));
  }
  while (log.length < 300) {
    for (const resume of [false, true]) {
      if (resume) engine.paused = false;
      engine.update(0.04);
      engine.worlds.updateAll();
    }
  }
  expect(engine.errors.recent).toEqual([]);
  return log.slice(0, 300);
}

test.each([false, true])('nothing runs after a pause, and nothing is lost (worlds: %p)', (worlds) => {
  const unpaused = play([], worlds);
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 150 }), { minLength: 1, maxLength: 30 }), (pauses) => {
      expect(play(pauses, worlds)).toEqual(unpaused);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('commands are carried out at the pause, and dirty marks wait for the rest of the frame', () => {
  const engine = new Engine();
  const scene = engine.setScene(new Scene());
  const gem = scene.createEntity('gem');
  const changed = scene.createReactiveQuery({ changed: [A] });
  const seen: number[] = [];
  addSystem(scene, {
    update() {
      if (gem.isDestroyed) return;
      scene.commands.destroyEntity(gem);
      engine.paused = true;
    },
  });
  addSystem(scene, { update: () => seen.push(changed.getEntities().length) });
  const coin = scene.createEntity('coin');
  coin.markDirty(coin.add(new A()));
  engine.update(0.01);
  expect([seen, gem.isDestroyed]).toEqual([[], true]);
  engine.paused = false;
  engine.update(0.01);
  expect([seen, gem.isDestroyed, engine.paused]).toEqual([[1, 0], true, false]);
});

test('the rest of a frame ends with its scene', () => {
  const engine = new Engine();
  const scene = engine.setScene(new Scene());
  const update = jest.fn();
  addSystem(scene, { update: () => (engine.paused = true) });
  scene
    .createEntity()
    .setPersistent()
    .add(Object.assign(new (class extends Component {})(), { update }));
  engine.update(0.01);
  engine.setScene(scene);
  engine.paused = false;
  engine.update(0.02);
  expect(update.mock.calls).toEqual([[0.02]]);
});

test('a pause taken back at once, or in a world that is given its dt, stops nothing', () => {
  const engine = new Engine();
  const update = jest.fn();
  const world = engine.worlds.createWorld('room');
  const scenes = [engine.setScene(new Scene()), world.createScene('game')];
  world.setSceneActive('game', true);
  addSystem(scenes[0], { update: () => [true, false].forEach((paused) => (engine.paused = paused)) });
  addSystem(scenes[1], { update: () => (engine.paused = true) });
  for (const scene of scenes) addSystem(scene, { update });
  engine.update(0.01);
  engine.worlds.updateAll(0.02);
  expect(update.mock.calls).toEqual([[0.01], [0.02]]);
});

test.each(['process', 'emitter'])('a pause from one %s holds the next until the game goes on', (kind) => {
  const engine = new Engine();
  const scene = engine.setScene(new Scene());
  const calls = [];
  for (const name of ['first', 'second']) {
    const call = () => void (calls.push(name) === 1 && (engine.paused = true));
    if (kind === 'process') scene.use(ProcessSystemKey).run(Process.call(call));
    else
      scene
        .createEntity()
        .add(new ParticleEmitterComponent({ lifetime: 9, burst: 1, setup: call }))
        .emit();
  }
  engine.update(0.1);
  engine.update(0.1);
  expect(calls).toEqual(['first']);
  engine.paused = false;
  engine.update(0.1);
  expect(calls).toEqual(['first', 'second']);
});

test('the rest of a frame sees its own input, and not the press that ends the pause', () => {
  const engine = new Engine();
  const scene = engine.setScene(new Scene());
  const input = engine.resolve(InputManagerKey);
  const seen = [];
  const look = () => [
    input.isJustPressed('Space'),
    input.isPressed('Escape'),
    input.pointers.map(({ x }) => x),
  ];
  addSystem(scene, { update: () => (engine.paused = Time.frameCount === 1) });
  addSystem(scene, { update: () => seen.push(look()) });
  input.injectKey('Space', true);
  input.injectPointer('down', 10, 0, 1);
  engine.update(0.1);
  input.injectPointer('up', 10, 0, 1);
  engine.update(0.1);
  input.injectKey('Escape', true);
  input.injectPointer('down', 50, 0, 2);
  engine.update(0.1);
  engine.paused = false;
  engine.update(0.1);
  expect(seen).toEqual([
    [true, false, [10]],
    [false, true, [50]],
  ]);
});

test('a sequence waits after the step that pauses the game', () => {
  const engine = new Engine();
  const shown = [];
  const dialog = (text) => Process.call(() => (shown.push(text), (engine.paused = true)));
  engine
    .setScene(new Scene())
    .use(ProcessSystemKey)
    .run(Process.sequence(dialog('one'), dialog('two')));
  const after = () => ((engine.paused = false), engine.update(0.1), shown.join());
  expect([after(), after()]).toEqual(['one', 'one,two']);
});
