import {
  Component,
  ECSComponent,
  ECSSystem,
  type Entity,
  InputManagerKey,
  Property,
  type Scene,
  Serializable,
  Serialize,
  SpriteComponent,
  System,
  Vec2,
} from 'keel-ecs';
import { CollisionKey } from 'keel-ecs/collision';

export const FULL_HEALTH = 100;
const BITE = 5;
const SECONDS_BETWEEN_BITES = 0.5;

@ECSComponent('Hero')
@Serializable({ version: 1 })
export class Hero extends Component {
  @Serialize() health = FULL_HEALTH;
  @Serialize() level = 1;
  @Serialize() gems = 0;
  @Serialize() gemsNeeded = 5;
  @Serialize() kills = 0;
  @Serialize() @Property({ type: 'number', min: 0, tooltip: 'Pixels a second.' }) speed = 140;
  @Serialize() @Property({ type: 'number', min: 0 }) damage = 14;
  @Serialize() @Property({ type: 'integer', min: 0 }) bolts = 5;
  @Serialize() @Property({ type: 'integer', min: 1, tooltip: 'How many enemies one bolt can hit.' }) pierce =
    3;
  @Serialize() @Property({ type: 'number', min: 0, tooltip: 'Seconds between volleys.' }) reload = 0.35;
  /** Its body meets only walls, or the horde would block it. These two triggers feel for enemies and for pickups. */
  @Serialize() @Property({ type: 'entityRef' }) skin!: Entity;
  @Serialize() @Property({ type: 'entityRef' }) magnet!: Entity;
}

/** Looked up each time, since a loaded save brings a new one. */
export const heroOf = (scene: Scene): Hero => scene.findEntity('Hero')!.get(Hero);

export class Walking extends System {
  private readonly way = new Vec2();

  override update(dt: number): void {
    const { entity, speed } = heroOf(this.scene);
    const input = this.use(InputManagerKey);
    const way = this.way.set(input.getAxis('left', 'right'), input.getAxis('up', 'down'));
    // Two keys at once would be faster than the stick.
    if (way.length() > 1) way.normalize();
    this.use(CollisionKey).moveAndSlide(entity, way.x * speed * dt, way.y * speed * dt);
    if (way.x !== 0) entity.get(SpriteComponent).flipX = way.x < 0;
  }
}

@ECSSystem('Wounds')
export class Wounds extends System {
  @Serialize() private safeFor = 0;

  override update(dt: number): void {
    const hero = heroOf(this.scene);
    this.safeFor -= dt;
    hero.entity.transform.tint = this.safeFor > SECONDS_BETWEEN_BITES / 2 ? 0xff7070 : 0xffffff;
    if (this.safeFor > 0 || this.use(CollisionKey).contactsOf(hero.skin).length === 0) return;
    this.safeFor = SECONDS_BETWEEN_BITES;
    hero.health = Math.max(0, hero.health - BITE);
    this.scene.eventSystem.emit('hurt');
  }
}
