import { Component, type Entity, EntitySystem, Matcher, Scene, Transform } from 'keel-ecs';
import { NetworkIdentity, NetworkTransform } from 'keel-ecs/network';
import type { IRoomConfig } from 'keel-ecs/server';
import { FIELD, move, Racer } from './shared';

const COLORS = [0x4cc9f0, 0xf72585, 0x80ed99, 0xb388ff];
const COINS = 8;
const REACH = 30;

class Coin extends Component {}

function scatter(coin: Entity): void {
  const { random } = coin.scene;
  coin
    .get(NetworkTransform)
    .teleport(random.range(60, FIELD.width - 60), random.range(60, FIELD.height - 60));
}

class Collecting extends EntitySystem {
  constructor() {
    super(Matcher.all(Racer, Transform));
  }

  protected override processEntity(racer: Entity): void {
    for (const other of this.scene.queryArea(racer.transform.position, REACH)) {
      if (!other.hasComponent(Coin)) continue;
      racer.get(Racer).coins++;
      scatter(other);
    }
  }
}

class Field extends Scene {
  protected override initialize(): void {
    this.addSystem(new Collecting());
    for (const coin of this.createEntities(COINS, 'Coin')) {
      coin.addComponents([new Transform(), new NetworkTransform(), new NetworkIdentity('coin'), new Coin()]);
      scatter(coin);
    }
  }
}

/** The coin race, for a `GameServer` or for Colyseus. */
export const roomConfig: IRoomConfig = {
  move,
  createScene: () => new Field(),
  createPlayer(scene, { clientId, name }) {
    const entity = scene.createEntity(name);
    entity.add(new Transform(FIELD.width / 2, 120 + (clientId % 5) * 100));
    Object.assign(entity.add(new Racer()), { name, color: COLORS[(clientId - 1) % COLORS.length] });
    return entity;
  },
};
