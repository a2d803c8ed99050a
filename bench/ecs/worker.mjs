// Holds one program, and answers each message with the result of the function of that name.
import { pathToFileURL } from 'node:url';

/** Enough for churn and toggle to come round to the first entities again. */
const CHECKED_FRAMES = 22;
const WARM_UP_MS = 400;
/** A sample is a batch of frames this long, so that it includes their share of garbage collection. */
const SAMPLE_MS = 20;

// Node would print the line that threw, and a minified library is one line.
process.on('uncaughtException', (error) => {
  console.error(error.stack);
  process.exit(1);
});
const program = import(pathToFileURL(process.argv[2]));
let frame;
let batch = 1;

function time(frames) {
  const start = performance.now();
  for (let i = 0; i < frames; i++) frame();
  return (performance.now() - start) / frames;
}

const answers = {
  async checksum() {
    const loaded = await program;
    frame = loaded.frame;
    time(CHECKED_FRAMES);
    return loaded.checksum();
  },

  warmUp() {
    for (const end = performance.now() + WARM_UP_MS; performance.now() < end;)
      batch = Math.ceil(SAMPLE_MS / time(batch));
    return batch;
  },

  /** Milliseconds a frame. */
  sample() {
    // The other processes have had the caches.
    if (batch > 1) frame();
    return time(batch);
  },

  bytes() {
    // The second collection frees the buffers of what the first found dead.
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  },
};

process.on('message', async (name) => process.send(String(await answers[name]())));
