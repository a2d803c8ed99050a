import {
  Component,
  ECSSystem,
  IntervalSystem,
  Matcher,
  PassiveSystem,
  Phase,
  Process,
  ProcessingSystem,
  ProcessSystemKey,
  Scene,
  System,
} from 'keel-ecs';
import { advanceFrames, createMockScene, createTestEngine } from 'keel-ecs/testing';
import { A, addSystem, B, C, make, names } from './ecs.test-kit';

const plain = (scene, methods) => scene.addSystem(Object.assign(new (class extends System {})(), methods));

test('the order of a frame', () => {
  const scene = createMockScene();
  const log = [];
  const note = (text) => () => void log.push(text);
  for (const [name, phase] of Object.entries(Phase).reverse()) plain(scene, { phase, update: note(name) });
  const entity = make(
    scene,
    'e',
    class extends Component {
      update = note('component');
      fixedUpdate = note('component fixed');
    },
  );
  addSystem(scene, Matcher.empty(), {
    ...{
      onBegin: note('begin'),
      onEnd: note('end'),
      lateProcess: note('lateProcess'),
      fixedUpdate: note('fixed'),
      onRemoved: note('command'),
    },
    process() {
      this.commands.destroyEntity(entity);
      this.commands.addComponent(entity, new A());
    },
  });
  scene.engine.schedule(0, note('timer'));
  scene.use(ProcessSystemKey).run(Process.call(note('process')));
  advanceFrames(scene, 1);
  expect(log.join()).toBe(
    'timer,process,EarlyUpdate,FixedUpdate,fixed,component fixed,Update,begin,end,component,LateUpdate,lateProcess,Render,EndOfFrame,command',
  );
});

test('priority and updateOrder are one ordering, with ties by insertion', () => {
  const scene = createMockScene();
  let log = '';
  @ECSSystem('First', { updateOrder: -5 })
  class First extends System {
    update = () => (log += 'f');
  }
  const [a] = Array.from('abc', (name) => plain(scene, { update: () => (log += name) }));
  const first = scene.addEntityProcessor(First);
  advanceFrames(scene, 1);
  a.updateOrder = 1;
  first.priority = 0;
  advanceFrames(scene, 1);
  expect([log, scene.getSystem(First).systemName, scene.systems.indexOf(a)]).toEqual([
    'fabcbcfa',
    'First',
    3,
  ]);
});

test('entities come in their updateOrder, in lists and component updates', () => {
  const scene = createMockScene();
  const ticked = [];
  class Tick extends Component {
    update = () => ticked.push(this.entity);
  }
  const [a, , c] = Array.from('abc', (name) => make(scene, name, Tick));
  const before = scene.query(Tick).entities;
  a.updateOrder = 2;
  c.updateOrder = -1;
  make(scene, 'd', Tick);
  advanceFrames(scene, 1);
  expect([before, scene.query(Tick).entities, ticked].map(names)).toEqual(['abc', 'cbda', 'cbda']);
});

test('fixed steps follow the time, and catch-up is capped', () => {
  const engine = createTestEngine({ fixedDeltaTime: 0.02, maxFixedSteps: 4 });
  const fixedUpdate = jest.fn();
  plain(engine.setScene(new Scene()), { fixedUpdate });
  advanceFrames(engine, 144, 1 / 144);
  expect(fixedUpdate.mock.calls).toEqual(Array(50).fill([0.02]));
  engine.update(10);
  engine.update(0.02);
  expect(fixedUpdate).toHaveBeenCalledTimes(55);
});

test('matchers', () => {
  const scene = createMockScene();
  const matchers = [
    Matcher.all(A, B),
    Matcher.any(B, C),
    Matcher.none(A),
    Matcher.empty().all(A).any(B, C).none(C),
    Matcher.byTag(1),
    Matcher.byTag('x').all(A),
    Matcher.byName('n'),
    Matcher.nothing(),
    Matcher.empty(),
  ];
  const systems = matchers.map((matcher) => addSystem(scene, matcher));
  const lists = () => systems.map((system) => Array.from(names(system.entities)).sort().join(''));
  const [a, b, c] = [make(scene, 'a', A), make(scene, 'b', A, B), make(scene, 'c', C)];
  a.tag = b.tag = 1;
  a.tags.add('x');
  c.tags.add('x');
  expect(lists()).toEqual(['b', 'bc', 'c', 'b', 'ab', 'a', '', '', 'abc']);
  a.tag = 2;
  a.tags.delete('x');
  c.name = 'n';
  c.add(new A());
  expect(lists()).toEqual(['b', 'bn', '', 'b', 'b', 'n', 'n', '', 'abn']);
  expect(scene.query(A).without(B, C)).toBe(scene.query(A).without(B).without(C));
  expect(scene.query(A).without(B)).not.toBe(scene.query(A).with(B));
  expect([names(scene.query(A).without(B).with(C).entities), scene.queryNone(B, C).entities]).toEqual([
    'n',
    [a],
  ]);
  expect(`${matchers[3]}`).toBe('all(A) any(B, C) none(C)');
});

test('the life of a system, also when it is added or removed during a frame', () => {
  const scene = createMockScene();
  make(scene, 'e', A);
  const log = [];
  const hooks = Object.fromEntries(
    'onRegister onAddedToScene onInitialize onAdded process onRemoved onDestroy'
      .split(' ')
      .map((name) => [name, () => log.push(name)]),
  );
  let system;
  const steps = [
    () => (system = addSystem(scene, Matcher.all(A), hooks)),
    () => undefined,
    () => scene.removeSystem(system),
  ];
  plain(scene, { update: () => steps.shift()() });
  advanceFrames(scene, 3);
  expect(log).toEqual(Object.keys(hooks));
  expect([scene.removeSystem(system), system.entities]).toEqual([false, []]);
  expect(() => system.use(A)).toThrow('is in no scene');
  expect(() => createMockScene().addSystem(scene.systems[0])).toThrow('already in another scene');
});

test('interval, processing and passive systems', () => {
  const scene = createMockScene();
  const log = [];
  scene.addSystem(
    new (class extends IntervalSystem {
      process = () => log.push(this.getIntervalDelta().toFixed(1));
    })(0.25),
  );
  const processing = scene.addSystem(
    new (class extends ProcessingSystem {
      processSystem = jest.fn();
    })(),
  );
  const passive = scene.addSystem(
    new (class extends PassiveSystem {
      process = jest.fn();
      onAdded = jest.fn();
    })(Matcher.all(A)),
  );
  make(scene, 'e', A);
  advanceFrames(scene, 10, 0.1);
  expect(log).toEqual(['0.3', '0.2', '0.3', '0.2']);
  expect(
    [processing.processSystem, passive.process, passive.onAdded].map((each) => each.mock.calls.length),
  ).toEqual([10, 0, 1]);
});

test('a matcher that is extended afterwards does not change the list that it was used for', () => {
  const scene = new Scene();
  const matcher = Matcher.all(A);
  const system = addSystem(scene, matcher);
  matcher.none(B).all(C);
  make(scene, 'a', A, B);
  expect(names(system.entities)).toBe('a');
});
