import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, relative, resolve } from 'node:path';
import { BUILT_IN_KINDS } from '../../core/authoring/built-in-kinds';
import type { Kind } from '../../core/authoring/field';
import {
  type Level,
  LEVEL_FORMAT,
  LEVEL_VERSION,
  type LevelEntity,
  MAX_FILE_SIZE,
} from '../../core/authoring/level';
import { readNodes } from '../../core/authoring/read-nodes';
import { messageOf } from '../../core/base/check';
import { setOwn } from '../../core/base/collections';
import type { Size } from '../../core/base/vec2';
import { filesWithProperties, findComponents } from '../generate/find-components';
import { findWritten } from '../generate/stamp';
import { applyPlan } from '../init/apply';
import {
  designOf,
  filesOf,
  openProject,
  pathIn,
  type Project,
  type ProjectOptions,
  USUAL_DESIGN,
} from '../project/project';
import { AssetIndex } from './asset-index';
import { CreatorEditor } from './creator-editor';
import type { FileEditor } from './file-editor';
import { LayaEditor } from './laya-editor';
import { isLevelText, levelText } from './level-text';
import { BakeError, Report } from './report';

export interface BakeOptions extends ProjectOptions {
  out?: string;
  check?: boolean;
  verbose?: boolean;
  'allow-missing'?: boolean;
}

const PLATFORMS: Record<string, string | undefined> = {
  '.scene': 'cocos',
  '.prefab': 'cocos',
  '.ls': 'laya',
  '.lh': 'laya',
};
const isPrefab = (file: string): boolean => /\.(prefab|lh)$/.test(file);

/** The kind of each generated script, by its path. The game's code is run only if it has such a script. */
async function kindsIn(project: Project, files: readonly string[]): Promise<Map<string, Kind | null>> {
  const written = findWritten(project, files);
  const sources = written.some(({ from }) => from !== null) ? filesWithProperties(project, files) : [];
  const kinds = [...BUILT_IN_KINDS, ...(await findComponents(project, sources))];
  return new Map(written.map(({ path, name }) => [path, kinds.find((kind) => kind.name === name) ?? null]));
}

/** The first file gives the entities. Every prefab among the files, or in a field, can be spawned. */
export function readLevel<N>(editor: FileEditor<N>, assets: AssetIndex, inputs: readonly string[]): Level {
  const design = designOf(assets.project);
  function read(file: string): { entities: LevelEntity[]; size: Size | null } {
    try {
      const { roots, size } = editor.open(file, design);
      const { entities } = readNodes(editor, roots, isPrefab(file));
      editor.noteSkews(roots);
      return { entities, size };
    } catch (error) {
      for (const each of [error, (error as { cause?: unknown }).cause])
        if (each instanceof BakeError) throw each;
      const isDamage = error instanceof TypeError;
      throw new BakeError(
        { file, path: '' },
        isDamage ? `it is damaged (${messageOf(error)})` : messageOf(error),
      );
    }
  }
  const { entities, size } = read(inputs[0]);
  const { width, height } = size ?? design ?? USUAL_DESIGN[assets.project.platform];
  const level: Level = { format: LEVEL_FORMAT, version: LEVEL_VERSION, width, height, entities, prefabs: {} };
  for (const file of inputs.filter(isPrefab)) editor.prefabs.add(file);
  // The set grows as it is walked.
  for (const path of editor.prefabs) {
    const parts = path === inputs[0] ? entities : read(path).entities;
    if (parts.length > 0) setOwn(level.prefabs, assets.keyOf({ path, frame: null }), parts);
  }
  return level;
}

export async function bake(given: readonly string[], options: BakeOptions): Promise<void> {
  if (given.length === 0)
    throw new Error('Name the scene or prefab to bake, as in: keel-ecs bake assets/Level.scene');
  const platform = PLATFORMS[extname(given[0])];
  given.forEach((file, i) => {
    if (!PLATFORMS[extname(file)]) throw new Error(`${file} is not a .scene, .prefab, .ls or .lh file.`);
    if (i > 0 && (!isPrefab(file) || PLATFORMS[extname(file)] !== platform))
      throw new Error(
        `A level is made of one scene or prefab, and then any prefabs of the same editor. Bake ${file} apart.`,
      );
  });
  const out = resolve(options.out ?? `${basename(given[0], extname(given[0]))}.level.json`);
  if (!/\.(json|ts)$/.test(out)) throw new Error('--out must end in .json or .ts.');
  const old = existsSync(out) ? readFileSync(out, 'utf8').replace(/\r\n/g, '\n') : null;
  const shown = relative(process.cwd(), out);
  if (old && !isLevelText(old))
    throw new Error(`${shown} is not a level, so it is not replaced. Choose another --out.`);

  const project = openProject(options, dirname(resolve(given[0])), platform);
  const inputs = given.map((file) => pathIn(project, resolve(file)));
  const stray = inputs.findIndex((file) => file.startsWith('..') || !file.startsWith(project.assets));
  if (stray >= 0)
    throw new Error(`${given[stray]} is not in ${resolve(project.root, project.assets)}. See --assets.`);
  const files = filesOf(project);
  const report = new Report(!!options['allow-missing']);
  const assets = new AssetIndex(project, files, report);
  const kinds = await kindsIn(project, files);
  const level =
    platform === 'cocos'
      ? readLevel(new CreatorEditor(assets, kinds), assets, inputs)
      : readLevel(new LayaEditor(assets, kinds), assets, inputs);
  const text = levelText(level, out.endsWith('.ts'));
  if (text.length > MAX_FILE_SIZE)
    throw new RangeError(`${inputs[0]}: the level would be larger than 32 MiB. Split the scene.`);
  if (options.check && text !== old)
    throw new Error(`${shown} is out of date. Bake it again, without --check.`);
  if (text !== old) applyPlan(dirname(out), { writes: new Map([[basename(out), text]]) }, null);

  const lines = report.lines(!!options.verbose);
  if (lines.length > 0) console.log(['Not carried over:', ...lines].join('\n'));
  const counts = `entities: ${level.entities.length}, prefabs: ${Object.keys(level.prefabs).length}`;
  console.log(`${text === old ? 'Up to date:' : 'Wrote'} ${shown} (${counts})`);
}
