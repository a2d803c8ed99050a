/** Builds a page's script from the built package, the way each editor's release build would. */
const babel = require('@babel/core');
const esbuild = require('esbuild');
const { join } = require('node:path');
const userCode = require('../../../scripts/user-code');

const root = join(__dirname, '../../..');
const minify = async (code, target) => (await esbuild.transform(code, { minify: true, target })).code;

/** Creator 3 hands `cc` to scripts as a module. The page puts it in a global first. */
const ccFromPage = {
  name: 'cc',
  setup(build) {
    build.onResolve({ filter: /^cc$/ }, () => ({ path: 'cc', namespace: 'page' }));
    // A copy of its exports, so that reading one costs what it does in the editor's bundle.
    build.onLoad({ filter: /./, namespace: 'page' }, () => ({
      contents: `export const { ${CC_NAMES} } = window.ccModule; export default window.ccModule;`,
    }));
  },
};
const CC_NAMES =
  `_decorator assetManager builtinResMgr Camera Canvas Color Component director Font Game game gfx ImageAsset Input input instantiate
  isValid KeyCode Label Layers Material MeshRenderData Node Prefab Rect RenderRoot2D screen Sprite SpriteAtlas SpriteFrame sys Texture2D
  UIOpacity UIRenderer UITransform Vec3 view`.split(/\s+/);

/** Creator 2.4 knows only `main` and plain files. */
const withoutExports = (folder) => ({
  name: 'no exports map',
  setup(build) {
    build.onResolve({ filter: /^keel-ecs(\/(cocos2|formats|network|blueprint))?$/ }, ({ path }) => ({
      path: require.resolve(folder + path.slice(8)),
    }));
    // The contract suite has no ES5 build of its own. Its source is compiled along, on the ES5 core.
    build.onResolve({ filter: /^keel-ecs\/testing$/ }, () => ({ path: join(root, 'core/testing/index.ts') }));
    build.onResolve({ filter: /^\.\.\// }, ({ importer, resolveDir, path }) => {
      const inside = (file) => file.startsWith(join(root, 'core/testing'));
      const target = join(resolveDir, path);
      const isPublic = !/(base\/(check|collections)|render\/(color|pose|assets\/picture))$/.test(target);
      return inside(importer) && !inside(target) && isPublic ? { path: require.resolve(folder) } : undefined;
    });
  },
});

/** @param packageFolder Where `keel-ecs` is, for Creator 2.4. */
module.exports = async function compile(kind, entry, packageFolder = root) {
  const plugins = { cocos: [ccFromPage], cocos2: [withoutExports(packageFolder)] }[kind] ?? [];
  const { outputFiles } = await esbuild.build({
    ...userCode,
    entryPoints: [entry],
    plugins,
    write: false,
    target: 'es2018',
  });
  const code = outputFiles[0].text;
  if (!kind.startsWith('cocos')) return minify(code, 'es2016');
  const presets = [
    [
      '@babel/preset-env',
      { loose: true, modules: false, exclude: ['transform-regenerator', 'transform-async-to-generator'] },
    ],
  ];
  return minify(
    (await babel.transformAsync(code, { presets, compact: true, sourceType: 'script', cwd: root })).code,
    'es2018',
  );
};
