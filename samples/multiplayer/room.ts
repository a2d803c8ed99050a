import { Scene, Transform } from 'keel-ecs';
import type { IRoomConfig } from 'keel-ecs/server';
import { addWalls, ARENA } from './arena';
import { Bullets } from './bullets';
import { Respawns, safestSpawn } from './respawns';
import { Fighter, fighterCollider, step } from './shared';

const COLORS = [0x4cc9f0, 0xf72585, 0x80ed99, 0xffd23f];

class Duel extends Scene {
  protected override initialize(): void {
    addWalls(this);
    this.addSystem(new Bullets());
    this.addSystem(new Respawns());
  }
}

/** The duel, for a `GameServer` or for Colyseus. */
export const roomConfig: IRoomConfig = {
  step,
  maxPlayers: COLORS.length,
  createScene: () => new Duel(),
  createPlayer(scene, { name }, room) {
    const taken = room.players.map((other) => other.entity?.get(Fighter).color);
    const color = COLORS.find((each) => !taken.includes(each)) ?? 0xffffff;
    const { x, y } = safestSpawn(room);
    const entity = scene.createEntity(name);
    entity.add(new Transform(x, y)).rotation = x < ARENA.width / 2 ? 0 : Math.PI;
    Object.assign(entity.add(new Fighter()), { name, color });
    entity.add(fighterCollider());
    return entity;
  },
};
