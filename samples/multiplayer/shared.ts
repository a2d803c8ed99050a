/** What the server and the clients of the duel both need. */
import { Component, ECSComponent, type Entity, PortableMath, Transform, Vec2 } from 'keel-ecs';
import { Collider, CollisionKey } from 'keel-ecs/collision';
import { defineMessage, NetworkIdentity, shape, type StepFunction, sync } from 'keel-ecs/network';

export const RADIUS = 18;
export const FULL_HEALTH = 4;
// In pixels and seconds.
export const SPEED = 240;
export const DASH = { speed: 780, time: 0.15, cooldown: 1.2 };
export const GUN = { speed: 900, cooldown: 0.3, knockBack: 360 };
/** How fast a knock-back dies away, in pixels a second squared. */
const FRICTION = 1800;

@ECSComponent('Fighter')
export class Fighter extends Component {
  @sync() name = '';
  @sync() color = 0xffffff;
  @sync() health = FULL_HEALTH;
  @sync() score = 0;
  /** Everybody gets it, to draw the trail. */
  @sync() dashCooldown = 0;
  @sync({ ownerOnly: true }) fireCooldown = 0;
  /** The velocity of a knock-back. */
  @sync({ ownerOnly: true }) push = new Vec2();

  get isDashing(): boolean {
    return this.health > 0 && this.dashCooldown > DASH.cooldown - DASH.time;
  }
}

@ECSComponent('Bullet')
export class Bullet extends Component {
  @sync() color = 0xffffff;
  /** Known only to the server. */
  shooter: Entity | null = null;
}

/** A bullet has ended at this point. `color` is the bullet's at a wall, and otherwise the victim's. */
export const Hit = defineMessage(
  'hit',
  shape.object({ at: shape.vec2(), kind: shape.oneOf('wall', 'wound', 'knockout'), color: shape.integer() }),
);

/** Fighters pass through each other, since a client sees the others in the past. */
export const fighterCollider = (): Collider =>
  new Collider({ radius: RADIUS, layer: 'fighter', mask: 'wall' });

export const heading = (angle: number): Vec2 => new Vec2(PortableMath.cos(angle), PortableMath.sin(angle));

/** The bullet starts in the middle of its shooter, since a muzzle could reach through a wall. */
function fire(shooter: Entity): void {
  const { position, rotation } = shooter.transform;
  const bullet = shooter.scene.createEntity('Bullet');
  bullet.addComponents([new Transform(position.x, position.y), new NetworkIdentity('bullet')]);
  bullet.transform.rotation = rotation;
  Object.assign(bullet.add(new Bullet()), { shooter, color: shooter.get(Fighter).color });
}

/** One step of a fighter. The server runs it, and the fighter's own client runs it ahead. */
export const step: StepFunction = (entity, { moveDir, actions, dt, isServer }) => {
  const [{ transform }, fighter] = [entity, entity.get(Fighter)];
  fighter.dashCooldown = Math.max(0, fighter.dashCooldown - dt);
  fighter.fireCooldown = Math.max(0, fighter.fireCooldown - dt);
  if (fighter.health === 0) return;

  if (!fighter.isDashing && (moveDir.x !== 0 || moveDir.y !== 0))
    transform.rotation = PortableMath.atan2(moveDir.y, moveDir.x);
  if (actions.includes('dash') && fighter.dashCooldown === 0) fighter.dashCooldown = DASH.cooldown;

  const { push } = fighter;
  const velocity = push.clone();
  if (fighter.isDashing) velocity.add(heading(transform.rotation), DASH.speed);
  else velocity.add(moveDir, SPEED);
  entity.scene.use(CollisionKey).moveAndSlide(entity, velocity.x * dt, velocity.y * dt);
  const pushLeft = Math.max(0, push.length() - FRICTION * dt);
  push.normalize().scale(pushLeft);

  if (actions.includes('fire') && fighter.fireCooldown === 0) {
    fighter.fireCooldown = GUN.cooldown;
    if (isServer) fire(entity);
  }
};
