// Whole frames beside the same work by hand: node bench/frame/run.mjs [--json] [--check] [PATTERN].
// The pattern picks runs by a name such as "jsc crowd" or "v8 draw". --check only compares the checksums.
import { ENGINES, measureOn } from '../engines.mjs';
import { figure, machine, median, table } from '../report.mjs';
import { CASES, UNLIKE } from './cases.mjs';

const check = process.argv.includes('--check');
const ROUNDS = check ? 1 : Number(process.env.KEEL_ROUNDS ?? 3);
const pattern = new RegExp(process.argv.slice(2).find((argument) => !argument.startsWith('--')) ?? '');
/** The most that Keel may take without a JIT, as a multiple of the hand-written frame. Particles and text come on top. */
const GOALS = { draw: 4, crowd: 4, still: 15, horde: 1.5, survivor: 4 };

function time(engine, name) {
  const rounds = measureOn(engine, ROUNDS, new URL('measure.mjs', import.meta.url), name, !check);
  const sums = rounds.flat().map(({ checksum }) => checksum);
  const expected = (i) => sums[UNLIKE.includes(name) ? i % rounds[0].length : 0];
  if (!sums.every((sum, i) => sum > 0 && sum === expected(i)))
    throw new Error(`The checksums of ${engine} ${name} differ: ${sums.join(', ')}.`);
  const [keel, hand, plain] = rounds[0].map((_, side) => rounds.flatMap((sides) => sides[side].samples));
  const ratioOf = (side) => hand && median(side.map((ms, turn) => ms / hand[turn]));
  return {
    checksum: sums[0],
    keel: median(keel),
    hand: hand && median(hand),
    ratio: ratioOf(keel),
    plain: plain && { keel: median(plain), hand: median(hand), ratio: ratioOf(plain) },
  };
}

const results = {};
for (const name of Object.keys(CASES)) {
  for (const engine of ENGINES)
    if (pattern.test(`${engine} ${name}`)) (results[name] ??= {})[engine] = time(engine, name);
}
if (Object.keys(results).length === 0) throw new Error(`No run has a name that matches ${pattern}.`);

if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ machine: machine(), rounds: ROUNDS, results }, null, 2));
} else if (check) {
  console.log('The checksums agree.');
} else {
  const cellsOf = ({ keel, hand, ratio } = {}) => [keel, hand, ratio];
  const rowOf = (name, jsc, v8, goal) => [
    name,
    ...cellsOf(jsc),
    goal && `${figure(goal)}${jsc?.ratio > goal ? ' MISSED' : ''}`,
    ...cellsOf(v8),
  ];
  const rows = Object.entries(results).flatMap(([name, { jsc, v8 }]) =>
    (jsc ?? v8).plain
      ? [rowOf(name, jsc, v8), rowOf(`${name}, no particles or text`, jsc?.plain, v8?.plain, GOALS[name])]
      : [rowOf(name, jsc, v8, GOALS[name])],
  );
  const header = ['ms a frame', 'No JIT: Keel', 'By hand', 'Ratio', 'Goal', 'V8: Keel', 'By hand', 'Ratio'];
  console.log(`${machine()}\n\n${table(header, rows)}`);
}
