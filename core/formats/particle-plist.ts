import { errorFrom, messageOf, show } from '../base/check';
import { createLogger } from '../base/logger';
import type { EmitterConfig, NumberRange } from '../particles/emitter-config';
import { type TextureInput, textureFromPixels, Textures } from '../render/assets/texture';
import type { BlendMode } from '../render/host';
import { decodeEmbeddedImage } from './embedded-image';
import { readPlist } from './plist';
import { checkInput, type FileData } from './read-input';

/** Settings of `parseParticlePlist`. */
export interface ParticlePlistOptions {
  /** Used instead of the file's own texture. */
  texture?: TextureInput;
  /** The folder of the file's `textureFileName`, for a file that embeds no picture. */
  folder?: string;
  /** Hears of what could not be kept. By default that goes to the console. */
  onWarning?: (message: string) => void;
}

const MAX_MEBIBYTES = 16;
/** The most that an emitter takes. */
const MAX_PARTICLES = 250_000;
/** The file counts degrees anticlockwise, with y up. */
const TURN = -Math.PI / 180;
/** As an end size or radius: the same as the start. */
const SAME = -1;
/** By OpenGL's source and destination factors. */
const BLENDS: Record<string, BlendMode | undefined> = {
  '770 771': 'normal',
  '1 771': 'normal',
  '770 1': 'add',
  '1 1': 'add',
  '770 772': 'add',
  '774 771': 'multiply',
  '774 0': 'multiply',
  '0 768': 'multiply',
};
/** OpenGL's factors, by the numbers that Creator 3 gives them. The two agree on 0 and 1, and share no other. */
const CREATOR_FACTORS = [0, 1, 770, 772, 771, 773, 768, 774, 769, 775, 776];
/** Values of `positionType`. */
const [FREE, RELATIVE, GROUPED] = [0, 1, 2];

class Values {
  constructor(readonly map: Map<string, string>) {}

  number(key: string, fallback = 0): number {
    const text = this.map.get(key);
    if (!text) return fallback;
    if (!isFinite(Number(text))) throw new Error(`its ${key} is ${show(text)}, not a number`);
    return Number(text);
  }

  /** A value and its variance as a range. */
  range(key: string, factor = 1, varianceKey = `${key}Variance`): [number, number] {
    const middle = this.number(key) * factor + 0;
    const spread = Math.abs(this.number(varianceKey) * factor);
    return [middle - spread, middle + spread];
  }

  color(prefix: string): number {
    const channel = (name: string): number =>
      Math.round(Math.min(1, Math.abs(this.number(prefix + name))) * 255);
    return (channel('Red') << 16) | (channel('Green') << 8) | channel('Blue');
  }
}

function timing(
  values: Values,
  warn: (message: string) => void,
): Pick<EmitterConfig, 'lifetime' | 'maxParticles' | 'rate' | 'burst' | 'duration'> {
  const wanted = Math.round(values.number('maxParticles'));
  if (wanted < 0) throw new Error(`its maxParticles is ${wanted}, which is below zero`);
  const maxParticles = Math.min(wanted, MAX_PARTICLES);
  if (wanted > maxParticles)
    warn(`Its maxParticles of ${wanted} is lowered to the limit of ${MAX_PARTICLES}.`);
  const life = values.number('particleLifespan');
  const duration = values.number('duration', -1);
  let [least, most] = values.range('particleLifespan');
  if (most <= 0) {
    warn('Its particles have no lifespan, so they are given one second.');
    least = most = 1;
  }
  // Cocos emits particles with a lifespan below zero, and they die unseen. Here they are never born.
  const seen = least < 0 ? most / (most - least) : 1;
  const lifetime: NumberRange = [Math.max(0, least), most];
  const rate = values.number('emissionRate') || (life > 0 ? maxParticles / life : Infinity);
  const common = { lifetime, maxParticles, ...(duration >= 0 && { duration }) };
  if (rate < Infinity) return { ...common, rate: Math.min(1e7, rate * seen) };
  // With no mean lifespan, Cocos fills the emitter at once and keeps it full.
  const refill = duration >= 0 && duration < 1 / 60 ? 0 : (2 * maxParticles) / most;
  return { ...common, burst: Math.round(maxParticles * seen), rate: Math.min(1e7, refill) };
}

