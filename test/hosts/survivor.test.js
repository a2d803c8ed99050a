/* global K, R, rig, survivor, survivorPlayer */
const { cpSync } = require('node:fs');
const { join } = require('node:path');
const esbuild = require('esbuild');
const { Engine } = require('keel-ecs');
const userCode = require('../../scripts/user-code');
const { scratch } = require('../support/programs');
const { assetsIn, pageOf } = require('./rig/editor-project');
const { HOSTS } = require('./rig/engines');
const { replayElsewhere } = require('./rig/replays');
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
  const launchPaused = (seed) =>
    session.run(async (seed) => {
      class Manager extends rig.ECSManager {
        createScene(engine) {
          engine.paused = true;
          return survivor.createGame(engine);
        }
      }
      const settings = { ...survivor.settings, seed, frameTime: 1 / 60 };
      [window.manager] = await rig.openScene([{ type: Manager, settings }]);
      await rig.until(() =>
        K.Core.Instance?.scene?.preload.every((asset) => rig.assets().stateOf(asset) === 'ready'),
      );
    }, seed);

  test('after scripted play the state is that on Node', async () => {
    await launchPaused(SEED);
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
      await rig.until(() => K.Time.timeScale === 0);
      await rig.frames(1);
      return { x: position.x - from.x, y: position.y - from.y };
    });
    await touch('touchEnd');
    expect(moved.x).toBeCloseTo(0, 0);
    expect(moved.y).toBeLessThan(-4);
    await session.shot('survivor-level-up');
  });

  let recording;

  test('a run by real touches, at the host’s own frame times, replays on Node and on JavaScriptCore', async () => {
    const cdp = await session.page.context().newCDPSession(session.page);
    async function touch(type, ...places) {
      const touchPoints = places.map(({ x, y }) => ({ x: x * SCALE, y: y * SCALE }));
      await cdp.send('Input.dispatchTouchEvent', { type, touchPoints });
      await session.run(() => rig.frames(2));
    }
    const stick = await session.run(async (seed) => {
      const old = K.Core.Instance;
      class Manager extends rig.ECSManager {
        createScene(engine) {
          window.recorder = R.record(engine, survivor);
          return survivor.createGame(engine);
        }
      }
      await rig.openScene([{ type: Manager, settings: { ...survivor.settings, seed, maxDeltaTime: 0.3 } }]);
      await rig.until(() => K.Core.Instance !== old && K.Core.Instance?.time.frameCount > 1);
      return survivorPlayer.placeOfStick(K.Core.Instance);
    }, SEED);
    await touch('touchStart', stick);
    let button = null;
    while (button === null) {
      const angle = await session.run(() => K.Time.totalTime * 1.3);
      await touch('touchMove', { x: stick.x + 80 * Math.cos(angle), y: stick.y + 80 * Math.sin(angle) });
      button = await session.run(() => survivorPlayer.placeOfAnswer(K.Core.Instance));
    }
    await touch('touchEnd');
    await touch('touchStart', button);
    await touch('touchEnd');
    recording = await session.run(async () => ({
      bytes: Array.from(await window.recorder.finish()),
      outcome: survivor.outcome(K.Core.Instance),
    }));
    const { bytes, outcome } = recording;
    expect([outcome.level > 1, outcome.kills > 0]).toEqual([true, true]);
    expect(await replayElsewhere('survivor', bytes)).toEqual(Array(2).fill({ divergence: null, outcome }));
  });

  test('after the page is reloaded, the run has the future that it had', async () => {
    const playOn = () =>
      session.run((dt) => {
        K.Core.paused = false;
        K.Core.update(0);
        survivorPlayer.play(K.Core.Instance, 15, dt);
        K.Core.paused = true;
        return JSON.stringify(survivorPlayer.stateOf(K.Core.Instance));
      }, DT);
    await session.run(() => {
      K.Core.paused = true;
      rig.setHidden(true);
      // Only the first hiding is to be kept, and not that of the reload.
      K.Core.scene.store = () => {};
      rig.setHidden(false);
    });
    const future = await playOn();
    await session.load();
    await launchPaused(SEED + 1);
    expect(JSON.parse(future).kills).toBeGreaterThanOrEqual(recording.outcome.kills);
    expect(await playOn()).toBe(future);
  });

  test('that recording is drawn by the host', async () => {
    const [divergence, outcome] = await session.run(async (bytes) => {
      K.Core.destroy();
      const replay = await R.openReplay(survivor, Uint8Array.from(bytes), {
        createHost: () => rig.hostOn(window.manager),
      });
      await replay.seek(replay.lastFrame - 8);
      while (!replay.isDone) await replay.advance(0.1).then(() => rig.frames(1));
      await rig.until(() => replay.draw());
      await rig.frames(2);
      replay.draw();
      return [replay.divergence, replay.outcome];
    }, recording.bytes);
    expect([divergence, outcome]).toEqual([null, recording.outcome]);
    expect(new Set(await session.colors('survivor-replay', [180, 320], [180, 18], [180, 540])).size).toBe(3);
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
