// Runs inside the sandbox. It touches every client entry, and hands back what it saw.
import * as keel from 'keel-ecs';
import { ECSManager as Cocos2Manager } from 'keel-ecs/cocos2';
import { parseBitmapFont, parseParticlePlist } from 'keel-ecs/formats';
import { ECSManager as LayaManager } from 'keel-ecs/laya';
import { NetworkPlugin, sync } from 'keel-ecs/network';
import { openReplay, record } from 'keel-ecs/replay';
import { MockHost } from 'keel-ecs/testing';
import { createGame, fingerprint, settings } from '../../samples/game';

class Rolling extends keel.System {
  update() {
    if (this.use(keel.InputManagerKey).isPressed('Space'))
      this.scene.findEntity('Die').transform.x += this.scene.random.next();
  }
}
class Table extends keel.Scene {
  initialize() {
    this.addSystem(new Rolling());
    this.createEntity('Die').add(new keel.Transform());
  }
}
const dice = {
  version: '1',
  createGame: () => new Table({ name: 'Table' }),
  outcome: ({ scene }) => scene.findEntity('Die').transform.x,
};

/** The end of a run, from an exact save. */
export function recordEnd() {
  const engine = new keel.Engine({ seed: 1 });
  const recorder = record(engine, dice, { keep: 0.3, detail: true });
  engine.setScene(dice.createGame());
  engine.resolve(keel.InputManagerKey).injectKey('Space', true);
  for (let i = 0; i < 60; i++) engine.update(1 / 60);
  return recorder.finish().then((bytes) => JSON.stringify(Array.from(bytes)));
}

export function playEnd(bytes) {
  return openReplay(dice, new Uint8Array(bytes))
    .then((opened) => opened.run())
    .then(({ divergence, firstFrame, outcome }) => JSON.stringify([divergence, firstFrame, outcome > 20]));
}

/** Plays back what a real room sent, and returns what the client made of it and sent in turn. */
export function replay(messages) {
  class Badge extends keel.Component {}
  sync()(Badge.prototype, 'text');
  keel.ECSComponent('Badge')(Badge);
  const sent = [];
  let events;
  const socket = (_url, given) => {
    events = given;
    return { send: (data) => sent.push(Array.from(new Uint8Array(data))), close: () => undefined };
  };
  const plugin = new NetworkPlugin({ socket, interpolation: 'hermite' });
  const engine = new keel.Engine().use(plugin);
  engine.errors.rethrow = true;
  const scene = engine.setScene(new keel.Scene());
  plugin.registerPrefab('player', () => scene.createEntity().add(new keel.Transform()).entity);
  plugin.connect('memory', '玩家😀');
  events.open();
  for (const message of messages) {
    events.message(message);
    plugin.sendMoveInput(1, 0);
    engine.update(0.05);
  }
  const seen = scene.entities.map((entity) => [entity.transform.x, entity.get(Badge).text]);
  engine.destroy();
  return JSON.stringify({ seen, sent });
}

class Heat extends keel.packed({ level: 'float32', steps: 'uint8' }) {}
keel.Serializable({ version: 1, typeId: 'Heat' })(Heat);

export function play(font, plist) {
  const engine = keel.Core.create({ ...settings, seed: 7, debug: true });
  engine.errors.rethrow = true;
  const host = new MockHost();
  host.files.set('arena/blocks.fnt', new Uint8Array(font));
  keel.attachHost(engine, host);
  const scene = engine.setScene(createGame(engine));

  return Promise.all(scene.preload.map((asset) => engine.resolve(keel.AssetManagerKey).load(asset))).then(
    () => {
      for (let i = 0; i < 600; i++) keel.Core.update(1 / 60);
      const seen = {
        game: fingerprint(engine),
        views: host.shown.length,
        systems: engine.getDebugData().systems.map(({ name }) => name),
      };

      const next = keel.Core.setScene(new keel.Scene());
      const entity = next.createEntity('saved');
      entity.tags.add('tag');
      entity.add(new keel.ParticleEmitterComponent(parseParticlePlist(plist))).emit();
      entity.add(
        new keel.TextComponent({ text: '你好，世界😀 wrapped', bitmap: true, style: { wordWrapWidth: 40 } }),
      );
      entity.add(new Heat(1.5));
      next.query(Heat).eachChunk((count, { level }) => (level[0] += count));
      next.deserialize(next.serialize());
      keel.Core.update(0.1);
      const [loaded] = next.findEntitiesByTag('tag');
      const later = [
        engine.getDebugData().counts.particles,
        loaded.get(keel.TextComponent).lines,
        loaded.persistentId,
        engine.inspector.getComponentData('saved', 'TextComponent'),
      ];
      const heat = loaded.get(Heat).level;
      keel.Core.destroy();
      return JSON.stringify({
        ...seen,
        later,
        heat,
        glyphs: parseBitmapFont(new Uint8Array(font)).chars.length,
        managers: [typeof Cocos2Manager, typeof LayaManager],
      });
    },
  );
}
