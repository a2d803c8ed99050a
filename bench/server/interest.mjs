import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Component, ECSComponent, Random, Scene, System, Transform } from 'keel-ecs';
import { NetworkIdentity, sync } from 'keel-ecs/network';
import { GameServer } from 'keel-ecs/server';
import { spread } from './load.mjs';

const [ENTITIES, PLAYERS, SIZE, SECONDS] = [2000, 40, 4000, 10];
const RADIUS = SIZE * Math.sqrt(0.1 / Math.PI);

class Unit extends Component {
  health = 100;
  kind = 'goblin';
}
ECSComponent('Unit')(Unit);
for (const field of ['health', 'kind']) sync()(Unit.prototype, field);

class Circling extends System {
  update(dt) {
    this.query(Transform, Unit).each((transform) => {
      transform.rotation += dt;
      transform.translate(100 * dt * Math.cos(transform.rotation), 100 * dt * Math.sin(transform.rotation));
    });
  }
}

/** One crowded room over real sockets. Players start where their whole circle is on the map. */
async function measure(interest) {
  const random = new Random(1);
  const place = (edge) => new Transform(random.range(edge, SIZE - edge), random.range(edge, SIZE - edge));
  const roomConfig = {
    interest,
    maxPlayers: PLAYERS,
    createPlayer: (scene) => scene.createEntity().add(place(RADIUS + 200)).entity,
    createScene() {
      const scene = new Scene();
      scene.addSystem(new Circling());
      for (const entity of scene.createEntities(ENTITIES))
        entity.addComponents([place(0), new NetworkIdentity('unit'), new Unit()])[0].rotation = random.range(
          0,
          6.28,
        );
      return scene;
    },
  };
  const server = new GameServer({ port: 0, roomConfig });
  await server.start();
  const bots = fork(new URL('bots.mjs', import.meta.url), [server.port, 1, PLAYERS]);
  await once(bots, 'message');
  await sleep(3000);
  const [room] = server.rooms;
  const times = [];
  room.$onTick = (seconds) => times.push(seconds * 1000);
  const [begun, bytes] = [performance.now(), server.getStats().bytesSent];
  await sleep(SECONDS * 1000);
  const { bytesSent, connections } = server.getStats();
  const elapsed = (performance.now() - begun) / 1000;
  const seen = room.players.flatMap((player) =>
    room.scene.entities.filter((entity) => room.sees(player, entity)),
  );
  const share = seen.length / PLAYERS / room.scene.entityCount;
  bots.kill();
  await server.stop();
  if (connections !== PLAYERS) throw new Error(`Only ${connections} clients stayed.`);
  return { share, kilobytes: (bytesSent - bytes) / elapsed / PLAYERS / 1000, ...spread(times) };
}

export async function measureInterest() {
  return {
    everything: await measure(undefined),
    radius: await measure({ radius: RADIUS }),
    'radius and allows': await measure({
      radius: RADIUS,
      allows: (_player, entity, isNear) => isNear && !entity.hasTag('hidden'),
    }),
  };
}
