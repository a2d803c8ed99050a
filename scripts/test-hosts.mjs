// Runs the suite on the real engines. Other arguments go to jest.
import { spawnSync } from 'node:child_process';
import { findChromium, HOSTS, includes } from '../test/hosts/rig/engines.js';

const required = process.argv.includes('--require-engines');
const missing = HOSTS.filter((host) => !host.present).map(
  (host) => `${host.name}: no folder ${host.folder}*`,
);
for (const family of ['cocos-3', 'laya-3.3']) {
  if (!HOSTS.some((host) => host.family === family && includes(host, 'b2World')))
    missing.push(`${family} with physics: no build includes Box2D`);
}
if (!findChromium()) {
  console.error('The host suite needs Chromium. Install it, or set KEEL_CHROMIUM to its path.');
  process.exit(1);
}

function shout() {
  if (missing.length === 0) return;
  const bar = '!'.repeat(100);
  const lines = missing.map((line) => `!! ${required ? 'MISSING' : 'SKIPPED'} ${line}`);
  console.error([bar, ...lines, '!! docs/development.md says how to provide the engines.', bar].join('\n'));
}

shout();
if (required && missing.length > 0) process.exit(1);
const rest = process.argv.slice(2).filter((argument) => argument !== '--require-engines');
const jest = ['node_modules/jest/bin/jest.js', ...rest, '--runInBand', '--selectProjects', 'hosts'];
const { status } = spawnSync(process.execPath, jest, { stdio: 'inherit' });
shout();
process.exit(status ?? 1);
