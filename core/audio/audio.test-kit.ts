import { AssetManagerKey, attachHost, AudioKey, Scene, sound } from 'keel-ecs';
import { advanceFrames, createTestEngine, MockHost } from 'keel-ecs/testing';

export const settle = () => new Promise((resolve) => setTimeout(resolve));

/** A game on a mock host, whose scene has preloaded the sounds `a`, `b` and `c`. */
export async function setUp(host = new MockHost()) {
  const engine = createTestEngine();
  const link = attachHost(engine, host);
  engine.setScene(Object.assign(new Scene(), { preload: ['a', 'b', 'c'].map(sound) }));
  await settle();
  advanceFrames(engine, 1);
  return {
    ...{ engine, host, link },
    audio: engine.resolve(AudioKey),
    assets: engine.resolve(AssetManagerKey),
    /** Runs frames of an eighth of a second. */
    pass: (seconds) => advanceFrames(engine, seconds * 8, 0.125),
    heard: () => host.voices.map(({ key, volume }) => `${key} ${+volume.toFixed(3)}`),
  };
}
