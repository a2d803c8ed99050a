const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const vm = require('node:vm');
const { gzipSync } = require('node:zlib');
const babel = require('@babel/core');
const esbuild = require('esbuild');
const { PNG } = require('pngjs');
const { minify } = require('terser');
const entries = require('../../scripts/entries');
const userCode = require('../../scripts/user-code');
const { root } = require('../support/programs');

const REMOVED = 'eval Proxy WeakRef FinalizationRegistry BigInt WebAssembly Intl console globalThis'.split(
  ' ',
);
const font = Array.from(readFileSync(join(root, 'samples/game/assets/arena/blocks.fnt')));
const image = gzipSync(PNG.sync.write(new PNG({ width: 4, height: 4 }))).toString('base64');
const plist = `<plist><dict><key>maxParticles</key><real>50</real><key>particleLifespan</key><real>1</real><key>textureImageData</key><string>${image}</string></dict></plist>`;

/** A new context has no DOM and nothing of Node. The rest of what mini games lack is removed. */
function runInSandbox(code, call) {
  const context = vm.createContext({}, { codeGeneration: { strings: false, wasm: false } });
  vm.runInContext(`${JSON.stringify(REMOVED)}.forEach((name) => delete this[name]);`, context);
  return vm.runInContext(`${code};${call}`, context);
}

/** As Creator builds: its own preset, then ES5 in loose mode, then minified with mangled names. */
async function release(code) {
  const creator = require('@cocos/creator-programming-babel-preset-cc').default;
  const presets = [['@babel/preset-env', { loose: true, modules: false }], creator];
  const compiled = await babel.transformAsync(code, {
    presets,
    compact: true,
    sourceType: 'script',
    filename: 'bundle.js',
    cwd: root,
  });
  return (await minify(compiled.code)).code;
}

test('the built package, loose-compiled and minified, plays the same game in a bare context', async () => {
  const [{ text }] = esbuild.buildSync({
    ...userCode,
    entryPoints: [join(__dirname, 'sandbox-program.mjs')],
    globalName: 'program',
    write: false,
  }).outputFiles;
  const call = `program.play(${JSON.stringify(font)}, ${JSON.stringify(plist)})`;
  const expected = await vm.runInThisContext(`${text};${call}`);
  expect(JSON.parse(expected)).toMatchObject({
    glyphs: 42,
    later: [5, expect.arrayContaining(['你好，', '世界😀']), expect.any(String), { bitmap: true }],
    systems: expect.arrayContaining(['Combat']),
  });
  expect(await runInSandbox(await release(text), call)).toBe(expected);
});

test('the sandbox catches what it is there to catch', async () => {
  for (const code of ['new Function("")', 'new Proxy({}, {})', 'new TextDecoder()', 'performance.now()'])
    expect(() => runInSandbox(code, '')).toThrow();
  expect(runInSandbox(await release('var spread = [...new Set([1, 2])];'), 'spread.length')).toBe(1);
});

test('the build for Creator 2.4 is ES5, and no declaration holds a const enum or any', () => {
  const filesOf = (folder, pattern) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => pattern.test(name))
      .map((name) => readFileSync(join(root, folder, name), 'utf8'));
  const scripts = filesOf('dist/es5', /\.js$/);
  expect(scripts.length).toBeGreaterThanOrEqual(entries.filter(({ es5 }) => es5).length);
  for (const code of scripts) require('acorn').parse(code, { ecmaVersion: 5 });
  const declarations = filesOf('dist/types', /\.d\.ts$/)
    .join('')
    .replace(/\/\*[^]*?\*\//g, '');
  expect(declarations.match(/.*(const enum|[:<|] ?any\b(?![?(:])).*/g)).toBeNull();
});
