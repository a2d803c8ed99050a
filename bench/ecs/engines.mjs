/** Each starts a program in a process of its own, and gives `ask(name)` and `stop()`. */
import { fork } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { startOnJsc } from '../../scripts/jsc.js';
import { bundleForJsc } from '../jsc-bundle.mjs';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** A program that could not be bundled, or threw before its first frame. */
export class LoadError extends Error {}

export function onNode(file) {
  const child = fork(here('worker.mjs'), [file], {
    execArgv: ['--expose-gc'],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  let waiting;
  child.on('message', (answer) => waiting.resolve(Number(answer)));
  child.on('exit', (code) => waiting.reject(new Error(`${file} ended with code ${code}.`)));
  return {
    ask: (name) => new Promise((resolve, reject) => ((waiting = { resolve, reject }), child.send(name))),
    stop: () => child.kill(),
  };
}

/** Writes the script beside the program, where it can be run under a profiler. */
function writeScript(file) {
  const script = file.replace(/\.mjs$/, '.jsc.js');
  const source = `
import * as program from ${JSON.stringify(file)};
import { answersFor } from './answers.mjs';
const answers = answersFor(program);
print('ready');
for (let name; (name = readline()); ) print(answers[name]());`;
  try {
    writeFileSync(script, bundleForJsc(source, here('.')));
  } catch (error) {
    throw error.errors ? new LoadError(error.errors[0].text) : error;
  }
  return script;
}

export async function onJsc(file) {
  const child = startOnJsc(writeScript(file));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  // The shell prints an exception where the answer would be. A write to one that has ended is reported by the read.
  const read = async () => (await lines.next()).value ?? 'The shell ended.';
  child.stdin.on('error', () => undefined);
  const first = await read();
  if (first !== 'ready') {
    child.kill();
    throw new LoadError(first.replace(/^Exception: /, ''));
  }
  return {
    async ask(name) {
      child.stdin.write(`${name}\n`);
      const answer = await read();
      if (String(Number(answer)) !== answer) throw new Error(`${file} failed on JavaScriptCore: ${answer}`);
      return Number(answer);
    },
    stop: () => child.kill(),
  };
}
