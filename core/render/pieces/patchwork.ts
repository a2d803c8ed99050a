import { multiplyColors } from '../../base/color';
import { takePose } from '../../space/pose';
import type { Absolute } from '../../space/transform';
import type { Region } from '../host';
import type { SpriteComponent } from '../sprite-component';
import type { Painter } from '../sync/painter';
import type { SpriteSlot } from '../sync/slots';
import { type Box, JoinedPiece } from './piece';

const from: Box = { left: 0, top: 0, right: 0, bottom: 0 };
const to: Box = { left: 0, top: 0, right: 0, bottom: 0 };

/** @internal Stretches along one axis, each from pixels of an untrimmed picture to pixels of a sprite. */
export class Spans {
  /** Four numbers each: shares of the trimmed region, and shares of the sprite. */
  readonly values: number[] = [];
  size = 0;
  private offset = 0;
  private trimmed = 0;
  private length = 0;

  /** The picture is stored from `offset` for `trimmed` pixels, and the sprite is `length` long. */
  begin(offset: number, trimmed: number, length: number): void {
    this.size = 0;
    this.offset = offset;
    this.trimmed = trimmed;
    this.length = length;
  }

  /** @param inset Pixels to stay away from both ends by, so that filtering takes in nothing from beyond them. */
  add(start: number, end: number, toStart: number, toEnd: number, inset = 0): void {
    const { offset, trimmed, length, values } = this;
    const scale = (toEnd - toStart) / (end - start);
    const low = Math.max(start, offset);
    const high = Math.min(end, offset + trimmed);
    const toLow = toStart + (low - start) * scale;
    const toHigh = toStart + (high - start) * scale;
    if (!(high > low && toHigh > toLow && toHigh > 0 && toLow < length)) return;
    const margin = Math.min(inset, (high - low) * 0.45);
    const perPixel = (high - low - 2 * margin) / (toHigh - toLow);
    values[this.size++] = (low + margin + Math.max(0, -toLow) * perPixel - offset) / trimmed;
    values[this.size++] = (high - margin - Math.max(0, toHigh - length) * perPixel - offset) / trimmed;
    values[this.size++] = Math.max(0, toLow) / length;
    values[this.size++] = Math.min(length, toHigh) / length;
  }
}

/** @internal Draws a sprite as a grid of pieces. */
export class Patchwork {
  readonly across = new Spans();
  readonly down = new Spans();
  private readonly pieces: JoinedPiece[] = [];

  /** Puts the whole of a sprite, untrimmed, in its slot, and starts the spans. */
  begin(sprite: SpriteComponent, region: Region, world: Absolute): SpriteSlot {
    const slot = sprite.$slot;
    const natural = sprite.$natural(region);
    takePose(slot, world);
    if (sprite.flipX) slot.scaleX = -slot.scaleX;
    if (sprite.flipY) slot.scaleY = -slot.scaleY;
    slot.region = region;
    slot.width = sprite.width ?? natural.sourceWidth;
    slot.height = sprite.height ?? natural.sourceHeight;
    slot.anchorX = sprite.anchor.x;
    slot.anchorY = sprite.anchor.y;
    slot.tint = multiplyColors(world.tint, sprite.tint);
    slot.alpha = world.alpha * sprite.alpha;
    slot.blend = sprite.blend;
    this.across.begin(region.offsetX, region.width, slot.width);
    this.down.begin(region.offsetY, region.height, slot.height);
    return slot;
  }

  paint(painter: Painter, whole: SpriteSlot): void {
    const { across, down } = this;
    let count = 0;
    for (let y = 0; y < down.size; y += 4) {
      from.top = down.values[y];
      from.bottom = down.values[y + 1];
      to.top = down.values[y + 2];
      to.bottom = down.values[y + 3];
      for (let x = 0; x < across.size; x += 4) {
        from.left = across.values[x];
        from.right = across.values[x + 1];
        to.left = across.values[x + 2];
        to.right = across.values[x + 3];
        (this.pieces[count++] ??= new JoinedPiece()).paint(painter, whole, from, to);
      }
    }
  }
}
