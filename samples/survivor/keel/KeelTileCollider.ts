// Written by "keel-ecs generate" for the component "keel:TileCollider". Do not edit. [d7807b78aab0]
import { _decorator, CCFloat, CCString } from 'cc';
import { authors } from 'keel-ecs/authoring';
import { AuthoringScript } from 'keel-ecs/cocos';

const { ccclass, disallowMultiple, menu, property } = _decorator;

@ccclass('KeelTileCollider')
@menu('Keel/TileCollider')
@disallowMultiple
@authors('keel:TileCollider')
export class KeelTileCollider extends AuthoringScript {
  @property({ tooltip: 'A line for each row: # is solid, - is one-way, and anything else is empty.', multiline: true })
  rows = '#';

  @property({ type: CCFloat, min: 1 })
  tileSize = 32;

  @property
  layer = 'default';

  @property({ type: [CCString], tooltip: 'The layers that it meets. Empty means all.' })
  mask: string[] = [];
}
