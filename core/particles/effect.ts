import {
  checkChoice,
  checkInteger,
  checkNumber,
  checkPositive,
  errorFrom,
  messageOf,
  show,
} from '../base/check';
import { log } from '../base/portable-math';
import type { Point, Rect, Size } from '../base/vec2';
import { type Texture, Textures, toTexture } from '../render/assets/texture';
import { checkBlend } from '../render/drawable';
import type { BlendMode } from '../render/host';
import { checkGrid, type SheetGrid } from '../render/sprite-component';
import { type Animate, animateOf } from './animators';
import { rangesOf } from './birth';
import { channelsOf, pointOf, type Ramp, rampOf, type Span, spanOf, tableOf } from './config-values';
import type { EmitEvents, EmitterConfig } from './emitter-config';
import { samplerOf, type ShapeSampler } from './spawn-shape';

/** The most live particles of one emitter. */
export const MAX_PARTICLES = 250_000;
const MAX_NESTING = 4;

/** @internal A config that has been checked, in the form that the simulation reads. It never changes. */
export class Effect {
  readonly texture: Texture;
  readonly frames: SheetGrid | readonly Rect[] | null;
  readonly frameCount: number;
  readonly maxParticles: number;
  readonly rate: number;
  readonly events: Required<EmitEvents> | null;
  readonly burst: number;
  readonly duration: number;
  readonly prewarm: number;
  readonly lifetime: Span;
  readonly speed: Span;
  readonly angle: Span;
  /** Null where the texture gives the size. */
  readonly size: Span | null;
  readonly growth: number;
  readonly scale: Ramp;
  readonly alpha: Ramp;
  readonly rotation: Ramp;
  readonly rotationSpeed: Span;
  readonly stretch: number;
  readonly tint: number[];
  /** Three channels each: the start, its variance, the end, its variance. */
  readonly color: number[];
  /** Scale, alpha, red, green and blue over the life. */
  readonly scaleTable: Float32Array | null;
  readonly alphaTable: Float32Array | null;
  readonly colorTables: Float32Array[] | null;
  readonly gravity: Point;
  /** Speed decays as e^(−drag × t). */
  readonly drag: number;
  readonly radial: Span;
  readonly tangential: Span;
  readonly accelerates: boolean;
  readonly orbit: { radius: Ramp; speed: Span } | null;
  readonly offsetX: Span;
  readonly offsetY: Span;
  readonly shape: ShapeSampler | null;
  readonly local: boolean;
  readonly anchor: Point;
  readonly blend: BlendMode;
  readonly bounds: Size | null;
  readonly animators: Animate[];
  readonly ranges: Float64Array;
  readonly onDeath: { effect: Effect; count: Span } | null;

