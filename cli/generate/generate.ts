import { rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, show } from '../../core/base/check';
import { applyPlan } from '../init/apply';
import { scriptName, textOf } from '../init/project-files';
import { classIdOf } from '../project/ids';
import { filesOf, openProject, pathIn, type Project, type ProjectOptions } from '../project/project';
import { filesWithProperties, findComponents } from './find-components';
import { planScripts } from './script-plan';
import type { Written } from './stamp';

export interface GenerateOptions extends ProjectOptions {
  out?: string;
  watch?: boolean;
  check?: boolean;
  prune?: boolean;
  force?: boolean;
}

/** Returns whether it is still in use. */
function reportGone(
  { root, scripts }: Project,
  files: readonly string[],
  { path, name, uuid }: Written,
): boolean {
  const users = files.filter((file) => {
    const text = uuid && /\.(scene|prefab|ls|lh)$/.test(file) && textOf(root, file);
    return text && (text.includes(uuid) || text.includes(classIdOf(uuid)));
  });
  const use = users.length > 0 ? `It is still used in ${users.join(', ')}.` : 'No scene or prefab uses it.';
  console.log(
    `  gone   ${path}: no component ${show(name)} has a @Property in ${scripts || './'} any more. ${use}`,
  );
  return users.length > 0;
}

/** Returns whether all is well. */
async function runOnce(project: Project, options: GenerateOptions): Promise<boolean> {
  const files = filesOf(project);
  const found = await findComponents(project, filesWithProperties(project, files));
  const { writes, scripts, gone, problems } = planScripts(project, files, found, options);
  if (!options.check) applyPlan(project.root, { writes }, null);
  for (const path of writes.keys())
    console.log(`  ${options.check ? 'stale ' : files.includes(path) ? 'change' : 'create'} ${path}`);
  for (const script of gone) {
    const isUsed = reportGone(project, files, script);
    if (!options.prune) continue;
    if ((isUsed || script.isEdited) && !options.force) {
      problems.push(
        `${script.path} ${isUsed ? 'is in use' : 'has been edited'}, and is left as it is. --force removes it.`,
      );
      continue;
    }
    for (const path of [script.path, `${script.path}.meta`])
      rmSync(join(project.root, path), { force: true });
    console.log(`  remove ${script.path}`);
  }
  if (gone.length > 0 && !options.prune)
    console.log('Take each script that is gone off its nodes. Then "keel-ecs generate --prune" removes it.');
  for (const problem of problems) console.error(problem);
  const isStale = !!options.check && writes.size + gone.length > 0;
  if (isStale)
    console.error(
      `The scripts are out of date. Run "keel-ecs generate${gone.length > 0 ? ' --prune' : ''}".`,
    );
  else if (problems.length === 0)
    console.log(
      `${scripts.size} scripts are up to date, ${found.length} of them for the game's own components.`,
    );
  return !isStale && problems.length === 0;
}

/** The editors save through temporary files, which file watchers miss, so this looks for itself. */
async function watch(project: Project, options: GenerateOptions): Promise<never> {
  const stateOf = (file: string): string => {
    const stats = statSync(join(project.root, file), { throwIfNoEntry: false });
    return `${file} ${stats?.mtimeMs} ${stats?.size}`;
  };
  const look = (): string =>
    filesOf(project)
      .filter((file) => scriptName(file) !== null)
      .map(stateOf)
      .join();
  console.log('Watching the scripts. Ctrl+C ends it.');
  for (let seen = null; ; await sleep(400)) {
    const now = look();
    if (now !== seen)
      await runOnce(project, options).catch((error: unknown) => console.error(messageOf(error)));
    seen = now;
  }
}

export async function generate(given: GenerateOptions): Promise<void> {
  if (given.check && (given.watch || given.prune || given.force))
    throw new Error('--check changes nothing, so it cannot go with --watch, --prune or --force.');
  if (given.watch && given.prune)
    throw new Error(
      '--prune cannot go with --watch, since a component is often gone for a moment while you edit it.',
    );
  const project = openProject(given, process.cwd());
  const out = given.out === undefined ? undefined : pathIn(project, resolve(given.out));
  if (out !== undefined && (out.startsWith('..') || !`${out}/`.startsWith(project.scripts) || out === ''))
    throw new Error(
      `--out must be a folder in ${join(project.root, project.scripts)}, where the editor finds scripts.`,
    );
  const options = { ...given, out };
  if (options.watch) await watch(project, options);
  if (!(await runOnce(project, options))) process.exitCode = 1;
}
