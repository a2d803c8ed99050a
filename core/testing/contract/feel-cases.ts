import { fadeToScene } from '../../processes/fade';
import { shakeCamera } from '../../processes/shake';
import { CameraKey } from '../../render/camera';
import { SpriteComponent } from '../../render/sprite-component';
import { Scene } from '../../runtime/scene';
import { Transform } from '../../space/transform';
import { BLACK, BLUE, type ContractCase, contractCase, GREEN, type Probe, RED, WHITE } from './stage';

/** The corners and the middle of the surface. */
function everywhere(color: number): Probe[] {
  return [
    [0, 0, color],
    [479, 0, color],
    [0, 319, color],
    [479, 319, color],
    [240, 160, color],
  ];
}

/** @internal */
export const feelCases: ContractCase[] = [
  contractCase('a fade covers every layer until the next scene is ready', async (stage) => {
    const { engine } = stage.rig;
    let loaded = false;
    class Next extends Scene {
      override readonly preload = [{ kind: 'test', key: 'slow', $preload: () => () => loaded }];
    }
    const next = new Next();
    const sprite = new SpriteComponent({ tint: GREEN, width: 40, height: 40, layer: 'ui' });
    next.createEntity().addComponents([new Transform(240, 160), sprite]);
    stage.sprite(240, 160, { tint: RED, layer: 'ui' });
    await stage.look([240, 160, RED]);
    // With no length, the pictures do not depend on the frame rate.
    const fade = fadeToScene(engine, next, { seconds: 0, color: BLUE });
    await stage.look(...everywhere(BLUE));
    await stage.look(...everywhere(BLUE));
    loaded = true;
    await stage.look([240, 160, GREEN], [0, 0, BLACK], [479, 319, BLACK]);
    stage.expect('The result of the fade', await fade, true);
  }),

  contractCase('a shake moves the world and not the screen layers', async (stage) => {
    const camera = stage.scene.use(CameraKey);
    camera.follow(stage.sprite(1000, 1000, { tint: RED }).entity);
    stage.sprite(40, 40, { tint: WHITE, layer: 'ui' });
    const shake = shakeCamera(stage.scene, { strength: 60, seconds: 3600, frequency: 3 });
    const middle = { x: 1000, y: 1000 };
    const reach = (): number => Math.abs(camera.worldToScreen(middle).x - 240);
    await stage.rig.frame();
    for (let i = 0; i < 60 && !shake.paused; i++) {
      await stage.rig.frame();
      shake.paused = reach() > 10;
    }
    stage.expect('Whether the picture has moved', shake.paused, true);
    await stage.look([40, 40, WHITE]);
    const { x, y } = camera.worldToScreen(middle);
    stage.expectNear('The shaken sprite', stage.inkOf(RED), [x - 20, y - 20, x + 20, y + 20], 1.5);
    stage.expectNear('The sprite on the screen', stage.inkOf(WHITE), [20, 20, 60, 60], 1);
    shake.cancel();
    await stage.look([240, 160, RED]);
    stage.expectNear('The sprite at rest', stage.inkOf(RED), [220, 140, 260, 180], 1);
  }),
];