  constructor(
    readonly config: EmitterConfig,
    depth: number,
  ) {
    const { frames, events, color, colorCurve, orbit, bounds, onDeath, prewarm = 0 } = config;
    const texture = config.texture ?? config.textureKey;
    this.texture = toTexture('texture', texture ?? Textures.square);
    this.frames = frames ?? null;
    this.frameCount = !frames ? 1 : 'columns' in frames ? checkGrid(frames) : countRects(frames);

    this.maxParticles = checkInteger('maxParticles', config.maxParticles ?? 100, 0, MAX_PARTICLES);
    this.burst = checkInteger('burst', config.burst ?? 0, 0, MAX_PARTICLES);
    this.rate = checkNumber('rate', config.rate ?? (events || config.burst ? 0 : 10), 0, 1e7);
    this.events = events ? eventsOf(events) : null;
    const endless = this.rate > 0 || events;
    this.duration =
      config.duration === undefined ? (endless ? Infinity : 0) : checkNumber('duration', config.duration, 0);
    if (config.lifetime === undefined)
      throw new TypeError('lifetime is missing: give seconds, or [min, max].');
    this.lifetime = spanOf('lifetime', config.lifetime, 0, 3600);
    const longest = checkPositive('lifetime', this.lifetime.min + this.lifetime.span);
    this.prewarm = checkNumber(
      'prewarm',
      typeof prewarm === 'boolean' ? Math.min(60, +prewarm * longest) : prewarm,
      0,
      60,
    );

    this.speed = spanOf('speed', config.speed ?? 0);
    this.angle = spanOf('angle', config.angle ?? 0);
    this.gravity = pointOf('gravity', config.gravity ?? { x: 0, y: 0 });
    this.drag = Math.min(1e6, 0 - log(1 - checkNumber('damping', config.damping ?? 0, 0, 1)));
    this.radial = spanOf('radialAcceleration', config.radialAcceleration ?? 0);
    this.tangential = spanOf('tangentialAcceleration', config.tangentialAcceleration ?? 0);
    this.accelerates = [this.radial, this.tangential].some(({ min, span }) => min !== 0 || span !== 0);
    this.orbit = orbit
      ? { radius: rampOf('orbit.radius', orbit.radius), speed: spanOf('orbit.speed', orbit.speed ?? 0) }
      : null;
    this.offsetX = spanOf('spawnOffset.x', config.spawnOffset?.x ?? 0);
    this.offsetY = spanOf('spawnOffset.y', config.spawnOffset?.y ?? 0);
    this.shape = config.shape ? samplerOf(config.shape) : null;
    this.local = checkChoice('space', config.space ?? 'world', ['world', 'local']) === 'local';

    const size = config.size ?? (texture === undefined ? 4 : null);
    const variance = checkNumber('sizeVariance', config.sizeVariance ?? 0, 0);
    this.growth = checkNumber('growth', config.growth ?? 0);
    if (size === null && (variance || this.growth))
      throw new TypeError('sizeVariance and growth need a size.');
    const sizes = size === null ? null : spanOf('size', size, 0);
    this.size = sizes && { min: sizes.min - variance, span: sizes.span + 2 * variance };
    this.scale = rampOf('scale', config.scale ?? 1);
    this.alpha = rampOf('alpha', config.alpha ?? 1);
    this.rotation = rampOf('rotation', config.rotation ?? 0);
    this.rotationSpeed = spanOf('rotationSpeed', config.rotationSpeed ?? 0);
    this.stretch = checkPositive('stretch', config.stretch ?? 1);
    this.tint = channelsOf('tint', config.tint ?? 0xffffff);
    this.color = [
      ...channelsOf('color.start', color ? color.start : 0xffffff),
      ...channelsOf('color.startVariance', color?.startVariance ?? 0),
      ...channelsOf('color.end', color ? color.end : 0xffffff),
      ...channelsOf('color.endVariance', color?.endVariance ?? 0),
    ];
    this.scaleTable = config.scaleCurve ? tableOf('scaleCurve', config.scaleCurve, checkNumber) : null;
    this.alphaTable = config.alphaCurve ? tableOf('alphaCurve', config.alphaCurve, checkNumber) : null;
    this.colorTables = colorCurve
      ? [0, 1, 2].map((i) => tableOf('colorCurve', colorCurve, (field, rgb) => channelsOf(field, rgb)[i]))
      : null;
    this.ranges = rangesOf(this);
    this.anchor = pointOf('anchor', config.anchor ?? { x: 0.5, y: 0.5 });
    this.blend = checkBlend('blend', config.blend);
    const box = bounds && {
      width: checkNumber('bounds.width', bounds.width, 0),
      height: checkNumber('bounds.height', bounds.height, 0),
    };
    this.bounds = box && !config.emitOffscreen ? box : null;

    if (config.setup !== undefined && typeof config.setup !== 'function')
      throw new TypeError(`setup must be a function, not ${show(config.setup)}.`);
    if (config.seed !== undefined) checkNumber('seed', config.seed);
    this.animators = (config.animators ?? []).map((animator, i) =>
      animateOf(`animators[${i}]`, animator, this.frameCount),
    );
    if (onDeath && depth >= MAX_NESTING)
      throw new RangeError(`onDeath nests more than ${MAX_NESTING} effects deep.`);
    this.onDeath = onDeath
      ? {
          // A child is born where its parent dies, so it shares that space.
          effect: compile({ ...onDeath.effect, space: config.space }, depth + 1, 'onDeath.effect.'),
          count: spanOf('onDeath.count', onDeath.count ?? onDeath.effect.burst ?? 1, 0, MAX_PARTICLES),
        }
      : null;
  }
}

function countRects(rects: readonly Rect[]): number {
  rects.forEach((rect, i) => {
    pointOf(`frames[${i}]`, rect);
    checkPositive(`frames[${i}].width`, rect.width);
    checkPositive(`frames[${i}].height`, rect.height);
  });
  return checkInteger('frames.length', rects.length, 1, 4096);
}

function eventsOf({
  interval,
  chance = 1,
  max,
  min = Math.min(1, max ?? 1),
}: EmitEvents): Required<EmitEvents> {
  return {
    interval: checkNumber('events.interval', interval, 0.001),
    chance: checkNumber('events.chance', chance, 0, 1),
    min: checkInteger('events.min', min, 0, MAX_PARTICLES),
    max: checkInteger('events.max', max ?? min, min, MAX_PARTICLES),
  };
}

/** @internal */
export function compile(config: EmitterConfig, depth = 1, prefix = 'Bad emitter config: '): Effect {
  try {
    return new Effect(config, depth);
  } catch (error) {
    throw errorFrom(error, prefix + messageOf(error));
  }
}
