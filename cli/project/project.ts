/** The editor project that `generate` and `bake` work on. Paths start at its root, and have forward slashes. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { MAX_FILE_SIZE } from '../../core/authoring/level';
import { checkChoice, errorFrom, messageOf } from '../../core/base/check';
import { decodeText } from '../../core/base/text-codec';
import { detect } from '../init/detect';
import { JsonFile } from '../init/json-file';
import { entriesOf } from '../init/project-files';
import type { Size } from '../../core/base/vec2';

export interface ProjectOptions {
  platform?: string;
  /** A folder that holds both the assets and the scripts, in place of a project. */
  assets?: string;
}

export interface Project {
  readonly root: string;
  readonly platform: 'cocos' | 'laya';
  /** Each ends in a slash, or is empty. */
  readonly assets: string;
  readonly scripts: string;
}

export function projectAt(root: string, platform: Project['platform']): Project {
  return { root, platform, assets: 'assets/', scripts: platform === 'laya' ? 'src/' : 'assets/' };
}

/** A copy of a project's `assets` has none of the files that mark a project. */
function around(start: string): ReturnType<typeof detect> {
  const found = detect(start);
  const above = /^(.*)[\\/]assets([\\/]|$)/.exec(start)?.[1];
  return above && found.platforms.every((each) => each === 'nodejs') ? { root: above, platforms: [] } : found;
}

/** The project around a folder. `usual` is the platform where neither the options nor the folder say. */
export function openProject(options: ProjectOptions, start: string, usual?: string): Project {
  const { root, platforms } = options.assets
    ? { root: resolve(options.assets), platforms: [] }
    : around(start);
  const editors = platforms.filter((each) => each !== 'nodejs');
  const named = options.platform ?? usual ?? (editors.length === 1 ? editors[0] : undefined);
  if (named === 'cocos2' || (editors.length === 1 && editors[0] === 'cocos2'))
    throw new Error('Authoring needs Creator 3.8 or LayaAir 3, and this is a Creator 2 project.');
  if (named === undefined)
    throw new Error(
      `Cannot tell whether ${root} is a Creator 3 or a LayaAir 3 project. Run this in one, or pass --platform.`,
    );
  const platform = checkChoice('--platform', named, ['cocos', 'laya']) as Project['platform'];
  const project = options.assets ? { root, platform, assets: '', scripts: '' } : projectAt(root, platform);
  if (![project.assets, project.scripts].some((folder) => existsSync(join(root, folder))))
    throw new Error(`There is no folder ${join(root, project.assets)}. See --assets.`);
  return project;
}

export const pathIn = ({ root }: Project, path: string): string => relative(root, path).split(sep).join('/');

function filesUnder(root: string, folder: string): string[] {
  return entriesOf(join(root, folder)).flatMap((entry) => {
    if (/^(\.|node_modules$)/.test(entry.name)) return [];
    return entry.isDirectory() ? filesUnder(root, `${folder}${entry.name}/`) : [folder + entry.name];
  });
}

/** Every asset, script and `.meta`, in the same order on every machine. */
export function filesOf({ root, assets, scripts }: Project): string[] {
  return [...new Set([assets, scripts])].flatMap((folder) => filesUnder(root, folder)).sort();
}

/** Throws the cause alone, for the caller to say which file it was. */
export function readJson({ root }: Project, path: string): unknown {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error('there is no such file');
  if (stats.size > MAX_FILE_SIZE) throw new RangeError('it is larger than 32 MiB');
  const text = decodeText(readFileSync(join(root, path)));
  if (text === null) throw new Error('it is neither UTF-8 nor UTF-16');
  const conflict = text.search(/^(<{7}|>{7}) /m);
  if (conflict >= 0)
    throw new Error(`it has a merge conflict at line ${text.slice(0, conflict).split('\n').length}`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw errorFrom(error, `it is damaged, or not JSON (${messageOf(error)})`);
  }
}

/** The design resolution in the project's settings, or null where they leave it to the editor. */
export function designOf({ root, platform }: Project): Size | null {
  const isCocos = platform === 'cocos';
  const file = new JsonFile(
    join(root, isCocos ? 'settings/v2/packages/project.json' : 'settings/PlayerSettings.json'),
  );
  const [width, height] = isCocos
    ? ['width', 'height'].map((side) => file.get('general', 'designResolution', side))
    : ['designWidth', 'designHeight'].map((side) => file.get('resolution', side));
  if (typeof width !== 'number' && typeof height !== 'number') return null;
  // A side that was never changed is not written.
  const usual = USUAL_DESIGN[platform];
  return { width: Number(width) || usual.width, height: Number(height) || usual.height };
}

/** Those of a new project. */
export const USUAL_DESIGN = { cocos: { width: 1280, height: 720 }, laya: { width: 1334, height: 750 } };
