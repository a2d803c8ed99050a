// Written by "keel-ecs generate" for the component "keel:Entity". Do not edit. [3f6200f6c743]
import { _decorator, CCFloat, CCString } from 'cc';
import { authors } from 'keel-ecs/authoring';
import { AuthoringScript } from 'keel-ecs/cocos';

const { ccclass, disallowMultiple, menu, property } = _decorator;

@ccclass('KeelEntity')
@menu('Keel/Entity')
@disallowMultiple
@authors('keel:Entity')
export class KeelEntity extends AuthoringScript {
  @property({ type: [CCString] })
  tags: string[] = [];

  @property({ tooltip: 'Keel\'s layer for the picture of this node and those under it. Empty means its parent\'s.' })
  layer = '';

  @property({ type: CCFloat, tooltip: 'Higher values are in front, within a layer.' })
  zIndex = 0;
}
