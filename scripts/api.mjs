// Rewrites the reports in api/ from the built package.
// With --check it only names those that are stale. With --freeze it also keeps this version as a baseline.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { freeze, readBuilt } from './api/declarations.js';
import { makeReports } from './api/reports.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { values } = parseArgs({ options: { check: { type: 'boolean' }, freeze: { type: 'boolean' } } });

if (values.freeze) {
  const baseline = `api/released/${JSON.parse(readFileSync('package.json', 'utf8')).version}.txt`;
  if (existsSync(baseline)) {
    console.error(
      `${baseline} exists, and a baseline never changes. Raise the version in package.json first.`,
    );
    process.exit(1);
  }
  writeFileSync(baseline, freeze(readBuilt('.')));
}

const reports = makeReports();
const present = readdirSync('api').filter((name) => name.endsWith('.api.md'));
for (const name of new Set([...reports.keys(), ...present])) {
  const path = `api/${name}`;
  if (present.includes(name) && readFileSync(path, 'utf8').replaceAll('\r\n', '\n') === reports.get(name))
    continue;
  if (values.check) {
    console.error(`${path} is stale. Run "npm run api", and commit what it changes.`);
    process.exitCode = 1;
  } else if (reports.has(name)) writeFileSync(path, reports.get(name));
  else rmSync(path);
}
