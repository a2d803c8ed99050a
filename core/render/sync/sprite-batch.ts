import { Changed, type SpriteState } from '../host';
import { QUAD_FLOATS, QuadsSlot, type SpriteSlot } from './slots';

/** @internal A run of sprites as quads. Only the quads of sprites that changed or shifted are written again. */
export class SpriteBatch extends QuadsSlot {
  isJoined = false;
  private readonly owners: (SpriteSlot | null)[] = [];
  private filled = 0;

  /** Whether the next sprite can join the run. */
  takes(sprite: SpriteState, most: number): boolean {
    return (
      sprite.region.texture.image === this.texture.image && sprite.blend === this.blend && this.filled < most
    );
  }

  open(first: SpriteState): void {
    this.dirty ||= this.texture !== first.region.texture || this.blend !== first.blend;
    this.texture = first.region.texture;
    this.blend = first.blend;
    this.filled = 0;
  }

  push(sprite: SpriteSlot, changes: number, most: number): void {
    const index = this.filled++;
    if (index >= this.owners.length) {
      this.owners.push(null);
      this.reserve(index + 1, most);
    }
    if (this.owners[index] !== sprite) {
      this.owners[index] = sprite;
      changes = Changed.All;
    }
    if (changes === 0) return;
    this.dirty = true;
    const at = index * QUAD_FLOATS;
    writeCorners(this.vertices, at, sprite);
    if (changes & Changed.Shape) writeUv(this.vertices, at, sprite.region.uv);
    if (changes & Changed.Color) writeColor(this.vertices, at, sprite);
    if (sprite.patch === undefined) return;
    sprite.patch(this.vertices, at);
    this.isJoined = true;
  }

  close(): void {
    if (this.filled === this.count) return;
    this.dirty = true;
    this.count = this.filled;
    this.owners.fill(null, this.count);
  }
}

function writeCorners(vertices: Float32Array, at: number, sprite: SpriteState): void {
  const cos = sprite.rotation === 0 ? 1 : Math.cos(sprite.rotation);
  const sin = sprite.rotation === 0 ? 0 : Math.sin(sprite.rotation);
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

function writeColor(vertices: Float32Array, at: number, { tint, alpha }: SpriteState): void {
  vertices[at + 5] = vertices[at + 14] = vertices[at + 23] = vertices[at + 32] = ((tint >> 16) & 255) / 255;
  vertices[at + 6] = vertices[at + 15] = vertices[at + 24] = vertices[at + 33] = ((tint >> 8) & 255) / 255;
  vertices[at + 7] = vertices[at + 16] = vertices[at + 25] = vertices[at + 34] = (tint & 255) / 255;
  vertices[at + 8] = vertices[at + 17] = vertices[at + 26] = vertices[at + 35] = alpha;
}
