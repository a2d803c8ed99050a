/** Adds to the starter game a scene that is ready to play, and the generated scripts that it uses. */
import { randomUUID } from 'node:crypto';
import { messageOf } from '../../core/base/check';
import type { Point, Size } from '../../core/base/vec2';
import { findComponents } from '../generate/find-components';
import { planScripts } from '../generate/script-plan';
import { classIdOf, metaText, uuidOfFile } from '../project/ids';
import { filesOf, type Project } from '../project/project';
import { creatorScene } from './creator-scene';
import { layaScene } from './laya-scene';
import { sameName, spelledAsIn, textOf } from './project-files';
import type { Starter } from './starter';

interface ScriptFile {
  readonly path: string;
  readonly uuid: string;
}

/** What either editor's scene is written from. */
export interface SceneParts extends ScriptFile {
  readonly name: string;
  readonly design: Size;
  readonly manager: ScriptFile;
  /** The authored entity. */
  readonly moon:
    (ScriptFile & { name: string; centre: Point; fields: { radius: number; speed: number } }) | null;
}

/** Returns the script of the starter's component, unless the user has made that into something else. */
async function addScripts(project: Project, files: string[], starter: Starter): Promise<ScriptFile | null> {
  const { component, writes, warnings } = starter;
  if (!writes.has(component!) && !files.includes(component!)) return null;
  try {
    const found = await findComponents(project, [component!], writes);
    const plan = planScripts(project, files, found, {});
    for (const [path, text] of plan.writes) if (!files.includes(path)) writes.set(path, text);
    const orbit = found.find(({ fields }) => fields.map(({ name }) => name).join() === 'centre,radius,speed');
    return orbit ? plan.scripts.get(orbit.name)! : null;
  } catch (error) {
    warnings.push(
      `No editor scripts are written, which "keel-ecs generate" can do later. ${messageOf(error)}`,
    );
    return null;
  }
}

/** Returns the scene to open: one that already has the manager, or else a new one. Null if the manager's `.meta` is damaged. */
export async function addScene(project: Project, starter: Starter, design: Size): Promise<string | null> {
  const { root, platform } = project;
  const { entry, writes } = starter;
  const files = filesOf(project);
  const hasMeta = files.includes(`${entry}.meta`);
  const uuid = hasMeta ? uuidOfFile(project, entry) : randomUUID();
  if (uuid === null) return null;
  const id = platform === 'cocos' ? classIdOf(uuid) : uuid;
  const existing =
    hasMeta && files.find((file) => /\.(scene|ls)$/.test(file) && textOf(root, file)?.includes(id));
  if (existing) return existing;

  if (!hasMeta) {
    // The .meta goes first, or an editor that is open would make one of its own.
    const later = [...writes];
    writes.clear();
    for (const [path, text] of [[`${entry}.meta`, metaText(platform, 'typescript', uuid)], ...later])
      writes.set(path, text);
  }
  const script = await addScripts(project, files, starter);
  const folder = spelledAsIn(root, 'assets/scenes');
  for (let attempt = 1; ; attempt++) {
    const name = `Keel${attempt > 1 ? attempt : ''}`;
    const path = `${folder}/${name}.${platform === 'cocos' ? 'scene' : 'ls'}`;
    if (files.some((file) => sameName(file, path) || sameName(file, `${path}.meta`))) continue;
    const centre = { x: design.width / 2, y: design.height / 2 };
    const moon = script && { ...script, name: 'Moon', centre, fields: { radius: 240, speed: -0.6 } };
    const parts = { name, path, uuid: randomUUID(), design, manager: { path: entry, uuid }, moon };
    writes.set(`${path}.meta`, metaText(platform, 'scene', parts.uuid));
    writes.set(path, (platform === 'cocos' ? creatorScene : layaScene)(parts));
    return path;
  }
}
