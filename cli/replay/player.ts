/** Plays a recording against a bundle of the game, in a thread that can be ended. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import type { NodeCanvasHost } from '../../adapters/node/node-canvas';
import type { Divergence, Game, Replay, ReplayLimits } from '../../core/replay/index';

export interface Job {
  code: string;
  bytes: Uint8Array;
  frame?: number;
  maxFrames?: number;
  mustBeWhole?: boolean;
  unchecked?: boolean;
  /** Given if a picture is wanted. */
  assets?: string;
}

export interface Result extends Pick<
  Replay,
  'frame' | 'firstFrame' | 'lastFrame' | 'seed' | 'player' | 'isWhole' | 'isFinished' | 'outcome'
> {
  /** The latest that the game has thrown. */
  errors: string[];
  divergence: Divergence | null;
  png?: Uint8Array;
}

export type Message = { result: Result } | { frame: number; of: number };
type Module = Game & { limits?: ReplayLimits; default?: Module };

const LONGEST_SIDE = 2048;
const job = workerData as Job;
const load = createRequire(join(__dirname, 'player.js'));
const post = (message: Message): void => parentPort!.postMessage(message);

/** Takes the last step on a host of the recorded screen's shape, and waits for the assets. */
async function photograph(
  replay: Replay,
  target: number,
  setHost: (host: NodeCanvasHost) => void,
): Promise<Uint8Array> {
  const { ViewportKey } = load('keel-ecs') as typeof import('../../core/index');
  const { createCanvasHost } = load('keel-ecs/node') as typeof import('../../adapters/node/index');
  const { width, height } = replay.engine.resolve(ViewportKey).visible;
  const side = (length: number): number =>
    Math.max(1, Math.round(length * Math.min(1, LONGEST_SIDE / Math.max(width, height))));
  const host = await createCanvasHost({ width: side(width), height: side(height), assets: job.assets });
  setHost(host);
  await replay.seek(replay.divergence ? replay.frame : target);
  // One asset may lead to another, as a font does to its pages.
  for (let calm = 0; calm < 3; await sleep(5)) calm = replay.draw() ? calm + 1 : 0;
  return host.toPng();
}

async function play(): Promise<Result> {
  const bundle = { exports: [] as (() => Module)[] };
  const require = (name: string): unknown => load(name.replace(/^@esengine\/ecs-framework$/, 'keel-ecs'));
  new Function('require', 'module', job.code)(require, bundle);
  const exported = bundle.exports[0]();
  const game = 'createGame' in exported ? exported : ((exported as Module).default ?? exported);
  const { openReplay } = load('keel-ecs/replay') as typeof import('../../core/replay/index');
  const { unchecked, maxFrames = game.limits?.maxFrames } = job;
  let toldAt = performance.now();
  let host: NodeCanvasHost | null = null;
  const replay = await openReplay(game, job.bytes, {
    ...game.limits,
    maxFrames,
    unchecked,
    createHost: () => host,
    onFrame(frame) {
      if (performance.now() - toldAt < 1000) return;
      toldAt = performance.now();
      post({ frame, of: target });
    },
  });
  const { firstFrame, lastFrame, seed, player, isWhole, isFinished } = replay;
  if (job.mustBeWhole && !isWhole) throw new Error('The recording starts from a save, so it proves nothing.');
  const target = job.frame ?? lastFrame;
  if (target < firstFrame || target > lastFrame)
    throw new Error(`--frame must be from ${firstFrame} to ${lastFrame}, but is ${target}.`);
  await replay.seek(job.assets === undefined ? target : Math.max(firstFrame, target - 1));
  const png =
    job.assets === undefined ? undefined : await photograph(replay, target, (made) => (host = made));
  // Rejections are told of only now.
  await sleep(0);
  const { frame, divergence, outcome, engine } = replay;
  const errors = engine.errors.recent.map((each) => `${each.source}, frame ${each.frame}: ${each.message}`);
  return {
    frame,
    firstFrame,
    lastFrame,
    seed,
    player,
    isWhole,
    isFinished,
    outcome: JSON.parse(JSON.stringify(outcome)) as unknown,
    errors: errors.concat(rejections),
    divergence,
    png,
  };
}

const rejections: string[] = [];
// A phone goes on after a rejected promise, and so must its replay.
process.on(
  'unhandledRejection',
  (error) => rejections.length < 50 && rejections.push(`A promise: ${String(error)}`),
);
play().then(
  (result) => post({ result }),
  (error: unknown) =>
    setImmediate(() => {
      throw error;
    }),
);
