import { ECSManager as KeelManager, CocosSettings } from 'keel-ecs/cocos2';
import { DESIGN, MainScene } from '../game/MainScene';

/** Attach this to a node under the Canvas. */
@cc._decorator.ccclass
export default class ECSManager extends KeelManager {
  /** The game is drawn under your own nodes. To have a backdrop behind it, use `place: { in: 'NodeName' }`. */
  protected settings: CocosSettings = { design: DESIGN, place: 'under' };

  protected createScene(): MainScene {
    return new MainScene();
  }
}
