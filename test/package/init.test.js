const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { appendFileSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Engine, Scene } = require('keel-ecs');
const { NetworkPlugin, webSocket } = require('keel-ecs/network');
const { WebSocket } = require('ws');
const { run, writeFiles } = require('../support/programs');
const { packInto, startScript, temporary } = require('../support/projects');

const outside = temporary();
let project;
beforeAll(async () => (project = await (await packInto(outside))('nodejs')));
afterAll(() => rmSync(outside, { recursive: true }));

test('the generated Node project type-checks', async () => {
  expect(await run('npx', ['tsc'], { cwd: project })).toBe('');
});

test('it type-checks too with ES modules and no DOM library', async () => {
  const compilerOptions = {
    lib: ['es2022'],
    module: 'esnext',
    moduleResolution: 'bundler',
    verbatimModuleSyntax: true,
  };
  writeFiles(project, { 'strict.json': { extends: './tsconfig.json', compilerOptions } });
  expect(await run('npx', ['tsc', '-p', 'strict.json'], { cwd: project })).toBe('');
});

test('"npm run client" serves the page on loopback, for the server\'s PORT, and bundles it on each reload', async () => {
  const { url, stop } = await startScript(project, 'client', { PORT: '4321', CLIENT_PORT: '0' });
  const get = async (path) => (await fetch(url + path)).text();
  const file = join(project, 'src/client/GameClient.ts');
  const source = readFileSync(file);
  try {
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await get('')).toContain('<canvas');
    expect(await get('client.js')).toContain('ws://127.0.0.1:4321');
    expect((await fetch(`${url}package.json`)).status).toBe(404);

    const env = { ...process.env, CLIENT_PORT: new URL(url).port };
    await expect(run('npm', ['run', 'client'], { cwd: project, env })).rejects.toThrow(
      /EADDRINUSE.*Set CLIENT_PORT/,
    );

    appendFileSync(file, 'const = 1;');
    expect(await get('client.js')).toMatch(/innerText = .*GameClient\.ts:\d+/);
  } finally {
    writeFileSync(file, source);
    await stop();
  }
});

test.each(['start', 'dev'])(
  '"npm run %s" serves it, and a client joins and sees the ball move',
  async (script) => {
    const child = spawn('npm', ['run', script], {
      cwd: project,
      env: { ...process.env, PORT: '0', HOST: '127.0.0.1' },
      detached: true,
    });
    const nextUrl = () =>
      new Promise((resolve) =>
        child.stdout.on('data', (data) =>
          /it's `\${mine}` is on (\S+)/.exec(data)?.slice(1).forEach(resolve),
        ),
      );
    const plugin = new NetworkPlugin({ socket: webSocket(WebSocket) });
    const engine = new Engine().use(plugin);
    engine.setScene(new Scene());
    try {
      let url = await nextUrl();
      if (script === 'dev') {
        await new Promise((resolve) => setTimeout(resolve, 500));
        appendFileSync(join(project, 'src/game/Game.ts'), 'game.maxPlayers = 3;\n');
        url = await nextUrl();
      }
      const moved = new Promise((resolve) =>
        plugin.networkService.setCallbacks({
          onSync: ({ entities: [ball] }) => ball.pos.x > 30 && resolve(ball),
        }),
      );
      expect(await plugin.connect(url, 'Ada')).toBe(true);
      expect((await moved).pos.y).toBeGreaterThan(20);
    } finally {
      engine.destroy();
      process.kill(-child.pid, 'SIGTERM');
      await once(child, 'close');
    }
  },
);
