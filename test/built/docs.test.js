/**
 * Every `ts` block of the docs is compiled in strict mode. A page's blocks are also run, joined into one program, and
 * a `console.log(…); // => text` must print that text. A block fenced as `ts NAME` belongs to an engine or is a
 * program of its own, and is only compiled. One that is fenced with a path is the tutorial's, which has tests of its own.
 */
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const esbuild = require('esbuild');
const userCode = require('../../scripts/user-code');
const { builtTypes, root, run, scratch, typeErrors, writeFiles } = require('../support/programs');

const pages = [
  'README.md',
  'README.zh-CN.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(root, page), 'utf8');
const blocksOf = (page) =>
  Array.from(textOf(page).matchAll(/^```ts ?(\S*)\n([^]*?)^```/gm), ([, kind, code]) => ({
    kind,
    code,
  })).filter(({ kind }) => !kind.includes('/'));
const programOf = (page) =>
  blocksOf(page)
    .filter(({ kind }) => kind === '')
    .map(({ code }) => code)
    .join('\n');
const fileOf = (page, suffix = '') => `${page.replace(/\W/g, '-')}${suffix}.ts`;
const folder = scratch('docs');

beforeAll(() => {
  for (const page of pages) {
    writeFiles(folder, { [fileOf(page)]: `${programOf(page)}\nexport {};` });
    blocksOf(page).forEach(
      ({ kind, code }, i) => kind && writeFiles(folder, { [fileOf(page, `-${i}`)]: `${code}\nexport {};` }),
    );
  }
  writeFiles(folder, {
    'game.ts': "import { Scene } from 'keel-ecs'; export class GameScene extends Scene {}",
    'engines.d.ts': readFileSync(join(root, 'test/support/engine-globals.d.ts'), 'utf8'),
  });
});

test('the examples compile', () => {
  expect(
    typeErrors(folder, { ...builtTypes, skipLibCheck: true, types: ['node', '@cocos/creator-types/engine'] }),
  ).toBe('');
});

test.each(pages.filter(programOf))('%s prints what it says', async (page) => {
  const outfile = join(folder, `${fileOf(page)}.mjs`);
  esbuild.buildSync({
    ...userCode,
    entryPoints: [join(folder, fileOf(page))],
    outfile,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  const promised = Array.from(programOf(page).matchAll(/\/\/ => (.*)/g), ([, text]) => `${text}\n`);
  expect(await run(process.execPath, [outfile])).toBe(promised.join(''));
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const targets = Array.from(textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});
