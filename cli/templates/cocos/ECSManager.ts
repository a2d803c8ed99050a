import { _decorator } from 'cc';
import { ECSManager as KeelManager, CocosSettings } from 'keel-ecs/cocos';
import { DESIGN, MainScene } from '../game/MainScene';

/** Runs the game. In a scene of your own, attach this to a node under the Canvas. */
@_decorator.ccclass('ECSManager')
export class ECSManager extends KeelManager {
  /** The game is drawn under your own nodes. To have a backdrop behind it, use `place: { in: 'NodeName' }`. */
  protected settings: CocosSettings = { design: DESIGN, place: 'under' };

  protected createScene(): MainScene {
    return new MainScene();
  }
}
