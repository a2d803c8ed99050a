import { ECSManager as KeelManager } from 'keel-ecs/laya';
import { DESIGN, MainScene } from '../game/MainScene';

/** Attach this to the Scene2D. */
@Laya.regClass()
export class ECSManager extends KeelManager {
  protected settings = { design: DESIGN };

  protected createScene(): MainScene {
    return new MainScene();
  }
}
