const { join } = require('node:path');
const esbuild = require('esbuild');
const { runOnJsc } = require('../../../scripts/jsc');
const userCode = require('../../../scripts/user-code');
const { root, run, scratch, writeFiles } = require('../../support/programs');

/** Plays a sample's recording with no host: by the command on Node, and on JavaScriptCore. Gives both results. */
async function replayElsewhere(sample, bytes) {
  const folder = scratch('replay');
  const [file, module] = [join(folder, 'run.replay'), join(root, 'samples', sample, 'index.ts')];
  writeFiles(folder, { 'run.replay': Uint8Array.from(bytes) });
  const onNode = await run(process.execPath, [
    join(root, 'dist/cli/main.js'),
    'replay',
    file,
    module,
    '--json',
  ]);
  const contents = `import * as game from './index'; import { openReplay } from 'keel-ecs/replay';
    openReplay(game, Uint8Array.from(${JSON.stringify(bytes)})).then((replay) => replay.run())
      .then(({ divergence, outcome }) => print(JSON.stringify({ divergence, outcome })), print);`;
  const stdin = { contents, resolveDir: join(module, '..') };
  const onJsc = runOnJsc(esbuild.buildSync({ ...userCode, stdin, write: false }).outputFiles[0].text);
  return [onNode, onJsc]
    .map((text) => JSON.parse(text))
    .map(({ divergence, outcome }) => ({ divergence, outcome }));
}

module.exports = { replayElsewhere };
