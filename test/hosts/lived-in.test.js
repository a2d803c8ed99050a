/* global K, rig, game */
const { describeHosts, isEngine } = require('./rig/suite');

/**
 * Runs in the page: the user's scene, with a HUD of a button and a panel that shows the game's own sheet.
 * The game's time crawls, so that its menu does not start a game by itself while the test is busy.
 */
async function openLevel(settings) {
  const furnish = () => {
    rig.onClick(rig.box(780, 560, 160, 60, '#00c060'), () => window.clicks++);
    rig.box(20, 470, 280, 150, '#404040');
  };
  const [manager] = await rig.openScene(
    [{ type: rig.GameManager, settings: { seed: 7, frameTime: 1 / 1000, place: 'under', ...settings } }],
    { furnish },
  );
  window.manager ??= manager;
  await rig.until(() => K.Core.Instance?.time.frameCount > 2);
  // They load it once, after Keel has, and never count a reference.
  window.sheet ??= await rig.nativeFrame('arena/sheet');
  const icons = rig.show(window.sheet);
  if (window.Laya) icons.pos(160 - icons.width / 2, 545 - icons.height / 2);
  else icons.setPosition(-320, -225);
}

describeHosts({ only: isEngine, slow: true, width: 960, height: 640 }, (session) => {
  const run = (action, argument) => session.run(action, argument);
  const hud = (label) => {
    const rowOf = (y) => session.shots.get(label).data.subarray((y * 960 + 20) * 4, (y * 960 + 300) * 4);
    return Buffer.concat(Array.from({ length: 150 }, (_, i) => rowOf(470 + i))).toString('base64');
  };

  test.each([false, true])(
    'the sample lives in a scene of the user’s, away and back (persistent: %s)',
    async (persistent) => {
      const label = (name) => `lived-in-${persistent ? 'persistent-' : ''}${name}`;
      await run(() => void Object.assign(window, { clicks: 0, manager: null }));
      await run(openLevel, { persistent });
      await session.page.mouse.click(860, 590);
      expect(await run(() => rig.frames(3).then(() => [window.clicks, K.Core.scene.name]))).toEqual([
        1,
        'Menu',
      ]);
      await session.page.mouse.click(480, 100);
      const addPrefab = async () => {
        await rig.until(() => K.Core.scene.name === 'Play');
        window.crate = rig.put(K.Core.scene, 700, 200, new K.HostNode({ prefab: 'test/box', layer: 'ui' }));
        await rig.until(() => window.crate.node);
        window.node = window.crate.node;
        for (let i = 0; i < 200; i++) K.Core.update(1 / 60);
      };
      await run(addPrefab);
      expect(await run(() => K.Core.services.resolve(game.SessionKey).selfPlay)).toBe(false);
      const probes = [
        [860, 590],
        [24, 474],
        [680, 180],
      ];
      expect(await session.colors(label('before'), ...probes)).toEqual(['00c060', '404040', 'ff0000']);

      await run(() => rig.openScene([]).then(() => rig.frames(6)));
      await run(openLevel, { persistent });
      if (!persistent) await session.page.keyboard.press('Space').then(() => run(addPrefab));
      expect(await session.colors(label('after'), ...probes)).toEqual(['00c060', '404040', 'ff0000']);
      expect(hud(label('after')) === hud(label('before'))).toBe(true);
      expect(new Set(Buffer.from(hud(label('after')), 'base64')).size).toBeGreaterThan(50);
      await session.page.mouse.click(860, 590);
      const state = await run(() =>
        rig
          .frames(3)
          .then(() => [window.clicks, window.crate.node === window.node, window.manager.engine !== null]),
      );
      expect(state).toEqual([2, true, persistent]);
      await run(async (persistent) => {
        if (persistent) rig.destroyNode(rig.nodeOf(window.manager));
        await rig.openScene([]);
      }, persistent);
    },
  );
});
