// Written by "keel-ecs generate" for the component "keel:Text". Do not edit. [61b5e63e7823]
import { _decorator, CCFloat, Color, Enum, Vec2 } from 'cc';
import { authors } from 'keel-ecs/authoring';
import { AuthoringScript } from 'keel-ecs/cocos';

const { ccclass, disallowMultiple, menu, property } = _decorator;

@ccclass('KeelText')
@menu('Keel/Text')
@disallowMultiple
@authors('keel:Text')
export class KeelText extends AuthoringScript {
  @property({ multiline: true })
  text = '';

  @property
  fontFamily = 'sans-serif';

  @property({ type: CCFloat, min: 1, max: 512, slide: true })
  fontSize = 24;

  @property
  bold = false;

  @property
  italic = false;

  @property
  fill = new Color(255, 255, 255, 255);

  @property({ type: CCFloat, min: 0, max: 1, step: 0.01, slide: true })
  alpha = 1;

  @property({ type: CCFloat, min: 0, max: 32, slide: true })
  strokeWidth = 0;

  @property
  strokeColor = new Color(0, 0, 0, 255);

  @property({ type: Enum({ 'left': 74221661, 'center': 330128844, 'right': 453216265 }) })
  align = 74221661;

  @property({ type: CCFloat })
  letterSpacing = 0;

  @property({ type: CCFloat, tooltip: '0 means 1.2 times the size.', min: 0 })
  lineHeight = 0;

  @property({ type: CCFloat, tooltip: '0 means that lines are not wrapped.', min: 0 })
  wrapWidth = 0;

  @property({ tooltip: 'A share of the size, from the top left.' })
  anchor = new Vec2(0.5, 0.5);

  @property({ tooltip: 'Draws it as quads, which suits text that changes often.' })
  bitmap = false;

  @property
  layer = 'default';

  @property({ type: CCFloat, tooltip: 'Higher values are in front, within a layer.' })
  zIndex = 0;
}
