import { type Entity, EntitySystem, Matcher, type Rect } from 'keel-ecs';
import { RoomKey } from 'keel-ecs/server';
import { shareUntil, WALLS } from './arena';
import { Bullet, Fighter, GUN, heading, Hit, RADIUS } from './shared';

function boxOf({ transform: { x, y } }: Entity): Rect {
  return { x: x - RADIUS, y: y - RADIUS, width: 2 * RADIUS, height: 2 * RADIUS };
}

/** Flies the bullets on the server. A tick's move is longer than a wall is thick, so all of it is tested. */
export class Bullets extends EntitySystem {
  constructor() {
    super(Matcher.all(Bullet));
  }

  protected override processEntity(bullet: Entity, dt: number): void {
    const room = this.use(RoomKey);
    const { position, rotation } = bullet.transform;
    const { shooter, color } = bullet.get(Bullet);
    const move = heading(rotation).scale(GUN.speed * dt);

    let share = Math.min(...WALLS.map((wall) => shareUntil(wall, position, move)));
    let victim: Entity | null = null;
    for (const { entity } of room.players) {
      if (entity === null || entity === shooter || entity.get(Fighter).health === 0) continue;
      const until = shareUntil(boxOf(entity), position, move);
      if (until < share) [share, victim] = [until, entity];
    }
    position.add(move, Math.min(1, share));
    if (share > 1) return;

    if (victim === null) room.broadcast(Hit, { at: position, kind: 'wall', color });
    else {
      const fighter = victim.get(Fighter);
      const isOut = --fighter.health === 0;
      fighter.push = heading(rotation).scale(isOut ? 0 : GUN.knockBack);
      if (isOut && shooter?.isDestroyed === false) shooter.get(Fighter).score++;
      room.broadcast(Hit, { at: position, kind: isOut ? 'knockout' : 'wound', color: fighter.color });
    }
    bullet.destroy();
  }
}
