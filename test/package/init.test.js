const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { appendFileSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { Engine, Scene } = require('keel-ecs');
const { NetworkPlugin, webSocket } = require('keel-ecs/network');
const { WebSocket } = require('ws');
const { run } = require('../support/programs');
const { packInto, temporary } = require('../support/projects');

const outside = temporary();
let project;
beforeAll(async () => (project = await (await packInto(outside))('nodejs')));
afterAll(() => rmSync(outside, { recursive: true }));

test('the generated Node project type-checks', async () => {
  expect(await run('npx', ['tsc'], { cwd: project })).toBe('');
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
