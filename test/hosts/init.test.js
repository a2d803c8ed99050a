/* global K, rig */
const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { root, typeErrors } = require('../support/programs');
const { packInto, temporary } = require('../support/projects');
const { assetsIn, pageOf } = require('./rig/editor-project');
const { HOSTS } = require('./rig/engines');
const { open } = require('./rig/session');
const { isChosen } = require('./rig/suite');

const DESIGNS = {
  cocos: { width: 1280, height: 720 },
  cocos2: { width: 960, height: 640 },
  laya: { width: 1334, height: 750 },
};
const outside = temporary();
const projects = {};
let setUp;
beforeAll(async () => (setUp = await packInto(outside)));
afterAll(() => rmSync(outside, { recursive: true }));

for (const host of HOSTS.filter(({ kind, leads }) => leads && kind !== 'canvas')) {
  const wanted = host.present && isChosen(host);
  (wanted ? test : test.skip)(
    `a project from "keel-ecs init" type-checks and runs on ${host.name}`,
    async () => {
      const { kind } = host;
      const project = (projects[kind] ??= await setUp(kind));
      const script = `${kind === 'laya' ? 'src' : 'assets/scripts'}/ecs/ECSManager.ts`;
      // No build of Creator 2.4 holds its declarations.
      const types = {
        cocos: join(root, 'node_modules/@cocos/creator-types/engine/cc.d.ts'),
        cocos2: join(root, 'test/support/engine-globals.d.ts'),
        laya: join(host.folder, 'LayaAir.d.ts'),
      };
      const options = { skipLibCheck: true, moduleResolution: 'node', lib: ['es2017', 'dom'] };
      expect(typeErrors(project, options, { compiler: 'typescript-4.9', files: [script, types[kind]] })).toBe(
        '',
      );

      const isReady = kind !== 'cocos2';
      // The rig is copied in, so that it and the game share the installed package.
      const entry = pageOf(
        kind,
        project,
        kind === 'laya' ? 'src' : 'assets/scripts',
        isReady ? '' : `import ECSManager from './${script}'; rig.Manager = ECSManager;`,
      );
      const session = await open(host, { ...DESIGNS[kind], entry });
      try {
        const seen = await session.run(
          async (assets) => {
            if (rig.Manager) await rig.openScene([{ type: rig.Manager }]);
            else await rig.openFile(assets, Object.values(assets)[0].path);
            while (!(K.Core.Instance?.time.totalTime > 0.7)) await rig.frame();
            K.Core.paused = true;
            await rig.frame();
            const moon = K.Core.scene.findEntity('Moon');
            const { x, y } = K.Core.scene.findEntity('Comet').transform.getAbsolute();
            return {
              x,
              y,
              title: K.Core.scene.findEntity('Title').get(K.TextComponent).text,
              particles: K.Core.getDebugData().counts.particles > 10,
              moon: moon && [
                moon.transform.position.distanceTo(K.Core.scene.findEntity('Title').transform),
                moon.has(K.HostNode),
              ],
            };
          },
          assetsIn(join(project, 'assets')),
        );
        const { data, width } = await session.shot('init');
        expect(seen).toMatchObject({
          title: kind === 'cocos' ? 'My "game" $& 游戏' : `${kind} 项目 it's`,
          particles: true,
          moon: isReady ? [expect.closeTo(240), true] : null,
        });
        expect([
          seen.y > 400,
          data.readUIntBE((Math.round(seen.y) * width + Math.round(seen.x)) * 4, 3),
          session.errors,
        ]).toEqual([true, 0x4cc9f0, []]);
      } finally {
        await session.close();
      }
    },
  );
}
