/* global K, rig, survivor, survivorPlayer */
const { join } = require('node:path');
const esbuild = require('esbuild');
const { Engine } = require('keel-ecs');
const userCode = require('../../scripts/user-code');
const { describeHosts } = require('./rig/suite');

const PAGE = { width: 360, height: 640 };
const SCALE = PAGE.width / 540;
const SEED = 7;
/** Long frames, so that few of them reach a level-up and a pressed crowd. */
const FRAMES = 100;
const DT = 0.1;
let onNode;

beforeAll(() => {
  const outfile = join(__dirname, '../../.build/run/survivor.js');
  const stdin = {
    contents: "export * from './index'; export * from './player.test-kit';",
    resolveDir: join(__dirname, '../../samples/survivor'),
  };
  esbuild.buildSync({ ...userCode, stdin, outfile, format: 'cjs', packages: 'external' });
  const { settings, createGame, play, stateOf } = require(outfile);
  const engine = new Engine({ ...settings, seed: SEED });
  engine.setScene(createGame(engine));
  play(engine, FRAMES, DT);
  onNode = stateOf(engine);
  engine.destroy();
});

describeHosts({ ...PAGE, touch: true, slow: true }, (session) => {
  test('after scripted play the state is that on Node', async () => {
    await session.run(async (seed) => {
      class Manager extends rig.ECSManager {
        createScene(engine) {
          engine.paused = true;
          return survivor.createGame(engine);
        }
      }
      await rig.openScene([{ type: Manager, settings: { ...survivor.settings, seed, frameTime: 1 / 60 } }]);
      await rig.until(() =>
        K.Core.Instance?.scene?.preload.every((asset) => rig.assets().stateOf(asset) === 'ready'),
      );
    }, SEED);
    // Within one of the host's frames, since a software renderer is slow to draw each.
    const state = await session.run(
      async ([frames, dt]) => {
        K.Core.paused = false;
        survivorPlayer.play(K.Core.Instance, frames, dt);
        K.Core.paused = true;
        await rig.frames(1);
        return JSON.stringify(survivorPlayer.stateOf(K.Core.Instance));
      },
      [FRAMES, DT],
    );
    expect(onNode.level).toBeGreaterThan(1);
    expect(JSON.parse(state)).toEqual(onNode);
    await session.shot('survivor-play');
  });

  test('a finger on the joystick moves the hero', async () => {
    const cdp = await session.page.context().newCDPSession(session.page);
    const touch = (type, ...touchPoints) => cdp.send('Input.dispatchTouchEvent', { type, touchPoints });
    const { x, y } = await session.run(() => {
      rig.input().releaseAll();
      return survivorPlayer.placeOfStick(K.Core.Instance);
    });
    await touch('touchStart', { x: x * SCALE, y: y * SCALE });
    await touch('touchMove', { x: x * SCALE, y: (y - 100) * SCALE });
    const moved = await session.run(async () => {
      const { hero } = K.Core.scene;
      const { position } = hero.entity.transform;
      const from = position.clone();
      hero.gems = 0;
      K.Core.paused = false;
      await rig.frames(3);
      // The dialog stops the game for its picture.
      hero.gems = hero.gemsNeeded;
      await rig.until(() => K.Core.paused);
      await rig.frames(1);
      return { x: position.x - from.x, y: position.y - from.y };
    });
    await touch('touchEnd');
    expect(moved.x).toBeCloseTo(0, 0);
    expect(moved.y).toBeLessThan(-4);
    await session.shot('survivor-level-up');
  });
});
