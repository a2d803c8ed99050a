// What the core allocates in the sample's steady frames: node bench/allocation.mjs [--json].
// A frame is steady if nothing is made, added, destroyed or scored in it or in the frame before.
import { readFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { buildSync } from 'esbuild';
import { AssetManagerKey, attachHost, Engine } from 'keel-ecs';
import { MockHost } from 'keel-ecs/testing';
import userCode from '../scripts/user-code.js';
import { machine, table } from './report.mjs';

const WARM_UP = 20_000;
const FRAMES = 600;
/** A number that V8 has put in a box is this large, and everything else is larger. */
const BOX = 16;
// Otherwise two boxes may be reported as one larger thing.
setFlagsFromString('--no-turbo-allocation-folding');

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const outfile = path('../out/bench/sample.mjs');
const entryPoints = [path('../samples/game/index.ts')];
buildSync({ ...userCode, entryPoints, outfile, format: 'esm', packages: 'external' });
const { createGame, SessionKey, settings } = await import(pathToFileURL(outfile));

/** The sample after the warm-up, on a host that does nothing. */
async function start() {
  const nothing = () => undefined;
  const view = () => ({ update: nothing, hide: nothing, destroy: nothing });
  const views = { createSprite: view, createLabel: view, createQuads: view };
  const createLayer = () => ({ ...views, setPose: nothing, move: nothing, destroy: nothing });
  const host = Object.assign(new MockHost(), { createLayer, orderLayers: nothing });
  // The size that the font declares for its page.
  host.loadTexture = async () => host.wrapTexture({ width: 256, height: 256 });
  host.files.set('arena/blocks.fnt', readFileSync(path('../samples/game/assets/arena/blocks.fnt')));
  const engine = new Engine({ ...settings, seed: 7 });
  engine.errors.rethrow = true;
  attachHost(engine, host);
  const { preload } = engine.setScene(createGame(engine));
  await Promise.all(preload.map((asset) => engine.resolve(AssetManagerKey).load(asset)));
  for (let i = 0; i < WARM_UP || engine.scene.name !== 'Play'; i++) engine.update(1 / 60);
  return engine;
}

/** Which frames are steady. The game is the same in every run, so a rehearsal can tell. */
function rehearse(engine) {
  const states = Array.from({ length: FRAMES }, () => {
    engine.update(1 / 60);
    const { name, $store, entities } = engine.scene;
    const parts = entities.map(({ components }) => components.length);
    return [name, $store.nextId, parts, Object.values(engine.resolve(SessionKey))].join();
  });
  return states.map(
    (state, i) => state.startsWith('Play') && state === states[i - 1] && state === states[i - 2],
  );
}

const steady = rehearse(await start());
const frames = steady.filter(Boolean).length;
const engine = await start();
const steadyFrame = () => engine.update(1 / 60);
const otherFrame = () => engine.update(1 / 60);

const session = new Session();
session.connect();
await session.post('HeapProfiler.startSampling', {
  samplingInterval: 1,
  includeObjectsCollectedByMinorGC: true,
  includeObjectsCollectedByMajorGC: true,
});
// Called by a promise, so that the two are not inlined and stay apart in the profile.
for (const isSteady of steady) await Promise.resolve().then(isSteady ? steadyFrame : otherFrame);
const { profile } = await session.post('HeapProfiler.stopSampling');

// Each allocation is charged to the innermost function that has a file.
const owners = new Map();
(function walk({ id, callFrame, children }, counted, owner) {
  const file = callFrame.url.match(/\/dist\/esm\/core\/(.*)\.mjs/)?.[1];
  const part = file === undefined ? 'the sample' : file.startsWith('blueprint') ? 'blueprints' : 'the core';
  if (callFrame.url !== '') owner = [part, `${file ?? 'sample'}: ${callFrame.functionName}`];
  counted ||= callFrame.functionName === 'steadyFrame';
  if (counted) owners.set(id, owner);
  for (const child of children) walk(child, counted, owner);
})(profile.head, false, null);

const parts = Object.fromEntries(
  ['the core', 'blueprints', 'the sample'].map((part) => [part, { objects: 0, boxes: 0 }]),
);
const places = {};
for (const { nodeId, size } of profile.samples.filter(({ nodeId }) => owners.has(nodeId))) {
  const [part, place] = owners.get(nodeId);
  for (const sums of [parts[part], (places[place] ??= { objects: 0, boxes: 0 })])
    sums[size === BOX ? 'boxes' : 'objects'] += size / frames;
}

const rowsOf = (sums) => Object.entries(sums).map(([name, { objects, boxes }]) => [name, objects, boxes]);
if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ machine: machine(), frames, parts, places }, null, 2));
} else {
  const largest = rowsOf(places).sort((a, b) => b[1] + b[2] - a[1] - a[2]);
  console.log(`${machine()}, ${frames} steady frames\n`);
  console.log(table(['bytes a frame', 'objects', 'boxed numbers'], rowsOf(parts)));
  console.log(table(['the largest', 'objects', 'boxed numbers'], largest.slice(0, 15)));
}
