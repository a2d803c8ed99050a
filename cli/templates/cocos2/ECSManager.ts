import { ECSManager as KeelManager } from 'keel-ecs/cocos2';
import { DESIGN, MainScene } from '../game/MainScene';

/** Attach this to a node under the Canvas. */
@cc._decorator.ccclass
export default class ECSManager extends KeelManager {
  protected settings = { design: DESIGN };

  protected createScene(): MainScene {
    return new MainScene();
  }
}
