/** Works out which scripts to write, and changes nothing. */
import { posix } from 'node:path';
import { BUILT_IN_KINDS } from '../../core/authoring/built-in-kinds';
import { type Kind, storedNameOf } from '../../core/authoring/field';
import { show } from '../../core/base/check';
import { sameName, scriptName, spelledAsIn } from '../init/project-files';
import { rivalsIn } from '../init/script-names';
import { metaText, uuidFor, uuidOfFile } from '../project/ids';
import type { Project } from '../project/project';
import { COCOS_NAMES, cocosScript } from './cocos-script';
import type { Found } from './find-components';
import { LAYA_NAMES, layaScript } from './laya-script';
import { quoted } from './literal';
import { findWritten, stamped, type Written } from './stamp';

export interface ScriptPlan {
  /** A `.meta` comes before its script, or an editor that is open would make one of its own. */
  readonly writes: Map<string, string>;
  /** Each component's script, by the component's name. */
  readonly scripts: Map<string, { path: string; uuid: string }>;
  /** Scripts whose component is gone. */
  readonly gone: Written[];
  /** What only the user can settle. */
  readonly problems: string[];
}

const withoutExtension = (file: string): string => file.replace(/\.[cm]?[jt]s$/, '');
const isFound = (kind: Kind): kind is Found => 'file' in kind;

function scriptText({ platform }: Project, kind: Kind, path: string): string {
  const className = identifierOf(scriptName(path)!);
  const lines = [
    `import { authors } from 'keel-ecs/authoring';`,
    `import { AuthoringScript } from 'keel-ecs/${platform}';`,
  ];
  let component = quoted(kind.name);
  if (isFound(kind)) {
    const taken = [...COCOS_NAMES, ...LAYA_NAMES, 'authors', 'AuthoringScript', 'default', className];
    component = taken.includes(kind.exported) ? 'AuthoredComponent' : kind.exported;
    const source = posix.relative(posix.dirname(path), withoutExtension(kind.file));
    const binding = component === kind.exported ? component : `${kind.exported} as ${component}`;
    lines.push(`import { ${binding} } from ${quoted(source.startsWith('../') ? source : `./${source}`)};`);
  }
  const title = isFound(kind)
    ? `Keel/Game/${kind.name.replace(/\//g, ' ')}`
    : kind.name.replace('keel:', 'Keel/');
  const write = platform === 'cocos' ? cocosScript : layaScript;
  return stamped(
    kind.name,
    write(kind.fields, { className, title, component, imports: `${lines.join('\n')}\n` }),
  );
}

function identifierOf(name: string): string {
  return name
    .replace(/(?:^|[^\p{L}\d]+)([\p{L}\d]?)/gu, (_, first: string) => first.toUpperCase())
    .replace(/^\d/, '_$&');
}

/** Whether a script whose component is gone was this component's, before it was given another name. */
function wasOf(script: Written, kind: Kind): boolean {
  if (!isFound(kind) || script.from?.file !== withoutExtension(kind.file)) return false;
  const members = Array.from(
    script.text.matchAll(/^\s*([\p{L}\w$]+)(?::[^=\n]*)? = /gmu),
    (match) => match[1],
  );
  return script.from.exported === kind.exported || members.join() === kind.fields.map(storedNameOf).join();
}

export function planScripts(
  project: Project,
  files: readonly string[],
  found: readonly Found[],
  options: { out?: string; force?: boolean },
): ScriptPlan {
  const { root, platform, scripts } = project;
  const usual = `${scripts}${scripts === 'assets/' ? 'scripts/' : ''}keel`;
  const kinds = [...BUILT_IN_KINDS, ...found];
  const written = findWritten(project, files);
  const plan: ScriptPlan = {
    writes: new Map(),
    scripts: new Map(),
    gone: written.filter((script) => !kinds.some(({ name }) => name === script.name)),
    problems: [],
  };
  // New scripts go beside the others, wherever the user has moved those.
  const beside = written.find(({ name }) => name === BUILT_IN_KINDS[0].name);
  const folder = spelledAsIn(root, options.out ?? (beside ? posix.dirname(beside.path) : usual));
  const rivalsOf = rivalsIn(root, platform);

  function freePath({ name }: Kind): string {
    const stem = identifierOf(name.replace(/^keel:/, ''))
      .replace(/^_/, '')
      .slice(0, 80);
    for (let attempt = 1; ; attempt++) {
      const className = `Keel${stem}${attempt > 1 ? attempt : ''}`;
      const path = `${folder}/${className}.ts`;
      const others = [...files, ...plan.writes.keys()];
      const isTaken = others.some(
        (file) => sameName(file, path) || (sameName(file, `${path}.meta`) && !isOwnMeta(file, name)),
      );
      if (!isTaken && rivalsOf(folder, className, true).length === 0) return path;
    }
  }
  const isOwnMeta = (file: string, name: string): boolean =>
    uuidOfFile(project, file.slice(0, -5)) === uuidFor(`script ${name}`);
  /** A renamed component keeps the uuid that came from its old name, and a new one may take that name. */
  function freeUuid({ name }: Kind): string {
    let uuid = uuidFor(`script ${name}`);
    while (written.some((script) => script.uuid === uuid && script.name !== name)) uuid = uuidFor(uuid);
    return uuid;
  }

  for (const kind of kinds) {
    const own = written.filter(({ name }) => name === kind.name);
    if (own.length > 1)
      plan.problems.push(
        `${own.map(({ path }) => path).join(' and ')} both stand for ${show(kind.name)}. Delete one.`,
      );
    const renamed = own.length === 0 ? plan.gone.findIndex((script) => wasOf(script, kind)) : -1;
    const old = renamed < 0 ? (own[0] as Written | undefined) : plan.gone.splice(renamed, 1)[0];
    const path = old?.path ?? freePath(kind);
    const uuid = old?.uuid ?? freeUuid(kind);
    const text = scriptText(project, kind, path);
    plan.scripts.set(kind.name, { path, uuid });
    if (!files.includes(`${path}.meta`))
      plan.writes.set(`${path}.meta`, metaText(platform, 'typescript', uuid));
    else if (old?.uuid === null)
      plan.problems.push(
        `${path}.meta is damaged. Restore it, since scenes know the script by the uuid in it.`,
      );
    if (old && !old.isEdited && old.text.includes(text.split('\n')[0])) continue;
    if (old?.isEdited && !options.force)
      plan.problems.push(`${path} has been edited or merged, and is left as it is. --force writes it again.`);
    else plan.writes.set(path, text);
  }
  return plan;
}
