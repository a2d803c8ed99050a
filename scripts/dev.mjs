// Serves the samples on loopback. They are compiled again on each reload.
import { context } from 'esbuild';
import userCode from './user-code.js';

const builder = await context({
  ...userCode,
  entryPoints: ['samples/browser/main.ts'],
  outdir: 'samples/browser',
  sourcemap: 'inline',
  write: false,
});
const { port } = await builder.serve({
  host: '127.0.0.1',
  port: Number(process.env.PORT ?? 8000),
  servedir: 'samples',
});
console.log(`The game:         http://127.0.0.1:${port}/browser/`);
console.log(`The puzzle:       http://127.0.0.1:${port}/browser/?puzzle`);
console.log(`The survivor:     http://127.0.0.1:${port}/browser/?survivor`);
console.log(`Particle gallery: http://127.0.0.1:${port}/browser/?gallery`);
console.log(`Multiplayer:      http://127.0.0.1:${port}/browser/?multiplayer, beside npm run sample:server`);
