import { System } from 'keel-ecs';
import {
  BlueprintGlobalsKey,
  BlueprintRunner,
  BlueprintVM,
  NodeRegistry,
  RegisterNode,
} from 'keel-ecs/blueprint';
import { get, graph, log, play, set } from './blueprint.test-kit';

const [begin, tick] = ['EventBeginPlay', 'EventTick'];
const on = (eventName) => ['EventCustom', { eventName }];
afterEach(() => jest.restoreAllMocks());

test('begin, tick and end run in turn; a pause stops time and events; a disabled entity keeps its state', () => {
  const asset = graph(
    { begin, tick, end: 'EventEndPlay', ping: on('ping'), a: 'Log', b: 'Log', c: 'Log', d: 'Log' },
    'begin a, tick b, end c, ping d, ping.amount d.value',
  );
  const { vm, entity, frames } = play(asset);
  expect(frames(2)).toEqual(['a', 'b', 'b']);
  vm.pause();
  vm.triggerCustomEvent('ping', { amount: 1 });
  expect([frames(2), vm.context.time, vm.isRunning]).toEqual([[], 0.2, false]);
  vm.resume();
  vm.triggerCustomEvent('ping', { amount: 2 });
  entity.enabled = false;
  expect(frames()).toEqual([2]);
  entity.enabled = true;
  expect(frames()).toEqual(['b']);
  entity.destroy();
  expect(frames()).toEqual(['c']);
});

test('entities share a graph, and each has its own do-once, gate and delay', () => {
  const asset = graph(
    {
      tick,
      once: 'Flow_DoOnce',
      wait: ['Delay', { duration: 1 }],
      gate: ['Flow_Gate', { startOpen: false }],
      id: 'ECS_GetEntityId',
      out: 'Log',
    },
    'tick once, once wait, wait gate.open, tick gate, gate out, out gate.close, id.id out.value',
  );
  const first = play(asset);
  first.frames(5);
  const second = play(asset, [], first.scene);
  expect(second.vm.context.graph).toBe(first.vm.context.graph);
  expect([5, 1, 4, 1, 20].map(first.frames)).toEqual([[], [1], [], [2], []]);
});

test('delays go on in the order of their ends, and a stop drops them', () => {
  const asset = graph(
    { begin, slow: ['Delay', { duration: 0.5 }], fast: ['Delay', { duration: 0.2 }], a: 'Log', b: 'Log' },
    'begin slow, begin fast, slow a, fast b',
  );
  const vm = new BlueprintVM(asset);
  vm.start();
  vm.stop();
  vm.start();
  vm.tick(1);
  expect(log).toEqual(['b', 'a']);
  expect(() => vm.tick(NaN)).toThrow('deltaTime');
});

test('a local lasts one event, an instance variable one VM, and a global one world', () => {
  const nodes = { tick };
  const wires = ['local', 'instance', 'global', 'undeclared'].map((name, i, names) => {
    Object.assign(nodes, {
      [`get${name}`]: get(name),
      [`add${name}`]: ['Add', { b: 1 }],
      [name]: set(name),
      [`log${name}`]: 'Log',
    });
    return `${i ? `log${names[i - 1]}` : 'tick'} ${name}, ${name} log${name}, get${name}.value add${name}.a, add${name}.result ${name}.value, get${name}.value log${name}.value`;
  });
  const asset = graph(nodes, wires.join(), {
    'local:int:local': 0,
    'instance:int': 0,
    'global:int:global': 0,
  });
  const { scene, frames, vm } = play(asset);
  play(asset, [], scene);
  expect(frames(2).join('')).toBe('1111' + '1121' + '1231' + '1241');
  expect([scene.use(BlueprintGlobalsKey).get('global'), vm.getInstanceVariables()]).toEqual([
    4,
    new Map([['instance', 2]]),
  ]);

  const world = scene.engine.worlds.createWorld('other');
  const other = play(asset, [], world.createScene('other'));
  other.scene.update(0.1);
  expect(log.join('')).toBe('1111');
  expect(() => new BlueprintRunner(asset, { variables: { local: 1 } })).toThrow(
    'no instance variable "local"',
  );
});

test('loops nest, break, and go through arrays', () => {
  const { frames } = play(
    graph(
      {
        begin,
        items: get('items'),
        each: 'Flow_ForEach',
        count: ['Flow_ForLoop', { start: 1, end: 1000 }],
        enough: ['GreaterThan', { b: 2 }],
        if: 'Flow_Branch',
        text: 'ToString',
        name: ['GetField', { field: 'name' }],
        join: 'Concat',
        out: 'Log',
        done: 'Log',
      },
      `begin each, items.value each.array, each.loopBody count, count.loopBody if, count.index enough.a, enough.result if.condition, if.true count.break, if.false out,
      each.element name.object, name.result join.a, count.index text.value, text.result join.b, join.result out.value, each.completed done`,
      { 'items:array': [{ name: 'a' }, { name: 'b' }] },
    ),
  );
  expect(frames()).toEqual(['a1', 'a2', 'b1', 'b2', 'done']);
});

