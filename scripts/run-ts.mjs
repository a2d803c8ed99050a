// Runs a TypeScript program on Node against the built package: node scripts/run-ts.mjs FILE [ARGUMENTS].
import { build } from 'esbuild';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import userCode from './user-code.js';

const [file] = process.argv.splice(2, 1);
const outfile = resolve('.build/run', file.replace(/\.ts$/, '.mjs'));
await build({
  ...userCode,
  entryPoints: [file],
  outfile,
  platform: 'node',
  format: 'esm',
  packages: 'external',
});
await import(pathToFileURL(outfile));
