import { CameraKey } from 'keel-ecs';
import { createGame, settings } from '../../samples/survivor/index.ts';
import { PlayScene } from '../../samples/survivor/play-scene.ts';
import { stage } from './stage.mjs';

/** Long frames bring the horde in from the edges in few of them. */
const GATHERING = { frames: 200, dt: 1 / 5 };

/** The sample, with the horde pressed around a hero who stands, fires, and neither dies nor gains a level. */
export async function survivor(hasEffects) {
  const { scene, frame, checksum } = stage(
    settings,
    (engine) => (createGame(engine), new PlayScene(hasEffects)),
  );
  const { engine } = scene;
  Object.assign(scene.hero, { health: Infinity, gemsNeeded: Infinity });
  // Its assets arrive between frames.
  while (engine.time.frameCount === 0) await frame();
  for (let i = 0; i < GATHERING.frames; i++) engine.update(GATHERING.dt);
  return { engine, frame, checksum: () => checksum(scene.use(CameraKey).getVisibleArea()) };
}
