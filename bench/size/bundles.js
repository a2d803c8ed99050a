const { readFileSync } = require('node:fs');
const { gzipSync } = require('node:zlib');
const { buildSync } = require('esbuild');
const userCode = require('../../scripts/user-code');

const quickStart = readFileSync(`${__dirname}/quick-start.ts`, 'utf8');
const onHost = (adapter) => `export { ECSManager } from 'keel-ecs/${adapter}'; export * from './game';`;

/** The source of each program. Keel's have a `limit`, which the tests hold them to, and a `goal`; both in kB. */
exports.PROGRAMS = {
  'quick start': { source: quickStart, limit: 38, goal: 16 },
  'quick start, on esengine': { source: quickStart.replace("'keel-ecs'", "'@esengine/ecs-framework'") },
  'quick start, with packed': { source: `${quickStart}export { packed } from 'keel-ecs';`, limit: 41 },
  'Creator 3, sprites, text, particles': { source: onHost('cocos'), limit: 96.5, goal: 40 },
  'Creator 2.4, sprites, text, particles': { source: onHost('cocos2'), limit: 94.5, goal: 40 },
  'LayaAir, sprites, text, particles': { source: onHost('laya'), limit: 93.5, goal: 40 },
};

/** Bundles and minifies a program. `parts` has the minified bytes of each of Keel's folders. */
exports.bundle = ({ source }) => {
  const { outputFiles, metafile } = buildSync({
    ...userCode,
    stdin: { contents: source, loader: 'ts', resolveDir: __dirname },
    external: ['cc'],
    format: 'esm',
    target: 'es2018',
    minify: true,
    metafile: true,
    write: false,
  });
  const parts = {};
  for (const [file, { bytesInOutput }] of Object.entries(Object.values(metafile.outputs)[0].inputs)) {
    const folder = file.match(/dist\/esm\/(?:core\/)?(ecs\/packed|\w+)\//)?.[1];
    if (folder && bytesInOutput > 0) parts[folder] = (parts[folder] ?? 0) + bytesInOutput;
  }
  const [{ text, contents }] = outputFiles;
  return { text, parts, minified: contents.length, gzipped: gzipSync(contents, { level: 9 }).length };
};
