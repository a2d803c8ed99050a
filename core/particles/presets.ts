import { type TextureInput, Textures } from '../render/assets/texture';
import type { EmitterConfig, ParticleColor } from './emitter-config';

const UP = -Math.PI / 2;
const DOWN = Math.PI / 2;

/** Start and end colours, for a config's `color`. */
export const ParticleColors = {
  fire: { start: 0xffc040, end: 0xd01800 },
  ice: { start: 0xe8fbff, end: 0x3080ff },
  poison: { start: 0xc8ff50, end: 0x107030 },
  electric: { start: 0xf0f8ff, end: 0x5050ff },
  magic: { start: 0xff90f0, end: 0x5020e0 },
  gold: { start: 0xfff4b0, end: 0xe08a00 },
  ash: { start: 0xb0b0b0, end: 0x404040 },
  rainbow: { start: 0x909090, end: 0x909090, startVariance: 0xb0b0b0, endVariance: 0xb0b0b0 },
} as const satisfies Record<string, ParticleColor>;

/** Ready-made configs, to use as they are or to spread and change. Each takes a texture, and needs none. */
export const ParticlePresets = {
  /** A camp fire. Its colour is its `tint`; the bright core comes from additive overlap. */
  fire: (texture: TextureInput = Textures.glow): EmitterConfig => ({
    texture,
    maxParticles: 200,
    rate: 130,
    lifetime: [0.55, 1.05],
    speed: [15, 50],
    angle: [UP - 0.4, UP + 0.4],
    gravity: { x: 0, y: -210 },
    radialAcceleration: [-40, 0],
    shape: { type: 'box', width: 40, height: 8 },
    size: [30, 52],
    scaleCurve: [
      [0, 0.7],
      [0.2, 1],
      [0.6, 0.7],
      [1, 0.15],
    ],
    alphaCurve: [
      [0, 0],
      [0.1, 0.7],
      [0.6, 0.5],
      [1, 0],
    ],
    stretch: 1.5,
    rotation: [UP - 0.25, UP + 0.25],
    tint: 0xff6418,
    color: { start: 0xffffff, end: 0xe06060 },
    blend: 'add',
  }),

  /** A slow plume that widens and thins. */
  smoke: (texture: TextureInput = Textures.glow): EmitterConfig => ({
    texture,
    maxParticles: 80,
    rate: 20,
    lifetime: [2.2, 3.2],
    speed: [35, 60],
    angle: [UP - 0.3, UP + 0.3],
    gravity: { x: 6, y: -4 },
    damping: 0.15,
    shape: { type: 'circle', radius: 8 },
    size: [30, 46],
    scale: { start: 1, end: 2.6 },
    alphaCurve: [
      [0, 0],
      [0.12, 0.5],
      [1, 0],
    ],
    rotation: [0, 2 * Math.PI],
    rotationSpeed: [-0.5, 0.5],
    tint: 0x9a9aa0,
  }),

  /** Fast, short streaks that fall. */
  sparks: (texture: TextureInput = Textures.glow): EmitterConfig => ({
    texture,
    maxParticles: 150,
    rate: 110,
    lifetime: [0.3, 0.75],
    speed: [120, 300],
    angle: [UP - 1.1, UP + 1.1],
    gravity: { x: 0, y: 620 },
    damping: 0.6,
    size: [4, 7],
    stretch: 4,
    alignToVelocity: true,
    scale: { start: 1, end: 0.4 },
    alphaCurve: [
      [0.6, 1],
      [1, 0],
    ],
    tint: 0xffd070,
    color: { start: 0xffffff, end: 0xff8040 },
    blend: 'add',
  }),

  /** Even streaks from a line 800 pixels wide. */
  rain: (texture: TextureInput = Textures.square): EmitterConfig => ({
    texture,
    maxParticles: 400,
    rate: 220,
    lifetime: 1.4,
    speed: [520, 620],
    angle: DOWN + 0.1,
    spawnOffset: { x: [-400, 400] },
    size: [1, 1.6],
    stretch: 14,
    alignToVelocity: true,
    alpha: [0.25, 0.7],
    tint: 0xa8c8ff,
  }),

  /** One explosion in every direction. */
  burst: (texture: TextureInput = Textures.glow): EmitterConfig => ({
    texture,
    maxParticles: 200,
    burst: 90,
    lifetime: [0.45, 0.9],
    speed: [40, 320],
    angle: [-Math.PI, Math.PI],
    damping: 0.96,
    size: 22,
    sizeVariance: 12,
    scale: { start: 1, end: 0.2 },
    alpha: { start: 1, end: 0 },
    color: ParticleColors.fire,
    blend: 'add',
  }),

  /** A narrow torch or candle flame. Its colour is its `color`. */
  flame: (texture: TextureInput = Textures.glow): EmitterConfig => ({
    texture,
    maxParticles: 120,
    rate: 100,
    lifetime: [0.4, 0.7],
    speed: [30, 60],
    angle: [UP - 0.2, UP + 0.2],
    gravity: { x: 0, y: -260 },
    shape: { type: 'circle', radius: 5 },
    size: 34,
    sizeVariance: 6,
    growth: -42,
    alphaCurve: [
      [0, 0],
      [0.12, 0.55],
      [0.7, 0.5],
      [1, 0],
    ],
    color: { start: 0xff8828, end: 0xe02000 },
    blend: 'add',
  }),

  /** Short arcs that crackle around a point. */
  electricity: (texture: TextureInput = Textures.glow): EmitterConfig => ({
    texture,
    maxParticles: 120,
    events: { interval: 0.025, chance: 0.85, min: 4, max: 11 },
    lifetime: [0.07, 0.2],
    speed: [40, 220],
    angle: [-0.3, 0.3],
    shape: { type: 'ring', radius: [0, 26], outward: true },
    size: 5,
    sizeVariance: 2,
    stretch: 8,
    alignToVelocity: true,
    rotation: [-0.9, 0.9],
    alpha: { start: 1, end: 0.4 },
    color: ParticleColors.electric,
    blend: 'add',
  }),

  /** Motes that drift in a patch of air. */
  dust: (texture: TextureInput = Textures.glow): EmitterConfig => ({
    texture,
    maxParticles: 150,
    rate: 32,
    lifetime: [2, 4],
    speed: [3, 14],
    angle: [-Math.PI, Math.PI],
    gravity: { x: 3, y: 1 },
    shape: { type: 'box', width: 160, height: 140 },
    size: 7,
    sizeVariance: 4,
    alphaCurve: [
      [0, 0],
      [0.3, 0.8],
      [0.7, 0.8],
      [1, 0],
    ],
    color: { start: 0xe8d4a8, end: 0xb09870 },
  }),

  /** Flakes from a line 800 pixels wide. */
  snow: (texture: TextureInput = Textures.glow): EmitterConfig => ({
    texture,
    maxParticles: 600,
    rate: 55,
    lifetime: [8, 10],
    speed: [45, 85],
    angle: [DOWN - 0.3, DOWN + 0.3],
    tangentialAcceleration: [-4, 4],
    spawnOffset: { x: [-400, 400] },
    size: 9,
    sizeVariance: 5,
    alphaCurve: [
      [0, 0],
      [0.03, 1],
      [0.9, 1],
      [1, 0],
    ],
  }),

  /** A plain fountain of points, to start an effect of your own from. */
  basic: (texture?: TextureInput): EmitterConfig => ({
    texture,
    maxParticles: 200,
    rate: 70,
    lifetime: [0.9, 1.4],
    speed: [120, 200],
    angle: [UP - 0.45, UP + 0.45],
    gravity: { x: 0, y: 260 },
    size: 5,
    sizeVariance: 2,
    alpha: { start: 1, end: 0 },
    color: ParticleColors.ice,
  }),
};
