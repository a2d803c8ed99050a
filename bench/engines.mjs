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
    const say = (value) => (globalThis.print ?? console.log)(JSON.stringify(value));
    (async () => measure(...${JSON.stringify(values)}))().then(say, (error) => say(String(error)));`;
  const stdin = { contents, resolveDir: process.cwd() };
  const [{ text }] = buildSync({ ...userCode, stdin, target: 'es2018', write: false }).outputFiles;
  return Array.from({ length: rounds }, () => {
    const result = JSON.parse(RUNNERS[engine](text));
    if (typeof result === 'string') throw new Error(`On ${engine}: ${result}`);
    return result;
  });
}
