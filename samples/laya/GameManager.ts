import type { Engine, Scene } from 'keel-ecs';
import { ECSManager } from 'keel-ecs/laya';
import { createGame, settings } from '../game';

@Laya.regClass()
export class GameManager extends ECSManager {
  protected override settings = settings;

  protected createScene(engine: Engine): Scene {
    return createGame(engine);
  }
}
