import {
  Component,
  ECSComponent,
  ECSSystem,
  type Entity,
  PortableMath,
  Serializable,
  Serialize,
  System,
  Transform,
  Vec2,
} from 'keel-ecs';
import { Collider, CollisionKey } from 'keel-ecs/collision';
import { spriteOf } from '../assets';
import { heroOf } from './hero';
import { Enemy } from './horde';

const RANGE = 300;
const BOLT_SPEED = 800;
/** Radians between the bolts of a volley. */
const SPREAD = 0.2;
const CRITICAL_CHANCE = 0.1;

@ECSComponent('Bolt')
@Serializable({ version: 1 })
export class Bolt extends Component {
  @Serialize() secondsLeft = RANGE / BOLT_SPEED;
  @Serialize() way = new Vec2();
  @Serialize() hitsLeft = 1;
}

/** Fires at the nearest enemy by itself. */
@ECSSystem('Wand')
export class Wand extends System {
  @Serialize() private readyIn = 0;

  protected override onInitialize(): void {
    const collision = this.use(CollisionKey);
    collision.onEnter('bolt', 'wall', (bolt) => bolt.destroy());
    collision.onEnter('bolt', 'enemy', (bolt, enemy) => {
      if (--bolt.get(Bolt).hitsLeft === 0) bolt.destroy();
      this.strike(enemy);
    });
  }

  override update(dt: number): void {
    this.query(Transform, Bolt).each(({ position }, bolt, entity) => {
      position.add(bolt.way, BOLT_SPEED * dt);
      if ((bolt.secondsLeft -= dt) < 0) entity.destroy();
    });
    if ((this.readyIn -= dt) <= 0) this.fire();
  }

  private fire(): void {
    const { entity, bolts, pierce, reload } = heroOf(this.scene);
    const { x, y } = entity.transform;
    const target = this.use(CollisionKey).nearest({ x, y }, 'enemy', RANGE)?.entity.transform;
    if (!target) return;
    this.readyIn = reload;
    const aim = PortableMath.atan2(target.y - y, target.x - x);
    for (let i = 0; i < bolts; i++) {
      const rotation = aim + (i - (bolts - 1) / 2) * SPREAD;
      const way = new Vec2(PortableMath.cos(rotation), PortableMath.sin(rotation));
      this.scene
        .createEntity('Bolt')
        .addComponents([
          new Transform({ position: { x, y }, rotation }),
          spriteOf('bolt', 32, 'hero'),
          new Collider({ radius: 5, layer: 'bolt', mask: ['enemy', 'wall'], trigger: true, fast: true }),
          Object.assign(new Bolt(), { way, hitsLeft: pierce }),
        ]);
    }
  }

  private strike(enemy: Entity): void {
    const { random, eventSystem } = this.scene;
    const hero = heroOf(this.scene);
    const isCritical = random.chance(CRITICAL_CHANCE);
    const damage = (hero.damage + random.int(0, 4)) * (isCritical ? 3 : 1);
    const at = enemy.transform.position.clone();
    eventSystem.emit('hit', { at, damage, isCritical });
    if ((enemy.get(Enemy).health -= damage) > 0) return;
    enemy.destroy();
    hero.kills++;
    eventSystem.emit('kill', at);
  }
}
