import { Component, Transform, Vec2 } from 'keel-ecs';
import {
  BlueprintComponent,
  BlueprintMethod,
  BlueprintProperty,
  NodeRegistry,
  Schema,
} from 'keel-ecs/blueprint';
import { get, graph, play, set } from './blueprint.test-kit';

@BlueprintComponent({ name: 'Keeper' })
class Keeper extends Component {
  @BlueprintProperty({ type: 'vector2' }) plain = { x: 0, y: 0 };
  @BlueprintProperty({ schema: Schema.vector2() }) vec = new Vec2();
  @BlueprintProperty() anything = null;
  kept = [];
  meddle = () => undefined;

  @BlueprintMethod({ params: [{ name: 'at', type: 'vector2' }] })
  keep(at) {
    this.kept.push(at);
  }

  @BlueprintMethod({ isPure: true, returnType: 'vector2' })
  zero() {
    this.meddle();
    return { x: 0, y: 0 };
  }
}

const [input, output] = [
  { name: 'in', type: 'vector2' },
  { name: 'out', type: 'vector2' },
];
let remembered;
NodeRegistry.instance.register(
  { type: 'Remember', title: 'Remember', category: 'test', isPure: true, inputs: [input], outputs: [output] },
  {
    execute(node, context) {
      remembered.push(context.evaluateInput(node.id, 'in'));
      return { outputs: { out: remembered[0] } };
    },
  },
);
beforeEach(() => void (remembered = []));

const at = (x, y = 0) => ({ x, y });

/** `make` gives (1, 0) in the first frame, (2, 0) in the next, and so on. Other vectors are borrowed before `first` runs. */
function counting(nodes, wires, variables = {}) {
  const keeper = new Keeper();
  const asset = graph(
    {
      tick: 'EventTick',
      n: get('n'),
      next: ['Add', { b: 1 }],
      count: set('n'),
      make: 'MakeVector2',
      noise: ['MakeVector2', { x: -7, y: -7 }],
      more: ['Vector2Scale', { scalar: 2 }],
      move: 'SetPosition',
      ...nodes,
    },
    `tick count, n.value next.a, next.result count.value, n.value make.x, count move, noise.vector more.vector,
    more.result move.position, move first, ${wires}`,
    { 'n:float': 0, ...variables },
  );
  return { keeper, ...play(asset, [new Transform(), keeper]) };
}

describe('a vector that is kept does not change later', () => {
  test.each(['v:vector2', 'v:any', 'v:vector2:global', 'undeclared'])('in the variable %s', (variable) => {
    const { frames } = counting(
      { first: set('v'), v: get('v'), log: 'Log' },
      'make.vector first.value, first log, v.value log.value',
      { [variable]: null },
    );
    expect(frames(3)).toEqual([at(1), at(2), at(3)]);
  });

  test.each(['plain', 'anything', 'vec'])('in the field %s', (field) => {
    for (const [first, more] of [
      [`Set_Keeper_${field}`, ''],
      [['ECS_SetComponentProperty', { propertyName: field }], 'own.component first.component'],
    ]) {
      const { frames, keeper } = counting(
        { first: 'Flow_DoOnce', store: first, own: 'Get_Keeper' },
        `first store, make.vector store.value, ${more.replace('first', 'store')}`,
      );
      frames(3);
      expect(keeper[field]).toEqual(at(1));
    }
  });

  test("in an event's payload, past a delay", () => {
    const { frames } = counting(
      {
        first: 'Flow_DoOnce',
        call: ['CallEvent', { eventName: 'go' }],
        heard: ['EventCustom', { eventName: 'go' }],
        wait: ['Delay', { duration: 0.3 }],
        log: 'Log',
      },
      'first call, make.vector call.payload, heard wait, wait log, heard.payload log.value',
    );
    expect(frames(6)).toEqual([at(1)]);
  });

  test('in each turn of a loop', () => {
    const { frames } = counting(
      { first: ['Flow_ForLoop', { end: 3 }], log: 'Log' },
      'first.index make.y, first.loopBody log, make.vector log.value',
    );
    expect(frames()).toEqual([at(1, 0), at(1, 1), at(1, 2)]);
  });

  test('by a method', () => {
    const { frames, keeper } = counting({ first: 'Call_Keeper_keep' }, 'make.vector first.at');
    frames(2);
    expect(keeper.kept).toEqual([at(1), at(2)]);
  });

  test("by a user's pure node", () => {
    const { frames, entity } = counting(
      { first: 'SetPosition', remember: 'Remember' },
      'make.vector remember.in, remember.out first.position',
    );
    frames(3);
    expect([remembered, entity.transform.x]).toEqual([[at(1), at(2), at(3)], 1]);
  });

  test('behind two Select nodes, though another reader only borrows it', () => {
    const { frames } = counting(
      { first: 'Translate', one: 'Select', two: 'Select', log: 'Log' },
      'make.vector first.offset, make.vector one.b, one.result two.b, two.result log.value, first log',
    );
    expect(frames(2)).toEqual([at(1), at(2)]);
  });

  test('whichever node gives it', () => {
    const givers = NodeRegistry.instance
      .getAllTemplates()
      .filter(({ category, outputs }) => category !== 'test' && outputs[0]?.type === 'vector2')
      .filter(({ type }) => type !== 'Get_Keeper_plain');
    expect(givers.length).toBeGreaterThan(9);
    for (const { type, outputs } of givers) {
      const { frames } = counting({ first: 'Log', giver: type }, `giver.${outputs[0].name} first.value`);
      expect([type, new Set(frames(2)).size]).toEqual([type, 2]);
    }
  });
});

