// Written by "keel-ecs generate" for the component "Enemy". Do not edit. [1370532fc891]
import { _decorator, CCFloat } from 'cc';
import { authors } from 'keel-ecs/authoring';
import { AuthoringScript } from 'keel-ecs/cocos';
import { Enemy } from '../rules/horde';

const { ccclass, disallowMultiple, menu, property } = _decorator;

@ccclass('KeelEnemy')
@menu('Keel/Game/Enemy')
@disallowMultiple
@authors(Enemy)
export class KeelEnemy extends AuthoringScript {
  @property({ type: CCFloat, tooltip: 'Pixels a second.', min: 0 })
  speed = 20;

  @property({ type: CCFloat, min: 1 })
  health = 10;
}
