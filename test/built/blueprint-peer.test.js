/** The same graph files, run by Keel and by `@esengine/blueprint`. */
const fc = require('fast-check');
const ecs = require('keel-ecs');
const keel = require('keel-ecs/blueprint');
const { loadPeer } = require('../support/esengine-blueprint');
const { graph } = require('../support/graphs');

const peer = loadPeer();
const sides = [
  { ...keel, ecs, expose: keel.BlueprintComponent, ready: () => undefined },
  { ...peer, expose: peer.BlueprintExpose, ready: peer.registerAllComponentNodes },
];
const theirs = peer.NodeRegistry.instance.getAllTemplates();
let log;

for (const side of sides) {
  const pins = (...list) => list.map(([name, type]) => ({ name, type }));
  side.NodeRegistry.instance.register(
    {
      type: 'Log',
      title: 'Log',
      category: 'test',
      inputs: pins(['exec', 'exec'], ['value', 'any']),
      outputs: pins(['exec', 'exec']),
    },
    { execute: (node, context) => (log.push(context.evaluateInput(node.id, 'value', node.id)), {}) },
  );
  class Health extends side.ecs.Component {
    points = 10;
    hurt(by) {
      return (this.points -= by);
    }
  }
  side.ecs.ECSComponent('Health')(Health);
  side.BlueprintProperty({ type: 'float' })(Health.prototype, 'points');
  side.BlueprintMethod({ params: [{ name: 'by', type: 'float' }], returnType: 'float' })(
    Health.prototype,
    'hurt',
  );
  side.expose({})(Health);
  side.ready();
}

/** What each side logs in a start, some ticks of a quarter second, and a stop. */
function both(asset, ticks = 0) {
  return sides.map((side) => {
    log = [];
    const scene = new side.ecs.Scene();
    const vm = new side.BlueprintVM(JSON.parse(JSON.stringify(asset)), scene.createEntity('Self'), scene);
    vm.start();
    for (let i = 0; i < ticks; i++) vm.tick(0.25);
    vm.stop();
    return log;
  });
}

test('all 88 of its nodes are here, with their pins and defaults', () => {
  expect(theirs).toHaveLength(88);
  const summary = (pins) =>
    pins.map(({ name, type, defaultValue }) => [name, type, defaultValue === '' ? undefined : defaultValue]);
  for (const { type, inputs, outputs, isPure = false } of theirs) {
    const own = keel.NodeRegistry.instance.getTemplate(type);
    expect([type, own?.isPure, summary(own.inputs), summary(own.outputs)]).toEqual([
      type,
      isPure,
      expect.arrayContaining(summary(inputs)),
      expect.arrayContaining(summary(outputs)),
    ]);
  }
});