test('two reads of one node give the same vector, and two nodes never do', () => {
  const equal = (other) =>
    counting(
      { first: 'Log', equal: 'Equal', twin: ['MakeVector2', { x: 1 }] },
      `make.vector equal.a, ${other}.vector equal.b, equal.result first.value`,
    ).frames();
  expect([equal('make'), equal('twin')]).toEqual([[true], [false]]);
});

describe('a borrowed vector holds', () => {
  test('for its second reader, after nodes that change nothing', () => {
    const { frames, entity } = counting(
      {
        first: 'Flow_Branch',
        length: 'Vector2Length',
        long: 'GreaterThan',
        sum: 'Vector2Add',
        other: ['MakeVector2', { x: 10, y: 20 }],
        place: 'SetPosition',
      },
      `make.vector length.vector, length.result long.a, long.result first.condition, first.true place,
      other.vector sum.a, make.vector sum.b, sum.result place.position`,
    );
    frames(2);
    expect(entity.transform.position).toEqual(at(12, 20));
  });

  test.each([
    ['sets a variable', (vm) => vm.context.setVariable('n', 50), 51],
    ['starts an event of the same graph', (vm) => vm.triggerCustomEvent('go', { payload: 50 }), 51],
  ])("while a user's code %s in the middle of a step", (_, meddle, x) => {
    const { frames, entity, keeper, vm } = counting(
      {
        first: 'SetPosition',
        zero: 'Call_Keeper_zero',
        inner: 'Vector2Add',
        sum: 'Vector2Add',
        heard: ['EventCustom', { eventName: 'go' }],
        shift: 'Translate',
        change: set('n'),
      },
      `make.vector sum.a, zero.result inner.a, make.vector inner.b, inner.result sum.b, sum.result first.position,
      heard shift, more.result shift.offset, shift change, heard.payload change.value`,
    );
    keeper.meddle = () => meddle(vm);
    frames();
    expect(entity.transform.position).toEqual(at(x));
  });

  test('in a step that needs more vectors than are spare', () => {
    const [nodes, wires] = [{ first: 'SetPosition' }, ['sum149.result first.position']];
    for (let i = 0; i < 150; i++) {
      Object.assign(nodes, { [`sum${i}`]: 'Vector2Add', [`part${i}`]: ['MakeVector2', { x: i }] });
      wires.push(`part${i}.vector sum${i}.a`, i > 0 ? `sum${i - 1}.result sum${i}.b` : '');
    }
    const { frames, entity, vm } = counting(nodes, wires.join());
    frames(2);
    expect([entity.transform.x, vm.context.$spare.length]).toEqual([(149 * 150) / 2, 256]);
  });
});

test('a loop uses the same few vectors in every turn, also through a Select', () => {
  const { frames, entity, vm } = counting(
    {
      first: ['Flow_ForLoop', { end: 1000 }],
      pick: 'Select',
      half: 'Vector2Lerp',
      sum: 'Vector2Add',
      shift: 'Translate',
    },
    `first.loopBody shift, first.index make.y, make.vector half.b, half.result sum.a, make.vector sum.b,
    sum.result pick.b, pick.result shift.offset`,
  );
  frames();
  expect(entity.transform.position).toEqual(at(1500 - 14, 1.5 * 499_500 - 14));
  expect(vm.context.$spare).toHaveLength(3);
});
