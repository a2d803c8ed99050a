import { type Entity, EntitySystem, Matcher } from 'keel-ecs';
import { CollisionKey } from 'keel-ecs/collision';
import { RoomKey } from 'keel-ecs/server';
import { Bullet, Fighter, GUN, heading, Hit } from './shared';

/** Flies the bullets on the server. A tick's move is longer than a wall is thick, so all of it is tested. */
export class Bullets extends EntitySystem {
  constructor() {
    super(Matcher.all(Bullet));
  }

  protected override processEntity(bullet: Entity, dt: number): void {
    const room = this.use(RoomKey);
    const { position, rotation } = bullet.transform;
    const { shooter, color } = bullet.get(Bullet);
    const end = position.clone().add(heading(rotation), GUN.speed * dt);
    const counts = (entity: Entity): boolean =>
      entity !== shooter && entity.getComponent(Fighter)?.health !== 0;
    const hit = this.use(CollisionKey).raycast(position, end, ['wall', 'fighter'], counts);
    position.copy(hit?.point ?? end);
    if (hit === null) return;

    const fighter = hit.entity.getComponent(Fighter);
    if (fighter === null) room.broadcast(Hit, { at: position, kind: 'wall', color });
    else {
      const isOut = --fighter.health === 0;
      fighter.push = heading(rotation).scale(isOut ? 0 : GUN.knockBack);
      if (isOut && shooter?.isDestroyed === false) shooter.get(Fighter).score++;
      room.broadcast(Hit, { at: position, kind: isOut ? 'knockout' : 'wound', color: fighter.color });
    }
    bullet.destroy();
  }
}
