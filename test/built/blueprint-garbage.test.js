const { join } = require('node:path');
const { run } = require('../support/programs');

test('a tick with loops, branching wires, fields and methods allocates only the vectors that it keeps', async () => {
  // The optimiser would hide some objects, and a collection would lose count of them.
  const flags = [
    '--expose-gc',
    '--no-opt',
    '--no-sparkplug',
    '--min-semi-space-size=64',
    '--max-semi-space-size=64',
  ];
  const program = join(__dirname, 'blueprint-garbage-program.js');
  const [borrowing, keeping] = JSON.parse(await run(process.execPath, [...flags, program]));
  expect(borrowing).toMatchObject({ x: 6, sum: 3 });
  // The smallest object has 16 bytes.
  expect(borrowing.bytes).toBeLessThan(16);
  expect(keeping.bytes).toBeGreaterThan(16);
});
