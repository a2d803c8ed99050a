import type { Grid } from '../space/spatial-index';
import type { Transform } from '../space/transform';
import type { Scene } from '../runtime/scene';
import type { ComponentType } from './component';

/**
 * @internal Filled in by the module of `Transform`. It lets `entity.transform` and `scene.queryArea` exist while a
 * game that never imports `Transform` bundles none of it.
 */
export const spatial: {
  transform: ComponentType<Transform> | null;
  gridOf: ((scene: Scene) => Grid) | null;
} = { transform: null, gridOf: null };