test.each(
  theirs
    .filter(({ category, type }) => /math|logic/.test(category) && !/Random/.test(type))
    .map((each) => [each.type, each]),
)('%s gives the same', (type, { inputs }) => {
  const number = fc.oneof(
    fc.integer({ min: -4, max: 4 }),
    fc.integer({ min: -20_000, max: 20_000 }).map((n) => n / 1000),
  );
  const values = {
    float: number,
    bool: fc.boolean(),
    any: fc.oneof(number, fc.constantFrom(null, 'a', true)),
  };
  const data = fc.record(Object.fromEntries(inputs.map((pin) => [pin.name, values[pin.type]])), {
    requiredKeys: [],
  });
  const property = fc.property(data, (given) => {
    const [[own], [other]] = both(
      graph({ begin: 'EventBeginPlay', node: [type, given], log: 'Log' }, 'begin log, node.result log.value'),
    );
    if (Number.isFinite(other))
      expect(Math.abs(own - other)).toBeLessThan(1e-9 * Math.max(1, Math.abs(other)));
    else expect(own).toBe(other);
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

const set = (variableName, value) => ['SetVariable', { variableName, value }];
const get = (variableName, kind = '') => [`Get${kind}Variable`, { variableName }];

test.each([
  [
    'flow',
    graph(
      {
        tick: 'EventTick',
        end: 'EventEndPlay',
        order: 'Flow_Sequence',
        once: 'Flow_DoOnce',
        flip: 'Flow_FlipFlop',
        gate: ['Flow_Gate', { startOpen: false }],
        wait: ['Delay', { duration: 0.5 }],
        if: 'Flow_Branch',
        first: 'Log',
        isA: 'Log',
        through: 'Log',
        late: 'Log',
        bye: 'Log',
      },
      'tick order, order.then0 once, once first, order.then1 flip, flip.a gate.toggle, flip.b if, flip.isA if.condition, if.false isA, flip.isA isA.value, order.then2 gate, gate through, order.then3 wait, wait late, late once.reset, end bye',
    ),
  ],
  [
    'variables and time',
    graph(
      {
        tick: 'EventTick',
        n: get('n', 'Float'),
        dt: 'GetDeltaTime',
        sum: 'Add',
        keep: set('n'),
        a: 'Log',
        l: get('l', 'Int'),
        b: 'Log',
        spoil: set('l', 9),
        time: 'GetTime',
        c: 'Log',
        text: get('g', 'String'),
        d: 'Log',
      },
      'tick keep, n.value sum.a, dt.deltaTime sum.b, sum.result keep.value, keep a, keep.value a.value, a b, l.value b.value, b spoil, spoil c, time.time c.value, c d, text.value d.value',
      { 'n:float': 1, 'l:float:local': 2.5, 'g:int:global': 7 },
    ),
  ],
  [
    'entities',
    graph(
      {
        begin: 'EventBeginPlay',
        make: ['ECS_CreateEntity', { name: 'Made' }],
        tag: ['ECS_SetEntityTag', { tag: 3 }],
        tagged: ['ECS_FindEntitiesByTag', { tag: 3 }],
        rename: ['ECS_SetEntityName', { name: 'Me' }],
        name: 'ECS_GetEntityName',
        find: ['ECS_FindEntityByName', { name: 'Made' }],
        kill: 'ECS_DestroyEntity',
        valid: 'ECS_IsValid',
        a: 'Log',
        b: 'Log',
        c: 'Log',
        d: 'Log',
      },
      'begin make, make tag, make.entity tag.entity, tag a, tagged.count a.value, a rename, rename b, name.name b.value, b c, find.found c.value, c kill, make.entity kill.entity, kill d, make.entity valid.entity, valid.isValid d.value',
    ),
  ],
  [
    'components',
    graph(
      {
        begin: 'EventBeginPlay',
        add: ['Add_Health', { points: 50 }],
        hurt: ['Call_Health_hurt', { by: 8 }],
        found: 'Get_Health',
        write: ['Set_Health_points', { value: 5 }],
        read: 'Get_Health_points',
        field: ['ECS_GetComponentProperty', { propertyName: 'points' }],
        remove: ['ECS_RemoveComponent', { componentType: 'Health' }],
        has: ['ECS_HasComponent', { componentType: 'Health' }],
        a: 'Log',
        b: 'Log',
        c: 'Log',
        d: 'Log',
      },
      'begin add, add hurt, add.component hurt.component, hurt a, hurt.result a.value, a write, found.component write.component, write b, found.component read.component, read.value b.value, b c, add.component field.component, field.value c.value, c remove, remove d, has.hasComponent d.value',
    ),
  ],
])('%s run the same', (_, asset) => {
  const [own, other] = both(asset, 7);
  expect(own).toEqual(other);
  expect(own.length).toBeGreaterThan(3);
});

test.each([
  [
    'a for-loop runs to its end',
    graph(
      { begin: 'EventBeginPlay', loop: ['Flow_ForLoop', { end: 3 }], body: 'Log', done: 'Log' },
      'begin loop, loop.loopBody body, loop.index body.value, loop.completed done',
    ),
    [0, 1, 2, 'done'],
    [0],
  ],
  [
    'a while-loop repeats',
    graph(
      { begin: 'EventBeginPlay', loop: 'Flow_WhileLoop', go: get('go'), stop: set('go', false), done: 'Log' },
      'begin loop, go.value loop.condition, loop.loopBody stop, loop.completed done',
      { go: true },
    ),
    ['done'],
    [],
  ],
  [
    'a pure node is not stale',
    graph(
      { begin: 'EventBeginPlay', n: get('n'), a: 'Log', change: set('n', 2), b: 'Log' },
      'begin a, a change, change b, n.value a.value, n.value b.value',
      { n: 1 },
    ),
    [1, 2],
    [1, 1],
  ],
  [
    'an event has its outputs',
    graph({ tick: 'EventTick', log: 'Log' }, 'tick log, tick.deltaTime log.value'),
    [0.25],
    ['log'],
  ],
])('a listed difference: %s', (_, asset, own, other) => {
  expect(both(asset, 1)).toEqual([own, other]);
});
