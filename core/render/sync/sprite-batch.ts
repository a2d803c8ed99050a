import type { Region, SpriteState } from '../host';
import { QUAD_FLOATS, QuadsSlot, type SpriteSlot } from './slots';

/** What one quad was last written from. */
class Written {
  region: Region | null = null;
  tint = -1;
  alpha = 0;
  /** Whether its owner changed the u and v of the region. */
  isPatched = false;
}

/** @internal A run of sprites as quads. Of each quad, only what differs from the last frame is written again. */
export class SpriteBatch extends QuadsSlot {
  isJoined = false;
  /** Whose each quad is. An owner's quad is as its slot, and has this batch's image and blend. */
  readonly owners: (SpriteSlot | null)[] = [];
  /** How many quads have been pushed in this frame. */
  filled = 0;
  private readonly written: Written[] = [];
  private most = 0;

  open(first: SpriteState, most: number): void {
    const { texture } = first.region;
    if (this.texture?.image !== texture.image || this.blend !== first.blend) {
      this.owners.fill(null);
      for (const quad of this.written) quad.region = null;
    }
    this.dirty ||= this.texture !== texture || this.blend !== first.blend;
    this.texture = texture;
    this.blend = first.blend;
    this.most = most;
    this.filled = 0;
  }

  /** Adds a sprite to the run, or returns false if it cannot join. */
  push(sprite: SpriteSlot, changes: number): boolean {
    const index = this.filled;
    if (index >= this.most || sprite.blend !== this.blend) return false;
    const quad = this.written[index] || this.grow();
    const { region, tint, alpha } = sprite;
    const at = index * QUAD_FLOATS;
    const v = this.vertices;
    if (region !== quad.region) {
      if (region.texture.image !== this.texture.image) return false;
      writeUv(v, at, (quad.region = region).uv);
      changes = 1;
    }
    this.filled = index + 1;
    if (changes === 0 && this.owners[index] === sprite) return true;
    this.owners[index] = sprite;
    this.dirty = true;
    if (quad.isPatched) writeUv(v, at, region.uv);
    if (tint !== quad.tint || alpha !== quad.alpha) {
      if (tint !== quad.tint) writeTint(v, at, (quad.tint = tint));
      v[at + 8] = v[at + 17] = v[at + 26] = v[at + 35] = quad.alpha = alpha;
    }

    const width = sprite.width * sprite.scaleX;
    const height = sprite.height * sprite.scaleY;
    if (sprite.rotation === 0) {
      const x = sprite.x - width * sprite.anchorX;
      const y = sprite.y - height * sprite.anchorY;
      v[at] = v[at + 27] = x;
      v[at + 1] = v[at + 10] = y;
      v[at + 9] = v[at + 18] = x + width;
      v[at + 19] = v[at + 28] = y + height;
    } else {
      writeTurned(v, at, sprite);
    }
    if (!(quad.isPatched = !!sprite.patch)) return true;
    sprite.patch!(v, at);
    this.isJoined = true;
    return true;
  }

  close(): void {
    if (this.filled === this.count) return;
    this.dirty = true;
    this.count = this.filled;
    this.owners.fill(null, this.count);
  }

  private grow(): Written {
    const quad = new Written();
    this.owners.push(null);
    this.reserve(this.written.push(quad), this.most);
    return quad;
  }
}

/** @internal Writes the corners of a sprite that is not upright. */
export function writeTurned(vertices: Float32Array, at: number, sprite: SpriteState): void {
  const cos = Math.cos(sprite.rotation);
  const sin = Math.sin(sprite.rotation);
  const width = sprite.width * sprite.scaleX;
  const height = sprite.height * sprite.scaleY;
  const acrossX = width * cos;
  const acrossY = width * sin;
  const downX = -height * sin;
  const downY = height * cos;
  const x = sprite.x - acrossX * sprite.anchorX - downX * sprite.anchorY;
  const y = sprite.y - acrossY * sprite.anchorX - downY * sprite.anchorY;
  vertices[at] = x;
  vertices[at + 1] = y;
  vertices[at + 9] = x + acrossX;
  vertices[at + 10] = y + acrossY;
  vertices[at + 18] = x + acrossX + downX;
  vertices[at + 19] = y + acrossY + downY;
  vertices[at + 27] = x + downX;
  vertices[at + 28] = y + downY;
}

/** @internal */
export function writeUv(vertices: Float32Array, at: number, uv: readonly number[]): void {
  for (let corner = 0; corner < 8; corner += 2, at += 9) {
    vertices[at + 3] = uv[corner];
    vertices[at + 4] = uv[corner + 1];
  }
}

/** @internal */
export function writeTint(vertices: Float32Array, at: number, tint: number): void {
  vertices[at + 5] = vertices[at + 14] = vertices[at + 23] = vertices[at + 32] = ((tint >> 16) & 255) / 255;
  vertices[at + 6] = vertices[at + 15] = vertices[at + 24] = vertices[at + 33] = ((tint >> 8) & 255) / 255;
  vertices[at + 7] = vertices[at + 16] = vertices[at + 25] = vertices[at + 34] = (tint & 255) / 255;
}
