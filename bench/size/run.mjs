// What a game's bundle takes of Keel: node bench/size/run.mjs [--json].
import { table } from '../report.mjs';
import { bundle, PROGRAMS } from './bundles.js';

const results = Object.entries(PROGRAMS).map(([name, program]) => {
  const { minified, gzipped, parts } = bundle(program);
  return { name, minified, gzipped, limit: program.limit, goal: program.goal, parts };
});

if (process.argv.includes('--json')) {
  console.log(JSON.stringify(results, null, 2));
} else {
  const kB = (bytes) => bytes && bytes / 1000;
  const sizes = results.map(({ name, minified, gzipped, limit, goal }) => [
    name,
    kB(minified),
    kB(gzipped),
    limit,
    goal && `${goal}${kB(gzipped) > goal ? ' MISSED' : ''}`,
  ]);
  console.log(table(['kB', 'minified', 'and gzipped', 'limit', 'goal'], sizes));
  const shown = results.filter(({ goal }) => goal).slice(0, 2);
  const folders = Object.keys(shown[1].parts).sort((a, b) => shown[1].parts[b] - shown[1].parts[a]);
  const rows = folders.map((folder) => [folder, ...shown.map(({ parts }) => kB(parts[folder]))]);
  console.log(table(['kB minified', ...shown.map(({ name }) => name)], rows));
}
