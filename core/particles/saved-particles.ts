/** The live particles of an effect, as a save has them. */
import { checkInteger } from '../base/check';
import { Random } from '../base/random';
import { decodeBase64, encodeBase64 } from '../base/text-codec';
import { expectKind } from '../saves/read-value';
import { EXTRA, LOOK, MOTION } from './particle-data';
import type { ParticleField } from './particle-field';

/** @internal */
export interface SavedField {
  random: Random;
  deathRandom: Random | null;
  customised: boolean;
  mirrored: boolean;
  /** Each of the three records of all the particles, as little-endian floats in base64. */
  records: string[];
  child: SavedField | null;
}

const RECORDS = [
  ['motion', MOTION],
  ['look', LOOK],
  ['extra', EXTRA],
] as const;

/** @internal */
export function saveField({ data, random, deathRandom, child }: ParticleField): SavedField {
  const { customised, mirrored, count } = data;
  const records = RECORDS.map(([name, size]) =>
    encodeBase64(new Uint8Array(data[name].buffer, 0, 4 * size * count)),
  );
  return { random, deathRandom, customised, mirrored, records, child: child && saveField(child) };
}

/** @internal */
export function loadField(field: ParticleField, saved: SavedField): void {
  const { random, deathRandom, customised, mirrored, records, child } = expectKind(
    'the particles',
    saved,
    'object',
  );
  const [motion, look, extra] = RECORDS.map((_, i) => {
    const bytes = decodeBase64(expectKind('a record of particles', records[i], 'string'));
    return new Float32Array(bytes && bytes.length % 4 === 0 ? bytes.slice().buffer : new ArrayBuffer(4));
  });
  const count = checkInteger('the number of particles', motion.length / MOTION, 0, 250_000);
  const isWhole = look.length === count * LOOK && extra.length === count * EXTRA;
  if (!isWhole || !(random instanceof Random) || !((deathRandom ?? random) instanceof Random))
    throw new Error('its particles are damaged');
  Object.assign(field, { random, deathRandom: deathRandom ?? null });
  // A named preset may allow fewer by now.
  Object.assign(field.data, {
    count: Math.min(count, field.effect.maxParticles),
    motion,
    look,
    extra,
    customised,
    mirrored,
  });
  if (field.child && child) loadField(field.child, child);
}
