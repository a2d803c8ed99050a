import type { Point } from '../base/vec2';
import type { Scene, Transform } from '../upward';
import type { ComponentType } from './component';
import type { Entity } from './entity';

interface Grid {
  find(center: Point, radius: number, test?: (entity: Entity) => boolean): Entity | null;
}

/**
 * @internal Filled in by the module of `Transform`. It lets `entity.transform` and `scene.queryArea` exist while a
 * game that never imports `Transform` bundles none of it.
 */
export const spatial: {
  transform: ComponentType<Transform> | null;
  gridOf: ((scene: Scene) => Grid) | null;
} = { transform: null, gridOf: null };
