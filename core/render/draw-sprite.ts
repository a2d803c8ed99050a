import type { Engine } from '../runtime/engine';
import type { Camera } from './camera';
import type { Pose } from './host';
import { composePoses, takePose } from '../space/pose';
import type { SpriteComponent } from './sprite-component';
import { RendererKey } from './sync/renderer';
import { Absolute } from '../space/transform';

/**
 * Draws a sprite that is on no entity, over the scene, for one frame: call it again each frame.
 * The pose is on the screen, or in the world of `camera`. With no host it does nothing.
 */
export function drawSprite(
  engine: Engine,
  sprite: SpriteComponent,
  pose: Partial<Pose> = {},
  camera?: Camera,
): void {
  if (sprite.entity !== null)
    throw new Error(`drawSprite takes a sprite that is on no entity, not that of ${sprite.entity.$label}.`);
  const world = new Absolute();
  takePose(world, { ...world, ...pose });
  if (camera) composePoses(camera.pose, world, world);
  if (sprite.visible) engine.services.tryResolve(RendererKey)?.overlays.push({ drawable: sprite, world });
}