describe("users' nodes", () => {
  let calls = 0;
  @RegisterNode({
    type: 'Twice',
    title: 'Twice',
    category: 'custom',
    isPure: true,
    keywords: ['Doubling'],
    inputs: [{ name: 'value', type: 'number', direction: 'input', defaultValue: 4 }],
    outputs: [
      { name: 'result', type: 'number' },
      { name: 'same', type: 'number' },
    ],
  })
  class Twice {
    execute(node, context) {
      calls++;
      const value = context.evaluateInput(node.id, 'value', 0);
      return value < 0 ? { error: 'It is negative.' } : { outputs: { result: value * 2, same: value } };
    }
  }

  test('a pure one runs once until something changes', () => {
    const { frames } = play(
      graph(
        {
          begin,
          n: get('n'),
          twice: 'Twice',
          sum: 'Add',
          big: 'GreaterThan',
          if: 'Flow_Branch',
          a: 'Log',
          change: set('n', 5),
          b: 'Log',
        },
        'begin if, if.true a, a change, change b, n.value twice.value, twice.result sum.a, twice.same sum.b, sum.result big.a, big.result if.condition, sum.result a.value, sum.result b.value',
        { n: 1 },
      ),
    );
    expect([frames(), calls]).toEqual([[3, 15], 2]);
  });

  test('an error names the node', () => {
    const { frames } = play(
      graph({ begin, bad: ['Twice', { value: -1 }], out: 'Log' }, 'begin out, bad.result out.value'),
    );
    expect(frames).toThrow('At node "bad" (Twice): It is negative.');
  });

  test('one can keep state, wait, choose exits, and be an event', () => {
    const exec = (name) => ({ name, type: 'exec' });
    NodeRegistry.instance.register(
      {
        type: 'EventHit',
        title: 'Hit',
        category: 'event',
        inputs: [],
        outputs: [exec('exec'), { name: 'force', type: 'float' }],
      },
      { execute: () => ({}) },
    );
    NodeRegistry.instance.register(
      {
        type: 'Second',
        title: 'Second',
        category: 'custom',
        inputs: [exec('exec')],
        outputs: [exec('x'), exec('y')],
      },
      {
        execute: (node, context) =>
          ++context.getNodeState(node.id, () => ({ n: 0 })).n < 2
            ? { nextExec: null }
            : { nextExecs: ['y', 'x'], delay: 0.2 },
      },
    );
    const { vm, frames } = play(
      graph(
        { hit: 'EventHit', second: 'Second', x: 'Log', y: 'Log' },
        'hit second, second.x x, second.y y, hit.force y.value',
      ),
    );
    frames();
    for (const force of [1, 2]) vm.triggerEvent('EventHit', { force });
    expect([frames(), frames()]).toEqual([[], [2, 'x']]);
  });

  test('the registry finds, lists and exports them, and refuses a bad template', () => {
    const registry = NodeRegistry.instance;
    const types = (templates) => templates.map(({ type }) => type);
    expect([registry.has('Twice'), registry.has('toString'), registry.getTemplate('Nope')]).toEqual([
      true,
      false,
      null,
    ]);
    expect(types(registry.searchTemplates('doubl'))).toEqual(['Twice']);
    expect(types(registry.getTemplatesByCategory('network')).sort()).toEqual([
      'GetLocalPlayerId',
      'GetNetworkId',
      'HasAuthority',
      'IsLocalPlayer',
      'IsServer',
    ]);
    expect(JSON.parse(registry.exportCatalogue()).nodes).toEqual(registry.getAllTemplates());
    expect(() =>
      registry.register({ type: 'Bad', inputs: [{ name: 'a', type: 'double' }], outputs: [] }, new Twice()),
    ).toThrow('pin "a" of node "Bad"');
  });
});

describe('a runaway graph is stopped by name, and the frame goes on', () => {
  test.each([
    ['a while-loop', { spin: 'Flow_WhileLoop' }, 'tick spin', /"spin" \(While Loop\).*100000 steps/],
    ['a for-loop', { spin: ['Flow_ForLoop', { end: 1e15 }] }, 'tick spin', /"spin".*100000 steps/],
    [
      'a wire to itself',
      { spin: 'Delay', none: 'Add' },
      'tick spin, spin spin, none.result spin.duration',
      /"spin".*steps/,
    ],
    [
      'a sequence that nests',
      { spin: 'Flow_Sequence', out: 'Flow_DoOnce' },
      'tick spin, spin.then0 spin, spin.then1 out',
      /"spin".*nests more than 100/,
    ],
    [
      'an event that calls itself',
      { again: on('a'), spin: ['CallEvent', { eventName: 'a' }] },
      'tick spin, again spin',
      /"spin".*nests/,
    ],
    [
      'a string that doubles',
      { s: get('s'), two: 'Concat', spin: set('s') },
      'tick spin, spin spin, s.value two.a, s.value two.b, two.result spin.value',
      /"spin".*longer than 65536/,
    ],
    [
      'delays that pile up',
      { loop: 'Flow_WhileLoop', spin: 'Delay' },
      'tick loop, loop.loopBody spin',
      /"spin".*1000 delays/,
    ],
  ])('%s', (_, nodes, wires, message) => {
    jest.spyOn(console, 'error').mockImplementation(() => undefined);
    const { scene, vm, frames } = play(graph({ tick, ...nodes }, wires, { s: 'x' }));
    const { errors } = scene.engine;
    errors.rethrow = false;
    play(graph({ tick, fine: 'Log' }, 'tick fine'), [], scene);
    scene.addSystem(Object.assign(new System(), { update: () => log.push('system') }));
    expect(frames(5)).toHaveLength(10);
    expect([errors.recent.length, errors.recent[0].message, vm.isRunning]).toEqual([
      3,
      expect.stringMatching(message),
      false,
    ]);
  });

  test('a ladder of 100 doublings takes 100 steps, not 2¹⁰⁰', () => {
    const ids = Array.from({ length: 100 }, (_, i) => `n${i}`);
    const nodes = Object.fromEntries(ids.map((id) => [id, ['Add', { a: 1, b: 1 }]]));
    const wires = ids.slice(1).map((id, i) => `n${i}.result ${id}.a, n${i}.result ${id}.b`);
    expect(
      play(graph({ begin, out: 'Log', ...nodes }, `begin out, n99.result out.value, ${wires}`)).frames(),
    ).toEqual([2 ** 100]);
  });
});
