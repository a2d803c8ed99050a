import { LoadError } from './engines.mjs';

const TURNS = 11;

/**
 * Runs the programs of one case, each in a process that `start` makes. It gives each one's checksum, with its samples
 * if `timed` and its bytes if `weighed`; or else the `failure` that kept it from loading.
 * Only one runs at a time, and they take short turns, so that a slow spell of the machine hits them all alike.
 */
export async function contest(files, start, { timed = false, weighed = false }) {
  const results = files.map(() => ({ samples: [] }));
  const workers = new Map();
  try {
    for (const [i, result] of results.entries()) {
      try {
        workers.set(result, await start(files[i]));
      } catch (error) {
        if (!(error instanceof LoadError)) throw error;
        result.failure = error.message;
        continue;
      }
      result.checksum = await workers.get(result).ask('checksum');
      if (timed) await workers.get(result).ask('warmUp');
    }
    for (let turn = 0; timed && turn < TURNS; turn++)
      for (const [{ samples }, worker] of workers) samples.push(await worker.ask('sample'));
    if (weighed) for (const [result, worker] of workers) result.bytes = await worker.ask('bytes');
    return results;
  } finally {
    for (const worker of workers.values()) worker.stop();
  }
}
