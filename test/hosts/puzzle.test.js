/* global K, R, rig, puzzle, puzzleSight */
const { replayElsewhere } = require('./rig/replays');
const { describeHosts } = require('./rig/suite');

/** Taller than the design, as a phone is, and with a notch. */
const PAGE = { width: 360, height: 720 };
const INSETS = { top: 30, right: 0, bottom: 12, left: 0 };
const SCALE = PAGE.width / 540;
const MARGIN = (PAGE.height - 960 * SCALE) / 2;

describeHosts({ ...PAGE, touch: true, slow: true }, (session) => {
  const run = (action, argument) => session.run(action, argument);
  const see = (what, argument) =>
    run(([what, argument]) => puzzleSight[what](K.Core.Instance, argument), [what, argument]);
  const frames = (count) => run((count) => rig.frames(count), count);
  const settle = () =>
    run(() => rig.until(() => K.Core.scene.takesMoves || K.Core.scene.findEntity('Result')));
  let cdp;

  /** One finger along a path in design pixels. */
  async function touch(...path) {
    for (const [i, { x, y }] of path.entries()) {
      const touchPoints = [{ x: x * SCALE, y: y * SCALE + MARGIN }];
      await cdp.send('Input.dispatchTouchEvent', { type: i === 0 ? 'touchStart' : 'touchMove', touchPoints });
      await frames(1);
    }
    await cdp.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await frames(2);
  }
  const tap = async (name) => touch(await see('placeOf', name));
  const arriveAt = (name) =>
    run(
      (name) => rig.until(() => K.Core.scene.name === name && rig.audio().music).then(() => rig.frames(5)),
      name,
    );

  async function launch() {
    await run(async () => {
      const old = K.Core.Instance;
      class Manager extends rig.ECSManager {
        createScene(engine) {
          window.recorder = R.record(engine, puzzle);
          const { update } = engine;
          engine.update = (dt) => update(dt + (performance.now() % 10) / 1000);
          return puzzle.createGame(engine);
        }
      }
      // Long frames, so that the animations take few of them; and above, uneven ones.
      await rig.openScene([{ type: Manager, settings: { ...puzzle.settings, seed: 1, frameTime: 0.1 } }]);
      await rig.until(() => K.Core.Instance && K.Core.Instance !== old);
    });
    await arriveAt('Menu');
  }

  /** Waits until what reaches Web Audio is silent, or is not. */
  const listenFor = (silence) =>
    run(async (silence) => {
      for (let i = 0, quiet = 0; i < 500; i++) {
        await new Promise((resolve) => setTimeout(resolve, 10));
        quiet = Math.abs(window.rigLevel()) < 0.001 ? quiet + 1 : 0;
        if (silence ? quiet === 15 : quiet === 0) return true;
      }
      return false;
    }, silence);

  beforeAll(async () => {
    cdp = await session.page.context().newCDPSession(session.page);
    await run((insets) => rig.setInsets(insets), INSETS);
    await launch();
  });

  test('the list fills the safe area, and a drag scrolls it and opens no level', async () => {
    const { y, height } = await run(() => K.Core.scene.findEntity('Menu').get(K.UIPanel).getBounds());
    expect(y * SCALE + MARGIN).toBeCloseTo(INSETS.top, 0);
    expect(height * SCALE).toBeCloseTo(PAGE.height - INSETS.top - INSETS.bottom, 0);
    await session.shot('puzzle-menu');

    const first = await see('placeOf', 'Level 1');
    await touch(...[0, 40, 190, 190, 190].map((up) => ({ x: first.x, y: first.y - up })));
    expect(await see('texts')).not.toContain('Level 1');
    await session.shot('puzzle-scrolled');
    await touch(...[300, 340, 700, 700, 700].map((y) => ({ x: 270, y })));
    await frames(10);
    expect((await see('placeOf', 'Level 1')).y).toBeCloseTo(first.y, 0);
  });

  test('a tap opens a level, and a drag swaps two gems', async () => {
    await tap('Level 1');
    await arriveAt('Play');
    await session.shot('puzzle-level');
    await touch(...(await see('placesOfCells')));
    await run(() => rig.until(() => K.Core.scene.score > 0).then(() => rig.frames(1)));
    await session.shot('puzzle-match');
    await settle();
    expect(await see('texts')).toContain('Moves: 9');
  });

  test('in a pause, the slider sets what is heard and the toggle the language', async () => {
    await tap('pause');
    expect(await run(() => K.Core.paused)).toBe(true);
    await session.shot('puzzle-pause');
    const middle = await see('placeOf', 'slider');
    const farLeft = { x: middle.x - 150, y: middle.y };
    await touch(middle, farLeft);
    expect(await listenFor(true)).toBe(true);
    await touch({ x: middle.x - 90, y: middle.y }, middle);
    expect(await listenFor(false)).toBe(true);

    await tap('toggle');
    expect(await see('texts')).toEqual(expect.arrayContaining(['暂停', '剩余 9 步']));
    await session.shot('puzzle-pause-chinese');
    await tap('继续');
    expect(await run(() => K.Core.paused)).toBe(false);
  });

  test('a win is stored with the settings', async () => {
    while (await run(() => K.Core.scene.takesMoves)) {
      await touch(...(await see('placesOfCells')));
      await settle();
    }
    await frames(2);
    expect(await see('texts')).toContain('过关！');
    await session.shot('puzzle-won');
    expect(await run(() => localStorage.getItem('keel:gems/profile'))).toContain(
      JSON.stringify({ stars: [3], volume: 0.5, language: 'zh' }),
    );
  });

  test('the recording of all that replays on Node and on JavaScriptCore', async () => {
    const { bytes, outcome } = await run(async () => ({
      bytes: Array.from(await window.recorder.finish()),
      outcome: puzzle.outcome(K.Core.Instance),
    }));
    expect(outcome.stars).toEqual([3]);
    expect(await replayElsewhere('puzzle', bytes)).toEqual(Array(2).fill({ divergence: null, outcome }));
  });

  test('the win and the settings are there in the next run', async () => {
    await launch();
    expect(await see('texts')).toEqual(expect.arrayContaining(['宝石消消看', '3 / 180']));
    await session.shot('puzzle-next-run');
  });
});
