const { spawnSync } = require('node:child_process');
const { chmodSync, cpSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { root, writeFiles } = require('../support/programs');
const { MARKERS, temporary } = require('../support/projects');

const outside = temporary();
let count = 0;
afterAll(() => rmSync(outside, { recursive: true }));

function project(files) {
  const folder = join(outside, `${count++} 项目 "it's"`);
  writeFiles(folder, { '.git/keep': '', ...files });
  const keel = (args, { cwd = '.', main = join(root, 'dist/cli/main.js') } = {}) => {
    const env = { ...process.env, PATH: join(folder, '.git') + delimiter + process.env.PATH };
    const { status, stdout, stderr } = spawnSync(process.execPath, [main, ...args.split(' ')], {
      cwd: join(folder, cwd),
      env,
      encoding: 'utf8',
    });
    return { status, text: stdout + stderr };
  };
  const read = (path) => readFileSync(join(folder, path), 'utf8');
  const state = () =>
    readdirSync(folder, { recursive: true })
      .sort()
      .map((path) => [path, statSync(join(folder, path)).isFile() && read(path)]);
  /** Puts a script of this name first on the PATH. */
  const tool = (name, script) => {
    writeFiles(folder, { [`.git/${name}`]: `#!/bin/sh\n${script}` });
    chmodSync(join(folder, '.git', name), 0o755);
  };
  return { folder, keel, read, state, tool };
}

test.each([
  ['Cocos Creator 3', MARKERS.cocos, 'assets/scripts/ecs/ECSManager.ts'],
  [
    'Cocos Creator 3',
    { 'package.json': { uuid: 'x' }, 'settings/v2/keep': '', 'assets/scene/keep': '' },
    'assets/scripts/ecs/ECSManager.ts',
  ],
  ['Cocos Creator 2', MARKERS.cocos2, 'assets/scripts/ecs/ECSManager.ts'],
  ['LayaAir 3', MARKERS.laya, 'src/ecs/ECSManager.ts'],
  ['Node', { ...MARKERS.nodejs, '.laya/keep': '' }, 'src/index.ts'],
])(
  '%s is found from a sub-folder, and neither a dry run nor a second run changes anything',
  (name, files, script) => {
    const { keel, state, read } = project(files);
    const before = state();
    expect([keel('init --dry-run').text, state()]).toEqual([
      expect.stringContaining(`create ${script}`),
      before,
    ]);
    expect(keel('init --no-install', { cwd: 'assets/scene' })).toEqual({
      status: 0,
      text: expect.stringContaining(`A ${name} project`),
    });
    expect(read(script)).toMatch('import');
    const after = state();
    expect([keel('init --no-install').text, state()]).toEqual([
      expect.stringContaining('nothing to change'),
      after,
    ]);
  },
);

test.each([
  ['init', {}, 'one of cocos, cocos2, laya, nodejs'],
  ['init', { ...MARKERS.cocos, ...MARKERS.laya }, 'Cannot tell'],
  ['init -p unity', {}, 'must be one of "cocos"'],
  ['init --fast', {}, "Unknown option '--fast'"],
  ['start', {}, 'no command "start"'],
  ['inspect --port x', {}, '--port must be'],
  ['init', { 'package.json': '{\n"a": 1\n"b": 2}' }, 'package.json, line 3: broken JSON (comma expected)'],
  ['init', { ...MARKERS.laya, 'tsconfig.json': '{\n"compilerOptions": 3}' }, 'tsconfig.json, line 2'],
  [
    'init --no-install',
    { ...MARKERS.nodejs, 'src/server': 'a file is in the way' },
    'The project is as it was',
  ],
])('"%s" fails with its cause and changes nothing %#', (args, files, message) => {
  const { keel, state } = project(files);
  const before = state();
  expect([keel(args), state()]).toEqual([{ status: 1, text: expect.stringContaining(message) }, before]);
});

test('help and version', () => {
  const { keel } = project({});
  expect(keel('init --help').text).toMatch('--no-install');
  expect(keel('--version').text.trim()).toBe(require('../../package.json').version);
});

test("a user's file and script stay unless forced", () => {
  const { keel, read } = project({ 'package.json': { scripts: { start: 'mine' } }, 'src/index.ts': 'mine' });
  const own = () => [read('src/index.ts') === 'mine', JSON.parse(read('package.json')).scripts.start];
  expect([keel('init --no-install').text, own()]).toEqual([
    expect.stringContaining('keep   src/index.ts'),
    [true, 'mine'],
  ]);
  keel('init --no-install --force');
  expect(own()).toEqual([false, 'tsx src/index.ts']);
});

test('edits keep a BOM, comments, trailing commas, tabs and CRLF', () => {
  const crlf = (...lines) => `\ufeff${lines.join('\r\n')}`;
  const { keel, read } = project({
    'package.json': crlf('{', '    "z": 1,', '    "creator": { "version": "3.8.0" } // why', '}'),
    'tsconfig.json': crlf(
      '{',
      '\t/* base */',
      '\t"compilerOptions": {',
      '\t\t"strict": false, // mine',
      '\t},',
      '}',
      '',
    ),
  });
  keel('init --no-install --package keel-ecs@^2');
  expect(read('package.json')).toBe(
    crlf(
      '{',
      '    "z": 1,',
      '    "creator": { "version": "3.8.0" }, // why',
      '    "dependencies": {',
      '        "keel-ecs": "^2"',
      '    }',
      '}',
    ),
  );
  expect(read('tsconfig.json')).toBe(
    crlf(
      '{',
      '\t/* base */',
      '\t"compilerOptions": {',
      '\t\t"strict": false, // mine',
      '\t\t"experimentalDecorators": true,',
      '\t\t"skipLibCheck": true,',
      '\t},',
      '}',
      '',
    ),
  );
});

test.each([
  ['pnpm', { 'pnpm-lock.yaml': 'old' }],
  ['yarn', { 'package.json': { packageManager: 'yarn@4.0.0' }, 'node_modules/old/keep': '' }],
])('it runs %s, and puts everything back if that fails', (manager, files) => {
  const { keel, state, tool } = project({ ...MARKERS.laya, ...files });
  tool(manager, 'mkdir -p node_modules/half; echo new > pnpm-lock.yaml; exit 1');
  const before = state();
  expect([keel('init'), state()]).toEqual([
    { status: 1, text: expect.stringContaining(`"${manager} install" failed`) },
    before,
  ]);
});

test.each([
  ['https://packages.example/keel-ecs/-/keel-ecs-0.1.0.tgz', '^0.1.0'],
  ['git+https://git.example/keel.git#abc', 'git+https://git.example/keel.git#abc'],
  ['file:../packed/keel.tgz', 'file:packed/keel.tgz'],
])('a command that came from %s installs from there', (resolved, expected) => {
  const { keel, read, folder } = project({
    ...MARKERS.laya,
    'cache/node_modules/.package-lock.json': { packages: { 'node_modules/keel-ecs': { resolved } } },
    'cache/node_modules/keel-ecs/package.json': { version: '0.1.0' },
  });
  const installed = join(folder, 'cache/node_modules/keel-ecs/dist/cli');
  cpSync(join(root, 'dist/cli'), installed, { recursive: true });
  symlinkSync(join(root, 'node_modules/ws'), join(folder, 'cache/node_modules/ws'));
  keel('init --no-install', { main: join(installed, 'main.js') });
  expect(JSON.parse(read('package.json')).dependencies).toEqual({ 'keel-ecs': expected });
});
