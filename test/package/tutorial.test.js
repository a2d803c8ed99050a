const { readFileSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const esbuild = require('esbuild');
const { PNG } = require('pngjs');
const { typeErrors, writeFiles } = require('../support/programs');
const { packInto, temporary } = require('../support/projects');
const { blocks, blocksOf, follow } = require('../support/tutorial');

const outside = temporary();
let setUp;
beforeAll(async () => (setUp = await packInto(outside)));
afterAll(() => rmSync(outside, { recursive: true }));

function prefabsIn(source) {
  const module = {};
  new Function('module', esbuild.transformSync(source, { loader: 'ts', format: 'cjs' }).code)(module);
  return module.exports.default.prefabs;
}

test('both languages have the same code and commands', () => {
  expect([blocks.length > 10, blocksOf('docs/tutorial.zh-CN.md')]).toEqual([true, blocks]);
});

test.each([
  ['cocos', 'assets/scripts'],
  ['laya', 'src'],
])('the tutorial works as typed in a %s project', async (kind, code) => {
  const folder = await setUp(kind);
  const read = (path) => readFileSync(join(folder, path), 'utf8');
  // What either editor sets for a new project.
  writeFiles(folder, {
    'tsconfig.json': { compilerOptions: { target: 'es2015', experimentalDecorators: true } },
  });
  const type = await follow(kind, folder);
  const byHand = blocks.find(({ path }) => path.endsWith('.level.ts')).text;
  expect(prefabsIn(read(`${code}/catch/coin.level.ts`))).toEqual(prefabsIn(byHand));

  await type('npm install');
  expect((await type('tsx --test'))[0]).toMatch(/pass 2\n.*fail 0/);
  const [printed] = await type('keel-ecs replay');
  expect(printed).toBe(blocks.find(({ language }) => language === 'text').text);
  const { data } = PNG.sync.read(readFileSync(join(folder, 'catch.png')));
  expect(data.includes(Buffer.from('ffd54aff', 'hex'))).toBe(true);

  const round = `${code}/catch/round.ts`;
  writeFiles(folder, { [round]: read(round).replace('@Serialize() private', 'private') });
  await expect(type('tsx --test')).rejects.toThrow('need @Serialize: Round.nextCoinIn');
  expect(typeErrors(folder, { types: ['node'], skipLibCheck: true }, { files: ['test/catch.test.ts'] })).toBe(
    '',
  );
});