function motion(values: Values): Partial<EmitterConfig> {
  const mode = values.number('emitterType');
  const angle = values.range('angle', TURN);
  if (mode === 1) {
    const start = values.range('maxRadius');
    const radius = values.number('minRadius') === SAME ? start : { start, end: values.range('minRadius') };
    // Cocos places an orbiting particle opposite its angle.
    return {
      angle: [angle[0] + Math.PI, angle[1] + Math.PI],
      orbit: { radius, speed: values.range('rotatePerSecond', TURN) },
    };
  }
  if (mode !== 0) throw new Error(`its emitterType is ${mode}, and only 0 (gravity) and 1 (radius) exist`);
  const [spreadX, spreadY] = ['x', 'y'].map((axis) =>
    Math.abs(values.number(`sourcePositionVariance${axis}`)),
  );
  return {
    angle,
    speed: values.range('speed'),
    gravity: { x: values.number('gravityx'), y: 0 - values.number('gravityy') },
    radialAcceleration: values.range('radialAcceleration', 1, 'radialAccelVariance'),
    tangentialAcceleration: values.range('tangentialAcceleration', -1, 'tangentialAccelVariance'),
    spawnOffset: { x: [0 - spreadX, spreadX], y: [0 - spreadY, spreadY] },
    alignToVelocity: /^(true|1)$/i.test(values.map.get('rotationIsDir') ?? ''),
  };
}

function space(values: Values, warn: (message: string) => void): Partial<EmitterConfig> {
  const type = values.number('positionType', FREE);
  if (type === GROUPED) return { space: 'local' };
  if (type !== FREE) {
    const meaning =
      type === RELATIVE ? "follows the emitter's parent, which no space here does" : 'is unknown';
    warn(
      `Its positionType ${type} ${meaning}, so particles stay in the world. With space: 'local' they follow the emitter.`,
    );
  }
  return {};
}

function look(values: Values, warn: (message: string) => void): Partial<EmitterConfig> {
  const factors = [values.number('blendFuncSource', 770), values.number('blendFuncDestination', 771)];
  const exact = BLENDS[factors.map((factor) => CREATOR_FACTORS[factor] ?? factor).join(' ')];
  const blend = exact ?? (factors[1] === 1 ? 'add' : 'normal');
  if (!exact) warn(`No host-free blend mode has the factors ${factors.join(' ')}, so "${blend}" stands in.`);
  const size = values.range('startParticleSize');
  return {
    blend,
    size: 1,
    scale:
      values.number('finishParticleSize') === SAME
        ? size
        : { start: size, end: values.range('finishParticleSize') },
    // Spin, unlike the angle of launch, is clockwise in the file.
    rotation: { start: values.range('rotationStart', -TURN), end: values.range('rotationEnd', -TURN) },
    alpha: {
      start: values.range('startColorAlpha', 1, 'startColorVarianceAlpha'),
      end: values.range('finishColorAlpha', 1, 'finishColorVarianceAlpha'),
    },
    color: {
      start: values.color('startColor'),
      startVariance: values.color('startColorVariance'),
      end: values.color('finishColor'),
      endVariance: values.color('finishColorVariance'),
    },
  };
}

function textureOf(
  { map }: Values,
  { folder }: ParticlePlistOptions,
  warn: (message: string) => void,
): TextureInput {
  const embedded = map.get('textureImageData');
  const name = map.get('textureFileName')?.replace(/^.*[\\/]/, '');
  if (!embedded && name) return folder ? `${folder.replace(/\/$/, '')}/${name}` : name;
  const uuid = map.get('spriteFrameUuid') || map.get('textureUuid');
  if (!embedded && uuid) {
    warn(
      `It names its picture only by the uuid ${show(uuid)}, which means nothing outside its Creator project, so a soft spot stands in. ` +
        `Search the editor's Assets panel for that uuid, and pass the picture's key as "texture".`,
    );
    return Textures.glow;
  }
  try {
    if (!embedded) throw new Error('the file has none');
    return textureFromPixels(decodeEmbeddedImage(embedded));
  } catch (error) {
    warn(
      `Its texture cannot be used (${messageOf(error)}), so a soft spot stands in. Pass another as "texture".`,
    );
    return Textures.glow;
  }
}

/** Reads a Particle Designer or Cocos `.plist` of at most 16 MiB into a config for `ParticleEmitterComponent`. */
export function parseParticlePlist(data: FileData, options: ParticlePlistOptions = {}): EmitterConfig {
  const warn =
    options.onWarning ?? ((message: string) => createLogger('Keel').warn(`A particle plist: ${message}`));
  try {
    const values = new Values(readPlist(checkInput(data, MAX_MEBIBYTES)));
    if (!values.map.has('maxParticles')) {
      throw new Error(
        values.map.has('frames')
          ? 'it is a sprite atlas'
          : 'it has no maxParticles, so it describes no particles',
      );
    }
    return {
      ...timing(values, warn),
      ...motion(values),
      ...space(values, warn),
      ...look(values, warn),
      texture: options.texture ?? textureOf(values, options, warn),
    };
  } catch (error) {
    throw errorFrom(error, `Cannot read the particle plist: ${messageOf(error)}.`);
  }
}
