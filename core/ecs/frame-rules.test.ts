import { Component, Engine, isValidHandle, Matcher, NULL_HANDLE, Scene } from 'keel-ecs';
import { advanceFrames, createMockScene, createTestEngine } from 'keel-ecs/testing';
import { A, addSystem, B, C, make, names } from './ecs.test-kit';

function record(scene, matcher, log, label = '') {
  return addSystem(scene, matcher, {
    onAdded: (entity) => log.push(`${label}+${entity.name}`),
    onRemoved: (entity) => log.push(`${label}-${entity.name}${entity.getComponent(A)?.value ?? '?'}`),
  });
}

test('1: changes take effect at once, from systems and hooks', () => {
  const scene = createMockScene();
  const seen = [];
  addSystem(scene, Matcher.all(A), {
    onAdded: (entity) => seen.push(entity.add(new B()) && scene.query(A, B).count),
    process([first]) {
      first.destroy();
      make(scene, 'new', A);
      seen.push(names(this.entities), names(scene.queryAll(A).entities), first.isDestroyed);
    },
  });
  make(scene, 'old', A);
  advanceFrames(scene, 1);
  expect(seen).toEqual([1, 1, 'new', 'new', true]);
});

describe('2: iteration', () => {
  const visitors = {
    processEntity: (scene, visit) => addSystem(scene, Matcher.all(A), { processEntity: visit }),
    each: (scene, visit) =>
      addSystem(scene, Matcher.nothing(), {
        process: () => scene.query(A).each((_, entity) => visit(entity)),
      }),
  };

  test.each(Object.keys(visitors))('%s neither skips, repeats nor visits one that left', (kind) => {
    const scene = createMockScene();
    const [a, , c, d] = Array.from('abcde', (name) => make(scene, name, A));
    const [seen, later] = [[], []];
    visitors[kind](scene, (entity) => {
      seen.push(entity);
      if (entity !== a) return;
      a.destroy();
      c.destroy();
      d.enabled = false;
      make(scene, 'f', A);
    });
    addSystem(scene, Matcher.all(A), { process: (entities) => later.push(...entities) });
    advanceFrames(scene, 1);
    const sorted = (list) =>
      Array.from(names(list.splice(0)))
        .sort()
        .join('');
    expect([sorted(seen), sorted(later)]).toEqual(['abe', 'bef']);
    advanceFrames(scene, 1);
    expect(sorted(seen)).toBe('bef');
  });

  test('the array of process, and any array handed out, stays as it was', () => {
    const scene = createMockScene();
    for (const name of 'abc') make(scene, name, A);
    const kept = scene.queryAll(A).entities;
    const seen = [];
    addSystem(scene, Matcher.all(A), {
      process(entities) {
        for (const entity of entities) seen.push((entity.destroy(), names(entities)), this.entities.length);
      },
    });
    advanceFrames(scene, 1);
    expect([seen, names(kept)]).toEqual([['abc', 2, 'abc', 1, 'abc', 0], 'abc']);
  });
});

describe('3: onAdded and onRemoved', () => {
  test('fire once, whichever came first, on removal, destruction and unload', () => {
    const scene = createMockScene();
    const log = [];
    const a = make(scene, 'a', A);
    const system = record(scene, Matcher.all(A), log);
    const [b] = [make(scene, 'b', A), make(scene, 'c', A, B).setPersistent(), make(scene, 'd', A)];
    a.remove(A);
    b.destroy();
    scene.engine.setScene(new Scene());
    expect([log, system.scene]).toEqual([['+a', '+b', '+c', '+d', '-a0', '-b0', '-d0', '-c0'], null]);
  });

  test('every system reads the component that is going, even if another replaces it', () => {
    const scene = createMockScene();
    const log = [];
    addSystem(scene, Matcher.all(A), { onRemoved: (entity) => entity.add(new A(2)) });
    record(scene, Matcher.all(A), log);
    const entity = scene.createEntity('e');
    entity.add(new A(1));
    entity.remove(A);
    expect([log, entity.get(A).value]).toEqual([['+e', '-e1', '+e'], 2]);
  });

  test('a system hears of an entity that an earlier one destroys on sight', () => {
    const scene = createMockScene();
    const log = [];
    addSystem(scene, Matcher.all(A), { onAdded: (entity) => entity.destroy() });
    record(scene, Matcher.all(A), log);
    make(scene, 'e', A);
    expect(log).toEqual(['+e', '-e0']);
  });

  test('two systems may each add a component if it is absent', () => {
    const scene = createMockScene();
    for (let i = 0; i < 2; i++)
      addSystem(scene, Matcher.all(A), { onAdded: (entity) => entity.has(B) || entity.add(new B()) });
    expect(make(scene, 'e', A).has(B)).toBe(true);
  });

  test('hooks that spawn without end cannot keep a scene from ending', () => {
    const scene = createMockScene();
    class Hydra extends Component {
      onRemovedFromEntity = () => make(scene, 'head', Hydra);
    }
    make(scene, 'head', Hydra);
    expect(() => scene.engine.destroy()).toThrow('create a new entity for each one');
  });
});

