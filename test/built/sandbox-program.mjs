// Runs inside the sandbox. It touches every client entry, and hands back what it saw.
import * as keel from 'keel-ecs';
import { ECSManager as Cocos2Manager } from 'keel-ecs/cocos2';
import { parseBitmapFont, parseParticlePlist } from 'keel-ecs/formats';
import { ECSManager as LayaManager } from 'keel-ecs/laya';
import { MockHost } from 'keel-ecs/testing';
import { createGame, fingerprint, settings } from '../../samples/game';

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
      next.deserialize(next.serialize());
      keel.Core.update(0.1);
      const [loaded] = next.findEntitiesByTag('tag');
      const later = [
        engine.getDebugData().counts.particles,
        loaded.get(keel.TextComponent).lines,
        loaded.persistentId,
        engine.inspector.getComponentData('saved', 'TextComponent'),
      ];
      keel.Core.destroy();
      return JSON.stringify({
        ...seen,
        later,
        glyphs: parseBitmapFont(new Uint8Array(font)).chars.length,
        managers: [typeof Cocos2Manager, typeof LayaManager],
      });
    },
  );
}
