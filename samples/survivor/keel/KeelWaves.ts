// Written by "keel-ecs generate" for the component "Waves". Do not edit. [3058a6e85f0a]
import { _decorator, CCFloat, CCInteger, Prefab } from 'cc';
import { authors } from 'keel-ecs/authoring';
import { AuthoringScript } from 'keel-ecs/cocos';
import { Waves } from '../rules/horde';

const { ccclass, disallowMultiple, menu, property } = _decorator;

@ccclass('KeelWaves')
@menu('Keel/Game/Waves')
@disallowMultiple
@authors(Waves)
export class KeelWaves extends AuthoringScript {
  @property({ type: CCInteger, tooltip: 'How many enemies live at once.', min: 0 })
  size = 2000;

  @property({ type: [Prefab], tooltip: 'Each is as likely as the others, so list a common one several times.' })
  mix: Prefab[] = [];

  @property({ type: CCFloat, tooltip: 'In so many seconds, new enemies gain their first health over again.', min: 1 })
  toughening = 60;
}
