import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const TURNS = 11;

function start(file, flags) {
  const child = fork(fileURLToPath(new URL('worker.mjs', import.meta.url)), [file], {
    execArgv: ['--expose-gc', ...flags],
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

/**
 * Runs the programs of one case, each in a process of its own, and gives each one's checksum, samples and bytes.
 * Only one runs at a time, and they take short turns, so that a slow spell of the machine hits them all alike.
 */
export async function contest(files, flags, timed) {
  const workers = [];
  const results = [];
  try {
    for (const file of files) {
      const worker = start(file, flags);
      workers.push(worker);
      results.push({ checksum: await worker.ask('checksum'), samples: [] });
      if (timed) await worker.ask('warmUp');
    }
    for (let turn = 0; timed && turn < TURNS; turn++)
      for (const [i, worker] of workers.entries()) results[i].samples.push(await worker.ask('sample'));
    for (const [i, worker] of workers.entries()) results[i].bytes = await worker.ask('bytes');
    return results;
  } finally {
    for (const worker of workers) worker.stop();
  }
}
