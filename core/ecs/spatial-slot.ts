import type { Point } from '../base/vec2';
import type { Transform } from '../render/transform';
import type { Scene } from '../runtime/scene';
import type { ComponentType } from './component';
import type { Entity } from './entity';

/**
 * Filled in by the module of `Transform`. It lets `entity.transform` and `scene.queryArea` exist while a
 * game that never imports `Transform` bundles none of it.
 */
export const spatial: {
  transform: ComponentType<Transform> | null;
  queryArea: ((scene: Scene, center: Point, radius: number) => Entity[]) | null;
} = { transform: null, queryArea: null };
