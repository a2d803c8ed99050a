import {
  Component,
  easeInQuad,
  ECSComponent,
  type Point,
  type Scene,
  Serializable,
  Serialize,
  System,
  Transform,
  type Vec2,
} from 'keel-ecs';
import { Collider, CollisionKey } from 'keel-ecs/collision';
import { spriteOf } from '../assets';
import { FULL_HEALTH, type Hero, heroOf } from './hero';

const DROP_CHANCE = 0.4;
const HEART_SHARE = 0.04;
const HEALING = 15;
const SECONDS_TO_LIE = 12;
const SECONDS_TO_FLY = 0.2;

/** It counts its own seconds, since a save could not keep a timer or a tween. */
@ECSComponent('Pickup')
@Serializable({ version: 1 })
class Pickup extends Component {
  @Serialize() secondsLeft = SECONDS_TO_LIE;
  /** Where its flight to the hero began, or null while it lies. */
  @Serialize() from: Vec2 | null = null;
}

export function dropPickup(scene: Scene, kind: 'gem' | 'heart', { x, y }: Point): void {
  const pickup = scene.createEntity(kind);
  const collider = new Collider({ radius: 8, layer: 'pickup', mask: 'magnet', trigger: true, still: true });
  pickup.addComponents([new Transform(x, y), spriteOf(kind, 22, 'pickups'), collider, new Pickup()]);
}

/** The dead drop them, and the hero's magnet draws them in. */
export class Pickups extends System {
  protected override onInitialize(): void {
    const { scene } = this;
    const { random } = scene;
    scene.eventSystem.on('kill', (at) => {
      if (random.chance(DROP_CHANCE)) dropPickup(scene, random.chance(HEART_SHARE) ? 'heart' : 'gem', at);
    });
    this.use(CollisionKey).onEnter('magnet', 'pickup', (_, entity) => {
      entity.remove(Collider);
      Object.assign(entity.get(Pickup), {
        from: entity.transform.position.clone(),
        secondsLeft: SECONDS_TO_FLY,
      });
    });
  }

  override update(dt: number): void {
    const hero = heroOf(this.scene);
    this.query(Pickup).each((pickup, entity) => {
      const { from } = pickup;
      if ((pickup.secondsLeft -= dt) <= 0) {
        if (from) this.collect(hero, entity.name);
        entity.destroy();
      } else if (from) {
        const share = easeInQuad(1 - pickup.secondsLeft / SECONDS_TO_FLY);
        entity.transform.position
          .copy(from)
          .scale(1 - share)
          .add(hero.entity.transform, share);
      }
    });
  }

  private collect(hero: Hero, kind: string): void {
    if (kind === 'gem') hero.gems++;
    else hero.health += Math.min(HEALING, Math.max(0, FULL_HEALTH - hero.health));
    this.scene.eventSystem.emit('pickup');
  }
}
