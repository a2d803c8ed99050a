// Written by "keel-ecs generate" for the component "keel:Emitter". Do not edit. [4414430a6a97]
import { _decorator, CCFloat, CCInteger, Color, Enum, SpriteFrame, Vec2 } from 'cc';
import { authors } from 'keel-ecs/authoring';
import { AuthoringScript } from 'keel-ecs/cocos';

const { ccclass, disallowMultiple, menu, property } = _decorator;

@ccclass('KeelEmitter')
@menu('Keel/Emitter')
@disallowMultiple
@authors('keel:Emitter')
export class KeelEmitter extends AuthoringScript {
  @property({ tooltip: 'One of ParticlePresets, such as fire, or a name from definePreset. It replaces the fields from rate on.' })
  preset = '';

  @property({ type: SpriteFrame })
  texture: SpriteFrame | null = null;

  @property
  autoStart = true;

  @property
  layer = 'default';

  @property({ type: CCFloat, tooltip: 'Higher values are in front, within a layer.' })
  zIndex = 0;

  @property({ type: CCFloat, tooltip: 'Particles a second.', min: 0 })
  rate = 30;

  @property({ type: CCInteger, tooltip: 'Particles to release at once, at the start.', min: 0 })
  burst = 0;

  @property({ type: CCFloat, tooltip: 'In seconds. 0 means for ever.', min: 0 })
  duration = 0;

  @property({ type: CCInteger, min: 1, max: 250000, slide: true })
  maxParticles = 100;

  @property({ tooltip: 'The least and the most seconds.' })
  lifetime = new Vec2(0.5, 1);

  @property({ tooltip: 'The least and the most pixels a second.' })
  speed = new Vec2(40, 80);

  @property({ type: CCFloat, tooltip: 'In degrees, clockwise from the right.' })
  angle = -90;

  @property({ type: CCFloat, tooltip: 'The width of the fan, in degrees.', min: 0, max: 360, slide: true })
  spread = 30;

  @property({ tooltip: 'The least and the most pixels.' })
  size = new Vec2(8, 8);

  @property({ type: CCFloat, min: 0 })
  endScale = 1;

  @property
  startColor = new Color(255, 255, 255, 255);

  @property
  endColor = new Color(255, 255, 255, 255);

  @property({ type: CCFloat, min: 0, max: 1, step: 0.01, slide: true })
  startAlpha = 1;

  @property({ type: CCFloat, min: 0, max: 1, step: 0.01, slide: true })
  endAlpha = 0;

  @property({ tooltip: 'y is down.' })
  gravity = new Vec2(0, 0);

  @property({ type: Enum({ 'normal': 839643468, 'add': 263812496, 'multiply': 156053825 }) })
  blend = 839643468;

  @property({ type: Enum({ 'world': 647958976, 'local': 104143007 }) })
  space = 647958976;
}
