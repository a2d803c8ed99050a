import { ECSSystem, type Entity, EntitySystem, Matcher } from 'keel-ecs';
import { PositionComponent } from '../components/PositionComponent.js';
import { VelocityComponent } from '../components/VelocityComponent.js';

const FIELD = { x: 960, y: 640 };

/** Moves things, and bounces them off the edges of the field. */
@ECSSystem('Movement')
export class MovementSystem extends EntitySystem {
  constructor() {
    super(Matcher.all(PositionComponent, VelocityComponent));
  }

  protected override processEntity(entity: Entity, dt: number): void {
    const { position } = entity.get(PositionComponent);
    const velocity = entity.get(VelocityComponent);
    for (const axis of ['x', 'y'] as const) {
      position[axis] += velocity[axis] * dt;
      if (position[axis] < 0) velocity[axis] = Math.abs(velocity[axis]);
      if (position[axis] > FIELD[axis]) velocity[axis] = -Math.abs(velocity[axis]);
    }
  }
}
