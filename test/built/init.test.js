const { spawn, spawnSync } = require('node:child_process');
const { chmodSync, cpSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { buildSync } = require('esbuild');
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

describe('beside scripts of the same name', () => {
  const ECS = 'assets/scripts/ecs';
  const FOREIGN = 'export const foreign = true;';
  const registered = (name) => `@ccclass("${name}")\nexport class Other extends Component {}`;

  /** Runs init, and returns its last line. What was there must stay, and a second run must agree with the first. */
  function setUp(platform, files) {
    const made = project({ ...MARKERS[platform], ...files });
    const lastLine = ({ text }) => text.trim().split('\n').pop();
    const step = lastLine(made.keel('init --no-install'));
    for (const [path, text] of Object.entries(files))
      if (typeof text === 'string') expect(made.read(path)).toBe(text);
    const after = made.state();
    expect([lastLine(made.keel('init --no-install')), made.state()]).toEqual([step, after]);
    return { ...made, step };
  }

  /** Bundling fails on an import that finds no file, or no such export. */
  function bundle(folder, entry) {
    const options = { absWorkingDir: folder, entryPoints: [entry], packages: 'external', logLevel: 'silent' };
    return buildSync({ ...options, bundle: true, write: false, format: 'esm' }).outputFiles[0].text;
  }

  test.each([
    ['cocos', { [`${ECS}/ECSManager.ts`]: FOREIGN }, `${ECS}/KeelECSManager.ts`],
    ['cocos', { [`${ECS}/ecsmanager.ts`]: FOREIGN }, `${ECS}/KeelECSManager.ts`],
    ['cocos', { 'assets/old/Boot.ts': registered('ECSManager') }, `${ECS}/KeelECSManager.ts`],
    ['cocos', { 'assets/Boot.ts': '@ccclass\nexport class ECSManager {}' }, `${ECS}/KeelECSManager.ts`],
    [
      'cocos',
      { 'assets/a.ts': registered('ECSManager'), 'assets/b.ts': registered('KeelECSManager') },
      `${ECS}/Keel2ECSManager.ts`,
    ],
    ['cocos', { [`${ECS}/MainScene.ts`]: 'export class MainScene {}' }, `${ECS}/ECSManager.ts`],
    ['cocos', { 'assets/Scripts/Player.ts': FOREIGN }, 'assets/Scripts/ecs/ECSManager.ts'],
    ['cocos', { 'assets/Scripts/ECS/ECSManager.ts': FOREIGN }, 'assets/Scripts/ECS/KeelECSManager.ts'],
    ['cocos2', { 'assets/old/ECSManager.js': FOREIGN }, `${ECS}/KeelECSManager.ts`],
    [
      'laya',
      { 'src/ECS/ECSManager.ts': FOREIGN, 'src/ECS/OrbitSystem.ts': FOREIGN },
      'src/ECS/KeelECSManager.ts',
    ],
  ])('%s with %j is told to attach a whole game', (platform, files, entry) => {
    const { step, folder, read } = setUp(platform, files);
    expect(step).toMatch(
      platform === 'cocos2' ? `attach ${entry} to` : /open assets\/scenes\/Keel\.(scene|ls) and press play/,
    );
    const name = /(\w+)\.ts$/.exec(entry)[1];
    expect(read(entry)).toContain(`class ${name} extends KeelManager`);
    if (platform === 'cocos') expect(read(entry)).toContain(`ccclass('${name}')`);
    expect(bundle(folder, entry)).toMatch('orbit.angle +=');
  });

  test('Creator 2 gets no second file of any name', () => {
    const { read } = setUp('cocos2', { 'assets/old/MainScene.js': FOREIGN });
    expect(read(`${ECS}/ECSManager.ts`)).toContain("from './KeelMainScene'");
  });

  test.each([
    [{ 'src/index.ts': FOREIGN }, 'dev', 'src/keel.ts'],
    [{ 'package.json': { scripts: { dev: 'vite' } } }, 'keel:dev', 'src/index.ts'],
    [
      { 'package.json': { scripts: { dev: 'tsx watch src/index.ts' } }, 'src/index.ts': FOREIGN },
      'keel:dev',
      'src/keel.ts',
    ],
    [{ 'Src/Game/Game.ts': FOREIGN, 'Src/server/GameServer.ts': FOREIGN }, 'dev', 'Src/index.ts'],
  ])('Node with %j is told a script that starts the server', (files, script, entry) => {
    const { step, folder, read } = setUp('nodejs', files);
    expect(step).toContain(`"npm run ${script}"`);
    expect(JSON.parse(read('package.json')).scripts[script]).toBe(`tsx watch ${entry}`);
    expect(bundle(folder, entry)).toMatch('MovementSystem');
  });

  /** What the page server that a script runs would bundle. */
  function clientOf({ folder, read }, script) {
    const [, pageServer] = /^tsx (.*)$/.exec(JSON.parse(read('package.json')).scripts[script]);
    const [, entry] = /ENTRY = '(.*)'/.exec(read(pageServer));
    expect(bundle(folder, entry)).toMatch(/registerPrefab\("ball"/);
    return [pageServer, entry];
  }

  const OWN_CLIENT = "import { runInCanvas } from 'keel-ecs/canvas';";
  test.each([
    [{}, 'client', 'src/client/PageServer.ts', 'src/client/GameClient.ts'],
    [
      { 'package.json': { scripts: { client: 'vite' } } },
      'keel:client',
      'src/client/PageServer.ts',
      'src/client/GameClient.ts',
    ],
    [
      { 'src/client/GameClient.ts': OWN_CLIENT },
      'client',
      'src/client/PageServer.ts',
      'src/client/KeelGameClient.ts',
    ],
    [
      {
        'package.json': { scripts: { client: 'tsx src/client/PageServer.ts' } },
        'src/client/PageServer.ts': OWN_CLIENT,
      },
      'keel:client',
      'src/client/KeelPageServer.ts',
      'src/client/GameClient.ts',
    ],
    [
      { 'Src/Client/gameclient.js': FOREIGN },
      'client',
      'Src/Client/PageServer.ts',
      'Src/Client/KeelGameClient.ts',
    ],
  ])('Node with %j is told a script that serves the page', (files, script, ...paths) => {
    const made = setUp('nodejs', files);
    expect(made.step).toContain(`"npm run ${script}"`);
    expect(clientOf(made, script)).toEqual(paths);
    expect(JSON.parse(made.read('package.json')).scripts).toMatchObject(files['package.json']?.scripts ?? {});
  });

  test.each([
    [{}, 'src/client/GameClient.ts'],
    [{ 'src/client/GameClient.ts': OWN_CLIENT }, 'src/client/KeelGameClient.ts'],
  ])(
    'a Node project with only an edited server and %j gains the page, and nothing else changes',
    (files, entry) => {
      const made = setUp('nodejs', {});
      const { folder, keel, read, state } = made;
      const manifest = JSON.parse(read('package.json'));
      const older = structuredClone(manifest);
      delete older.scripts.client;
      delete older.devDependencies.esbuild;
      rmSync(join(folder, 'src/client'), { recursive: true });
      writeFiles(folder, {
        ...files,
        'package.json': older,
        'src/index.ts': `${read('src/index.ts')}// mine`,
      });
      const before = state().filter(([path]) => path !== 'package.json');

      expect(keel('init --no-install').status).toBe(0);
      expect(state()).toEqual(expect.arrayContaining(before));
      expect(JSON.parse(read('package.json'))).toEqual(manifest);
      expect(clientOf(made, 'client')[1]).toBe(entry);
    },
  );

  test("an edited page and the project's own esbuild stay", () => {
    const { folder, keel, read, state } = setUp('nodejs', {
      'package.json': { dependencies: { esbuild: '0.25.0' } },
    });
    expect(read('package.json').match(/"esbuild".*?".*?"/g)).toEqual([expect.stringContaining('0.25.0')]);
    for (const path of ['src/client/GameClient.ts', 'src/client/PageServer.ts'])
      writeFiles(folder, { [path]: `${read(path)}// mine` });
    const before = state();
    expect([keel('init --no-install').text, state()]).toEqual([
      expect.stringContaining('"npm run client"'),
      before,
    ]);
  });

  test("Keel's own scripts are still Keel's after they are edited", () => {
    const { folder, keel, read, state } = setUp('cocos', {});
    writeFiles(folder, {
      [`${ECS}/ECSManager.ts`]: read(`${ECS}/ECSManager.ts`).replace(/DESIGN/g, 'SIZE'),
      [`${ECS}/MainScene.ts`]: read(`${ECS}/MainScene.ts`).replace(/DESIGN/g, 'SIZE'),
    });
    const before = state();
    expect([keel('init --no-install').text, state()]).toEqual([
      expect.stringContaining(`keep   ${ECS}/ECSManager.ts`),
      before,
    ]);
  });

  test('a clash with a script that is already in place is named', () => {
    const { folder, keel } = setUp('cocos', {});
    writeFiles(folder, { 'assets/Boot.ts': registered('ECSManager') });
    expect(keel('init --no-install').text).toContain('assets/Boot.ts uses the same name');
  });
});

describe('in an empty folder', () => {
  test('it lists commands, which work', () => {
    const commands = project({})
      .keel('init')
      .text.match(/init --platform \w+/g);
    expect(commands).toHaveLength(4);
    for (const command of commands) expect(project({}).keel(`${command} --no-install`).status).toBe(0);
  });

  test('on a terminal it asks until it has an answer', async () => {
    const { folder, read } = project({
      '.git/terminal.js': 'process.stdin.isTTY = process.stdout.isTTY = true;',
    });
    const args = ['-r', './.git/terminal.js', join(root, 'dist/cli/main.js'), 'init', '--no-install'];
    const child = spawn(process.execPath, args, { cwd: folder, timeout: 60_000 });
    const answers = ['unity', '4', 'y'];
    let text = '';
    let answered = 0;
    child.stdout.on('data', (data) => {
      text += data;
      const asked = text.match(/or a name: |\[Y\/n\]/g)?.length ?? 0;
      if (asked > answered) child.stdin.write(`${answers[answered++]}\n`);
      if (answered === answers.length) child.stdin.end();
    });
    await new Promise((resolve) => child.on('close', resolve));
    expect(text).toMatch(/1\. cocos [^]*4\. nodejs[^]*npm run dev/);
    expect(read('src/index.ts')).toMatch('createServer');
  });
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

test.each([
  [
    'cocos',
    'Scenes/keel.scene',
    'assets/Scenes/Keel2.scene',
    { 'settings/v2/packages/project.json': { general: { designResolution: { width: 720, height: 1280 } } } },
  ],
  [
    'laya',
    'scenes/Keel.ls',
    'assets/scenes/Keel2.ls',
    { 'settings/PlayerSettings.json': { resolution: { designWidth: 720, designHeight: 1280 } } },
  ],
])(
  "%s gets a scene with an authored entity, and the user's own is left alone",
  (platform, mine, scene, settings) => {
    const { keel, read, state } = project({ ...MARKERS[platform], ...settings, [`assets/${mine}`]: 'mine' });
    expect(keel('init --no-install --force').text).toContain(`open ${scene} and press play`);
    const after = state();
    expect([keel('init --no-install --force').text, state()]).toEqual([
      expect.stringContaining(`open ${scene}`),
      after,
    ]);
    expect([read(`assets/${mine}`), keel('generate --check').status]).toEqual(['mine', 0]);
    expect(after.find(([path]) => path.endsWith('MainScene.ts'))[1]).toContain(
      '{ width: 720, height: 1280 }',
    );
    expect(keel(`bake ${scene} -o level.json`).text).toBe('Wrote level.json (entities: 1, prefabs: 0)\n');
    expect(JSON.parse(read('level.json')).entities).toMatchObject([
      { name: 'Moon', x: 600, y: 640, components: { Orbit: { centre: [360, 640], radius: 240 } } },
    ]);
  },
);
