/* global K, rig */
const { cpSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { root, typeErrors, writeFiles } = require('../support/programs');
const { packInto, temporary } = require('../support/projects');
const { HOSTS } = require('./rig/engines');
const { open } = require('./rig/session');
const { isChosen } = require('./rig/suite');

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

      // The rig is copied in, so that it and the game share the installed package.
      cpSync(join(__dirname, 'pages'), join(project, 'pages'), { recursive: true });
      writeFiles(project, {
        'page.mjs': `import * as K from 'keel-ecs'; import { rig } from './pages/${kind}-rig.mjs'; import * as script from './${script}';
        Object.assign(window, { K, rig: Object.assign(rig, { Manager: Object.values(script)[0] }) });`,
        'pages/common.mjs': 'export const countNodes = null;',
      });
      const session = await open(host, {
        width: 960,
        height: 640,
        entry: join(project, 'page.mjs'),
      });
      try {
        const seen = await session.run(async () => {
          await rig.openScene([{ type: rig.Manager, settings: { frameTime: 1 / 30 } }]);
          while (!(K.Core.Instance?.time.frameCount > 30)) await rig.frame();
          K.Core.paused = true;
          await rig.frame();
          const { x, y } = K.Core.scene.findEntity('Comet').transform.getAbsolute();
          return {
            x,
            y,
            title: K.Core.scene.findEntity('Title').get(K.TextComponent).text,
            particles: K.Core.getDebugData().counts.particles > 10,
          };
        });
        const { data } = await session.shot('init');
        expect(seen).toMatchObject({
          title: kind === 'cocos' ? 'My "game" $& 游戏' : `${kind} 项目 it's`,
          particles: true,
        });
        expect([
          seen.y > 400,
          data.readUIntBE((Math.round(seen.y) * 960 + Math.round(seen.x)) * 4, 3),
          session.errors,
        ]).toEqual([true, 0x4cc9f0, []]);
      } finally {
        await session.close();
      }
    },
  );
}
