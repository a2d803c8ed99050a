import { checkNumber } from '../base/check';
import type { Point } from '../base/vec2';
import type { Scene, Transform } from '../upward';
import type { ComponentType } from './component';
import type { Entity } from './entity';
import type { Condition } from './matcher';

/** @internal Finds entities by their place. */
export interface Grid {
  all(center: Point, radius: number): Entity[];
  find(center: Point, radius: number, test?: (entity: Entity) => boolean): Entity | null;
  each(center: Point, radius: number, visit: (entity: Entity) => void): void;
}

/**
 * @internal Filled in by the module of `Transform`. It lets `entity.transform` and `scene.queryArea` exist while a
 * game that never imports `Transform` bundles none of it.
 */
export const spatial: {
  transform: ComponentType<Transform> | null;
  createGrid: ((scene: Scene, condition: Condition | null) => Grid) | null;
} = { transform: null, createGrid: null };

/** @internal */
export function checkArea(x: number, y: number, radius: number): void {
  checkNumber('The x of an area', x);
  checkNumber('The y of an area', y);
  checkNumber('The radius of an area', radius, 0);
}
