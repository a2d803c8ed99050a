// Holds one program on Node, and answers each message with the result of the function of that name.
import { pathToFileURL } from 'node:url';
import { answersFor } from './answers.mjs';

// Node would print the line that threw, and a minified library is one line.
process.on('uncaughtException', (error) => {
  console.error(error.stack);
  process.exit(1);
});

function bytes() {
  // The second collection frees the buffers of what the first found dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const answers = import(pathToFileURL(process.argv[2])).then((program) => ({ ...answersFor(program), bytes }));
process.on('message', async (name) => process.send(String((await answers)[name]())));
