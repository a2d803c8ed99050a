import { Component, type Entity, EntitySystem, Matcher, type Point } from 'keel-ecs';
import { NetworkTransform } from 'keel-ecs/network';
import { type Room, RoomKey } from 'keel-ecs/server';
import { SPAWNS } from './arena';
import { Fighter, FULL_HEALTH } from './shared';

/** In seconds. */
export const RESPAWN_TIME = 1.5;

class Down extends Component {
  secondsLeft = RESPAWN_TIME;
}

/** The spawn point that is farthest from any player, or the first in an empty room. */
export function safestSpawn({ players }: Room): Point {
  const clearance = (spawn: Point): number =>
    Math.min(...players.map(({ entity }) => entity?.transform.position.distanceTo(spawn) ?? Infinity));
  return SPAWNS.reduce((best, spawn) => (clearance(spawn) > clearance(best) ? spawn : best));
}

/** Brings back the fighters who were knocked out, on the server. */
export class Respawns extends EntitySystem {
  constructor() {
    super(Matcher.all(Fighter));
  }

  protected override processEntity(entity: Entity, dt: number): void {
    const fighter = entity.get(Fighter);
    if (fighter.health > 0) return;
    const down = entity.getComponent(Down) ?? entity.add(new Down());
    down.secondsLeft -= dt;
    if (down.secondsLeft > 0) return;
    entity.removeComponent(down);
    fighter.health = FULL_HEALTH;
    const { x, y } = safestSpawn(this.use(RoomKey));
    entity.get(NetworkTransform).teleport(x, y);
  }
}
