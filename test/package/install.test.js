const { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const entries = require('../../scripts/entries');
const { root, run, typeErrors, writeFiles } = require('../support/programs');

const outside = mkdtempSync(join(tmpdir(), 'keel-package-'));
const specifiers = entries.map(({ specifier }) => specifier);
const bin = (name, ...args) => run(join(root, 'node_modules/.bin', name), args);
let tarball;

const GAME = `
  class Count extends keel.Component { frames = 0; update() { this.frames++; } }
  const runner = new loaded['keel-ecs/node'].NodeRunner({ createScene: () => new keel.Scene() });
  const count = keel.Core.scene.createEntity().add(new Count());
  runner.step(3);
  const shared = loaded['keel-ecs/testing'].createMockScene() instanceof keel.Scene && loaded['keel-ecs/laya'].HostNode === keel.HostNode;
  console.log(JSON.stringify([count.frames, shared, Object.values(loaded).every((each) => Object.keys(each).length > 0)]));
  loaded['keel-ecs/node'].createCanvasHost({ width: 1, height: 1 }).catch((error) => console.log(error.message.split(' (')[0]));`;

async function install(name, source) {
  const folder = join(outside, name);
  writeFiles(folder, {
    'package.json': { private: true },
    'game.cjs': `const keel = require('keel-ecs'), loaded = {}; for (const name of ${JSON.stringify(specifiers)}) loaded[name] = require(name);${GAME}`,
    'game.mjs': `import * as keel from 'keel-ecs'; const loaded = {}; for (const name of ${JSON.stringify(specifiers)}) loaded[name] = await import(name);${GAME}`,
  });
  await run('npm', ['install', '--no-audit', '--no-fund', source], { cwd: folder });
  // Creator supplies this module. Here it only has to have the names that the adapter imports.
  const adapter = readdirSync(join(root, 'dist/esm/adapters/cocos'), { recursive: true }).filter((file) =>
    file.endsWith('.mjs'),
  );
  const imports = adapter.flatMap(
    (file) =>
      /import \{(.*)\} from 'cc'/
        .exec(readFileSync(join(root, 'dist/esm/adapters/cocos', file), 'utf8'))?.[1]
        .split(',') ?? [],
  );
  writeFiles(folder, {
    'node_modules/cc/index.js': Array.from(
      new Set(imports.map((each) => `exports.${each.trim()} = class {};`)),
    ).join('\n'),
  });
  return folder;
}

async function expectGameToRun(folder) {
  for (const file of ['game.cjs', 'game.mjs']) {
    expect(await run(process.execPath, [file], { cwd: folder })).toBe(
      '[3,true,true]\nDrawing on Node needs an optional package: npm install @napi-rs/canvas\n',
    );
  }
}

beforeAll(async () => {
  await run('npm', ['pack', '--ignore-scripts', '--pack-destination', outside]);
  tarball = join(outside, readdirSync(outside)[0]);
});
afterAll(() => rmSync(outside, { recursive: true }));

test('the tarball holds what package.json names, and nothing stray', async () => {
  const manifest = require('../../package.json');
  const files = (await run('tar', ['tzf', tarball]))
    .trim()
    .split('\n')
    .map((path) => path.slice('package/'.length));
  const named = JSON.stringify([manifest.exports, manifest.typesVersions, manifest.bin]).match(
    /dist\/[^"]+/g,
  );
  const shims = entries.filter(({ name, es5 }) => es5 && name !== 'index').map(({ name }) => `${name}.js`);
  expect(files.filter((path) => !path.startsWith('dist/')).sort()).toEqual(
    ['LICENSE', 'README.md', 'README.zh-CN.md', 'package.json', ...shims].sort(),
  );
  expect(files).toEqual(expect.arrayContaining([...named, 'dist/THIRD-PARTY-LICENSES.txt']));
  const isBuilt =
    /^dist\/(cjs\/.*\.js|esm\/.*\.(mjs|d\.mts)|types\/.*\.d\.ts|cli\/.*|THIRD-PARTY-LICENSES\.txt)$/;
  const isStray = (path) => !isBuilt.test(path) || /\.(test|test-kit|fixture)\.|\/node_modules\//.test(path);
  expect(files.filter((path) => path.startsWith('dist/') && isStray(path))).toEqual([]);
  expect(await run('tar', ['xzOf', tarball])).not.toContain(root);
  expect(statSync(tarball).size).toBeLessThan(1.5e6);
});

test('publint and arethetypeswrong are clean', async () => {
  expect(await bin('publint', 'run', tarball, '--strict', '--level', 'warning')).toContain('All good');
  expect(await bin('attw', tarball)).toContain('No problems found');
});

describe('from npm pack', () => {
  let folder;
  beforeAll(async () => (folder = await install('packed', tarball)));

  test('every entry loads in ESM and CJS on one core, and a game runs', () => expectGameToRun(folder));

  test.each([
    ['typescript-4.9', { moduleResolution: 'node', target: 'es2015' }],
    ['typescript', { moduleResolution: 'bundler' }],
    ['typescript', { moduleResolution: 'nodenext', module: 'nodenext' }],
  ])('the types compile under %s with %j', (compiler, options) => {
    const clients = specifiers.filter((name) => !/cocos$/.test(name));
    writeFiles(folder, {
      'all.ts': clients.map((name, i) => `export * as entry${i} from '${name}';`).join('\n'),
    });
    cpSync(join(root, 'test/built/type-cases.ts'), join(folder, 'cases.ts'));
    expect(typeErrors(folder, options, { compiler, files: ['all.ts', 'cases.ts'] })).toBe('');

    // Creator's own declarations do not pass a library check, so its projects skip that.
    for (const sample of ['game', 'cocos', 'cocos2', 'laya'])
      cpSync(join(root, 'samples', sample), join(folder, sample), { recursive: true });
    const files = [
      'cocos/GameManager.ts',
      'cocos2/GameManager.ts',
      'laya/GameManager.ts',
      join(root, 'test/support/engine-globals.d.ts'),
      join(root, 'node_modules/@cocos/creator-types/engine/cc.d.ts'),
    ];
    expect(
      typeErrors(folder, { ...options, skipLibCheck: true, lib: ['es2017', 'dom'] }, { compiler, files }),
    ).toBe('');
  });
});

test('from a git URL, it builds itself and runs', async () => {
  const repository = join(outside, 'repository');
  const tracked = (await run('git', ['ls-files', '--cached', '--others', '--exclude-standard']))
    .trim()
    .split('\n');
  for (const file of tracked) cpSync(join(root, file), join(repository, file));
  const git = (...args) =>
    run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd: repository });
  await git('init');
  await git('add', '.');
  await git('commit', '-m', 'Working tree');
  await expectGameToRun(await install('from-git', `git+file://${repository}`));
});
