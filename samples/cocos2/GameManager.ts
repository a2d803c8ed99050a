import type { Engine, Scene } from 'keel-ecs';
import { ECSManager } from 'keel-ecs/cocos2';
import { createGame, settings } from '../game';

@cc._decorator.ccclass
export default class GameManager extends ECSManager {
  protected settings = settings;

  protected createScene(engine: Engine): Scene {
    return createGame(engine);
  }
}
