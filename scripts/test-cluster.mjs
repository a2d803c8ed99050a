// Colyseus asks for Node 22, so it and that Node are installed apart from the rest, in test/cluster.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';

const cwd = resolve('test/cluster');
const changedAt = (path) => statSync(join(cwd, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
function run(command, args) {
  const { status, error } = spawnSync(command, args, { cwd, stdio: 'inherit' });
  if (error) console.error(error.message);
  if (status !== 0) process.exit(1);
}

if (spawnSync('redis-server', ['--version']).error) {
  console.error('The cluster test needs redis-server on the PATH. On Debian: apt-get install redis-server');
  process.exit(1);
}
if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json'))
  run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund']);
run(join(cwd, 'node_modules/node/bin/node'), [
  '--test',
  '--test-reporter=spec',
  '--test-force-exit',
  // They mostly wait.
  '--test-concurrency=3',
  ...(process.argv.length > 2 ? process.argv.slice(2) : ['*.test.mjs']),
]);
