/** Writes packed columns as quads. These are the hot loops of `PackedSprites`. */
import { multiplyColors } from '../../base/color';
import type { Rect } from '../../base/vec2';
import type { Absolute } from '../../space/transform';
import type { Region } from '../host';
import { QUAD_FLOATS, QuadsSlot } from '../sync/slots';
import { writeTint, writeUv } from '../sync/sprite-batch';

type Column = ArrayLike<number>;

/** @internal The columns of one chunk. Those that the components lack are null. */
export class Lanes {
  x!: Column;
  y!: Column;
  rotation: Column | null = null;
  scaleX: Column | null = null;
  scaleY: Column | null = null;
  tint: Column | null = null;
  alpha: Column | null = null;
  frame: Column | null = null;
}

/** @internal A picture, and its box around the anchor. */
export interface Cell extends Rect {
  region: Region;
}

/** @internal What all the sprites of a frame have in common. */
export interface Look {
  readonly cells: readonly Cell[];
  world: Absolute;
  area: Rect;
}

/** @internal One view's worth of a horde. */
export class HordeQuads extends QuadsSlot {
  /** What each quad was last written with. */
  readonly regions: (Region | null)[] = [];
  readonly tints: number[] = [];
  readonly alphas: number[] = [];
  /** So many quads from the first on are known to be alike in those three. */
  private alike = 0;

  /** Adds the sprites from `from` up to `to` that are on the screen. There must be room for all. */
  add(lanes: Lanes, from: number, to: number, look: Look, most: number): void {
    const { regions, tints, alphas } = this;
    this.reserve(this.count + to - from, most);
    while (regions.length < this.count + to - from) {
      regions.push(null);
      tints.push(-1);
      alphas.push(-1);
    }
    const { rotation, scaleX, scaleY, tint, alpha, frame } = lanes;
    if (rotation || scaleX || scaleY || tint || alpha || frame || look.world.rotation !== 0) {
      this.addVaried(lanes, from, to, look);
    } else {
      this.addAlike(lanes, from, to, look);
    }
  }

  private addAlike({ x: xs, y: ys }: Lanes, from: number, to: number, { cells, world, area }: Look): void {
    const [cell] = cells;
    const { scaleX, scaleY } = world;
    const width = cell.width * scaleX;
    const height = cell.height * scaleY;
    const originX = world.x + cell.x * scaleX;
    const originY = world.y + cell.y * scaleY;
    const left = area.x - Math.max(width, 0);
    const top = area.y - Math.max(height, 0);
    const right = area.x + area.width - Math.min(width, 0);
    const bottom = area.y + area.height - Math.min(height, 0);
    const v = this.vertices;
    const stride = QUAD_FLOATS;
    let at = this.count * stride;
    for (let i = from; i < to; i++) {
      const x = originX + xs[i] * scaleX;
      const y = originY + ys[i] * scaleY;
      if (!(x > left && x < right && y > top && y < bottom)) continue;
      v[at] = v[at + 27] = x;
      v[at + 1] = v[at + 10] = y;
      v[at + 9] = v[at + 18] = x + width;
      v[at + 19] = v[at + 28] = y + height;
      at += stride;
    }
    this.count = at / stride;
    const alpha = Math.min(1, world.alpha);
    if (this.regions[0] !== cell.region || this.tints[0] !== world.tint || this.alphas[0] !== alpha)
      this.alike = 0;
    while (this.alike < this.count) this.dress(this.alike++, cell.region, world.tint, alpha);
  }

  private addVaried(lanes: Lanes, from: number, to: number, { cells, world, area }: Look): void {
    const { x: xs, y: ys, rotation: turns, scaleX: scalesX, scaleY: scalesY, tint, alpha, frame } = lanes;
    const { regions, tints, alphas, vertices: v } = this;
    const { cos, sin } = Math;
    const xx = cos(world.rotation) * world.scaleX;
    const xy = sin(world.rotation) * world.scaleX;
    const yx = -sin(world.rotation) * world.scaleY;
    const yy = cos(world.rotation) * world.scaleY;
    const { x: worldX, y: worldY, rotation, scaleX, scaleY, tint: worldTint, alpha: worldAlpha } = world;
    // A mirror turns the other way.
    const way = scaleX * scaleY < 0 ? -1 : 1;
    const { x: left, y: top } = area;
    const right = left + area.width;
    const bottom = top + area.height;
    const stride = QUAD_FLOATS;
    let index = this.count;
    this.alike = 0;
    for (let i = from; i < to; i++) {
      const cell = cells[frame ? (frame[i] >>> 0) % cells.length : 0];
      const angle = turns ? rotation + way * turns[i] : rotation;
      const c = turns || rotation ? cos(angle) : 1;
      const s = turns || rotation ? sin(angle) : 0;
      const sx = scalesX ? scaleX * scalesX[i] : scaleX;
      const sy = scalesY ? scaleY * scalesY[i] : scaleY;
      const ownX = xs[i];
      const ownY = ys[i];
      const x = worldX + ownX * xx + ownY * yx + cell.x * sx * c - cell.y * sy * s;
      const y = worldY + ownX * xy + ownY * yy + cell.x * sx * s + cell.y * sy * c;
      const width = cell.width * sx;
      const height = cell.height * sy;
      const reach = (width < 0 ? -width : width) + (height < 0 ? -height : height);
      let opacity = alpha ? worldAlpha * alpha[i] : worldAlpha;
      // A NaN anywhere fails this.
      if (!(x + reach > left && x - reach < right && y + reach > top && y - reach < bottom && opacity > 0))
        continue;
      if (opacity > 1) opacity = 1;
      const color = !tint ? worldTint : worldTint === 0xffffff ? tint[i] : multiplyColors(worldTint, tint[i]);
      if (cell.region !== regions[index] || color !== tints[index] || opacity !== alphas[index])
        this.dress(index, cell.region, color, opacity);
      const at = index++ * stride;
      v[at] = x;
      v[at + 1] = y;
      v[at + 9] = x + width * c;
      v[at + 10] = y + width * s;
      v[at + 18] = x + width * c - height * s;
      v[at + 19] = y + width * s + height * c;
      v[at + 27] = x - height * s;
      v[at + 28] = y + height * c;
    }
    this.count = index;
  }

  private dress(index: number, region: Region, tint: number, alpha: number): void {
    const { regions, tints, alphas, vertices: v } = this;
    const at = index * QUAD_FLOATS;
    if (region !== regions[index]) writeUv(v, at, (regions[index] = region).uv);
    if (tint !== tints[index]) writeTint(v, at, (tints[index] = tint));
    if (alpha !== alphas[index]) v[at + 8] = v[at + 17] = v[at + 26] = v[at + 35] = alphas[index] = alpha;
  }
}
