import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Size } from '../../core/base/vec2';
import type { Platform } from './detect';
import { JsonFile } from './json-file';
import { placeStarter, type Starter } from './starter';

/** What `init` is going to do: the starter game, with the changes to the project's settings among its files. */
export interface Plan extends Starter {
  /** The script of `package.json` that starts a Node project. */
  devScript: string;
  /** The one that serves its page. */
  clientScript: string;
}

const DECORATORS = { experimentalDecorators: true, skipLibCheck: true };
/** Each is added only where the project has no value of its own. */
const COMPILER_OPTIONS: Record<Platform, Record<string, unknown>> = {
  cocos: DECORATORS,
  cocos2: { ...DECORATORS, lib: ['es2017', 'dom'] },
  laya: { ...DECORATORS, moduleResolution: 'node' },
  nodejs: DECORATORS,
};
const NEW_NODE_OPTIONS = {
  target: 'es2022',
  module: 'nodenext',
  strict: true,
  noEmit: true,
  types: ['node'],
};
const NODE_PACKAGES = [
  ['dependencies', 'tsx', '^4.19.0'],
  ['devDependencies', 'esbuild', '^0.28.0'],
  ['devDependencies', 'typescript', '^5.6.0'],
  ['devDependencies', '@types/node', '^20.0.0'],
];

/** Adds a script that runs an entry, under another name if the usual one does something else. Returns the name. */
function addScript(
  manifest: JsonFile,
  plan: Plan,
  usual: string,
  runner: string,
  entry: string,
  force: boolean,
): string {
  const command = `${runner} ${entry}`;
  for (let attempt = 0; ; attempt++) {
    const script = attempt === 0 ? usual : `keel${attempt > 1 ? attempt : ''}:${usual}`;
    const old = manifest.get('scripts', script);
    if (force || old === undefined) manifest.set(['scripts', script], command);
    else if (old !== command) {
      plan.kept.push(`the script "${script}" (Keel's is "${command}")`);
      const words = String(old).split(/\s+/);
      if (!words.includes('tsx') || !words.includes(entry)) continue;
    }
    return script;
  }
}

/** Works out every change, and makes none. `source` is used if the project lacks Keel, or if it is `chosen`. */
export function makePlan(
  root: string,
  platform: Platform,
  options: { source: string; chosen: boolean; force: boolean; design: Size | null },
): Plan {
  const read = (path: string): string | null =>
    existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : null;
  const manifest = new JsonFile(join(root, 'package.json'));
  const name = manifest.get('name');
  const folderName = basename(root);
  const slug =
    folderName
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'game';

  const title = typeof name === 'string' && name !== slug ? name : folderName;
  const plan: Plan = {
    ...placeStarter(root, platform, title, options),
    devScript: 'dev',
    clientScript: 'client',
  };

  if (read('package.json') === null) {
    manifest.set(['name'], slug);
    manifest.set(['private'], true);
  }
  const sectionOf = (dependency: string): string | undefined =>
    ['dependencies', 'devDependencies'].find((section) => manifest.get(section, dependency) !== undefined);
  if (options.chosen || !sectionOf('keel-ecs'))
    manifest.set([sectionOf('keel-ecs') ?? 'dependencies', 'keel-ecs'], options.source);
  if (platform === 'nodejs') {
    for (const [section, dependency, range] of NODE_PACKAGES)
      if (!sectionOf(dependency)) manifest.set([section, dependency], range);
    plan.devScript = addScript(manifest, plan, 'dev', 'tsx watch', plan.entry, options.force);
    addScript(manifest, plan, 'start', 'tsx', plan.entry, options.force);
    plan.clientScript = addScript(manifest, plan, 'client', 'tsx', plan.clientEntry!, options.force);
  }
  if (manifest.text !== read('package.json')) plan.writes.set('package.json', manifest.text);

  // An editor writes its own tsconfig.json when it first opens the project.
  const isNew = read('tsconfig.json') === null;
  if (isNew && platform !== 'nodejs') return plan;
  const config = new JsonFile(join(root, 'tsconfig.json'));
  for (const [key, value] of Object.entries({
    ...(isNew && NEW_NODE_OPTIONS),
    ...COMPILER_OPTIONS[platform],
  })) {
    if (config.get('compilerOptions', key) === undefined) config.set(['compilerOptions', key], value);
  }
  if (config.get('compilerOptions', 'experimentalDecorators') === false)
    plan.kept.push('"experimentalDecorators": false in tsconfig.json, which must be true for Keel');
  if (config.text !== read('tsconfig.json')) plan.writes.set('tsconfig.json', config.text);
  return plan;
}
