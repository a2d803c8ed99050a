// Installs and builds whatever is missing or stale, so that the scripts that call it work on a new clone.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const run = (command) => {
  try {
    execSync(command, { stdio: ['ignore', 2, 2] });
  } catch {
    process.exit(1);
  }
};

// Installing through a link would empty the folder that it leads to, which is another checkout's.
const isBorrowed = lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink();
if (!isBorrowed && changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  run('npm ci --include=dev --no-audit --no-fund');
}

const sources = ['core', 'adapters', 'cli'].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
);
const inputs = [
  ...sources.filter((file) => /(?<!\.test)\.(ts|html|css)$/.test(file)),
  'package.json',
  'rollup.config.js',
];
if (!existsSync('dist') || Math.max(...inputs.map(changedAt)) > changedAt('.build/done'))
  run('node scripts/build.mjs');
