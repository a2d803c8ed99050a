// Keel beside hand-written code on the real engines: node bench/hosts/run.mjs [--json] [--jitless] [NAME PATTERN].
import { fileURLToPath } from 'node:url';
import { HOSTS } from '../../test/hosts/rig/engines.js';
import { open } from '../../test/hosts/rig/session.js';
import { figure, machine, median, table } from '../report.mjs';

const ROUNDS = Number(process.env.KEEL_ROUNDS ?? 3);
const flags = process.argv.includes('--jitless') ? ['--js-flags=--jitless'] : [];
const pattern = new RegExp(process.argv.slice(2).find((argument) => !argument.startsWith('--')) ?? '');
const results = {};
/** Keel's cases, and the hand-written one that each is compared with. */
const baselineOf = (name, names) =>
  name.includes('Keel') && names.find((other) => other.startsWith(`${name.split(':')[0]}: hand-written`));

for (const host of HOSTS.filter(({ kind }) => kind === 'cocos' || kind === 'laya')) {
  if (!host.present) console.error(`SKIPPED ${host.name}: nothing at ${host.folder}`);
  if (!host.present) continue;
  const options = {
    entry: fileURLToPath(new URL(`${host.kind}.mjs`, import.meta.url)),
    width: 960,
    height: 640,
    flags,
  };
  const rounds = {};
  // Each round has a new browser and runs every case, so that a slow spell of the machine hits them all.
  for (let round = 0; round < ROUNDS; round++) {
    const session = await open(host, options);
    for (const name of await session.run('Object.keys(bench.cases)')) {
      if (pattern.test(`${host.name} ${name}`))
        (rounds[name] ??= []).push(await session.run(`bench.measure(${JSON.stringify(name)})`));
    }
    await session.close();
    if (session.errors.length > 0) throw new Error(session.errors.join('\n'));
    if (Object.keys(rounds).length === 0) break;
  }
  for (const [name, runs] of Object.entries(rounds)) {
    const of = (key) => median(runs.map((run) => run[key]));
    const baseline = rounds[baselineOf(name, Object.keys(rounds))];
    (results[name] ??= {})[host.name] = {
      ratio: baseline && median(runs.map((run, round) => run.ms / baseline[round].ms)),
      ms: of('ms'),
      worstMs: of('worstMs'),
      draws: of('draws'),
      count: of('count'),
    };
  }
}

if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ machine: machine(), results }, null, 2));
} else {
  const hosts = Array.from(new Set(Object.values(results).flatMap(Object.keys)));
  const rows = (cell) =>
    Object.entries(results).map(([name, each]) => [
      name,
      ...hosts.map((host) => each[host] && cell(each[host])),
    ]);
  console.log(`${machine()}\n\nCPU ms a frame (draw calls)\n`);
  console.log(
    table(
      ['', ...hosts],
      rows(({ ms, draws }) => `${figure(ms)} (${draws})`),
    ),
  );
  console.log('Keel ÷ hand-written, as the median of the rounds\n');
  console.log(
    table(
      ['', ...hosts],
      rows(({ ratio }) => ratio).filter(([name]) => name.includes('Keel')),
    ),
  );
  console.log('The longest frame, the first ones included, in ms\n');
  console.log(
    table(
      ['', ...hosts],
      rows(({ worstMs }) => worstMs),
    ),
  );
}
