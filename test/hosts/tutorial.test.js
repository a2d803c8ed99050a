/* global K, rig */
const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { root, typeErrors } = require('../support/programs');
const { packInto, temporary } = require('../support/projects');
const { follow } = require('../support/tutorial');
const { assetsIn, pageOf } = require('./rig/editor-project');
const { HOSTS } = require('./rig/engines');
const { open } = require('./rig/session');
const { isChosen } = require('./rig/suite');

const outside = temporary();
let setUp;
beforeAll(async () => (setUp = await packInto(outside)));
afterAll(() => rmSync(outside, { recursive: true }));

for (const host of HOSTS.filter(({ family, leads }) => leads && ['cocos-3', 'laya-3.3'].includes(family))) {
  (host.present && isChosen(host) ? test : test.skip)(
    `the tutorial's game type-checks on ${host.name}, is played by mouse, and goes on after a reload`,
    async () => {
      const { kind } = host;
      const [project, code] = [await setUp(kind), kind === 'laya' ? 'src' : 'assets/scripts'];
      await follow(kind, project);
      const types =
        kind === 'laya'
          ? join(host.folder, 'LayaAir.d.ts')
          : join(root, 'node_modules/@cocos/creator-types/engine/cc.d.ts');
      const options = { skipLibCheck: true, moduleResolution: 'node', lib: ['es2017', 'dom'] };
      expect(
        typeErrors(project, options, {
          compiler: 'typescript-4.9',
          files: [`${code}/ecs/ECSManager.ts`, types],
        }),
      ).toBe('');

      const extra = `import * as game from './${code}/catch/game'; rig.outcome = () => game.outcome(K.Core.Instance);`;
      const session = await open(host, {
        width: 960,
        height: 640,
        entry: pageOf(kind, project, code, extra),
      });
      const { page, run } = session;
      // The reader deletes that node. Here it is only blanked.
      const assets = JSON.parse(JSON.stringify(assetsIn(join(project, 'assets'))).replaceAll('"Moon"', '""'));
      const launch = () =>
        run(async (assets) => {
          await rig.openFile(assets, Object.values(assets).find(({ path }) => path.includes('Keel')).path);
          while (!K.Core.Instance?.time.frameCount) await rig.frame();
        }, assets);
      try {
        await launch();
        await session.shot('tutorial-start');
        await page.mouse.click(480, 320);
        while ((await run(() => rig.frames(2).then(rig.outcome))).score === 0)
          await page.mouse.move(await run(() => K.Core.scene.findEntity('coin')?.transform.x ?? 0), 500);
        await session.shot('tutorial');
        const before = await run(
          () => (K.Core.Instance.events.emit('hide'), (K.Core.paused = true), rig.outcome()),
        );
        await session.load();
        await launch();
        expect([before.score >= 5, (await run(() => rig.outcome())).score, session.errors]).toEqual([
          true,
          before.score,
          [],
        ]);
      } finally {
        await session.close();
      }
    },
  );
}
