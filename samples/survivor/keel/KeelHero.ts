// Written by "keel-ecs generate" for the component "Hero". Do not edit. [fb15163f56b7]
import { _decorator, CCFloat, CCInteger, Node } from 'cc';
import { authors } from 'keel-ecs/authoring';
import { AuthoringScript } from 'keel-ecs/cocos';
import { Hero } from '../rules/hero';

const { ccclass, disallowMultiple, menu, property } = _decorator;

@ccclass('KeelHero')
@menu('Keel/Game/Hero')
@disallowMultiple
@authors(Hero)
export class KeelHero extends AuthoringScript {
  @property({ type: CCFloat, tooltip: 'Pixels a second.', min: 0 })
  speed = 140;

  @property({ type: CCFloat, min: 0 })
  damage = 14;

  @property({ type: CCInteger, min: 0 })
  bolts = 5;

  @property({ type: CCInteger, tooltip: 'How many enemies one bolt can hit.', min: 1 })
  pierce = 3;

  @property({ type: CCFloat, tooltip: 'Seconds between volleys.', min: 0 })
  reload = 0.35;

  @property({ type: Node })
  skin: Node | null = null;

  @property({ type: Node })
  magnet: Node | null = null;
}
