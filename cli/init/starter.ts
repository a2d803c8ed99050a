/** Places the starter game's scripts among those that a project already has. */
import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Size } from '../../core/base/vec2';
import { ownFile } from '../own-package';
import type { Platform } from './detect';
import { scriptName, spelledAsIn, textOf } from './project-files';
import { rivalsIn } from './script-names';

const FOLDERS: Record<Platform, string> = {
  cocos: 'assets/scripts/ecs',
  cocos2: 'assets/scripts/ecs',
  laya: 'src/ecs',
  nodejs: 'src',
};

/** The folder of Node's browser client, which is a program of its own, and the script that starts it. */
const CLIENT = { folder: 'src/client', entry: 'PageServer' };

interface Template {
  readonly folder: string;
  readonly name: string;
  readonly text: string;
  /** Whether it is the script that the user attaches or runs. */
  readonly isEntry: boolean;
}

/** The starter game, as it goes into one project. Paths start at the project's root. */
export interface Starter {
  readonly entry: string;
  /** The script that serves a Node project's page. */
  readonly clientEntry: string | null;
  /** The script of an editor project's one component. */
  readonly component: string | null;
  readonly writes: Map<string, string>;
  readonly kept: string[];
  /** Clashes that only the user can settle. */
  readonly warnings: string[];
}

/** The entry comes first. */
function templatesOf(platform: Platform, title: string, design: Size | null): Template[] {
  const literal = JSON.stringify(title).replace(
    /[\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16)}`,
  );
  return (platform === 'nodejs' ? [platform] : [platform, 'game'])
    .flatMap((kind) =>
      (readdirSync(join(__dirname, 'templates', kind), { recursive: true }) as string[])
        .map((file) => file.replace(/\\/g, '/'))
        .filter((file) => file.endsWith('.ts'))
        .sort()
        .map((file) => ({
          folder: posix.join(FOLDERS[platform], posix.dirname(file)),
          name: scriptName(file)!,
          // An engine's script lands beside the scene. The function keeps a $ in the title from being a pattern.
          text: ownFile(`templates/${kind}/${file}`)
            .replace(kind === 'nodejs' ? /$^/ : "'../game/", "'./")
            .replace(/(?<=DESIGN = ){.*}/, (usual) =>
              design ? `{ width: ${design.width}, height: ${design.height} }` : usual,
            )
            .replace("'My game'", () => literal),
          isEntry: kind === platform && !file.includes('/'),
        })),
    )
    .sort((a, b) => Number(b.isEntry) - Number(a.isEntry));
}

/** Whether a script, however it was edited, can still do the template's job. */
function standsFor(template: Template, platform: Platform, text: string): boolean {
  if (template.isEntry && platform === 'nodejs') return /\bcreateServer\b[^;]*GameServer\.js['"]/.test(text);
  if (template.isEntry) return new RegExp(`\\bECSManager\\b[^;]*['"]keel-ecs/${platform}['"]`).test(text);
  // These export nothing. They are known by the constant that one gives to the other.
  if (template.folder === CLIENT.folder) return /\bKEEL_SERVER_URL\b/.test(text);
  const exported = Array.from(template.text.matchAll(/^export \w+ (\w+)/gm), (match) => match[1]);
  return (
    /['"]keel-ecs['"/]/.test(text) &&
    exported.every((name) => new RegExp(`\\bexport\\s+(\\w+\\s+|\\{[^}]*\\b)${name}\\b`).test(text))
  );
}

/** A template's own name, and then those that it takes when that one is in use. */
function nameOf({ name }: Template, attempt: number): string {
  if (attempt === 0) return name;
  const prefix = `Keel${attempt > 1 ? attempt : ''}`;
  return name === 'index' ? prefix.toLowerCase() : prefix + name;
}

/** A template's text, with its imports, paths and class following the places that the scripts were given. */
function textAt(template: Template, path: string, places: Map<string, string>): string {
  const name = scriptName(path)!;
  return template.text
    .replace(/^(import .* from ')(\..*?)(\.js)?';$/gm, (_, start: string, target: string, end = '') => {
      const place = places.get(posix.join(template.folder, target))!;
      const relative = posix.relative(posix.dirname(path), place).replace(/\.ts$/, '');
      return `${start}${relative.startsWith('../') ? '' : './'}${relative}${end}';`;
    })
    .replace(/'(src\/[\w/]+)\.ts'/g, (_, target: string) => `'${places.get(target)!}'`)
    .replace(/\b(class |ccclass\(')ECSManager\b/g, `$1${name}`);
}

/** A script of the user's is never relied on, and is replaced only with `force`: Keel's takes another name. */
export function placeStarter(
  root: string,
  platform: Platform,
  title: string,
  { design, force }: { design: Size | null; force: boolean },
): Starter {
  const templates = templatesOf(platform, title, design);
  const rivalsOf = rivalsIn(root, platform);
  const places = new Map<string, string>();
  const kept = new Set<string>();
  const warnings: string[] = [];

  function place(template: Template): string {
    const folder = spelledAsIn(root, template.folder);
    const pathOf = (attempt: number): string => `${folder}/${nameOf(template, attempt)}.ts`;
    const rivalsAt = (attempt: number): string[] =>
      rivalsOf(folder, nameOf(template, attempt), template.isEntry);
    const isOurs = (attempt: number): boolean =>
      standsFor(template, platform, textOf(root, pathOf(attempt)) ?? '');
    for (let attempt = 0; ; attempt++) {
      const path = pathOf(attempt);
      const rivals = rivalsAt(attempt);
      const others = rivals.filter((rival) => rival !== path);
      if (isOurs(attempt)) {
        // Compiled output beside a script is no second script to Node or to LayaAir.
        if (platform.startsWith('cocos'))
          for (const other of others)
            warnings.push(`${other} uses the same name as ${path}, which Creator refuses. Rename one.`);
        return path;
      }
      // The name may have come free since an earlier run took the next one.
      if (rivals.length === 0 ? !isOurs(attempt + 1) : force && others.length === 0) return path;
      for (const rival of rivals) kept.add(`${rival}, which is not Keel's`);
    }
  }

  const paths = templates.map(place);
  templates.forEach(({ folder, name }, i) => places.set(`${folder}/${name}`, paths[i]));
  const writes = new Map<string, string>();
  templates.forEach((template, i) => {
    const old = textOf(root, paths[i]);
    const text = textAt(template, paths[i], places);
    if (old === text) return;
    // A script that was never edited follows the others to their new names.
    if (old === null || force || old === template.text) writes.set(paths[i], text);
    else kept.add(paths[i]);
  });
  const clientEntry = places.get(`${CLIENT.folder}/${CLIENT.entry}`) ?? null;
  // Once an entry is edited its program is the user's, and a second copy of a script would be imported by nothing.
  templates.forEach(({ folder, name }, i) => {
    const entry = folder === CLIENT.folder ? clientEntry! : paths[0];
    if (kept.has(entry) && scriptName(paths[i]) !== name) writes.delete(paths[i]);
  });
  const component = places.get(`${FOLDERS[platform]}/OrbitComponent`) ?? null;
  return { entry: paths[0], clientEntry, component, writes, kept: [...kept], warnings };
}
