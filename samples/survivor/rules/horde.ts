import {
  Component,
  ECSComponent,
  ECSSystem,
  type Point,
  PortableMath,
  Property,
  Serializable,
  Serialize,
  System,
  Transform,
} from 'keel-ecs';
import { spawnPrefab } from 'keel-ecs/authoring';
import { CollisionKey } from 'keel-ecs/collision';
import { boundsOf } from './arena';
import { heroOf } from './hero';

/** Distances from the hero. The first enemies are in sight, and later ones come from beyond the screen. */
const FIRST_NEAREST = 260;
const NEAREST = 620;
const FURTHEST = 1100;
const JOSTLE = { strength: 1, walls: ['wall', 'hero'] };

@ECSComponent('Enemy')
@Serializable({ version: 1 })
export class Enemy extends Component {
  @Serialize() @Property({ type: 'number', min: 0, tooltip: 'Pixels a second.' }) speed = 20;
  @Serialize() @Property({ type: 'number', min: 1 }) health = 10;
}

@ECSComponent('Waves')
@Serializable({ version: 1 })
export class Waves extends Component {
  @Serialize() @Property({ type: 'integer', min: 0, tooltip: 'How many enemies live at once.' }) size = 2000;
  @Serialize()
  @Property({
    type: 'array',
    itemType: { type: 'asset', assetType: 'prefab' },
    tooltip: 'Each is as likely as the others, so list a common one several times.',
  })
  mix: string[] = [];
  @Serialize()
  @Property({
    type: 'number',
    min: 1,
    tooltip: 'In so many seconds, new enemies gain their first health over again.',
  })
  toughening = 60;
}

/** Replaces the dead, and walks the living at the hero. */
@ECSSystem('Horde')
export class Horde extends System {
  @Serialize() private seconds = 0;

  override update(dt: number): void {
    const enemies = this.query(Transform, Enemy);
    const waves = this.query(Waves).entities[0].get(Waves);
    for (let count = enemies.count; count < waves.size; count++) this.spawn(waves, this.findPlace());
    this.seconds += dt;

    const { x, y } = heroOf(this.scene).entity.transform;
    const { sqrt } = Math;
    // Plain arithmetic, since without a JIT each call of a Vec2 would cost as much as all of it.
    enemies.each(({ position }, { speed }) => {
      const dx = x - position.x;
      const dy = y - position.y;
      const step = (speed * dt) / (sqrt(dx * dx + dy * dy) || 1);
      position.x += dx * step;
      position.y += dy * step;
    });
    this.use(CollisionKey).pushApart('enemy', JOSTLE);
  }

  private spawn({ mix, toughening }: Waves, at: Point): void {
    const enemy = spawnPrefab(this.scene, this.scene.random.pick(mix), at).get(Enemy);
    enemy.health *= 1 + this.seconds / toughening;
  }

  private findPlace(): Point {
    const { random } = this.scene;
    const middle = heroOf(this.scene).entity.transform;
    const { width, height } = boundsOf(this.scene);
    for (;;) {
      const angle = random.range(0, 2 * Math.PI);
      const distance = random.range(this.seconds === 0 ? FIRST_NEAREST : NEAREST, FURTHEST);
      const x = middle.x + PortableMath.cos(angle) * distance;
      const y = middle.y + PortableMath.sin(angle) * distance;
      if (x < 0 || y < 0 || x > width || y > height) continue;
      if (this.use(CollisionKey).atPoint({ x, y }, 'wall').length === 0) return { x, y };
    }
  }
}
