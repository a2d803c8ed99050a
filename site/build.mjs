// Builds out/site: the manual, the API reference and the samples. It fails on a link that leads nowhere.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LinkChecker } from 'linkinator';
import { Application, TSConfigReader } from 'typedoc';
import { build } from 'vitepress';
import entries from '../scripts/entries.js';
import userCode from '../scripts/user-code.js';
import { stagePages } from './pages.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const esbuild = createRequire(root)('esbuild');
const base = process.env.KEEL_SITE_BASE ?? '/';
const [stage, served] = [join(root, 'site/.stage'), join(root, 'out/site')];
const out = join(served, base);

async function buildManual() {
  stagePages(root, stage);
  cpSync(join(root, 'site/play.md'), join(stage, 'play.md'));
  mkdirSync(join(stage, '.vitepress'));
  writeFileSync(join(stage, '.vitepress/config.mjs'), "export { default } from '../../config.mjs';\n");
  // It would take a link with any other ending for one to a page.
  process.env.VITE_EXTRA_EXTENSIONS = 'replay';
  await build(stage, { outDir: out });
}

async function buildReference() {
  const tsconfig = join(stage, 'tsconfig.json');
  const names = new Map(entries.map(({ folder, specifier }) => [folder, specifier]));
  const files = entries.map(({ folder }) => join(root, 'dist/types', folder, 'index.d.ts'));
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    target: 'es2022',
    moduleResolution: 'node',
    types: [],
  };
  writeFileSync(
    tsconfig,
    JSON.stringify({
      compilerOptions,
      files: [...files, join(root, 'node_modules/@cocos/creator-types/engine/cc.d.ts')],
    }),
  );
  const app = await Application.bootstrap(
    {
      name: 'Keel API',
      entryPoints: files.map((file) => file.replaceAll('\\', '/')),
      readme: 'none',
      disableSources: true,
      excludeExternals: true,
      navigationLinks: { Manual: base },
      validation: { notExported: false },
      tsconfig,
    },
    [new TSConfigReader()],
  );
  const project = await app.convert();
  if (!project) throw new Error('TypeDoc could not read the declarations.');
  for (const module of project.children) module.name = names.get(module.name) ?? module.name;
  await app.generateDocs(project, join(out, 'api'));
}

function buildSamples() {
  for (const path of ['browser/index.html', 'game/assets', 'puzzle/assets', 'survivor/resources'])
    cpSync(join(root, 'samples', path), join(out, 'samples', path), { recursive: true });
  const [source, outfile] = [join(root, 'samples/browser/main.ts'), join(out, 'samples/browser/main.js')];
  esbuild.buildSync({ ...userCode, entryPoints: [source], outfile, minify: true });
}

async function checkLinks(address) {
  const { links } = await new LinkChecker().check({
    path: address,
    recurse: true,
    checkFragments: true,
    concurrency: 8,
    linksToSkip: async (link) => !link.startsWith(`${new URL(address).origin}/`),
  });
  const broken = new Set(links.filter(({ state }) => state === 'BROKEN').map(({ url }) => url));
  for (const url of broken) console.error(`A link leads to ${url}, which is not there.`);
  console.log(`${links.filter(({ state }) => state === 'OK').length} links hold, and ${broken.size} do not.`);
  return broken.size === 0;
}

for (const folder of [stage, served]) rmSync(folder, { recursive: true, force: true });
await buildManual();
await buildReference();
buildSamples();

const isServing = process.argv.includes('--serve');
const server = await esbuild.context({});
const { port } = await server.serve({
  host: '127.0.0.1',
  port: isServing ? Number(process.env.PORT ?? 8001) : 0,
  servedir: served,
});
const address = `http://127.0.0.1:${port}${base}`;
if (!(await checkLinks(address))) process.exitCode = 1;
console.log(`The site is in ${out}${isServing ? `, and at ${address}` : ''}`);
if (!isServing) await server.dispose();
