// Whole frames beside the same work by hand: node bench/frame/run.mjs [--json] [--check] [PATTERN].
// The pattern picks runs by a name such as "jsc crowd" or "v8 draw". --check only compares the checksums.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { runOnJsc } from '../../scripts/jsc.js';
import userCode from '../../scripts/user-code.js';
import { figure, machine, median, table } from '../report.mjs';
import { CASES } from './cases.mjs';

const check = process.argv.includes('--check');
const ROUNDS = check ? 1 : Number(process.env.KEEL_ROUNDS ?? 3);
const pattern = new RegExp(process.argv.slice(2).find((argument) => !argument.startsWith('--')) ?? '');
const ENGINES = { jsc: runOnJsc, v8: (input) => execFileSync(process.execPath, { input, encoding: 'utf8' }) };
/** The most that Keel may take without a JIT, as a multiple of the hand-written frame. */
const GOALS = { draw: 4, crowd: 4, still: 15, horde: 1.5 };

function programFor(name) {
  const contents = `import { measure } from './measure.mjs';
    (globalThis.print ?? console.log)(JSON.stringify(measure('${name}', ${!check})));`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  return buildSync({ ...userCode, stdin, target: 'es2018', write: false }).outputFiles[0].text;
}

/** Each round has a new process, since no two are optimised quite alike. */
function time(engine, name) {
  const program = programFor(name);
  const rounds = Array.from({ length: ROUNDS }, () => JSON.parse(ENGINES[engine](program)));
  const sums = rounds.flat().map(({ checksum }) => checksum);
  if (!sums.every((sum) => sum > 0 && sum === sums[0]))
    throw new Error(`The checksums of ${engine} ${name} differ: ${sums.join(', ')}.`);
  const [keel, hand] = rounds[0].map((_, side) => rounds.flatMap((sides) => sides[side].samples));
  const ratio = hand && median(keel.map((ms, turn) => ms / hand[turn]));
  return { checksum: sums[0], keel: median(keel), hand: hand && median(hand), ratio };
}

const results = {};
for (const name of Object.keys(CASES)) {
  for (const engine of Object.keys(ENGINES))
    if (pattern.test(`${engine} ${name}`)) (results[name] ??= {})[engine] = time(engine, name);
}
if (Object.keys(results).length === 0) throw new Error(`No run has a name that matches ${pattern}.`);

if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ machine: machine(), rounds: ROUNDS, results }, null, 2));
} else if (check) {
  console.log('The checksums agree.');
} else {
  const cellsOf = ({ keel, hand, ratio } = {}) => [keel, hand, ratio];
  const rows = Object.entries(results).map(([name, { jsc, v8 }]) => {
    const goal = GOALS[name] && `${figure(GOALS[name])}${jsc?.ratio > GOALS[name] ? ' MISSED' : ''}`;
    return [name, ...cellsOf(jsc), goal, ...cellsOf(v8)];
  });
  const header = ['ms a frame', 'No JIT: Keel', 'By hand', 'Ratio', 'Goal', 'V8: Keel', 'By hand', 'Ratio'];
  console.log(`${machine()}\n\n${table(header, rows)}`);
}
