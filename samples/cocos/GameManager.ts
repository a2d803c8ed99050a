import { _decorator } from 'cc';
import type { Engine, Scene } from 'keel-ecs';
import { ECSManager } from 'keel-ecs/cocos';
import { createGame, settings } from '../game';

@_decorator.ccclass('GameManager')
export class GameManager extends ECSManager {
  protected override settings = settings;

  protected createScene(engine: Engine): Scene {
    return createGame(engine);
  }
}
