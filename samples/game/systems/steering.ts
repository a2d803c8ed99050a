import {
  ECSSystem,
  type Entity,
  EntitySystem,
  InputManagerKey,
  Matcher,
  Time,
  Transform,
  Vec2,
} from 'keel-ecs';
import { Body, Enemy, Pilot } from '../components';
import { ARENA, SessionKey } from '../session';

const TOP_SPEED = 270;

/** Steers the ship by the keys, towards the pointer, or by itself. */
@ECSSystem('Steering')
export class SteeringSystem extends EntitySystem {
  private readonly away = new Vec2();

  constructor() {
    super(Matcher.all(Pilot, Body, Transform));
  }

  protected override processEntity(ship: Entity, dt: number): void {
    const input = this.use(InputManagerKey);
    const session = this.use(SessionKey);
    const { position } = ship.transform;
    const { course } = ship.get(Pilot);

    course.set(input.getAxis('left', 'right'), input.getAxis('up', 'down'));
    if (input.pointer.isDown)
      course
        .copy(input.pointer.world)
        .subtract(position)
        .scale(1 / 40);
    if (course.length() > 0) session.selfPlay = false;
    else if (session.selfPlay) this.evade(position, course);
    if (course.length() > 1) course.normalize();

    const { velocity } = ship.get(Body);
    velocity.add(course.scale(TOP_SPEED).subtract(velocity), Math.min(1, 8 * dt));
    position.set(
      Math.min(Math.max(position.x, 24), ARENA.width - 24),
      Math.min(Math.max(position.y, 24), ARENA.height - 24),
    );
  }

  /** Circles the middle, and is pushed off by each enemy. */
  private evade(position: Vec2, course: Vec2): void {
    const { away } = this;
    away.set(ARENA.width / 2, ARENA.height / 2).subtract(position);
    course
      .set(-away.y, away.x)
      .normalize()
      .scale(Time.totalTime % 12 < 6 ? 0.55 : -0.55);
    course.add(away, 1 / 420);
    this.query(Transform, Enemy).each((enemy) => {
      const distance = away.copy(position).subtract(enemy.position).length();
      course.add(away.normalize(), 5000 / (distance * distance + 400));
    });
  }
}
