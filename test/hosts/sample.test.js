/* global K, rig, game */
const { join } = require('node:path');
const esbuild = require('esbuild');
const { NodeRunner } = require('keel-ecs/node');
const userCode = require('../../scripts/user-code');
const compare = require('./rig/compare');
const { describeHosts } = require('./rig/suite');

const SEED = 7;
let onNode;
let reference;

beforeAll(() => {
  const outfile = join(__dirname, '../../.build/run/game.js');
  esbuild.buildSync({
    ...userCode,
    entryPoints: [join(__dirname, '../../samples/game/index.ts')],
    outfile,
    format: 'cjs',
    packages: 'external',
  });
  const { settings, createGame, fingerprint } = require(outfile);
  const runner = new NodeRunner({ ...settings, seed: SEED, createScene: createGame });
  runner.step(600);
  onNode = fingerprint(runner.engine);
  runner.stop();
});

/** The hint along the bottom is in a system font. */
const isHint = (x, y) => y > 604 && x > 240 && x < 720;

function expectLikeReference(label, picture, host) {
  const { mean, different } = compare(picture, reference.get(label), isHint);
  const figures = `mean error ${mean.toFixed(2)}, ${(different * 100).toFixed(3)}% of pixels differ`;
  if (host.kind !== 'canvas') process.stdout.write(`${host.name}, ${label}: ${figures}\n`);
  expect(mean).toBeLessThan(0.25);
  expect(different).toBeLessThan(0.0002);
}

describeHosts({ width: 960, height: 640, slow: true }, (session, host) => {
  const runTo = (frame) =>
    session.run(async (frame) => {
      rig.pauseAt(frame);
      K.Core.paused = false;
      await rig.until(() => K.Core.paused);
      await rig.frames(3);
      return game.fingerprint(K.Core.Instance);
    }, frame);

  test('the menu looks as on the canvas', async () => {
    if (host.kind === 'canvas') reference = session.shots;
    await session.run(async (seed) => {
      await rig.openScene([{ type: rig.GameManager, settings: { seed, frameTime: 1 / 60 } }]);
      await rig.until(() => K.Core.Instance);
      K.Core.paused = true;
    }, SEED);
    await runTo(60);
    expectLikeReference('menu', await session.shot('menu'), host);
  });

  test('after 600 frames of self-play the state is that on Node, and the picture that on the canvas', async () => {
    const state = await runTo(600);
    expect(JSON.parse(state).slice(0, 3)).toEqual([
      600,
      'Play',
      expect.objectContaining({ selfPlay: true, wave: 2 }),
    ]);
    expect(state).toBe(onNode);
    expectLikeReference('play', await session.shot('play'), host);
  });

  test('a key takes the ship over, and defeat leads to the game-over scene', async () => {
    const shipX = () =>
      session.run(() => rig.frames(20).then(() => K.Core.scene.findEntity('Player').transform.x));
    await session.run(() => (K.Core.paused = false));
    await session.page.keyboard.down('ArrowLeft');
    const [first, second] = [await shipX(), await shipX()];
    await session.page.keyboard.up('ArrowLeft');
    expect(second).toBeLessThan(first - 40);
    const result = await session.run(async () => {
      K.Core.scene.eventSystem.emit('defeat');
      await rig.until(() => K.Core.scene.name === 'Game over');
      await rig.frames(2);
      return K.Core.services.resolve(game.SessionKey);
    });
    expect(result).toMatchObject({ selfPlay: false, best: result.score });
    await session.shot('game-over');
  });
});
