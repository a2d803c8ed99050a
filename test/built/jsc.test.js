const { join } = require('node:path');
const vm = require('node:vm');
const esbuild = require('esbuild');
const { findJsc, MISSING, runOnJsc } = require('../../scripts/jsc');
const userCode = require('../../scripts/user-code');
const { root, run } = require('../support/programs');

const isSkipped = findJsc() === null && !process.env.CI;
// Jest does not show the console of a file whose tests are all skipped.
if (isSkipped) process.stderr.write(`\nSKIPPED: the tests on JavaScriptCore. ${MISSING}\n\n`);

const [{ text }] = esbuild.buildSync({
  ...userCode,
  entryPoints: [join(__dirname, 'jsc/play.mjs')],
  alias: { 'keel-ecs/server': join(__dirname, 'jsc/server.mjs') },
  banner: { js: "'use strict';" },
  globalName: 'program',
  write: false,
}).outputFiles;
const program = vm.compileFunction(`${text};return program`)();

(isSkipped ? describe.skip : describe)('on JavaScriptCore without a JIT', () => {
  test.each(program.names)('the %s reaches the same state as on V8, to the last bit', async (name) => {
    const printed = runOnJsc(`${text};program.play(${JSON.stringify(name)}).then(print, print)`);
    expect(printed).toMatch(/^{/);
    const actual = JSON.parse(printed);
    const expected = JSON.parse(await program.play(name));
    expect(expected.wasUnderWay).toBe(true);
    // One at a time, so that a failure shows the first that differs.
    expected.checkpoints.forEach((lines, i) => expect(actual.checkpoints[i]).toEqual(lines));
  });

  test('the ECS benchmark reaches the same checksums as on V8, and says why a peer does not load', async () => {
    const flags = ['--json', '--check', ' simple iteration: (Keel packed|koota)'];
    const { results } = JSON.parse(await run(process.execPath, [join(root, 'bench/ecs/run.mjs'), ...flags]));
    expect(results.jitless['simple iteration']).toEqual({
      'Keel packed': { checksum: results.jit['simple iteration'].koota.checksum },
      koota: { failure: expect.stringContaining('structuredClone') },
    });
  });

  test('a script that throws is an error, and so is a KEEL_JSC that is no program', () => {
    expect(() => runOnJsc('print(1); null.x')).toThrow('TypeError');
    expect(() => findJsc({ KEEL_JSC: __dirname })).toThrow('KEEL_JSC');
    expect(findJsc({ PATH: __dirname })).toBeNull();
  });
});
