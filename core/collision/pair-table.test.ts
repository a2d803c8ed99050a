import { Random } from 'keel-ecs';
import { PairTable } from './pair-table';

test('it holds what a Map does, while it grows and shrinks', () => {
  const random = new Random(1);
  const table = new PairTable();
  const model = new Map();
  for (let i = 0; i < 6000; i++) {
    const [a, b] = [random.int(1, 20), random.int(21, 40)];
    const key = `${a} ${b}`;
    expect(table.get(b, a)).toBe(model.has(key) ? key : null);
    const isFilling = Math.floor(i / 2000) % 2 === 0;
    if (model.has(key) && random.chance(isFilling ? 0.2 : 1)) {
      model.delete(key);
      table.delete(a, b);
    } else if (!model.has(key) && isFilling) {
      model.set(key, 1);
      table.add(a, b, 1, key);
    }
  }
  const [seen, ...rest] = Array.from(model.keys());
  expect([table.see(...seen.split(' ').map(Number), 2), table.see(50, 51, 2), table.size]).toEqual([
    true,
    false,
    model.size,
  ]);
  expect(table.collect(2, []).sort()).toEqual(rest.sort());
});
