import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { runOnJsc } from '../scripts/jsc.js';
import userCode from '../scripts/user-code.js';

const RUNNERS = { jsc: runOnJsc, v8: (input) => execFileSync(process.execPath, { input, encoding: 'utf8' }) };

export const ENGINES = Object.keys(RUNNERS);

/** Calls a module's `measure` in a new process for each round, since no two are optimised quite alike. */
export function measureOn(engine, rounds, url, ...values) {
  const contents = `import { measure } from ${JSON.stringify(fileURLToPath(url))};
    (globalThis.print ?? console.log)(JSON.stringify(measure(...${JSON.stringify(values)})));`;
  const stdin = { contents, resolveDir: process.cwd() };
  const [{ text }] = buildSync({ ...userCode, stdin, target: 'es2018', write: false }).outputFiles;
  return Array.from({ length: rounds }, () => JSON.parse(RUNNERS[engine](text)));
}
