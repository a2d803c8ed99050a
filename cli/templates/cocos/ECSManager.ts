import { _decorator } from 'cc';
import { ECSManager as KeelManager } from 'keel-ecs/cocos';
import { DESIGN, MainScene } from '../game/MainScene';

/** Attach this to a node under the Canvas. */
@_decorator.ccclass('ECSManager')
export class ECSManager extends KeelManager {
  protected settings = { design: DESIGN };

  protected createScene(): MainScene {
    return new MainScene();
  }
}
