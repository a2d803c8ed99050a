/**
 * The workloads, in no library's terms. A case has
 *
 * - `components`: the numeric fields of each type;
 * - `kinds`: the sets of types that entities are made with, and `kindOf`, the kind of entity `i` of `count`;
 * - `most`: how many entities live at once, if that is more than `count`;
 * - `systems`: the types that each is `over`, and its `code` for one entity, in which `Type.field` is a value;
 * - `frame`: what the game does before each update. `ring` holds the entities.
 *
 * Code that makes, ends or changes entities is a function of the library's way to say so. Every number is a
 * multiple of a power of two, so sums are exact in any order.
 */

const range = (count, item) => Array.from({ length: count }, (_, i) => item(i));
const typesWith = (names, fields) => Object.fromEntries(names.map((name) => [name, fields]));

const MOVING = { Position: ['x', 'y'], Velocity: ['x', 'y'] };
const MOVEMENT = {
  over: ['Position', 'Velocity'],
  code: 'Position.x += Velocity.x * dt; Position.y += Velocity.y * dt;',
};

/** The movement, and nine systems whose components no entity has unless a workload adds them. */
function smallGame(count, ...more) {
  const others = range(9, (i) => `C${i}`);
  return {
    count,
    components: { ...MOVING, ...typesWith(others, ['value']) },
    kinds: [['Position', 'Velocity', ...more]],
    kindOf: '0',
    systems: [MOVEMENT, ...others.map((type) => ({ over: [type], code: `${type}.value += dt;` }))],
  };
}

/** 60 types and 40 systems, all with work to do. The 19 kinds of entity have five components each and are mixed. */
function realisticGame(count) {
  const trios = range(19, (kind) => range(3, (i) => `C${1 + 3 * kind + i}`));
  const pair = (a, b) => ({ over: [a, b], code: `${a}.value += ${b}.value * dt;` });
  return {
    count,
    components: { ...MOVING, ...typesWith(['C0', ...trios.flat()], ['value']) },
    kinds: trios.map((trio) => ['Position', 'Velocity', ...trio]),
    kindOf: 'i % 19',
    systems: [
      MOVEMENT,
      { over: ['C0'], code: 'C0.value += dt;' },
      ...trios.flatMap(([a, b, c]) => [pair(a, c), pair(b, c)]),
    ],
  };
}

/** The oldest twentieth is replaced. */
const churn = (game) => ({
  ...game,
  frame: ({ destroy }) => `
    for (let n = 0; n < COUNT / 20; n++) {
      ${destroy('ring[cursor]')}
      ring[cursor] = make(cursor);
      cursor = (cursor + 1) % COUNT;
    }`,
});

/** A twentieth gains `C0`, and the twentieth that gained it in the last frame loses it. */
const toggle = (game) => ({
  ...game,
  frame: ({ add, remove }) => `
    for (let n = 0; n < COUNT / 20; n++) {
      const gains = ring[cursor];
      const loses = ring[(cursor + COUNT - COUNT / 20) % COUNT];
      ${add('gains', 'C0', { value: '0.5' })}
      if (frames > 0) { ${remove('loses', 'C0')} }
      cursor = (cursor + 1) % COUNT;
    }`,
});

const double = (type) => ({ over: [type], code: `${type}.value *= 2;` });
const swap = (a, b) => ({
  over: [a, b],
  code: `const held = ${a}.value; ${a}.value = ${b}.value; ${b}.value = held;`,
});
const FIVE = Array.from('ABCDE');
const LETTERS = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ');

/** `size` entities of each kind. */
const standard = (size, kinds, systems, types = kinds.flat()) => ({
  count: size * kinds.length,
  components: typesWith(types, ['value']),
  kinds,
  kindOf: `Math.floor(i / ${size})`,
  systems,
});

/** Two sizes that every library can hold. */
export const MEMORY_CASES = [smallGame(10_000), smallGame(60_000)];

export const CASES = {
  move: smallGame(10_000),
  churn: churn(smallGame(10_000, 'C1')),
  toggle: toggle(smallGame(10_000)),

  'realistic move': realisticGame(10_000),
  'realistic churn': churn(realisticGame(10_000)),
  'realistic toggle': toggle(realisticGame(10_000)),

  'large move': smallGame(100_000),
  'large churn': churn(smallGame(100_000, 'C1')),
  'large toggle': toggle(smallGame(100_000)),

  // The five cases of noctjs/ecs-benchmark.
  'packed iteration': standard(1000, [FIVE], FIVE.map(double)),
  'simple iteration': standard(
    1000,
    ['AB', 'ABC', 'ABCD', 'ABCE'].map((types) => Array.from(types)),
    [swap('A', 'B'), swap('C', 'D'), swap('C', 'E')],
  ),
  'fragmented iteration': standard(
    100,
    LETTERS.map((type) => [type, 'Data']),
    [double('Data'), double('Z')],
  ),
  'entity cycle': {
    ...standard(1000, [['A']], [], ['A', 'B']),
    kinds: [['A'], ['B']],
    most: 2000,
    systems: [
      { over: ['A'], code: () => 'make1(visits++ % 8);' },
      { over: ['B'], code: ({ destroy }) => `visits++; ${destroy('entity')}` },
    ],
  },
  'add and remove': standard(
    1000,
    [['A']],
    [
      { over: ['A'], code: ({ add }) => `visits++; ${add('entity', 'B', { value: '0.5' })}` },
      { over: ['B'], code: ({ remove }) => `visits++; ${remove('entity', 'B')}` },
    ],
    ['A', 'B'],
  ),
};
