// Keel beside other ECS libraries: node bench/ecs/run.mjs [--json] [--check] [PATTERN].
// The pattern picks runs by a name such as "jitless realistic churn: bitecs" or "memory: koota".
// "jit" is Node, and "jitless" is JavaScriptCore's shell with its JIT off. --check only compares the checksums.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { findJsc, MISSING } from '../../scripts/jsc.js';
import { machine, median } from '../report.mjs';
import { CASES, MEMORY_CASES } from './cases.mjs';
import { contest } from './contest.mjs';
import { onJsc, onNode } from './engines.mjs';
import { LIBRARIES } from './libraries/index.mjs';
import { programFor } from './program.mjs';
import { ratiosOf, toText } from './summary.mjs';

const check = process.argv.includes('--check');
const ROUNDS = check ? 1 : Number(process.env.KEEL_ROUNDS ?? 3);
const MODES = { jit: onNode, jitless: onJsc };
/** A case takes turns with its large form, since the two are compared. */
const GROUPS = Object.keys(CASES)
  .filter((name) => !name.startsWith('large '))
  .map((name) => [name, `large ${name}`].filter((each) => each in CASES));
const pattern = new RegExp(process.argv.slice(2).find((argument) => !argument.startsWith('--')) ?? '');
const folder = fileURLToPath(new URL('../../out/bench/', import.meta.url));

/** Writes the program where it can be read, or run under a profiler. */
function write(name, game, library) {
  const source = programFor(LIBRARIES[library], game);
  if (source === null) return null;
  const file = `${folder}${`${name}.${library}`.replaceAll(' ', '-')}.mjs`;
  writeFileSync(file, source);
  return file;
}

function compareChecksums(entries) {
  const sums = entries
    .filter(({ runs }) => !runs[0].failure)
    .flatMap(({ library, runs }) => runs.map(({ checksum }) => [library, checksum]));
  if (sums.every(([, sum]) => sum > 0 && sum === sums[0][1])) return;
  throw new Error(
    `The checksums of ${entries[0].name} differ: ${sums.map((each) => each.join(' ')).join(', ')}.`,
  );
}

async function time(mode, group) {
  const entries = group
    .flatMap((name) => Object.keys(LIBRARIES).map((library) => ({ name, library, runs: [] })))
    .filter(({ name, library }) => pattern.test(`${mode} ${name}: ${library}`))
    .map((entry) => ({ ...entry, file: write(entry.name, CASES[entry.name], entry.library) }))
    .filter(({ file }) => file !== null);
  if (entries.length > 0 && process.stderr.isTTY) console.error(`${mode} ${group[0]}`);
  const files = entries.map(({ file }) => file);
  // Each round has new processes, since no two are optimised quite alike.
  for (let round = 0; round < ROUNDS; round++)
    (await contest(files, MODES[mode], { timed: !check })).forEach((run, i) => entries[i].runs.push(run));
  for (const { name, library, runs } of entries) {
    const failed = runs.find(({ failure }) => failure);
    // Only a peer is excused, and only if it never loads.
    if (failed && (library.startsWith('Keel') || runs.some(({ failure }) => !failure)))
      throw new Error(`${mode} ${name}: ${library} did not load. ${failed.failure}`);
  }
  for (const name of group) compareChecksums(entries.filter((entry) => entry.name === name));
  return entries;
}

/** The difference between two sizes leaves out what a process and a library take by themselves. */
async function weigh(library) {
  const files = MEMORY_CASES.map((game) => write(`memory ${game.count}`, game, library));
  const [small, large] = await contest(files, onNode, { weighed: true });
  return (large.bytes - small.bytes) / (MEMORY_CASES[1].count - MEMORY_CASES[0].count);
}

if (findJsc() === null) {
  delete MODES.jitless;
  console.error(`Nothing runs without a JIT. ${MISSING}`);
}
mkdirSync(folder, { recursive: true });
const results = {};
for (const mode of Object.keys(MODES)) {
  for (const group of GROUPS) {
    for (const { name, library, runs } of await time(mode, group)) {
      const [{ checksum, failure }] = runs;
      const ms = median(runs.flatMap(({ samples }) => samples));
      ((results[mode] ??= {})[name] ??= {})[library] = failure ? { failure } : { checksum, ms };
    }
  }
}
const bytesPerEntity = {};
for (const library of Object.keys(LIBRARIES))
  if (!check && pattern.test(`memory: ${library}`)) bytesPerEntity[library] = await weigh(library);

if (Object.keys({ ...results, ...bytesPerEntity }).length === 0)
  throw new Error(`No run has a name that matches ${pattern}.`);
const report = { machine: machine(), rounds: ROUNDS, results, ratios: ratiosOf(results), bytesPerEntity };
if (process.argv.includes('--json')) console.log(JSON.stringify(report, null, 2));
else console.log(check ? 'The checksums agree.' : toText(report));
