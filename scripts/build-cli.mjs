import { buildSync } from 'esbuild';
import { chmodSync, cpSync } from 'node:fs';

const common = { bundle: true, logLevel: 'error' };
buildSync({
  ...common,
  entryPoints: { main: 'cli/main.ts', describe: 'cli/generate/describe.ts', player: 'cli/replay/player.ts' },
  outdir: 'dist/cli',
  platform: 'node',
  target: 'node20',
  external: ['esbuild', 'ws'],
  // The UMD build of jsonc-parser cannot be bundled.
  mainFields: ['module', 'main'],
  banner: { js: '#!/usr/bin/env node' },
});
chmodSync('dist/cli/main.js', 0o755);
buildSync({
  ...common,
  entryPoints: ['page.ts', 'page.css'].map((file) => `cli/inspect/page/${file}`),
  outdir: 'dist/cli/page',
});
cpSync('cli/inspect/page/index.html', 'dist/cli/page/index.html');
cpSync('cli/templates', 'dist/cli/templates', { recursive: true });
