// Written by "keel-ecs generate" for the component "keel:Sprite". Do not edit. [097561bb7080]
import { _decorator, CCFloat, CCInteger, Color, Enum, SpriteFrame, Vec2, Vec4 } from 'cc';
import { authors } from 'keel-ecs/authoring';
import { AuthoringScript } from 'keel-ecs/cocos';

const { ccclass, disallowMultiple, menu, property } = _decorator;

@ccclass('KeelSprite')
@menu('Keel/Sprite')
@disallowMultiple
@authors('keel:Sprite')
export class KeelSprite extends AuthoringScript {
  @property({ type: SpriteFrame, tooltip: 'Empty means a white square.' })
  texture: SpriteFrame | null = null;

  @property({ type: CCFloat, tooltip: '0 means the texture\'s.', min: 0 })
  width = 0;

  @property({ type: CCFloat, tooltip: '0 means the texture\'s.', min: 0 })
  height = 0;

  @property({ tooltip: 'A share of the size, from the top left.' })
  anchor = new Vec2(0.5, 0.5);

  @property
  tint = new Color(255, 255, 255, 255);

  @property({ type: CCFloat, min: 0, max: 1, step: 0.01, slide: true })
  alpha = 1;

  @property
  flipX = false;

  @property
  flipY = false;

  @property({ type: Enum({ 'normal': 839643468, 'add': 263812496, 'multiply': 156053825 }) })
  blend = 839643468;

  @property
  layer = 'default';

  @property({ type: CCFloat, tooltip: 'Higher values are in front, within a layer.' })
  zIndex = 0;

  @property({ tooltip: 'The columns and rows that the texture is divided into.' })
  sheet = new Vec2(1, 1);

  @property({ type: CCInteger, tooltip: 'Counted along the rows of the sheet.', min: 0 })
  cell = 0;

  @property({ tooltip: 'The x, y, width and height of the part to show.' })
  source = new Vec4(0, 0, 0, 0);

  @property({ type: Enum({ 'simple': 211074737, 'sliced': 1017326885, 'tiled': 622687075, 'filled': 163918964 }) })
  mode = 211074737;

  @property({ tooltip: 'Sliced: top, right, bottom and left. All 0 means the texture\'s.' })
  borders = new Vec4(0, 0, 0, 0);

  @property({ tooltip: 'Tiled: moves the pattern.' })
  offset = new Vec2(0, 0);

  @property({ type: CCFloat, tooltip: 'Filled: how much shows.', min: 0, max: 1, step: 0.01, slide: true })
  share = 1;

  @property({ type: Enum({ 'right': 453216265, 'left': 74221661, 'down': 116026013, 'up': 13125281, 'clockwise': 1004441405, 'anticlockwise': 397764047 }), tooltip: 'Filled: which way.' })
  direction = 453216265;

  @property({ type: CCFloat, tooltip: 'Filled: where a dial starts, in degrees clockwise from the top.' })
  startAngle = 0;
}
