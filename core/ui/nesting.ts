/** What an entity's ancestors do to it. Pointers ask here, so that they pull in no code that draws. */
import { type Point, Vec2 } from '../base/vec2';
import { Component, type ComponentType, ECSComponent } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { invertPose } from '../space/pose';
import { absoluteOf } from '../space/transform';
import type { Clip } from './clip';

/** @internal Filled in if the game imports `Clip`. */
export const clipping: { type: ComponentType<Clip> | null } = { type: null };

/** @internal Marks an entity that a panel has made. The panel draws it and its descendants, and no save holds them. */
export class Mount extends Component {
  $unsaved(): 'branch' {
    return 'branch';
  }
}
ECSComponent('Mount')(Mount);

const local = new Vec2();

/** @internal The entity, itself or an ancestor, that a panel holds; or null. */
export function mountOf(entity: Entity): Entity | null {
  let at: Entity | null = entity;
  while (at !== null && !at.hasComponent(Mount)) at = at.parent;
  return at;
}

/** @internal Whether a clip of an ancestor cuts this point away. */
export function isClipped(entity: Entity, point: Point): boolean {
  for (let at = entity.parent; at !== null && clipping.type !== null; at = at.parent) {
    const clip = at.getComponent(clipping.type);
    if (clip === null) continue;
    const { x, y } = invertPose(absoluteOf(at, 0), point, local);
    if (!isWithin(x + clip.anchor.x * clip.width, y + clip.anchor.y * clip.height, clip)) return true;
  }
  return false;
}

/** @internal Whether a point, counted from the top left of a box, is inside it. */
export function isWithin(
  x: number,
  y: number,
  { width, height }: { width: number; height: number },
): boolean {
  return x >= 0 && y >= 0 && x < width && y < height;
}
