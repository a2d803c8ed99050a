import { Component, ECSComponent, type Point, PortableMath, System, Transform } from 'keel-ecs';
import { Collider, CollisionKey } from 'keel-ecs/collision';
import { spriteOf } from '../assets';
import { ARENA } from './arena';
import type { Hero } from './hero';

export const HORDE_SIZE = 2000;

const SLIME = { actor: 'slime', radius: 10, speed: 20, health: 10 } as const;
const BAT = { actor: 'bat', radius: 9, speed: 34, health: 6 } as const;
const BRUTE = { actor: 'brute', radius: 13, speed: 16, health: 40 } as const;
const MIX = [SLIME, SLIME, SLIME, SLIME, SLIME, SLIME, BAT, BAT, BAT, BRUTE];

/** Distances from the hero. The first enemies are in sight, and later ones come from beyond the screen. */
const FIRST_NEAREST = 260;
const NEAREST = 620;
const FURTHEST = 1100;
/** In so many seconds, new enemies gain their first health over again. */
const TOUGHENING = 60;
const JOSTLE = { strength: 1, walls: ['wall', 'hero'] };

@ECSComponent('Enemy')
export class Enemy extends Component {
  constructor(
    public speed: number,
    public health: number,
  ) {
    super();
  }
}

/** Replaces the dead, and walks the living at the hero. */
export class Horde extends System {
  private seconds = 0;

  constructor(private readonly hero: Hero) {
    super();
  }

  override update(dt: number): void {
    const enemies = this.query(Transform, Enemy);
    for (let count = enemies.count; count < HORDE_SIZE; count++) this.spawn(this.findPlace());
    this.seconds += dt;

    const { x, y } = this.hero.entity.transform;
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

  private spawn({ x, y }: Point): void {
    const { actor, radius, speed, health } = this.scene.random.pick(MIX);
    this.scene.createEntity('Enemy').addComponents([
      new Transform(x, y),
      spriteOf(actor, radius * 2.6, 'enemies'),
      // pushApart ignores masks, so other enemies and walls need cost no contacts.
      new Collider({ radius, layer: 'enemy', mask: ['skin', 'bolt'] }),
      new Enemy(speed, health * (1 + this.seconds / TOUGHENING)),
    ]);
  }

  private findPlace(): Point {
    const { random } = this.scene;
    const middle = this.hero.entity.transform;
    for (;;) {
      const angle = random.range(0, 2 * Math.PI);
      const distance = random.range(this.seconds === 0 ? FIRST_NEAREST : NEAREST, FURTHEST);
      const x = middle.x + PortableMath.cos(angle) * distance;
      const y = middle.y + PortableMath.sin(angle) * distance;
      if (x < 0 || y < 0 || x > ARENA.width || y > ARENA.height) continue;
      if (this.use(CollisionKey).atPoint({ x, y }, 'wall').length === 0) return { x, y };
    }
  }
}
