import {
  Component,
  ECSComponent,
  type Entity,
  InputManagerKey,
  type Point,
  type Scene,
  SpriteComponent,
  System,
  Transform,
  Vec2,
} from 'keel-ecs';
import { Collider, CollisionKey } from 'keel-ecs/collision';
import { spriteOf } from '../assets';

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
  /** Pixels a second. */
  speed = 140;
  damage = 14;
  bolts = 5;
  /** How many enemies one bolt can hit. */
  pierce = 3;
  /** Seconds between volleys. */
  reload = 0.35;
  skin!: Entity;
  magnet!: Entity;
}

/** Its body meets only walls, or the horde would block it. Two triggers feel for enemies and for pickups. */
export function createHero(scene: Scene, { x, y }: Point): Hero {
  const entity = scene.createEntity('Hero');
  const body = new Collider({ radius: 16, layer: 'hero', mask: 'wall' });
  entity.addComponents([new Transform(x, y), spriteOf('hero', 52, 'hero'), body]);

  function addSensor(layer: string, radius: number, mask: string): Entity {
    const sensor = scene.createEntity(layer).setParent(entity);
    sensor.addComponents([new Transform(), new Collider({ radius, layer, mask, trigger: true })]);
    return sensor;
  }
  const hero = entity.add(new Hero());
  hero.skin = addSensor('skin', 18, 'enemy');
  hero.magnet = addSensor('magnet', 90, 'pickup');
  return hero;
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
