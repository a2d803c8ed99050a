import { Collider, ColliderOutlines, TileCollider } from '../../collision';
import { BLACK, type ContractCase, contractCase, GREEN, YELLOW } from './stage';

/** @internal */
export const collisionCases: ContractCase[] = [
  contractCase('colliders are drawn as outlines', async (stage) => {
    stage.put(0, 0, new ColliderOutlines({ thickness: 4 }));
    const box = stage.put(80, 80, new Collider({ width: 40, height: 80 }), { rotation: Math.PI / 2 });
    stage.put(240, 80, new Collider({ radius: 20, trigger: true }), { scale: 2 });
    stage.put(320, 200, new TileCollider({ columns: 2, rows: 1, tileSize: 40, tiles: [0, 1] }));
    await stage.look(
      ...([
        [40, 80, GREEN],
        [80, 60, GREEN],
        [80, 80, BLACK],
        [279, 84, YELLOW],
        [240, 80, BLACK],
      ] as const),
      ...([
        [340, 200, BLACK],
        [380, 200, GREEN],
      ] as const),
    );
    box.destroy();
    await stage.look([40, 80, BLACK], [279, 84, YELLOW]);
  }),
];
