import { loadBlueprint } from 'keel-ecs/blueprint';

const withTable = (count, row) =>
  JSON.stringify({
    ...{ type: 'blueprint', version: 1, nodes: [], connections: [] },
    variables: [{ name: 'table', scope: 'global', type: 'array', defaultValue: Array(count).fill(row) }],
  });

test('numeric keys that would take far more memory than their file are refused', () => {
  expect(() => loadBlueprint(withTable(9000, { 1000: 1 }))).toThrow('skip more than the limit of 8000000');
});

test('tables with dense keys, or with keys too far apart for an array, load', () => {
  for (const row of [{ 1: 1, 2: 1 }, { 20001: 1 }])
    expect(loadBlueprint(withTable(20000, row)).name).toBe('unnamed');
});

test('JSON is counted before it is parsed', () => {
  expect(() => loadBlueprint(withTable(1.3e6, {}))).toThrow('1300000 objects and arrays');
});
