// Uses each command, flag and route of `keel-ecs`, whose script is the first argument. It installs nothing.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WebSocket } from 'ws';

const script = process.argv[2];

function inProject(
  files: Record<string, string>,
  line: string,
  look: (path: (name: string) => string, printed: string) => unknown,
) {
  const cwd = mkdtempSync(join(tmpdir(), 'keel-released-'));
  writeFileSync(join(cwd, '.git'), '');
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...line.split(' ')], {
    cwd,
    encoding: 'utf8',
  });
  console.log(`${line}: ${status} ${status === 0 ? look((name) => join(cwd, name), stdout) : stderr}`);
  rmSync(cwd, { recursive: true });
}

async function main() {
  for (const flag of ['-h', '--help']) inProject({}, flag, (_, printed) => printed.includes('init'));
  for (const flag of ['-v', '--version']) inProject({}, flag, (_, printed) => /^\d+\.\d+\.\d+/.test(printed));

  const project = { 'package.json': '{}' };
  inProject(project, 'init --yes --dry-run --no-install', (path) => !existsSync(path('src')));
  for (const [platform, file] of [
    ['--platform cocos', 'assets/scripts/ecs/ECSManager.ts'],
    ['--platform cocos2', 'assets/scripts/ecs/ECSManager.ts'],
    ['-p laya', 'src/ecs/ECSManager.ts'],
    ['-p nodejs', 'src/index.ts'],
  ])
    inProject(project, `init -y --no-install ${platform}`, (path) => existsSync(path(file)));
  inProject(
    { 'package.json': '{"scripts":{"dev":"mine"}}' },
    'init -y --no-install --force --package 0.1.0',
    (path) => {
      const { scripts, dependencies } = JSON.parse(readFileSync(path('package.json'), 'utf8'));
      return `${scripts.dev !== 'mine'} ${dependencies['keel-ecs']}`;
    },
  );

  const inspector = spawn(process.execPath, [script, 'inspect', '--port', '0', '--host', '127.0.0.1']);
  try {
    const [printed] = await Promise.race([once(inspector.stdout, 'data'), once(inspector.stderr, 'data')]);
    const address = /127\.0\.0\.1:\d+/.exec(String(printed))?.[0];
    if (!address) return console.log(`inspect: ${printed}`);
    const page = await fetch(`http://${address}/`);
    console.log('inspect:', page.status, page.headers.get('content-type')?.startsWith('text/html'));
    const game = new WebSocket(`ws://${address}`);
    await once(game, 'open');
    console.log('inspect: a game can connect');
    game.terminate();
  } finally {
    inspector.kill();
  }
}
main();
