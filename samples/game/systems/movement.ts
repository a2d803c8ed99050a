import { ECSSystem, System, Transform, Vec2 } from 'keel-ecs';
import { BlueprintRunner } from 'keel-ecs/blueprint';
import { Body, Enemy, Pilot, Shot } from '../components';
import { ARENA } from '../session';

/** Turns the enemies towards the ship, unless a graph steers them. */
@ECSSystem('Chase')
export class ChaseSystem extends System {
  private readonly wanted = new Vec2();

  override update(dt: number): void {
    const ship = this.query(Pilot).first;
    if (ship === null) return;
    this.query(Transform, Body, Enemy)
      .without(BlueprintRunner)
      .each((transform, { velocity }, { breed }) => {
        const wanted = this.wanted.copy(ship.transform.position).subtract(transform.position).normalize();
        velocity.add(wanted.scale(breed.speed).subtract(velocity), Math.min(1, breed.agility * dt));
        transform.rotation += dt;
      });
  }
}

/** Moves every body, and ends the shots that leave the arena. */
@ECSSystem('Movement')
export class MovementSystem extends System {
  override update(dt: number): void {
    this.query(Transform, Body).each(({ position }, { velocity }) => position.add(velocity, dt));
    this.query(Transform, Shot).each(({ x, y }, _, shot) => {
      if (x < -40 || y < -40 || x > ARENA.width + 40 || y > ARENA.height + 40) shot.destroy();
    });
  }
}
