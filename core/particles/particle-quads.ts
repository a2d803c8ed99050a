import type { Region } from '../render/host';
import { QUAD_FLOATS, type QuadsSlot } from '../render/sync/slots';
import { writeUv } from '../render/sync/sprite-batch';
import type { Absolute } from '../space/transform';
import { CURVE_STEPS } from './config-values';
import type { Effect } from './effect';
import { EXTRA, FADE, FLIP, FRAME, OWN_SCALE, type ParticleData, PLACES } from './particle-data';

const TURN_STEPS = 4096;
const QUARTER = TURN_STEPS / 4;
let sines: Float64Array | null = null;

function makeSines(): Float64Array {
  return new Float64Array(TURN_STEPS + QUARTER).map((_, i) => Math.sin((i * 2 * Math.PI) / TURN_STEPS));
}

/** @internal Each frame's left, top, width and height around the anchor, for a particle of scale 1. */
export function frameBoxes(effect: Effect, regions: readonly Region[]): Float64Array {
  const boxes = new Float64Array(regions.length * 4);
  regions.forEach((region, i) => {
    const unit = effect.size === null ? 1 : 1 / region.sourceWidth;
    const left = region.offsetX - effect.anchor.x * region.sourceWidth;
    const top = region.offsetY - effect.anchor.y * region.sourceHeight;
    boxes.set(
      [left * unit * effect.stretch, top * unit, region.width * unit * effect.stretch, region.height * unit],
      i * 4,
    );
  });
  return boxes;
}

/** @internal What the quads of one effect are made from. */
export interface QuadSource {
  readonly data: ParticleData;
  readonly effect: Effect;
  readonly regions: readonly Region[];
  readonly boxes: Float64Array;
}

/**
 * @internal Writes `slot.count` particles, from `first` on, as quads. This is the hot loop of drawing.
 * With one frame, u and v never change, so they are written only from quad `uvFrom` on.
 */
export function writeQuads(
  slot: QuadsSlot,
  first: number,
  uvFrom: number,
  source: QuadSource,
  world: Absolute,
): void {
  const { MOTION, X, Y, VX, VY, AGE, LIFETIME, LOOK, SCALE, ALPHA, RED, GREEN, BLUE, ROTATION } = PLACES;
  const table = (sines ??= makeSines());
  const { effect, regions, boxes } = source;
  const { motion, look, extra, mirrored } = source.data;
  const { scaleTable, alphaTable, colorTables, local } = effect;
  const { vertices, count } = slot;
  const aligned = effect.config.alignToVelocity === true;
  const customised =
    effect.animators.length > 0 || effect.config.setup !== undefined || source.data.customised;
  const frames = regions.length;
  const tintR = (effect.tint[0] * ((world.tint >> 16) & 255)) / 255;
  const tintG = (effect.tint[1] * ((world.tint >> 8) & 255)) / 255;
  const tintB = (effect.tint[2] * (world.tint & 255)) / 255;
  const opacity = world.alpha;
  const worldCos = Math.cos(world.rotation);
  const worldSin = Math.sin(world.rotation);
  const xx = worldCos * world.scaleX;
  const xy = worldSin * world.scaleX;
  const yx = -worldSin * world.scaleY;
  const yy = worldCos * world.scaleY;
  const steps = TURN_STEPS / (2 * Math.PI);
  const lastStep = TURN_STEPS - 1;
  const quarter = QUARTER;
  const stride = QUAD_FLOATS;
  const isCurved = scaleTable !== null || alphaTable !== null || colorTables !== null;

  for (
    let i = 0, at = 0, m = first * MOTION, l = first * LOOK;
    i < count;
    i++, at += stride, m += MOTION, l += LOOK
  ) {
    const age = motion[m + AGE];
    let life = age / motion[m + LIFETIME];
    if (!(life < 1)) life = 1;
    const sample = isCurved ? (life * CURVE_STEPS) | 0 : 0;
    let scale = look[l + SCALE] + look[l + SCALE + 1] * life;
    let alpha = (look[l + ALPHA] + look[l + ALPHA + 1] * life) * opacity;
    let red = (look[l + RED] + look[l + RED + 1] * life) * tintR;
    let green = (look[l + GREEN] + look[l + GREEN + 1] * life) * tintG;
    let blue = (look[l + BLUE] + look[l + BLUE + 1] * life) * tintB;
    if (scaleTable) scale *= scaleTable[sample];
    if (alphaTable) alpha *= alphaTable[sample];
    if (colorTables) {
      red *= colorTables[0][sample];
      green *= colorTables[1][sample];
      blue *= colorTables[2][sample];
    }
    if (customised) {
      scale *= extra[(first + i) * EXTRA + OWN_SCALE];
      alpha *= look[l + FADE];
    }
    if (!(scale > 0)) scale = 0;
    alpha = alpha > 1 ? 1 : alpha > 0 ? alpha : 0;

    const turn = ((look[l + ROTATION] + look[l + ROTATION + 1] * age) * steps) & lastStep;
    let cos = table[turn + quarter] * scale;
    let sin = table[turn] * scale;
    if (aligned) {
      const vx = motion[m + VX];
      const vy = motion[m + VY];
      const speed = Math.sqrt(vx * vx + vy * vy);
      if (speed > 0) {
        const turned = (cos * vx - sin * vy) / speed;
        sin = (sin * vx + cos * vy) / speed;
        cos = turned;
      }
    }

    const frame = frames > 1 ? (look[l + FRAME] >>> 0) % frames : 0;
    const box = frame * 4;
    const left = boxes[box];
    const top = boxes[box + 1];
    const width = boxes[box + 2];
    const height = boxes[box + 3];
    let x = motion[m + X] + left * cos - top * sin;
    let y = motion[m + Y] + left * sin + top * cos;
    let acrossX = width * cos;
    let acrossY = width * sin;
    let downX = -height * sin;
    let downY = height * cos;
    if (mirrored && extra[(first + i) * EXTRA + FLIP] < 0) {
      x += 2 * top * sin;
      y -= 2 * top * cos;
      downX = -downX;
      downY = -downY;
    }
    if (local) {
      let held = x;
      x = world.x + held * xx + y * yx;
      y = world.y + held * xy + y * yy;
      held = acrossX;
      acrossX = held * xx + acrossY * yx;
      acrossY = held * xy + acrossY * yy;
      held = downX;
      downX = held * xx + downY * yx;
      downY = held * xy + downY * yy;
    }
    vertices[at] = x;
    vertices[at + 1] = y;
    vertices[at + 9] = x + acrossX;
    vertices[at + 10] = y + acrossY;
    vertices[at + 18] = x + acrossX + downX;
    vertices[at + 19] = y + acrossY + downY;
    vertices[at + 27] = x + downX;
    vertices[at + 28] = y + downY;
    vertices[at + 5] = vertices[at + 14] = vertices[at + 23] = vertices[at + 32] = red;
    vertices[at + 6] = vertices[at + 15] = vertices[at + 24] = vertices[at + 33] = green;
    vertices[at + 7] = vertices[at + 16] = vertices[at + 25] = vertices[at + 34] = blue;
    vertices[at + 8] = vertices[at + 17] = vertices[at + 26] = vertices[at + 35] = alpha;
    if (frames > 1 || i >= uvFrom) writeUv(vertices, at, regions[frame].uv);
  }
}
