import type { Point } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import { invertPose, PlainPose, takePose } from '../space/pose';
import { absoluteOf, Transform } from '../space/transform';

const turning = new PlainPose();
const local: Point = { x: 0.5, y: 0.5 };

/** @internal Moves an entity by a distance in the world, whatever its parents' poses are. */
export function shift(entity: Entity, by: Point): void {
  const { position } = entity.get(Transform);
  if (entity.parent === null) return void position.add(by);
  takePose(turning, absoluteOf(entity.parent, 0));
  turning.x = turning.y = 0;
  invertPose(turning, by, local);
  if (isFinite(local.x + local.y)) position.add(local);
}
