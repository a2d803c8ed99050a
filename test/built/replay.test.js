const { spawnSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const esbuild = require('esbuild');
const { Engine, InputManagerKey } = require('keel-ecs');
const { record } = require('keel-ecs/replay');
const { PNG } = require('pngjs');
const userCode = require('../../scripts/user-code');
const { root, scratch, writeFiles } = require('../support/programs');

const gameWith = (step, version = '1') => `
import { type Engine, InputManagerKey, Scene, SpriteComponent, System, Transform } from 'keel-ecs';
export const version = '${version}';
export const settings = { design: { width: 200, height: 20 } };
class Walking extends System {
  update() {
    const { transform } = this.scene.findEntity('Dot')!;
    if (this.use(InputManagerKey).isPressed('KeyD')) { ${step}; }
  }
}
class Path extends Scene {
  initialize() {
    console.log('Setting up');
    this.addSystem(new Walking());
    this.createEntity('Dot').addComponents([new Transform(5, 10), new SpriteComponent({ width: 8, height: 8, tint: 0xff0000 })]);
  }
}
export const createGame = () => new Path();
export const outcome = (engine: Engine) => engine.scene!.findEntity('Dot')!.transform.x;`;

const folder = scratch('replay');
function replay(...args) {
  const command = [join(root, 'dist/cli/main.js'), 'replay', ...args];
  return spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8' });
}

beforeAll(async () => {
  writeFiles(folder, {
    'game.ts': gameWith('transform.x++'),
    'faster.ts': gameWith('transform.x += transform.x < 20 ? 1 : 2'),
    'next.ts': gameWith('transform.x += 2', '2'),
    'endless.ts': gameWith('for (;;);'),
    'slow.ts': gameWith('transform.x++; for (const end = Date.now() + 15; Date.now() < end; );'),
    'rejecting.ts': gameWith('if (transform.x++ === 9) Promise.reject(new Error("oops"))'),
    'strict.ts': `${gameWith('transform.x++')} export const limits = { maxDeltaTime: 0.01 };`,
    'hosted.ts': "import 'cc';",
  });
  const outfile = join(folder, 'game.cjs');
  esbuild.buildSync({
    ...userCode,
    entryPoints: [join(folder, 'game.ts')],
    outfile,
    format: 'cjs',
    packages: 'external',
  });
  const game = require(outfile);
  jest.spyOn(console, 'log').mockImplementation(() => {});
  for (const [file, options] of [
    ['run.replay', { detail: true }],
    ['end.replay', { keep: 0.6 }],
  ]) {
    const engine = new Engine({ ...game.settings, seed: 3 });
    const recorder = record(engine, game, options);
    engine.setScene(game.createGame(engine));
    engine.resolve(InputManagerKey).injectKey('KeyD', true);
    for (let i = 0; i < 100; i++) engine.update(0.02);
    writeFiles(folder, { [file]: await recorder.finish() });
  }
});

test('it prints the outcome, apart from what the game prints', () => {
  expect(replay('run.replay', 'game.ts')).toMatchObject({
    status: 0,
    stdout: 'Played to frame 100 of 100, from the start, with seed 3.\nOutcome: 105\n',
    stderr: 'Setting up\n',
  });
  expect(JSON.parse(replay('end.replay', 'game.cjs', '--json').stdout)).toMatchObject({
    outcome: 105,
    isWhole: false,
    firstFrame: 60,
    divergence: null,
  });
});

test.each([
  [0, 5],
  [40, 45],
  [100, 105],
])('it writes a picture of frame %i', (frame, x) => {
  expect(replay('run.replay', 'game.ts', '--png', 'shot.png', '--frame', `${frame}`).stdout).toContain(
    `Frame ${frame} is in shot.png.`,
  );
  const { data, width } = PNG.sync.read(readFileSync(join(folder, 'shot.png')));
  const reds = Array.from({ length: width }, (_, i) => i).filter((i) => data[4 * (10 * width + i)] > 200);
  expect([reds[0], reds.length]).toEqual([x - 4, 8]);
});

test('a divergence has its own exit code, and a fix can be tried unchecked', () => {
  expect(replay('run.replay', 'faster.ts')).toMatchObject({
    status: 2,
    stdout: expect.stringContaining(
      'After frame 16, Transform.position of entity "Dot" (id 1) is (21, 10) in the recording, and (22, 10) here.',
    ),
  });
  expect(replay('run.replay', 'next.ts', '--unchecked')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Outcome: 205'),
  });
});

test('it shows progress, and lists a rejected promise', () => {
  expect(replay('run.replay', 'slow.ts').stderr).toMatch(/Frame \d+ of 100/);
  expect(replay('run.replay', 'rejecting.ts')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('A promise: Error: oops'),
  });
});

test.each([
  ['version "1" of the game, and this is "2"', 'run.replay next.ts'],
  ['not a Keel recording', 'game.ts game.ts'],
  ['The recording comes first', 'game.ts run.replay'],
  ['no file gone.replay', 'gone.replay game.ts'],
  ['Give a recording and a game', 'run.replay'],
  ['must be free of any host', 'run.replay hosted.ts'],
  ['limit of 99 frames', 'run.replay game.ts --max-frames 99'],
  ['a frame takes 0.02 s', 'run.replay strict.ts'],
  ['starts from a save', 'end.replay game.ts --whole'],
  ['--frame must be from 60 to 100', 'end.replay game.ts --frame 5'],
  ['took over 1 s', 'run.replay endless.ts --timeout 1'],
])('it refuses: %s', (message, args) => {
  expect(replay(...args.split(' '))).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
