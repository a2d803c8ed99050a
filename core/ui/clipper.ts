import { AssetReference } from '../render/assets/asset-manager';
import type { Font, LabelState } from '../render/host';
import { Cutter, Side } from '../render/pieces/cutter';
import { type LabelSlot, SpriteSlot } from '../render/sync/slots';
import { takePose } from '../space/pose';
import type { Glyph } from '../text/glyph-font';
import { MAX_BAKED_SIZE, TEXT_KIT, type TextKit } from '../text/text-kit';
import { cssFont } from '../text/text-style';

interface Line {
  text: string;
  font: Font | null;
  width: number;
  readonly slots: SpriteSlot[];
}

const lines = new WeakMap<LabelSlot, Line>();
const reference = new AssetReference();
const next = new SpriteSlot();

/** @internal A `Cutter` that also takes labels. No host can cut one, so one that lies across an edge is baked. */
export class Clipper extends Cutter {
  label(slot: LabelSlot, label: LabelState): void {
    // The text that is being drawn holds the kit.
    const kit = reference.point(this.assets, TEXT_KIT).value as TextKit;
    reference.clear();
    const { font, text, strokeWidth } = label;
    let line = lines.get(slot);
    if (line === undefined) lines.set(slot, (line = { text, font: null, width: 0, slots: [] }));
    if (line.text !== text || line.font !== font)
      Object.assign(line, { text, font, width: kit.measure(cssFont(font), text) });

    // With room for what overhangs.
    const margin = strokeWidth + font.size * 0.15;
    takePose(next, label);
    next.width = line.width + 2 * margin;
    next.height = font.size + 2 * margin;
    next.anchorX = margin / next.width;
    next.anchorY = 0.5;
    const side = this.cut(next);
    if (side === Side.Inside) this.inner.label(slot, label);
    if (side !== Side.Across || !kit.canBake) return;

    const size = Math.min(MAX_BAKED_SIZE, font.size);
    const scale = font.size / size;
    const baked = { ...font, size };
    next.scaleX *= scale;
    next.scaleY *= scale;
    next.alpha = label.alpha;
    let count = 0;
    for (let stroke = strokeWidth / scale; ; stroke = 0) {
      next.tint = stroke > 0 ? label.strokeColor : label.color;
      for (let glyph: Glyph | undefined = kit.baked(baked, stroke).glyph(text); glyph; glyph = glyph.rest) {
        if (glyph.region === null) continue;
        next.region = glyph.region;
        next.width = glyph.width;
        next.height = glyph.height;
        next.anchorX = -glyph.x / glyph.width;
        next.anchorY = (size * 0.6 - glyph.y) / glyph.height;
        this.sprite((line.slots[count++] ??= new SpriteSlot()), next);
      }
      if (stroke === 0) return;
    }
  }
}
