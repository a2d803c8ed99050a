import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { JsonFile } from './json-file';
import { entriesOf } from './project-files';

export const PLATFORMS = ['cocos', 'cocos2', 'laya', 'nodejs'] as const;
export type Platform = (typeof PLATFORMS)[number];

function platformsAt(folder: string): Platform[] {
  const has = (path: string): boolean => existsSync(join(folder, path));
  const manifest = new JsonFile(join(folder, 'package.json'));
  const creator = String(manifest.get('creator', 'version') ?? '');
  const found: Platform[] = [];
  if (/^[3-9]/.test(creator) || (manifest.get('uuid') && has('settings/v2'))) found.push('cocos');
  else if (
    creator.startsWith('2') ||
    (has('project.json') &&
      (has('assets') || /cocos/.test(`${new JsonFile(join(folder, 'project.json')).get('engine')}`)))
  )
    found.push('cocos2');
  // A folder called .laya is LayaAir 2's.
  if (entriesOf(folder).some((entry) => entry.isFile() && /.\.laya$/.test(entry.name))) found.push('laya');
  return found.length === 0 && has('package.json') ? ['nodejs'] : found;
}

/** The nearest folder, from `start` upwards, that is a project, and the kinds that it could be. */
export function detect(start: string): { root: string; platforms: Platform[] } {
  for (let folder = start; ; folder = dirname(folder)) {
    const platforms = platformsAt(folder);
    if (platforms.length > 0) return { root: folder, platforms };
    if (dirname(folder) === folder || existsSync(join(folder, '.git'))) return { root: start, platforms };
  }
}

const LOCKS = {
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'package-lock.json': 'npm',
};
export const LOCK_FILES = Object.keys(LOCKS);

/** By the `packageManager` field or a lock file, of the project or of the workspace that it is in. */
export function packageManagerOf(root: string): string {
  for (let folder = root; ; folder = dirname(folder)) {
    const named = /^(npm|pnpm|yarn|bun)@/.exec(
      `${new JsonFile(join(folder, 'package.json')).get('packageManager')}`,
    )?.[1];
    const manager = named ?? Object.entries(LOCKS).find(([file]) => existsSync(join(folder, file)))?.[1];
    if (manager || dirname(folder) === folder || existsSync(join(folder, '.git'))) return manager ?? 'npm';
  }
}
