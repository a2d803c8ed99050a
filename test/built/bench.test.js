const { join } = require('node:path');
const { root, run } = require('../support/programs');

const bench = async (file, ...flags) =>
  JSON.parse(await run(process.execPath, [join(root, 'bench', file), '--json', ...flags]));

test("Keel's two kinds of component reach the checksum of its peers in every benchmark", async () => {
  const { results } = await bench('ecs/run.mjs', '--check', '^jit (?!large).*: (Keel|bitecs|bare)');
  const cases = Object.values(results.jit);
  expect(cases).toHaveLength(11);
  for (const { bitecs, ...others } of cases)
    for (const way of ['classes', 'packed', 'spawner'])
      expect(others[`Keel ${way}`].checksum).toBe(bitecs.checksum);
}, 180_000);

test('whole frames give the vertices that their hand-written twins do', async () => {
  // It fails where two checksums differ.
  const { results } = await bench('frame/run.mjs', '--check', '^v8');
  expect(Object.keys(results)).toHaveLength(12);
  expect(results.horde.v8.checksum).toBe(results.draw.v8.checksum);
}, 180_000);

test('collision finds as many contacts as check2d and planck do', async () => {
  const { results } = await bench('collision/run.mjs', '--check');
  expect(results.Keel.contacts).toBeGreaterThan(1000);
  expect([results.check2d.contacts, results.planck.contacts]).toEqual([
    results.Keel.contacts,
    results.Keel.contacts,
  ]);
}, 180_000);

test('in a steady frame of the sample the core and the blueprints make next to no object', async () => {
  const { frames, parts } = await bench('allocation.mjs');
  expect(frames).toBeGreaterThan(100);
  // The sample's own closures show that the measure sees objects.
  expect(parts['the sample'].objects).toBeGreaterThan(100);
  expect(parts['the core'].objects).toBeLessThan(100);
  // The darts' vectors are fractions, whose boxes show that their graph ran.
  expect(parts.blueprints.boxes).toBeGreaterThan(0);
  expect(parts.blueprints.objects).toBeLessThan(20);
}, 180_000);
