import type { Picture } from '../render/assets/picture';
import { TextureReference } from '../render/assets/texture-reference';
import type { Region } from '../render/host';
import { takePose } from '../space/pose';
import type { Painter } from '../render/sync/painter';
import { QUAD_FLOATS, QuadsSlot, SpriteSlot } from '../render/sync/slots';
import { Absolute } from '../space/transform';
import type { Effect } from './effect';
import { FRAME, LOOK } from './particle-data';
import type { ParticleField } from './particle-field';
import { frameBoxes, type QuadSource, writeQuads } from './particle-quads';

class Chunk extends QuadsSlot {
  /** How many quads already have their u and v. */
  mapped = 0;
}

const next = new SpriteSlot();

/** @internal Draws a field: as one view, as several past the host's limit, or as sprites on a host with no quads. */
export class FieldPainter {
  private readonly reference = new TextureReference();
  private picture: Picture | null = null;
  private source: QuadSource | null = null;
  private readonly chunks: Chunk[] = [];
  private readonly sprites: SpriteSlot[] = [];
  private child: FieldPainter | null = null;
  /** What the chunks were last written from. */
  private version = -1;
  private readonly world = new Absolute();

  paint(painter: Painter, field: ParticleField, world: Absolute): void {
    const { effect, data } = field;
    const picture = this.reference.picture(painter.assets, effect.texture);
    if (picture !== null && data.count > 0 && world.alpha > 0) {
      if (picture !== this.picture || effect !== this.source?.effect) this.prepare(field, picture);
      const moved = takePose(this.world, world) !== 0 && effect.local;
      const stale =
        moved ||
        field.version !== this.version ||
        world.tint !== this.world.tint ||
        world.alpha !== this.world.alpha;
      this.version = field.version;
      this.world.tint = world.tint;
      this.world.alpha = world.alpha;
      const most = painter.host.maxQuads || data.count;
      for (let first = 0, i = 0; first < data.count; first += most, i++) {
        const chunk = (this.chunks[i] ??= new Chunk());
        if (stale)
          this.write(chunk, first, Math.min(most, data.count - first), painter.host.maxQuads || Infinity);
        if (painter.host.maxQuads > 0) painter.quads(chunk);
        else this.paintAsSprites(painter, chunk);
      }
    }
    if (field.child !== null) (this.child ??= new FieldPainter()).paint(painter, field.child, world);
  }

  release(): void {
    this.reference.clear();
    this.picture = this.source = null;
    this.child?.release();
  }

  private prepare({ effect, data }: ParticleField, picture: Picture): void {
    const regions = regionsOf(effect, picture);
    this.picture = picture;
    this.source = { effect, data, regions, boxes: frameBoxes(effect, regions) };
    this.version = -1;
    for (const chunk of this.chunks) chunk.mapped = 0;
  }

  private write(chunk: Chunk, first: number, count: number, most: number): void {
    const source = this.source!;
    chunk.reserve(count, most);
    chunk.count = count;
    chunk.texture = source.regions[0].texture;
    chunk.blend = source.effect.blend;
    chunk.dirty = true;
    writeQuads(chunk, first, chunk.mapped, source, this.world);
    chunk.mapped = Math.max(chunk.mapped, count);
  }

  private paintAsSprites(painter: Painter, { vertices: v, count, blend }: Chunk): void {
    const { regions, data } = this.source!;
    for (let i = 0, at = 0; i < count; i++, at += QUAD_FLOATS) {
      const acrossX = v[at + 9] - v[at];
      const acrossY = v[at + 10] - v[at + 1];
      const width = Math.sqrt(acrossX * acrossX + acrossY * acrossY);
      // The size goes in the scale, which costs an engine less to change.
      const region = regions[(data.look[i * LOOK + FRAME] >>> 0) % regions.length];
      next.region = region;
      next.width = region.width;
      next.height = region.height;
      next.x = v[at];
      next.y = v[at + 1];
      next.rotation = Math.atan2(acrossY, acrossX);
      next.scaleX = width / region.width;
      next.scaleY =
        (acrossX * (v[at + 28] - v[at + 1]) - acrossY * (v[at + 27] - v[at])) / width / region.height;
      next.tint = ((v[at + 5] * 255) << 16) | ((v[at + 6] * 255) << 8) | (v[at + 7] * 255);
      next.alpha = v[at + 8];
      next.blend = blend;
      painter.sprite((this.sprites[i] ??= new SpriteSlot()), next, false);
    }
  }
}

function regionsOf({ frames, frameCount }: Effect, picture: Picture): Region[] {
  if (frames === null) return [picture.whole];
  if ('columns' in frames)
    return Array.from({ length: frameCount }, (_, i) => picture.cell(i, frames.columns, frames.rows));
  return frames.map((rect) => picture.cut(rect));
}
