/** Builds a page from an editor project, compiling its scripts as that editor does. */
const { execFileSync } = require('node:child_process');
const { cpSync, existsSync, readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { classIdOf } = require('../../support/editor-files');
const { writeFiles } = require('../../support/programs');

const filesIn = (folder) => (existsSync(folder) ? readdirSync(folder, { recursive: true }) : []);
const jsonOf = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Each asset of a folder by its uuid, with the JSON of scenes and prefabs. */
function assetsIn(folder) {
  const paths = filesIn(folder).filter(
    (path) => /\.(scene|prefab|ls|lh|png|wav)$/.test(path) && existsSync(join(folder, `${path}.meta`)),
  );
  return Object.fromEntries(
    paths.map((path) => [
      jsonOf(join(folder, `${path}.meta`)).uuid,
      { path, json: /\.(png|wav)$/.test(path) ? undefined : jsonOf(join(folder, path)) },
    ]),
  );
}

/**
 * Writes a page's entry, and returns its path. Every script under `code` that has a `.meta` is registered under its
 * uuid. `extra` is more of the entry, and `rig.openFile(assets, path)` runs a scene.
 */
function pageOf(kind, folder, code, extra = '') {
  const scripts = filesIn(join(folder, code))
    .filter((path) => path.endsWith('.ts.meta'))
    .map((path) => join(code, path.slice(0, -5)));
  const uuids = scripts.map((path) => jsonOf(join(folder, `${path}.meta`)).uuid);
  const sources = scripts.map((path) => readFileSync(join(folder, path), 'utf8'));
  const compiled =
    kind === 'laya'
      ? sources.map((source, i) => source.replace('regClass()', `regClass('${uuids[i]}')`))
      : JSON.parse(
          execFileSync(process.execPath, [join(__dirname, 'creator-preset.js')], {
            input: JSON.stringify(sources),
          }),
        ).map(
          (text, i) =>
            `import page from 'cc'; page.cclegacy._RF.push({}, '${classIdOf(uuids[i])}', 'script');\n${text}\npage.cclegacy._RF.pop();`,
        );
  const built = scripts.map((path) => path.replace(/\.ts$/, kind === 'laya' ? '.page.ts' : '.page.mjs'));
  cpSync(join(__dirname, '../pages'), join(folder, 'pages'), { recursive: true });
  const run =
    kind === 'laya'
      ? '(await files.openInLaya(assets, uuid)).create().open(true)'
      : 'rig.cc.director.runSceneImmediate(await files.openInCreator(rig.cc, assets, uuid))';
  writeFiles(folder, {
    ...Object.fromEntries(built.map((path, i) => [path, compiled[i]])),
    'pages/common.mjs':
      'export const countNodes = (node, of) => of(node).reduce((sum, child) => sum + countNodes(child, of), 1);',
    'page.mjs': `import * as K from 'keel-ecs';
      import { rig } from './pages/${kind}-rig.mjs';
      import * as files from './pages/editor-files.mjs';
      ${built.map((path, i) => `import * as s${i} from ${JSON.stringify(`./${path}`)}; window.s${i} = s${i};`).join('\n')}
      ${extra}
      rig.frames = async (count) => { while (count-- > 0) await rig.frame(); };
      rig.openFile = async (assets, path) => {
        const uuid = Object.keys(assets).find((id) => assets[id].path === path);
        const old = K.Core.Instance;
        ${run};
        for (let i = 0; i < 100 && (K.Core.Instance === old || !K.Core.Instance?.scene); i++) await rig.frame();
        for (let i = 0; i < 100 && !K.Core.paused && !K.Core.Instance.time.frameCount; i++) await rig.frame();
      };
      Object.assign(window, { K, rig, files });`,
  });
  return join(folder, 'page.mjs');
}

module.exports = { assetsIn, pageOf };
