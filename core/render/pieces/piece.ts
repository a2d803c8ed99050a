/** Parts of a sprite. A place in a sprite is given as shares of its width and height, from its top left. */
import { Changed, type Region, type SpriteState } from '../host';
import type { Painter } from '../sync/painter';
import { SpriteSlot } from '../sync/slots';

/** @internal */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const next = new SpriteSlot();

function uvAt({ uv }: Region, s: number, t: number, axis: number): number {
  return uv[axis] + s * (uv[2 + axis] - uv[axis]) + t * (uv[6 + axis] - uv[axis]);
}

function crop(region: Region, { left, top, right, bottom }: Box): Region {
  if (left === 0 && top === 0 && right === 1 && bottom === 1) return region;
  const { rotated, texture } = region;
  const [width, height] = [(right - left) * region.width, (bottom - top) * region.height];
  const corners = [left, top, right, top, right, bottom, left, bottom];
  return {
    texture,
    whole: false,
    uv: corners.map((_, i) => uvAt(region, corners[i & ~1], corners[i | 1], i & 1)),
    x: region.x + (rotated ? (1 - bottom) * region.height : left * region.width),
    y: region.y + (rotated ? left * region.width : top * region.height),
    width,
    height,
    rotated,
    offsetX: 0,
    offsetY: 0,
    sourceWidth: width,
    sourceHeight: height,
  };
}

/** @internal A rectangle of a sprite's picture, which any host can draw. */
export class RectPiece extends SpriteSlot {
  private whole: Region | null = null;
  private part: Region | null = null;
  private readonly from: Box = { left: 0, top: 0, right: 0, bottom: 0 };

  /** Draws the part `from` of a sprite's region over the part `to` of the sprite. */
  paint(painter: Painter, sprite: SpriteState, from: Box, to: Box): void {
    const last = this.from;
    if (
      sprite.region !== this.whole ||
      from.left !== last.left ||
      from.top !== last.top ||
      from.right !== last.right ||
      from.bottom !== last.bottom
    ) {
      this.whole = sprite.region;
      this.part = crop(sprite.region, Object.assign(last, from));
    }
    next.take(sprite);
    next.region = this.part!;
    next.width = sprite.width * (to.right - to.left);
    next.height = sprite.height * (to.bottom - to.top);
    next.anchorX = (sprite.anchorX - to.left) / (to.right - to.left);
    next.anchorY = (sprite.anchorY - to.top) / (to.bottom - to.top);
    painter.sprite(this, next, true);
  }
}

/** @internal One that shares its edges with others. */
export class JoinedPiece extends RectPiece {
  override patch(): void {}
}

/** @internal Any four points of a sprite, which only a host with quads can draw. */
export class PolygonPiece extends SpriteSlot {
  private readonly points = [0, 0, 0, 0, 0, 0, 0, 0];
  private isBent = false;

  /** Draws the quad of a convex polygon's fan that starts at the point `first`. */
  paint(
    painter: Painter,
    sprite: SpriteState,
    polygon: readonly number[],
    count: number,
    first: number,
  ): void {
    for (let i = 0; i < 8; i++) {
      const value = polygon[2 * (i < 2 ? 0 : Math.min(count - 1, first + (i >> 1) - 1)) + (i & 1)];
      this.isBent ||= value !== this.points[i];
      this.points[i] = value;
    }
    painter.sprite(this, sprite, true);
  }

  override take(sprite: SpriteState): number {
    const changes = super.take(sprite) | (this.isBent ? Changed.Shape : 0);
    this.isBent = false;
    return changes;
  }

  override patch(v: Float32Array, at: number): void {
    const [x, y] = [v[at], v[at + 1]];
    const [acrossX, acrossY, downX, downY] = [v[at + 9] - x, v[at + 10] - y, v[at + 27] - x, v[at + 28] - y];
    for (let i = 0; i < 8; i += 2, at += 9) {
      const s = this.points[i];
      const t = this.points[i + 1];
      v[at] = x + s * acrossX + t * downX;
      v[at + 1] = y + s * acrossY + t * downY;
      v[at + 3] = uvAt(this.region, s, t, 0);
      v[at + 4] = uvAt(this.region, s, t, 1);
    }
  }
}
