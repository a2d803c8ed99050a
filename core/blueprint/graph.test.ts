import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { BlueprintVM, loadBlueprint, NodeRegistry } from 'keel-ecs/blueprint';
import { createMockEntity } from 'keel-ecs/testing';
import { graph } from './blueprint.test-kit';

const text = readFileSync(`${__dirname}/version-1.fixture.json`, 'utf8');
const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
afterEach(() => jest.restoreAllMocks());

test.each([
  ['text', text],
  ['an object', JSON.parse(text)],
  ['text with a BOM and CRLF', `\ufeff${text.replace(/\n/g, '\r\n')}`],
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}`)],
  ['UTF-16', new Uint8Array(utf16).buffer],
  ['big-endian UTF-16', Buffer.from(utf16).swap16()],
])('a file of version 1 loads as %s', (_, source) => {
  const vm = new BlueprintVM(loadBlueprint(source));
  vm.start();
  expect([vm.context.graph.name, vm.context.getVariable('总数')]).toEqual(['计数', 16]);
});

test('every problem is reported at once, with the id and title of its node', () => {
  const asset = graph(
    {
      begin: 'EventBeginPlay',
      odd: 'Teleport',
      if: 'Flow_Branch',
      sum: ['Add', { b: 'many' }],
      x: 'Negate',
      y: 'Abs',
      after: 'Sqrt',
      custom: 'EventCustom',
    },
    'begin odd, begin if.start, sum.total if.condition, sum.result if.condition, begin sum.a, x.result y.value, y.result x.value, y.result after.value, x.result after.value, ghost if',
    { 'n:int:eternal': 'x' },
  );
  let error;
  try {
    loadBlueprint(asset);
  } catch (thrown) {
    error = thrown;
  }
  expect(error.message.split('\n- ')).toEqual([
    'Cannot load blueprint "Test":',
    'the scope of variable "n" must be local, instance or global, but is "eternal"',
    'variable "n" is of type int, but starts as "x"',
    'node "odd" (Teleport): there is no node of type "Teleport"',
    'node "if" (Branch): it has no input "start"',
    'node "sum" (Add): it has no output "total"',
    'node "if" (Branch): input "condition" is of type bool, but output "result" of node "sum" (Add) is of type float',
    'node "sum" (Add): input "a" is of type float, but output "exec" of node "begin" (Event Begin Play) is of type exec',
    'node "after" (Sqrt): input "value" has more than one wire',
    'node "if" (Branch): a wire comes from node "ghost", which is not there',
    'node "sum" (Add): input "b" is of type float, but is set to "many"',
    'node "x" (Negate): it is in a cycle of pure nodes',
    'node "y" (Abs): it is in a cycle of pure nodes',
  ]);
  expect(error.problems[2]).toMatchObject({ nodeId: 'odd', title: 'Teleport' });
});

const chain = (length, type, from, to) => {
  const ids = Array.from({ length }, (_, i) => `n${i}`);
  return graph(
    Object.fromEntries(ids.map((id) => [id, type])),
    ids
      .slice(1)
      .map((id, i) => `n${i}.${from} ${id}.${to}`)
      .join(),
  );
};

test.each([
  ['', 'the file is empty'],
  ['<!doctype html>', 'a web page'],
  [text.slice(0, 200), 'damaged or cut off'],
  [Buffer.from([123, 255, 125]), 'neither UTF-8 nor UTF-16'],
  [' '.repeat(5 * 2 ** 20), 'limit of 4 MiB'],
  [null, 'text or bytes'],
  [{ ...graph({}), type: 'scene' }, 'its type is "scene"'],
  [{ ...graph({}), version: 2 }, 'version 2'],
  [{ ...graph({}), nodes: {} }, 'nodes must be an array'],
  [{ ...graph({}), nodes: [null, { id: 'a' }] }, 'nodes[1] needs a string as its type'],
  [{ ...graph({}), nodes: [1, 2].map(() => ({ id: 'a', type: 'Add' })) }, 'another node has this id'],
  [graph({ a: 'EventCustom' }), 'needs an eventName'],
  [graph({ a: 'SetVariable' }), 'names no variable'],
  [graph({ a: ['IsNull', { value: JSON.parse('['.repeat(99) + ']'.repeat(99)) }] }), 'more than 32 levels'],
  [chain(5001, 'Log', 'exec', 'exec'), 'the limit is 5000'],
  [chain(4000, 'Abs', 'result', 'value'), 'node "n200" (Abs): it ends a chain of more than 200'],
])('a bad file is refused by its cause %#', (source, message) => {
  expect(() => loadBlueprint(source)).toThrow(message);
});

test('any graph that loads runs to its end, failing at most in ways that a node names', () => {
  for (const method of ['log', 'error']) jest.spyOn(console, method).mockImplementation(() => undefined);
  const templates = NodeRegistry.instance.getAllTemplates();
  const picks = fc.array(
    fc.tuple(fc.constantFrom(...templates), fc.array(fc.nat(), { minLength: 6, maxLength: 6 })),
    { maxLength: 40, size: 'max' },
  );
  const messages = new Set();
  const property = fc.property(picks, (picked) => {
    const nodes = { tick: 'EventTick' };
    const outputs = [{ end: 'tick.exec', type: 'exec' }];
    const wires = [];
    picked.forEach(([{ type, inputs, outputs: own }, choices], i) => {
      nodes[`n${i}`] = [type, { variableName: 'v', eventName: 'e' }];
      inputs.forEach((input, k) => {
        const fitting = outputs.filter(
          (each) =>
            each.type === input.type ||
            (![each.type, input.type].includes('exec') && [each.type, input.type].includes('any')),
        );
        if (fitting.length > 0 && type !== 'EventCustom')
          wires.push(`${fitting[choices[k] % fitting.length].end} n${i}.${input.name}`);
      });
      outputs.push(...own.map((pin) => ({ end: `n${i}.${pin.name}`, type: pin.type })));
    });
    const entity = createMockEntity();
    const { errors } = entity.scene.engine;
    errors.rethrow = false;
    const vm = Object.assign(new BlueprintVM(graph(nodes, wires.join()), entity), { maxSteps: 2000 });
    vm.start();
    for (let i = 0; i < 3; i++) vm.tick(0.6);
    for (const { message } of errors.recent) messages.add(message.replace(/^At node "\w+" \(.*?\): /, ''));
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
  expect(
    Array.from(messages).filter(
      (message) => !/endless loop|can be spawned|particle preset|must be a/.test(message),
    ),
  ).toEqual([]);
  expect(messages.size).toBeGreaterThan(0);
});
