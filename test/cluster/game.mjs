// The game that the recipe in docs/servers.md imports.
import { Component, ECSComponent, Scene, Transform } from '../../dist/esm/index.mjs';
import { defineMessage, defineRequest, NetworkIdentity, shape, sync } from '../../dist/esm/network.mjs';

export class Runner extends Component {
  steps = 0;
  secret = '';
}
ECSComponent('Runner')(Runner);
sync()(Runner.prototype, 'steps');
sync({ ownerOnly: true })(Runner.prototype, 'secret');

export const Say = defineMessage('say', shape.string());
export const Lock = defineRequest('lock');
export const WhoAmI = defineRequest('who am I', { reply: (value) => value });
export const Fail = defineMessage('fail');

export function step(entity, { moveDir, dt }) {
  entity.transform.x += moveDir.x * 200 * dt;
  entity.get(Runner).steps++;
}

export const isKnown = (auth) => auth !== 'stranger';

export const guards = {
  version: ['1', ''],
  ...JSON.parse(process.env.GUARDS ?? '{}'),
  authenticate: ({ auth, roomId, address }) =>
    auth !== 'wrong' &&
    (!auth.startsWith('ticket') || auth === `ticket for ${roomId}`) && { roomId, address },
};

export const roomConfig = {
  step,
  maxPlayers: 3,
  graceTime: Number(process.env.GRACE_TIME ?? 3),
  interest: { radius: 50_000 },
  options: shape.object({ map: shape.optional(shape.oneOf('cave', 'hill'), 'cave') }),
  listing: ({ id, options }) => (id.startsWith('listed') ? options : null),
  onLeave: async () => Promise.reject(new Error('The database is down.')),
  createScene(room) {
    console.log(`made ${room.id}`);
    room.on(Say, (text) => room.broadcast(Say, text));
    room.on(Lock, () => void (room.isLocked = true));
    room.on(WhoAmI, (_, player) => player.auth);
    room.on(Fail, () => void Promise.reject(new Error('Nobody handles this.')));
    const scene = new Scene();
    scene.createEntity().addComponents([new Transform(1e6, 0), new NetworkIdentity('far')]);
    return scene;
  },
  createPlayer(scene, { name }) {
    const entity = scene.createEntity();
    entity.addComponents([new Transform(), Object.assign(new Runner(), { secret: name })]);
    return entity;
  },
};
