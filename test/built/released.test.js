// Programs that were written against a release, with what they printed there. If one fails, mend Keel.
const { createHash } = require('node:crypto');
const { cpSync, readdirSync, readFileSync, statSync } = require('node:fs');
const { basename, join, sep } = require('node:path');
const { buildSync } = require('esbuild');
const userCode = require('../../scripts/user-code');
const { builtTypes, root, run, scratch, typeErrors } = require('../support/programs');

const CHECKSUMS = 'test/released/checksums.txt';
const read = (...path) => readFileSync(join(root, ...path), 'utf8').replaceAll('\r\n', '\n');
const releases = readdirSync(join(root, 'test/released')).filter((name) => name !== basename(CHECKSUMS));

test('no released program or baseline has been edited, added to or removed', () => {
  const lines = ['api/released', 'test/released']
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map(
        (name) => `${folder}/${name.replaceAll(sep, '/')}`,
      ),
    )
    .filter((path) => path !== CHECKSUMS && statSync(join(root, path)).isFile())
    .map((path) => `${createHash('sha256').update(read(path)).digest('hex')}  ${path}`);
  expect(lines.sort()).toEqual(read(CHECKSUMS).trim().split('\n').sort());
});

describe.each(releases)('the programs of %s', (release) => {
  const source = `test/released/${release}`;
  const folder = scratch('released');
  cpSync(join(root, source), folder, { recursive: true });
  const programs = readdirSync(folder).filter((name) => name.endsWith('.ts'));

  test('compile', () => {
    expect(typeErrors(folder, { ...builtTypes, types: ['node'], skipLibCheck: true })).toBe('');
  });

  test.each(programs.map((name) => basename(name, '.ts')))('%s prints what it did', async (name) => {
    const outfile = join(folder, `${name}.js`);
    buildSync({
      ...userCode,
      entryPoints: [join(folder, `${name}.ts`)],
      outfile,
      platform: 'node',
      packages: 'external',
    });
    const printed = await run(process.execPath, [outfile, join(root, 'dist/cli/main.js')], {
      cwd: folder,
      timeout: 120_000,
    });
    expect(printed).toBe(read(source, `${name}.out`));
  });
});
