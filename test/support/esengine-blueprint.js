const { join } = require('node:path');
const esbuild = require('esbuild');

/** Loads `@esengine/blueprint` with its framework. It is ESM only, so it is bundled first. */
function loadPeer() {
  const outfile = join(__dirname, `../../.build/run/esengine-blueprint-${process.pid}.js`);
  const contents = "export * from '@esengine/blueprint'; export * as ecs from '@esengine/ecs-framework';";
  esbuild.buildSync({
    stdin: { contents, resolveDir: __dirname },
    bundle: true,
    platform: 'node',
    outfile,
    logLevel: 'error',
  });
  return require(outfile);
}

module.exports = { loadPeer };
