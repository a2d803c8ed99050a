import {
  Component,
  ECSComponent,
  type Entity,
  InputManagerKey,
  Property,
  SpriteComponent,
  System,
  Vec2,
} from 'keel-ecs';
import { CollisionKey } from 'keel-ecs/collision';

export const FULL_HEALTH = 100;
const BITE = 5;
const SECONDS_BETWEEN_BITES = 0.5;

@ECSComponent('Hero')
export class Hero extends Component {
  health = FULL_HEALTH;
  level = 1;
  gems = 0;
  gemsNeeded = 5;
  kills = 0;
  @Property({ type: 'number', min: 0, tooltip: 'Pixels a second.' }) speed = 140;
  @Property({ type: 'number', min: 0 }) damage = 14;
  @Property({ type: 'integer', min: 0 }) bolts = 5;
  @Property({ type: 'integer', min: 1, tooltip: 'How many enemies one bolt can hit.' }) pierce = 3;
  @Property({ type: 'number', min: 0, tooltip: 'Seconds between volleys.' }) reload = 0.35;
  /** Its body meets only walls, or the horde would block it. These two triggers feel for enemies and for pickups. */
  @Property({ type: 'entityRef' }) skin!: Entity;
  @Property({ type: 'entityRef' }) magnet!: Entity;
}

export class Walking extends System {
  private readonly way = new Vec2();

  constructor(private readonly hero: Hero) {
    super();
  }

  override update(dt: number): void {
    const { entity, speed } = this.hero;
    const input = this.use(InputManagerKey);
    const way = this.way.set(input.getAxis('left', 'right'), input.getAxis('up', 'down'));
    // Two keys at once would be faster than the stick.
    if (way.length() > 1) way.normalize();
    this.use(CollisionKey).moveAndSlide(entity, way.x * speed * dt, way.y * speed * dt);
    if (way.x !== 0) entity.get(SpriteComponent).flipX = way.x < 0;
  }
}

export class Wounds extends System {
  private safeFor = 0;

  constructor(private readonly hero: Hero) {
    super();
  }

  override update(dt: number): void {
    const { hero } = this;
    this.safeFor -= dt;
    hero.entity.transform.tint = this.safeFor > SECONDS_BETWEEN_BITES / 2 ? 0xff7070 : 0xffffff;
    if (this.safeFor > 0 || this.use(CollisionKey).contactsOf(hero.skin).length === 0) return;
    this.safeFor = SECONDS_BETWEEN_BITES;
    hero.health = Math.max(0, hero.health - BITE);
    this.scene.eventSystem.emit('hurt');
  }
}
