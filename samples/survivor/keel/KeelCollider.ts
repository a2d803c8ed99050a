// Written by "keel-ecs generate" for the component "keel:Collider". Do not edit. [aab380ae305c]
import { _decorator, CCFloat, CCString, Enum, Vec2 } from 'cc';
import { authors } from 'keel-ecs/authoring';
import { AuthoringScript } from 'keel-ecs/cocos';

const { ccclass, disallowMultiple, menu, property } = _decorator;

@ccclass('KeelCollider')
@menu('Keel/Collider')
@disallowMultiple
@authors('keel:Collider')
export class KeelCollider extends AuthoringScript {
  @property({ type: Enum({ 'circle': 452223364, 'box': 295803652, 'polygon': 547422436 }) })
  shape = 452223364;

  @property({ type: CCFloat, tooltip: 'Of a circle.', min: 0 })
  radius = 16;

  @property({ type: CCFloat, tooltip: 'Of a box.', min: 0 })
  width = 32;

  @property({ type: CCFloat, tooltip: 'Of a box.', min: 0 })
  height = 32;

  @property({ type: [Vec2], tooltip: 'Of a convex polygon. y is down.' })
  points: Vec2[] = [];

  @property({ tooltip: 'y is down.' })
  offset = new Vec2(0, 0);

  @property
  layer = 'default';

  @property({ type: [CCString], tooltip: 'The layers that it meets. Empty means all.' })
  mask: string[] = [];

  @property({ tooltip: 'It gives events, and blocks nothing.' })
  trigger = false;

  @property({ tooltip: 'It blocks only what comes from above.' })
  oneWay = false;

  @property({ tooltip: 'It never moves.' })
  still = false;

  @property({ tooltip: 'It also meets what it has passed through.' })
  fast = false;
}