test('4: a handle never finds a stranger, and follows a persistent entity', () => {
  const engine = createTestEngine();
  const first = engine.setScene(new Scene());
  const [gone, local, kept] = first.createEntities(3);
  const handles = [gone, local, kept.setPersistent()].map((entity) => entity.handle);
  gone.destroy();
  for (let i = 0; i < 5000; i++) {
    const stranger = first.createEntity();
    if (stranger.handle && first.findEntityByHandle(handles[0]))
      throw new Error(`Found again after ${i} reuses`);
    stranger.destroy();
  }
  const second = new Scene();
  const early = second.createEntities(4).filter((entity) => entity.handle);
  engine.setScene(second);
  expect(handles.map((handle) => second.findEntityByHandle(handle))).toEqual([null, null, kept]);
  expect([first.handleManager.isAlive(handles[2]), second.findEntityById(3), kept.scene]).toEqual([
    false,
    kept,
    second,
  ]);
  expect(new Set([kept, ...early].map((entity) => entity.id)).size).toBe(5);
  expect([
    isValidHandle(NULL_HANDLE),
    isValidHandle(handles[0]),
    second.findEntityByHandle(NULL_HANDLE),
  ]).toEqual([false, true, null]);
});

test.each(['enabled', 'active'])('5: an entity that is not %s is in no list', (flag) => {
  const scene = createMockScene();
  const log = [];
  const system = record(scene, Matcher.all(A).none(C), log);
  const update = jest.fn();
  const entity = make(
    scene,
    'e',
    A,
    class extends Component {
      update = update;
    },
  );
  entity[flag] = false;
  entity.add(new B());
  advanceFrames(scene, 1);
  expect([system.entities, scene.query(A, B).count, update.mock.calls]).toEqual([[], 0, []]);
  entity[flag] = true;
  expect([log, scene.query(A, B).count]).toEqual([['+e', '-e0', '+e'], 1]);
});

describe('6: errors', () => {
  const fail = () => {
    throw new Error('boom');
  };
  afterEach(() => jest.restoreAllMocks());

  test('the frame goes on, and the culprit is switched off and listed', () => {
    const printed = jest.spyOn(console, 'error').mockImplementation();
    const engine = new Engine();
    const scene = engine.setScene(new Scene());
    const bad = addSystem(scene, Matcher.all(A), { process: fail });
    const good = addSystem(scene, Matcher.all(A), { process: jest.fn() });
    make(
      scene,
      'e',
      A,
      class Faulty extends Component {
        update = fail;
      },
    );
    advanceFrames(engine, 10);
    expect([bad.enabled, good.process.mock.calls.length, printed.mock.calls.length]).toEqual([false, 10, 6]);
    expect(engine.inspector.getErrors()).toEqual([
      { source: 'System Probe', message: 'boom', frame: 3 },
      { source: 'Component Faulty of entity "e" (id 1)', message: 'boom', frame: 3 },
    ]);
  });

  test('rare errors are forgiven', () => {
    jest.spyOn(console, 'error').mockImplementation();
    const engine = new Engine();
    const system = addSystem(engine.setScene(new Scene()), Matcher.nothing(), {
      process: () => engine.time.frameCount % 400 === 0 && fail(),
    });
    advanceFrames(engine, 2000);
    expect([system.enabled, engine.errors.recent.length]).toEqual([true, 5]);
  });

  test('the test helpers rethrow, once the state is whole', () => {
    const scene = createMockScene();
    addSystem(scene, Matcher.all(A), { onAdded: fail, process: fail });
    const log = [];
    record(scene, Matcher.all(A), log).process = () => log.push('ran');
    expect(() => make(scene, 'e', A)).toThrow('boom');
    expect(() => advanceFrames(scene, 1)).toThrow('boom');
    expect(log).toEqual(['+e', 'ran']);
  });
});
