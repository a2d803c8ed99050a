const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const vm = require('node:vm');
const { gzipSync } = require('node:zlib');
const babel = require('@babel/core');
const esbuild = require('esbuild');
const { Component, ECSComponent } = require('keel-ecs');
const { sync } = require('keel-ecs/network');
const { Room } = require('keel-ecs/server');
const { PNG } = require('pngjs');
const { minify } = require('terser');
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

let text, released;
beforeAll(async () => {
  [{ text }] = esbuild.buildSync({
    ...userCode,
    entryPoints: [join(__dirname, 'sandbox-program.mjs')],
    globalName: 'program',
    write: false,
  }).outputFiles;
  released = await release(text);
});

test('a recording goes from a release build in a bare context to a plain one, and back', async () => {
  const builds = [(call) => runInSandbox(released, call), (call) => vm.runInThisContext(`${text};${call}`)];
  for (const [from, to] of [builds, builds.slice().reverse()])
    expect(await to(`program.playEnd(${await from('program.recordEnd()')})`)).toBe('[null,36,true]');
});

test('the built package, loose-compiled and minified, plays the same game in a bare context', async () => {
  const call = `program.play(${JSON.stringify(font)}, ${JSON.stringify(plist)})`;
  const expected = await vm.runInThisContext(`${text};${call}`);
  expect(JSON.parse(expected)).toMatchObject({
    glyphs: 42,
    heat: 2.5,
    later: [5, expect.arrayContaining(['你好，', '世界😀']), expect.any(String), { bitmap: true }],
    systems: expect.arrayContaining(['Combat']),
  });
  expect(await runInSandbox(released, call)).toBe(expected);
});

test('and its network client follows a room there', () => {
  class Badge extends Component {
    text = { says: '你好' };
  }
  sync()(Badge.prototype, 'text');
  ECSComponent('Badge')(Badge);
  const room = new Room('room');
  const messages = [];
  const players = [(data) => messages.push(Buffer.from(data).toString('base64')), () => undefined].map(
    (send) => room.addPlayer('Ada', { send, close: () => undefined }),
  );
  for (const { entity } of players) entity.add(new Badge());
  room.handleInput(2, { moveDir: { x: -1, y: 0 } });
  for (let i = 0; i < 9; i++) room.$tick();
  const call = `program.replay(${JSON.stringify(messages)})`;
  room.destroy();

  const expected = vm.runInThisContext(`${text};${call}`);
  expect(JSON.parse(expected).seen).toEqual([
    [expect.closeTo(100, 1), { says: '你好' }],
    [-10, { says: '你好' }],
  ]);
  // Mini games have timers, and a bare context has none.
  expect(runInSandbox(`function setTimeout() {} function clearTimeout() {} ${released}`, call)).toBe(
    expected,
  );
});

test('the sandbox catches what it is there to catch', async () => {
  for (const code of ['new Function("")', 'new Proxy({}, {})', 'new TextDecoder()', 'performance.now()'])
    expect(() => runInSandbox(code, '')).toThrow();
  expect(runInSandbox(await release('var spread = [...new Set([1, 2])];'), 'spread.length')).toBe(1);
});

test('no declaration holds a const enum or any', () => {
  const filesOf = (folder, pattern) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => pattern.test(name))
      .map((name) => readFileSync(join(root, folder, name), 'utf8'));
  const declarations = filesOf('dist/types', /\.d\.ts$/)
    .join('')
    .replace(/\/\*[^]*?\*\//g, '');
  expect(declarations.match(/.*(const enum|[:<|] ?any\b(?![?(:])).*/g)).toBeNull();
});
