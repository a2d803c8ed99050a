import { _decorator } from 'cc';
import type { Engine, Scene } from 'keel-ecs';
import { type CocosSettings, ECSManager } from 'keel-ecs/cocos';
import { createGame, settings } from './index';

/** Runs the game from Arena.scene, with this folder as the `assets` of a Creator project. */
@_decorator.ccclass('SurvivorManager')
export class SurvivorManager extends ECSManager {
  protected override settings: CocosSettings = settings;

  protected createScene(engine: Engine): Scene {
    return createGame(engine);
  }
}
