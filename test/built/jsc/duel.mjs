/** The duel's rules, with a stand-in for the room, since a real one needs Node. */
import { Vec2 } from 'keel-ecs';
import { NetworkTransform } from 'keel-ecs/network';
import { RoomKey } from 'keel-ecs/server';
import { roomConfig } from '../../../samples/multiplayer/room';

export function createDuel(engine) {
  engine.services.register(RoomKey, { players: [], broadcast: () => undefined });
  return roomConfig.createScene();
}

export function steerFighters(engine, random) {
  const room = engine.resolve(RoomKey);
  while (room.players.length < roomConfig.maxPlayers) {
    const entity = roomConfig.createPlayer(engine.scene, { name: `Player ${room.players.length}` }, room);
    entity.add(new NetworkTransform());
    room.players.push({ entity, moveDir: new Vec2() });
  }
  for (const { entity, moveDir } of room.players) {
    if (random.chance(0.05))
      moveDir
        .copy(random.pick(room.players).entity.transform.position)
        .subtract(entity.transform.position)
        .normalize();
    const actions = ['fire', 'dash'].filter(() => random.chance(0.1));
    roomConfig.step(entity, { moveDir, actions, dt: 1 / 60, isServer: true, isReplay: false });
  }
}
