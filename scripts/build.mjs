import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import entries from './entries.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const run = (script, ...args) =>
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { stdio: 'inherit' });

for (const folder of ['dist', '.build']) rmSync(folder, { recursive: true, force: true });
try {
  run('typescript/bin/tsc', '-p', 'tsconfig.build.json');
  run('rollup/dist/bin/rollup', '--config', '--silent');
  await import('./build-cli.mjs');
} catch {
  process.exit(1);
}

// ESM and CJS share one set of declarations, so that their classes are the same types.
for (const { name, folder } of entries) {
  writeFileSync(`dist/esm/${name}.d.mts`, `export * from '../types/${folder}/index.js';\n`);
}
// The bundler of Creator 2.4 ignores the exports map, and looks for 'keel-ecs/cocos2' at the package's root.
for (const { name } of entries.filter(({ name, es5 }) => es5 && name !== 'index'))
  writeFileSync(`${name}.js`, `module.exports = require('./dist/cjs/${name}.js');\n`);
const notice = (name) =>
  `${name}, bundled in this package\n\n${readFileSync(`node_modules/${name}/LICENSE${name === 'jsonc-parser' ? '.md' : ''}`, 'utf8')}`;
writeFileSync(
  'dist/THIRD-PARTY-LICENSES.txt',
  ['fflate', '@rgrove/parse-xml', 'jsonc-parser', 'unicode-segmenter'].map(notice).join('\n\n'),
);
writeFileSync('.build/done', '');
