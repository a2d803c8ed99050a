import { ECSSystem, Entity, EntitySystem, Matcher, PortableMath, Transform } from 'keel-ecs';
import { OrbitComponent } from './OrbitComponent';

@ECSSystem('Orbit')
export class OrbitSystem extends EntitySystem {
  constructor() {
    super(Matcher.all(Transform, OrbitComponent));
  }

  protected processEntity(entity: Entity, dt: number): void {
    const orbit = entity.get(OrbitComponent);
    orbit.angle += orbit.speed * dt;
    entity.transform.x = orbit.centre.x + PortableMath.cos(orbit.angle) * orbit.radius;
    entity.transform.y = orbit.centre.y + PortableMath.sin(orbit.angle) * orbit.radius;
    entity.transform.rotation = orbit.angle;
  }
}
