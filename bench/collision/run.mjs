// Contacts beside check2d and planck: node bench/collision/run.mjs [--json] [--check].
// --check only compares the numbers of contacts, on V8.
import { ENGINES, measureOn } from '../engines.mjs';
import { machine, median, table } from '../report.mjs';

const check = process.argv.includes('--check');
const ROUNDS = check ? 1 : Number(process.env.KEEL_ROUNDS ?? 3);
const side = (library, layout, count) => ({ library, layout, count });
const SIDES = {
  Keel: side('Keel', 'circles', 2000),
  check2d: side('check2d', 'circles', 2000),
  planck: side('planck', 'circles', 2000),
  'Keel, 20,000': side('Keel', 'circles', 20_000),
  'Keel, and one huge circle': side('Keel', 'one huge', 2000),
  'Keel, 200 on one spot': side('Keel', 'one spot', 200),
  'Keel, 100 among 20,000 still': side('Keel', 'still', 20_100),
};
const names = Object.keys(SIDES);

const results = {};
for (const engine of check ? ['v8'] : ENGINES) {
  const rounds = measureOn(
    engine,
    ROUNDS,
    new URL('measure.mjs', import.meta.url),
    Object.values(SIDES),
    !check,
  );
  names.forEach((name, i) => {
    const ms = median(rounds.flatMap((sides) => sides[i].samples));
    (results[name] ??= { contacts: rounds[0][i].checksum })[engine] = ms;
  });
  const counts = rounds[0].slice(0, 3).map(({ checksum }) => checksum);
  if (new Set(counts).size > 1) throw new Error(`The numbers of contacts differ: ${counts.join(', ')}.`);
}

if (process.argv.includes('--json') || check) {
  console.log(JSON.stringify({ machine: machine(), results }, null, 2));
} else {
  const ratio = (of) => ['', ...ENGINES.map((engine) => of((name) => results[name][engine]))];
  const rows = [
    ...names.map((name) => [name, results[name].contacts, ...ENGINES.map((engine) => results[name][engine])]),
    [
      'Keel ÷ the faster peer, goal ≤ 0.5',
      ...ratio((ms) => ms('Keel') / Math.min(ms('check2d'), ms('planck'))),
    ],
    ['20,000 ÷ 2,000, goal ≤ 15', ...ratio((ms) => ms('Keel, 20,000') / ms('Keel'))],
  ];
  console.log(`${machine()}\n\n${table(['ms a frame', 'Contacts', 'No JIT', 'V8'], rows)}`);
}
