/** Builds a page's script from the built package, the way each editor's release build would. */
const esbuild = require('esbuild');
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { dirname, join } = require('node:path');
const userCode = require('../../../scripts/user-code');

const root = join(__dirname, '../../..');
const minify = async (code, target) => (await esbuild.transform(code, { minify: true, target })).code;

/** What the adapter, a manager script and generated ones import from `cc`. */
function ccNames() {
  const folder = join(root, 'dist/esm/adapters/cocos');
  const namesIn = (file) =>
    /import \{(.*)\} from 'cc'/.exec(readFileSync(join(folder, file), 'utf8'))?.[1].match(/\w+/g) ?? [];
  const files = readdirSync(folder).filter((file) => file.endsWith('.mjs'));
  const generated = 'AudioClip CCBoolean CCFloat CCInteger CCString Color Enum Vec2 Vec3 Vec4'.split(' ');
  return Array.from(new Set(['_decorator', ...generated, ...files.flatMap(namesIn)]));
}

/** Creator 3 hands `cc` to scripts as a module. The page puts it in a global first. */
const ccFromPage = {
  name: 'cc',
  setup(build) {
    build.onResolve({ filter: /^cc$/ }, () => ({ path: 'cc', namespace: 'page' }));
    // A copy of its exports, so that reading one costs what it does in the editor's bundle. A test may replace some.
    build.onLoad({ filter: /./, namespace: 'page' }, () => ({
      contents: `export const { ${ccNames()} } = { ...window.ccModule, ...window.ccInstead }; export default window.ccModule;`,
    }));
  },
};

/** Creator 2.4 makes every import a `require`. Its editor resolves one as Node does, through `exports`. */
const asRequired = (entry) => ({
  name: 'require',
  setup(build) {
    build.onResolve({ filter: /^keel-ecs(\/|$)/ }, ({ path }) => ({
      path: createRequire(entry).resolve(path),
    }));
  },
});

/** Babel takes many seconds over a page, and each test file asks for the same ones. The build empties the cache. */
async function loosely(code) {
  const file = join(root, '.build/pages', `${createHash('sha1').update(code).digest('hex')}.js`);
  if (existsSync(file)) return readFileSync(file, 'utf8');
  const loose = execFileSync(process.execPath, [join(__dirname, 'loosen.js')], {
    input: code,
    maxBuffer: 1 << 26,
  });
  const result = await minify(String(loose), 'es2018');
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, result);
  return result;
}

module.exports = async function compile(kind, entry) {
  const plugins = { cocos: [ccFromPage], cocos2: [asRequired(entry)] }[kind] ?? [];
  const { outputFiles } = await esbuild.build({
    ...userCode,
    entryPoints: [entry],
    plugins,
    write: false,
    target: 'es2018',
  });
  const code = outputFiles[0].text;
  return kind.startsWith('cocos') ? loosely(code) : minify(code, 'es2016');
};
