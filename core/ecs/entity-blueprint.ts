import { checkName } from '../base/check';
import { type ClassMarker, setName } from '../base/class-data';
import type { Entity } from './entity';

/** A named function that furnishes a new entity. It has nothing to do with visual scripts. */
export interface EntityBlueprint<Params = void> {
  readonly name: string;
  build(entity: Entity, params: Params): void;
}

/** Makes a blueprint for `scene.spawnBlueprint`. */
export function defineBlueprint<Params = void>(
  name: string,
  build: (entity: Entity, params: Params) => void,
): EntityBlueprint<Params> {
  return { name: checkName('The name of a blueprint', name), build };
}

/** Names an entity subclass. Its entities are called that, and the name survives minification. */
export function ECSEntity(name: string): ClassMarker<Entity> {
  checkName('The name given to @ECSEntity', name);
  return (type) => {
    setName(type, name);
    return type;
  };
}
