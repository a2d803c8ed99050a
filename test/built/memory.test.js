const { join } = require('node:path');
const { run } = require('../support/programs');

/** Optimised code is on the heap too, and keeps growing for a while, so a short run goes without it. */
const measure = async (name) =>
  JSON.parse(
    await run(process.execPath, [
      '--expose-gc',
      name === 'switches' ? '--no-opt' : '--opt',
      // What is optimised when must not depend on what else the machine is doing.
      '--no-concurrent-recompilation',
      '--max-semi-space-size=64',
      '--min-semi-space-size=64',
      join(__dirname, 'memory-program.js'),
      name,
    ]),
  );

test.each(['cycles', 'switches'])('the heap stays flat: %s', async (name) => {
  expect(await measure(name)).toBeLessThan(400_000);
});

test('the measure sees a leak', async () => {
  expect(await measure('leak')).toBeGreaterThan(400_000);
});

test('a steady frame of 2,000 moving sprites and 2,000 particles allocates next to nothing', async () => {
  expect(await measure('steady')).toBeLessThan(1000);
});

test('1,000 visits of neighbours allocate next to nothing', async () => {
  expect(await measure('neighbours')).toBeLessThan(1000);
});

test('the measure sees one array a frame', async () => {
  expect(await measure('litter')).toBeGreaterThan(1000);
});
