import { mkdirSync, writeFileSync } from 'node:fs';
import { AssetManagerKey, attachHost } from 'keel-ecs';
import { createCanvasHost, NodeRunner } from 'keel-ecs/node';
import { createGame, SessionKey, settings } from '../game';
import { ASSETS } from '../game/art';

const runner = new NodeRunner({ ...settings, seed: 7, createScene: createGame });
const { engine } = runner;

for (let second = 1; second <= 10; second++) {
  runner.step(60);
  const { wave, score } = engine.resolve(SessionKey);
  console.log(
    `${second} s: ${engine.scene!.name}, wave ${wave}, score ${score}, ${engine.scene!.entityCount} entities`,
  );
}

// The game needs no host. One is attached now only to take a picture.
const host = await createCanvasHost({ ...settings.design, assets: 'samples/game/assets' });
attachHost(engine, host);
await Promise.all(ASSETS.map((asset) => engine.resolve(AssetManagerKey).load(asset)));
engine.paused = true;
runner.step();
mkdirSync('out', { recursive: true });
writeFileSync('out/arena.png', host.toPng());
console.log('The last frame is in out/arena.png.');
runner.stop();
