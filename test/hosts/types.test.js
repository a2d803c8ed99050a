const { join } = require('node:path');
const { builtTypes, root, scratch, typeErrors, writeFiles } = require('../support/programs');
const { HOSTS } = require('./rig/engines');

for (const host of HOSTS.filter(({ kind, leads }) => leads && kind === 'laya')) {
  (host.present ? test : test.skip)(
    `our declaration and the sample fit the real LayaAir.d.ts of ${host.name}`,
    () => {
      const folder = scratch('laya');
      const api = JSON.stringify(join(root, 'adapters/laya/laya-api'));
      writeFiles(folder, {
        'check.ts': `
        import type { Context, LayaApi, LayaMeshApi } from ${api};
        import { HostNode } from 'keel-ecs/laya';
        export const api: LayaApi = Laya;
        export const ${host.family === 'laya-3.2' ? 'context: Context = null as unknown as Laya.Context' : 'mesh: LayaMeshApi = Laya'};
        export const sprite: Laya.Sprite | null = new HostNode({ node: new Laya.Sprite() }).node;
        // @ts-expect-error
        new HostNode({ node: {} });`,
      });
      const files = [
        'check.ts',
        join(root, 'samples/laya/GameManager.ts'),
        join(host.folder, 'LayaAir.d.ts'),
      ];
      // The engine's file uses "declare module" for namespaces, which only older compilers take.
      const options = { ...builtTypes, skipLibCheck: true, moduleResolution: 'node', baseUrl: '.' };
      expect(typeErrors(folder, options, { compiler: 'typescript-4.9', files })).toBe('');
    },
  );
}
