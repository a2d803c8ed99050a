import { ECSManager as KeelManager, LayaSettings } from 'keel-ecs/laya';
import { DESIGN, MainScene } from '../game/MainScene';

/** Runs the game. In a scene of your own, attach this to the Scene2D. */
@Laya.regClass()
export class ECSManager extends KeelManager {
  /** The game is drawn under your own nodes. To have a backdrop behind it, use `place: { in: 'NodeName' }`. */
  protected settings: LayaSettings = { design: DESIGN, place: 'under' };

  protected createScene(): MainScene {
    return new MainScene();
  }
}
