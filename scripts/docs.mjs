// Installs the site's tools if need be, and builds the site. With --serve, it then serves it on loopback.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(`site/${path}`, { throwIfNoEntry: false })?.mtimeMs ?? 0;
function run(command) {
  if (spawnSync(command, { cwd: 'site', stdio: 'inherit', shell: true }).status !== 0) process.exit(1);
}

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json'))
  run('npm ci --include=dev --no-audit --no-fund');
run(process.argv.includes('--serve') ? 'node build.mjs --serve' : 'node build.mjs');
