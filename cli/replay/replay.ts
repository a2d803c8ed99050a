/** The command `replay`. The game runs in a thread of its own, so that no recording can hang the command. */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { checkInteger } from '../../core/base/check';
import { detect } from '../init/detect';
import { bundle } from '../project/bundle';
import { pathIn, projectAt } from '../project/project';
import type { Job, Message, Result } from './player';

export interface ReplayFlags {
  png?: string;
  frame?: string;
  assets?: string;
  whole?: boolean;
  unchecked?: boolean;
  'max-frames'?: string;
  timeout?: string;
  json?: boolean;
}

const MAX_SIZE = 32 * 1024 * 1024;
const FREE = "The game's module must be free of any host, and so must those that it imports.";

function numberOf(flag: string, text: string | undefined, min: number, max?: number): number | undefined {
  return text === undefined ? undefined : checkInteger(flag, /^\d+$/.test(text) ? +text : text, min, max);
}

function sizeOf(path: string): number {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error(`There is no file ${path}.`);
  return stats.size;
}

function play(job: Job, seconds: number): Promise<Result> {
  // What the game prints is kept apart from the result.
  const worker = new Worker(join(__dirname, 'player.js'), { workerData: job, stdout: true });
  worker.stdout.pipe(process.stderr, { end: false });
  const { isTTY } = process.stderr;
  let timer: NodeJS.Timeout;
  return new Promise<Result>((done, fail) => {
    timer = setTimeout(
      () => fail(new Error(`The replay took over ${seconds} s. See --timeout.`)),
      seconds * 1000,
    );
    worker.on('error', fail).on('exit', () => fail(new Error('The game ended the program.')));
    worker.on('message', (message: Message) => {
      if ('result' in message) done(message.result);
      else process.stderr.write(`Frame ${message.frame} of ${message.of}${isTTY ? '\r' : '\n'}`);
    });
  }).finally(() => {
    clearTimeout(timer);
    if (isTTY) process.stderr.clearLine(0);
    return worker.terminate();
  });
}

function report({ frame, firstFrame, lastFrame, seed, isWhole, outcome, errors, divergence }: Result): void {
  const from = isWhole ? 'from the start' : `from a save at frame ${firstFrame}`;
  console.log(`Played to frame ${frame} of ${lastFrame}, ${from}, with seed ${seed}.`);
  for (const error of errors) console.log(`Error: ${JSON.stringify(error)}`);
  console.log(`Outcome: ${JSON.stringify(outcome)}`);
  // Parts of it are the recording's own text.
  if (divergence) console.log(`It diverges. ${divergence.message.replace(/\p{Cc}/gu, ' ')}`);
}

export async function replay([file, module, ...rest]: string[], flags: ReplayFlags): Promise<void> {
  if (module === undefined || rest.length > 0)
    throw new Error('Give a recording and a game: keel-ecs replay FILE GAME.');
  if (sizeOf(file) > MAX_SIZE) throw new Error(`${file} is larger than 32 MiB.`);
  sizeOf(module);
  if (!/\.[cm]?[jt]sx?$/.test(module))
    throw new Error(`${module} is not a script. The recording comes first, and then the game.`);
  const project = projectAt(detect(dirname(resolve(module))).root, 'cocos');
  const job: Job = {
    code: await bundle(project, [pathIn(project, resolve(module))], FREE),
    bytes: readFileSync(file),
    frame: numberOf('--frame', flags.frame, 0),
    maxFrames: numberOf('--max-frames', flags['max-frames'], 1),
    mustBeWhole: flags.whole,
    unchecked: flags.unchecked,
    assets: flags.png === undefined ? undefined : (flags.assets ?? '.'),
  };
  const { png, ...result } = await play(job, numberOf('--timeout', flags.timeout, 1, 1e6) ?? 600);
  if (flags.json) console.log(JSON.stringify(result));
  else report(result);
  if (png) writeFileSync(flags.png!, png);
  if (png && !flags.json) console.log(`Frame ${result.frame} is in ${flags.png}.`);
  if (result.divergence) process.exitCode = 2;
}
