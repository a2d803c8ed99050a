import { ECSSystem, type Entity, ProcessComponent, SpriteComponent, System, Tween } from 'keel-ecs';
import { Collider, CollisionKey } from 'keel-ecs/collision';
import { Enemy, Pilot } from '../components';
import { explode, popUp } from '../effects';
import { SessionKey } from '../session';

const SHIELD_SECONDS = 1.5;

/** Settles hits, and emits `defeat` when the ship is lost. */
@ECSSystem('Combat')
export class CombatSystem extends System {
  override onRegister(): void {
    const collision = this.use(CollisionKey);
    collision.onEnter('shot', 'enemy', (shot, enemy) => this.hit(shot, enemy));
    collision.onEnter('ship', 'enemy', (ship, enemy) => this.crash(ship, enemy));
  }

  override update(dt: number): void {
    this.query(Pilot, SpriteComponent, Collider).each((pilot, sprite, collider) => {
      if (pilot.shield <= 0) return;
      pilot.shield -= dt;
      sprite.alpha = pilot.shield > 0 && pilot.shield % 0.2 < 0.1 ? 0.35 : 1;
      if (pilot.shield <= 0) collider.mask = 'enemy';
    });
  }

  private hit(shot: Entity, enemy: Entity): void {
    shot.destroy();
    if (--enemy.get(Enemy).health <= 0) return this.kill(enemy);
    enemy.transform.scale.set(1.3);
    for (const axis of ['x', 'y'] as const)
      enemy.get(ProcessComponent).run(Tween.to(enemy.transform.scale, axis, 1, 0.15));
  }

  private crash(ship: Entity, enemy: Entity): void {
    const pilot = ship.get(Pilot);
    // It may have met two in one frame.
    if (pilot.shield > 0) return;
    this.kill(enemy);
    explode(this.scene, ship.transform.position, 0x4de8ff, 90);
    pilot.shield = SHIELD_SECONDS;
    ship.get(Collider).mask = [];
    if (--pilot.lives > 0) return;
    ship.destroy();
    this.scene.eventSystem.emit('defeat');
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
