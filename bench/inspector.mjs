// What the inspector costs a game of 50,000 entities: node bench/inspector.mjs [--json].
// The game does nothing else, and streams to the real command on loopback, with one entity watched.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Engine, Scene, SpriteComponent, Transform } from 'keel-ecs';
import { webSocket } from 'keel-ecs/network';
import { WebSocket } from 'ws';
import { machine, table } from './report.mjs';

const ENTITIES = 50_000;
const FRAMES = 600;

async function play(address) {
  const debugConfig = { enabled: true, websocketUrl: `ws://${address}`, socket: webSocket(WebSocket) };
  const engine = new Engine({ debugConfig });
  for (const entity of engine.setScene(new Scene()).createEntities(ENTITIES, 'Crowd'))
    entity.addComponents([new Transform(), new SpriteComponent()]);
  const page = new WebSocket(`ws://${address}/view`, { origin: `http://${address}` });
  let lists = 0;
  page.on('message', (data) => data.length > ENTITIES && lists++);
  await once(page, 'open');
  page.send(`${ENTITIES}`);

  const times = [];
  for (let i = 0; i < FRAMES; i++) {
    await sleep(16);
    const start = performance.now();
    engine.update(1 / 60);
    times.push(performance.now() - start);
  }
  engine.destroy();
  page.terminate();
  times.sort((a, b) => b - a);
  return { longest: times[0], percentile99: times[FRAMES / 100], lists };
}

const script = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const command = spawn(process.execPath, [script, 'inspect', '--port', '0']);
try {
  const result = await play(/127\.0\.0\.1:\d+/.exec((await once(command.stdout, 'data'))[0])[0]);
  const header = ['longest frame, ms', '99th percentile', `lists in ${FRAMES} frames`];
  if (process.argv.includes('--json'))
    console.log(JSON.stringify({ machine: machine(), ...result }, null, 2));
  else console.log(`${machine()}\n\n${table(header, [Object.values(result)])}`);
} finally {
  command.kill();
}
