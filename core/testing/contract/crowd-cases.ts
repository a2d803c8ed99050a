import { packed } from '../../ecs/packed/packed';
import { CameraKey } from '../../render/camera';
import { PackedSprites } from '../../render/horde/packed-sprites';
import { LayersKey } from '../../render/layers';
import { BLACK, BLUE, type ContractCase, contractCase, GREEN, RED, YELLOW } from './stage';

/** @internal */
export const crowdCases: ContractCase[] = [
  contractCase('a still layer follows the camera and its marks', async (stage) => {
    const camera = stage.scene.use(CameraKey);
    stage.scene.use(LayersKey).define('quads', { still: true, batched: true });
    stage.scene.use(LayersKey).define('nodes', { still: true });
    const near = stage.sprite(100, 100, { tint: RED, layer: 'quads' });
    stage.sprite(100, 200, { tint: GREEN, layer: 'nodes' });
    stage.sprite(2100, 100, { tint: BLUE, layer: 'quads' });
    await stage.rig.frame();
    await stage.rig.frame();
    camera.position.x += 30;
    await stage.look([55, 100, RED], [55, 200, GREEN], [100, 100, BLACK]);
    near.tint = YELLOW;
    near.entity.markDirty();
    await stage.look([55, 100, YELLOW]);
    camera.position.x += 1970;
    await stage.look([100, 100, BLUE], [100, 200, BLACK]);
  }),

  contractCase('sprites are drawn from packed components', async (stage) => {
    class Body extends packed({ x: 'float64', y: 'float64', rotation: 'float64' }) {}
    stage.put(0, 0, new PackedSprites({ of: [Body], texture: stage.card, width: 40, height: 40 }));
    const first = stage.scene.createEntity().add(new Body(100, 100));
    const second = stage.scene.createEntity().add(new Body(200, 100, Math.PI));
    await stage.look(
      ...stage.corners(100, 100, RED, GREEN, BLUE, YELLOW),
      ...stage.corners(200, 100, YELLOW, BLUE, GREEN, RED),
    );
    first.entity.destroy();
    second.y = 200;
    await stage.look([90, 90, BLACK], [190, 90, BLACK], ...stage.corners(200, 200, YELLOW, BLUE, GREEN, RED));
  }),
];
