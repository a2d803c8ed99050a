import { checkName, checkNumber, errorFrom, messageOf, show } from '../base/check';
import type { Point } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import type { Scene } from '../runtime/scene';
import { sceneKey } from '../runtime/seam';
import { type Level, type LevelInput, openLevel, prefabKeyOf } from './level';
import { Template } from './template';

/** @internal The prefabs that a scene can spawn. */
export class Prefabs {
  /** Those of the levels that were added. They come first, so that a game is the same on every host. */
  readonly baked = new Map<string, Template>();
  /** Finds one of the host's own. */
  fromHost: ((key: string) => Template | null) | null = null;
}

/** @internal */
export const PrefabsKey = sceneKey('Prefabs', () => new Prefabs());

/** @internal Runs a step, and gives what it throws a beginning. */
export function attempt<T>(what: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw errorFrom(error, `${what}: ${messageOf(error).replace(/\.$/, '')}.`);
  }
}

function checkAt({ x, y }: Point): Point {
  return { x: checkNumber('its x', x), y: checkNumber('its y', y) };
}

function templatesOf({ prefabs }: Level): Map<string, Template> {
  const templates = new Map<string, Template>();
  for (const key of Object.keys(prefabs)) {
    attempt(`the prefab ${show(key)}`, () => {
      const template = new Template(prefabs[key]!);
      if (template.parts.filter(({ parent }) => parent === undefined).length !== 1)
        throw new Error('it must have one root');
      templates.set(key, template);
    });
  }
  return templates;
}

/**
 * Adds a level's entities to those that a scene has, and makes its prefabs known to `spawnPrefab`. `offset` moves it.
 * Returns the entities that have no parent. If the level is refused, the scene stays as it was.
 */
export function addLevel(scene: Scene, level: LevelInput, offset: Point = { x: 0, y: 0 }): Entity[] {
  return attempt('Cannot add the level', () => {
    const opened = openLevel(level);
    const template = new Template(opened.entities);
    const shift = checkAt(offset);
    const { baked } = scene.use(PrefabsKey);
    const before = new Map(baked);
    // A component may spawn one as it is added.
    templatesOf(opened).forEach((each, key) => baked.set(key, each));
    try {
      return template.build(scene, shift).filter((_, i) => template.parts[i].parent === undefined);
    } catch (error) {
      baked.clear();
      before.forEach((each, key) => baked.set(key, each));
      throw error;
    }
  });
}

/** Makes a level's prefabs known to `spawnPrefab`, and adds none of its entities. */
export function definePrefabs(scene: Scene, level: LevelInput): void {
  const templates = attempt('Cannot read the level', () => templatesOf(openLevel(level)));
  templates.forEach((template, key) => scene.use(PrefabsKey).baked.set(key, template));
}

/** Makes the entities of a prefab, as its designer set them, and returns the root. Without `at`, it keeps its own position. */
export function spawnPrefab(scene: Scene, key: string | { readonly key: string }, at?: Point): Entity {
  const name = prefabKeyOf(checkName('The key of a prefab', typeof key === 'object' ? key?.key : key));
  return attempt(`Cannot spawn the prefab ${show(name)}`, () => {
    const { baked, fromHost } = scene.use(PrefabsKey);
    const template = baked.get(name) ?? fromHost?.(name);
    if (!template) {
      const known = Array.from(baked.keys()).slice(0, 8).map(show).join(', ') || 'none';
      throw new Error(
        `this scene does not know it. Give addLevel or definePrefabs a level that holds it (those given hold ${known}), or in an editor project put prefab(key) in the scene's preload`,
      );
    }
    return template.build(scene, at && checkAt(at), true)[0];
  });
}
