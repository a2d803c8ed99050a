const { existsSync, readFileSync, statSync } = require('node:fs');
const { createServer } = require('node:http');
const { extname, join } = require('node:path');
const creatorBundle = require('./creator-bundle');
const files = require('./fixtures');

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};
const script = (path) => `<script src="${path}"></script>`;
const STYLE =
  '<style>html, body, #GameDiv, #Cocos3dGameContainer, #GameDiv canvas { margin: 0; width: 100%; height: 100%; overflow: hidden; background: #000 } canvas { outline: none }</style>';
const CANVAS = '<canvas id="GameCanvas" tabindex="0"></canvas>';

/** Only the engine is loaded from its folder: none of the scripts of the game that it was built with. */
const BODIES = {
  canvas: CANVAS,
  cocos: `<div id="GameDiv"><div id="Cocos3dGameContainer">${CANVAS}</div></div>
    ${script('src/polyfills.bundle.js')}${script('src/system.bundle.js')}
    <script type="systemjs-importmap">{ "imports": { "cc": "./cocos-js/cc.js" } }</script>`,
  cocos2: CANVAS + script('cocos2d-js-min.js'),
  laya: script('laya.core.js') + script('laya.webgl_2D.js'),
};

/** Serves one host's page, engine and assets on loopback. */
module.exports = async function serve({ kind, folder }, code, physics = false) {
  const extra = physics && kind === 'laya' ? script('laya.physics2D.js') + script('laya.box2D.js') : '';
  const routes = new Map([
    [
      '/index.html',
      `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${STYLE}<body>${BODIES[kind]}${extra}</body>`,
    ],
    ['/page.js', code],
  ]);
  const creator = kind.startsWith('cocos');
  for (const [name, data] of creator ? creatorBundle(files, kind === 'cocos2') : files) {
    routes.set(`${creator ? '/assets' : ''}/resources/${name}`, data);
  }
  const server = createServer((request, response) => {
    const path = new URL(request.url, 'http://localhost').pathname;
    const file = folder && join(folder, path);
    const body =
      routes.get(path) ?? (file && existsSync(file) && statSync(file).isFile() ? readFileSync(file) : null);
    response.writeHead(body === null ? 404 : 200, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      // An isolated page has a finer clock, which the benchmarks need.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
};
