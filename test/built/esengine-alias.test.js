/** The published `@esengine/behavior-tree` on Keel, in a project laid out in each way that docs/migrating.md gives. */
const { cpSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const esbuild = require('esbuild');
const { root, run, scratch, typeErrors, writeFiles } = require('../support/programs');

const OTHER = '@esengine/ecs-framework';
const program = readFileSync(join(__dirname, 'esengine/behavior-tree-program.ts'), 'utf8');
const page = readFileSync(join(root, 'docs/migrating.md'), 'utf8');

/** The files of the forwarding package, as the page prints them. */
const forwarder = Object.fromEntries(
  Array.from(page.matchAll(/^\| `esengine-alias\/(\S+)` +\| `(.+)` +\|$/gm), ([, name, text]) => [
    `node_modules/${OTHER}/${name}`,
    text,
  ]),
);

test.each([
  ['under an npm alias', OTHER, {}],
  ['behind a forwarding package', 'keel-ecs', forwarder],
])('with Keel %s, a tree compiles, decides and is saved', async (_, name, files) => {
  const folder = scratch('alias');
  const copy = (from, to) => cpSync(join(root, from), join(folder, 'node_modules', to), { recursive: true });
  for (const part of ['package.json', 'dist']) copy(part, join(name, part));
  copy('node_modules/@esengine/behavior-tree/', '@esengine/behavior-tree');
  const source = program.replace("'keel-ecs'", `'${name}'`);
  writeFiles(folder, {
    ...files,
    'package.json': { type: 'module' },
    'main.ts': source,
    'main.js': esbuild.transformSync(source, { loader: 'ts' }).code,
  });

  expect(typeErrors(folder)).toBe('');
  // The package logs too.
  const lines = (await run(process.execPath, [join(folder, 'main.js')])).trim().split('\n');
  expect(JSON.parse(lines.find((line) => line.startsWith('{')))).toEqual({
    doings: ['nothing', 'patrol', 'flee'],
    saved: true,
    name: '守卫',
    errors: [],
  });
});
