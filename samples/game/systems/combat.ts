import {
  ECSSystem,
  type Entity,
  ProcessComponent,
  SpriteComponent,
  System,
  Transform,
  Tween,
} from 'keel-ecs';
import { Body, Enemy, Pilot, Shot } from '../components';
import { explode, popUp } from '../effects';
import { SessionKey } from '../session';

const LARGEST_ENEMY = 24;
const SHIELD_SECONDS = 1.5;

/** Settles hits, and emits `defeat` when the ship is lost. */
@ECSSystem('Combat')
export class CombatSystem extends System {
  override update(dt: number): void {
    this.query(Shot).each((_, shot) => {
      const enemy = this.enemyTouching(shot);
      if (enemy === null) return;
      shot.destroy();
      if (--enemy.get(Enemy).health <= 0) return this.kill(enemy);
      enemy.transform.scale.set(1.3);
      for (const axis of ['x', 'y'] as const)
        enemy.get(ProcessComponent).run(Tween.to(enemy.transform.scale, axis, 1, 0.15));
    });

    this.query(Pilot, SpriteComponent).each((pilot, sprite, ship) => {
      pilot.shield -= dt;
      sprite.alpha = pilot.shield > 0 && pilot.shield % 0.2 < 0.1 ? 0.35 : 1;
      const enemy = pilot.shield > 0 ? null : this.enemyTouching(ship);
      if (enemy === null) return;
      this.kill(enemy);
      explode(this.scene, ship.transform.position, 0x4de8ff, 90);
      pilot.shield = SHIELD_SECONDS;
      if (--pilot.lives > 0) return;
      ship.destroy();
      this.scene.eventSystem.emit('defeat');
    });
  }

  private enemyTouching(entity: Entity): Entity | null {
    const { position } = entity.get(Transform);
    const { radius } = entity.get(Body);
    const touches = (other: Entity): boolean =>
      other.has(Enemy) && position.distanceTo(other.transform.position) < radius + other.get(Body).radius;
    return this.scene.findInArea(position, radius + LARGEST_ENEMY, touches);
  }

  private kill(enemy: Entity): void {
    const { breed } = enemy.get(Enemy);
    const { position } = enemy.transform;
    this.use(SessionKey).score += breed.points;
    explode(this.scene, position, breed.color, 30 + breed.radius);
    popUp(this.scene, position, `+${breed.points}`, breed.color);
    enemy.destroy();
  }
}
