import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ownFile } from '../own-package';
import type { Platform } from './detect';
import { JsonFile } from './json-file';

/** What `init` is going to do. Paths start at the project's root. */
export interface Plan {
  readonly writes: Map<string, string>;
  /** What differs from Keel's version and stays. */
  readonly kept: string[];
}

export const SCRIPT_FOLDERS = {
  cocos: 'assets/scripts/ecs',
  cocos2: 'assets/scripts/ecs',
  laya: 'src/ecs',
  nodejs: 'src',
};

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
const NODE_SCRIPTS = { dev: 'tsx watch src/index.ts', start: 'tsx src/index.ts' };
const NODE_PACKAGES = [
  ['dependencies', 'tsx', '^4.19.0'],
  ['devDependencies', 'typescript', '^5.6.0'],
  ['devDependencies', '@types/node', '^20.0.0'],
];

function templatesOf(platform: Platform, title: string): [string, string][] {
  const literal = JSON.stringify(title).replace(
    /[\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16)}`,
  );
  return (platform === 'nodejs' ? [platform] : [platform, 'game']).flatMap((kind) =>
    (readdirSync(join(__dirname, 'templates', kind), { recursive: true }) as string[])
      .filter((file) => file.endsWith('.ts'))
      .sort()
      .map((file): [string, string] => [
        `${SCRIPT_FOLDERS[platform]}/${file.replace(/\\/g, '/')}`,
        // An engine's script lands beside the scene. The function keeps a $ in the title from being a pattern.
        ownFile(`templates/${kind}/${file}`)
          .replace(kind === 'nodejs' ? /$^/ : "'../game/", "'./")
          .replace("'My game'", () => literal),
      ]),
  );
}

/** Works out every change, and makes none. `source` is used if the project lacks Keel, or if it is `chosen`. */
export function makePlan(
  root: string,
  platform: Platform,
  options: { source: string; chosen: boolean; force: boolean },
): Plan {
  const plan: Plan = { writes: new Map(), kept: [] };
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

  for (const [path, text] of templatesOf(
    platform,
    typeof name === 'string' && name !== slug ? name : folderName,
  )) {
    const old = read(path);
    if (old?.replace(/\r\n/g, '\n') === text) continue;
    if (old === null || options.force) plan.writes.set(path, text);
    else plan.kept.push(path);
  }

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
    for (const [script, command] of Object.entries(NODE_SCRIPTS)) {
      if (options.force || manifest.get('scripts', script) === undefined)
        manifest.set(['scripts', script], command);
      else if (manifest.get('scripts', script) !== command)
        plan.kept.push(`the script "${script}" (Keel's is "${command}")`);
    }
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
