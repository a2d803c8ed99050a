// Keel's blueprints beside esengine's: node bench/blueprints.mjs [--json]. Each side has its own process.
// With a JIT is on Node, and without one on JavaScriptCore's shell.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { findJsc, MISSING, runOnJsc } from '../scripts/jsc.js';
import userCode from '../scripts/user-code.js';
import { bundleForJsc } from './jsc-bundle.mjs';
import { machine, median, table } from './report.mjs';

const ROUNDS = Number(process.env.KEEL_ROUNDS ?? 3);
const SIDES = {
  keel: ['keel-ecs', 'keel-ecs/blueprint'],
  esengine: ['@esengine/ecs-framework', '@esengine/blueprint'],
};
const resolveDir = fileURLToPath(new URL('.', import.meta.url));

const importsOf = (side) => `
import * as ecs from '${SIDES[side][0]}';
import { BlueprintVM } from '${SIDES[side][1]}';
import { measure } from './blueprint-case.mjs';`;
const RESULT = 'JSON.stringify(measure(ecs, BlueprintVM))';

function onNode(side) {
  const stdin = { contents: `${importsOf(side)} console.log(${RESULT});`, resolveDir };
  const [{ text }] = buildSync({ ...userCode, stdin, platform: 'node', write: false }).outputFiles;
  return JSON.parse(execFileSync(process.execPath, { input: text }));
}

function onJsc(side) {
  // An error while measuring comes back as a result, so whatever is thrown here is from loading.
  const source = `${importsOf(side)} try { print(${RESULT}); } catch (error) { print(JSON.stringify({ error: String(error) })); }`;
  let printed;
  try {
    printed = runOnJsc(bundleForJsc(source, resolveDir));
  } catch (error) {
    const failure = error.errors?.[0].text ?? /^Exception: (.*)/m.exec(error.message)?.[1];
    if (side === 'keel' || !failure) throw error;
    return { failure };
  }
  const result = JSON.parse(printed);
  if (result.error) throw new Error(`${side} failed on JavaScriptCore: ${result.error}`);
  return result;
}

const modes = { JIT: onNode };
if (findJsc() === null) console.error(`Nothing runs without a JIT. ${MISSING}`);
else modes['no JIT'] = onJsc;

const results = Object.entries(modes).map(([mode, run]) => {
  const rounds = Array.from({ length: ROUNDS }, () => [run('keel'), run('esengine')]);
  const loaded = rounds.flat().filter(({ failure }) => !failure);
  if (new Set(loaded.map(({ checksum }) => checksum)).size > 1)
    throw new Error(`The sides differ: ${JSON.stringify(rounds)}`);
  const [keel, esengine] = [0, 1].map((i) => median(rounds.map((round) => round[i].ms)));
  return { mode, keel, esengine, ratio: esengine && esengine / keel, failure: rounds[0][1].failure };
});

if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ machine: machine(), results }, null, 2));
} else {
  const rows = results.map(({ mode, keel, esengine, ratio }) => [mode, keel, esengine, ratio]);
  console.log(`${machine()}\n\n${table(['ms a frame', 'Keel', '@esengine/blueprint', 'ratio'], rows)}`);
  for (const { failure } of results)
    if (failure) console.log(`@esengine/blueprint does not load: ${failure}`);
}
