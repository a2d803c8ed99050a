/* global K, rig, survivor, survivorPlayer */
const { cpSync } = require('node:fs');
const { join } = require('node:path');
const esbuild = require('esbuild');
const { Engine } = require('keel-ecs');
const userCode = require('../../scripts/user-code');
const { scratch } = require('../support/programs');
const { assetsIn, pageOf } = require('./rig/editor-project');
const { HOSTS } = require('./rig/engines');
const { open } = require('./rig/session');
const { describeHosts, isChosen } = require('./rig/suite');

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

const creator = HOSTS.find(({ kind }) => kind === 'cocos');
(creator.present && isChosen(creator) ? test : test.skip)(
  'Arena.scene plays in Creator as its baked level does on Node',
  async () => {
    const folder = scratch('survivor');
    cpSync(join(__dirname, '../../samples/survivor'), folder, { recursive: true });
    const extra = `import * as player from './player.test-kit'; import { settings } from './index';
    settings.seed = ${SEED}; window.survivorPlayer = player;
    const { prototype } = rig.cc.js.getClassByName('SurvivorManager'); const { createScene } = prototype;
    prototype.createScene = (engine) => ((engine.paused = true), createScene(engine));`;
    const session = await open(creator, {
      width: 540,
      height: 960,
      entry: pageOf('cocos', folder, '.', extra),
    });
    try {
      const [state, isPlaced] = await session.run(
        async ([assets, frames, dt]) => {
          // A name that the baked level lacks shows which of the two is played.
          Object.values(assets)
            .find(({ path }) => path === 'Arena.scene')
            .json.find(({ _name }) => _name === 'Waves')._name = 'Placed';
          await rig.openFile(assets, 'Arena.scene');
          const { scene } = K.Core;
          while (scene.preload.some((asset) => scene.use(K.AssetManagerKey).stateOf(asset) !== 'ready'))
            await rig.frame();
          K.Core.paused = false;
          survivorPlayer.play(K.Core.Instance, frames, dt);
          K.Core.paused = true;
          return [
            JSON.stringify(survivorPlayer.stateOf(K.Core.Instance)),
            scene.findEntity('Placed') !== null,
          ];
        },
        [assetsIn(folder), FRAMES, DT],
      );
      expect([JSON.parse(state), isPlaced, session.errors]).toEqual([onNode, true, []]);
    } finally {
      await session.close();
    }
  },
);
