import { ECSSystem, type Entity, EntitySystem, Matcher, PortableMath, Transform } from 'keel-ecs';
import { Bolt } from '../actors';
import { Enemy, Pilot } from '../components';

const RANGE = 340;
const RELOAD = 0.13;

/** Turns the ship to the nearest enemy, and fires. */
@ECSSystem('Weapon')
export class WeaponSystem extends EntitySystem {
  constructor() {
    super(Matcher.all(Pilot, Transform));
  }

  protected override processEntity(ship: Entity, dt: number): void {
    const { transform } = ship;
    const { position } = transform;
    const pilot = ship.get(Pilot);
    pilot.reload -= dt;
    let target: Transform | null = null;
    for (const { transform: other } of this.query(Enemy, Transform).entities) {
      if (position.distanceTo(other.position) < (target ? position.distanceTo(target.position) : RANGE))
        target = other;
    }
    if (target === null) return;

    const wanted = PortableMath.atan2(target.y - position.y, target.x - position.x) - transform.rotation;
    const turn = wanted - 2 * Math.PI * Math.round(wanted / (2 * Math.PI));
    transform.rotation += turn * Math.min(1, 14 * dt);
    if (pilot.reload > 0 || Math.abs(turn) > 0.5) return;
    pilot.reload = RELOAD;
    this.scene.spawn(Bolt, { position, rotation: transform.rotation + this.scene.random.range(-0.07, 0.07) });
  }
}
