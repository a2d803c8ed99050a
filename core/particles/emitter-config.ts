import type { Random } from '../base/random';
import type { Point, Rect, Size } from '../base/vec2';
import type { TextureInput } from '../render/assets/texture';
import type { BlendMode } from '../render/host';
import type { SheetGrid } from '../render/sprite-component';

/** A number, or `[min, max]` for a random one that each particle draws. */
export type NumberRange = number | readonly [number, number];

/** A value that goes from `start` to `end` over a particle's life. */
export interface Lerped {
  start: NumberRange;
  end: NumberRange;
}

/** Points `[share of the life, value]`, joined by straight lines. */
export type Curve = readonly (readonly [number, number])[];

/** A particle's colour over its life. Each channel may differ from particle to particle by its variance. */
export interface ParticleColor {
  start: number;
  end: number;
  startVariance?: number;
  endVariance?: number;
}

/** Where particles are born, around the emitter. With `outward`, `angle` counts from the direction away from it. */
export type SpawnShape = { outward?: boolean } & (
  | { type: 'circle'; radius: number }
  | { type: 'ring'; radius: NumberRange }
  | { type: 'box'; width: number; height: number }
  | { type: 'line'; from: Point; to: Point }
);

/** One particle, as `setup` and animators see it. The object is reused: keep no reference to it. */
export interface Particle {
  /** In the world, or with `space: 'local'` in the emitter's own space. */
  x: number;
  y: number;
  vx: number;
  vy: number;
  /** In seconds. */
  readonly age: number;
  lifetime: number;
  rotation: number;
  rotationSpeed: number;
  /** Multiplies the configured scale. It starts at 1 and keeps what it is given. */
  scale: number;
  /** Multiplies the configured alpha. It starts at 1 and keeps what it is given. */
  alpha: number;
  /** Multiplies the alpha for this frame only, so that several animators can each have their say. */
  fade: number;
  /** Its colour now. Setting it ends any change from `color.start` to `color.end`. */
  tint: number;
  /** An index into `frames`. */
  frame: number;
  /** A number of your own, kept as a 32-bit float; 0 at first. */
  data: number;
  /** Ends it. */
  kill(): void;
}

/** Changes each particle in each frame. The built-in ones are data, so they can be saved. */
export type ParticleAnimator =
  | { type: 'fadeIn'; seconds: number }
  | { type: 'fadeOut'; seconds: number; delay?: number }
  | { type: 'scale'; perSecond: number }
  | { type: 'frames'; fps: number; loop?: boolean }
  | ((particle: Particle, dt: number) => void);

/** Emission in events rather than at a steady rate. */
export interface EmitEvents {
  /** Seconds between events. */
  interval: number;
  /** The probability, from 0 to 1, that an event emits at all; 1 by default. */
  chance?: number;
  /** The least and the most particles of an event; 1, and `min`, by default. */
  min?: number;
  max?: number;
}

/** Describes an effect. Times are seconds, distances pixels, and angles radians clockwise from the right. */
export interface EmitterConfig {
  /** With neither this nor `textureKey`, particles are square points. */
  texture?: TextureInput;
  textureKey?: string;
  /** Parts of the texture, of which each particle takes one at random. */
  frames?: SheetGrid | readonly Rect[];
  /** The most that live at once, up to 250,000; 100 by default. */
  maxParticles?: number;
  /** Particles a second; 10 by default, or 0 with `events` or `burst`. */
  rate?: number;
  events?: EmitEvents;
  /** Particles to release at once each time that emission starts. */
  burst?: number;
  /** Emission stops by itself after this long. */
  duration?: number;
  /** Start as if it had been emitting for this long, up to 60; true for the longest lifetime. */
  prewarm?: number | boolean;
  /** Start without waiting for `emit()`. */
  autoStart?: boolean;
  lifetime: NumberRange;
  speed?: NumberRange;
  /** The direction of launch. */
  angle?: NumberRange;
  /** The width at scale 1. By default that of the texture or frame, or 4 for points. */
  size?: NumberRange;
  /** Each particle's `size` differs by up to this, either way. */
  sizeVariance?: number;
  /** Added to `size` each second. */
  growth?: number;
  scale?: NumberRange | Lerped;
  alpha?: NumberRange | Lerped;
  /** Multiply `scale` and `alpha` over the life. */
  scaleCurve?: Curve;
  alphaCurve?: Curve;
  rotation?: NumberRange | Lerped;
  rotationSpeed?: NumberRange;
  /** Add the direction of travel to the rotation. */
  alignToVelocity?: boolean;
  /** Stretches each particle along its own x axis; 1 by default. */
  stretch?: number;
  /** Multiplies every colour. */
  tint?: number;
  color?: ParticleColor;
  /** Colours over the life, as `[share of the life, 0xRRGGBB]`. It multiplies `color`. */
  colorCurve?: Curve;
  gravity?: Point;
  /** The share of its speed that a particle loses in a second, from 0 to 1. */
  damping?: number;
  /** Acceleration away from where the emitter was at the particle's birth, and clockwise around that. */
  radialAcceleration?: NumberRange;
  tangentialAcceleration?: NumberRange;
  /** Circle that place instead of flying: from `angle`, at `speed` radians a second. */
  orbit?: { radius: NumberRange | Lerped; speed?: NumberRange };
  spawnOffset?: { x?: NumberRange; y?: NumberRange };
  shape?: SpawnShape;
  /** In `world`, the default, particles stay where they were born; in `local` they move with the emitter. */
  space?: 'world' | 'local';
  /** In the world, turn and mirror the launch, the spawn shape, the spin and the picture with the entity, as a thruster wants. */
  inheritRotation?: boolean;
  /** The point of the picture at the particle's position; the middle by default. */
  anchor?: Point;
  blend?: BlendMode;
  layer?: string;
  zIndex?: number;
  /** Roughly the size of the effect, centred on the emitter. While that is off the screen, nothing is emitted. */
  bounds?: Size;
  /** Emit even when `bounds` is off the screen. */
  emitOffscreen?: boolean;
  /** Called for each new particle, after the fields above have set it up. */
  setup?: (particle: Particle, random: Random) => void;
  animators?: readonly ParticleAnimator[];
  /** Particles of another effect, released wherever one dies. Effects may nest 4 deep. */
  onDeath?: { effect: EmitterConfig; count?: NumberRange };
  /** By default the seed follows from the engine's seed and the entity's id. */
  seed?: number;
  /** When the entity is destroyed, let the live particles finish. */
  finishOnDestroy?: boolean;
  /** Destroy the entity when emission is over and the last particle has died. */
  destroyOnComplete?: boolean;
}

/** What a `ParticleEmitterComponent` takes: a config, or the name given to `definePreset` and changes to that. */
export type EmitterOptions = (EmitterConfig | (Partial<EmitterConfig> & { preset: string })) & {
  /** Called once each time that emission is over and the last particle has died. */
  onComplete?: () => void;
};
