import { ECSSystem, type Entity, EntitySystem, Matcher, PortableMath, Transform } from 'keel-ecs';
import { CollisionKey } from 'keel-ecs/collision';
import { Bolt } from '../actors';
import { Pilot } from '../components';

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
    if (pilot.target === null || pilot.target.isDestroyed)
      pilot.target = this.use(CollisionKey).nearest(position, 'enemy', RANGE)?.entity ?? null;
    if (pilot.target === null) return;

    const target = pilot.target.transform;
    const wanted = PortableMath.atan2(target.y - position.y, target.x - position.x) - transform.rotation;
    const turn = wanted - 2 * Math.PI * Math.round(wanted / (2 * Math.PI));
    transform.rotation += turn * Math.min(1, 14 * dt);
    if (pilot.reload > 0 || Math.abs(turn) > 0.5) return;
    pilot.reload = RELOAD;
    pilot.target = null;
    this.scene.spawn(Bolt, { position, rotation: transform.rotation + this.scene.random.range(-0.07, 0.07) });
  }
}
