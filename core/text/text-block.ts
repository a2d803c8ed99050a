import { checkNumber, show } from '../base/check';
import type { Point } from '../base/vec2';
import type { AssetHandle } from '../render/assets/asset-handle';
import { type AssetManager, AssetReference } from '../render/assets/asset-manager';
import { multiplyColors } from '../base/color';
import type { Font } from '../render/host';
import type { Painter } from '../render/sync/painter';
import { LabelSlot, SpriteSlot } from '../render/sync/slots';
import type { Absolute } from '../space/transform';
import type { BitmapFontHandle } from './bitmap-font';
import { type NamedFont, namedFonts } from './font-registry';
import type { GlyphFont } from './glyph-font';
import { MAX_BAKED_SIZE, TEXT_KIT, type TextKit } from './text-kit';
import { cssFont, MAX_FONT_SIZE, type ResolvedStyle, resolveStyle, type TextStyle } from './text-style';
import { estimateWidth, type Typeset, typesetGlyphs, typesetLabels } from './typeset';

/** True bakes glyphs from the style. A `font` is a handle, or the name of one that is installed or loaded. */
export type BitmapOption = boolean | { font: string | BitmapFontHandle; size?: number };

/** What `TextComponent` and `UIText` both take. */
export interface TextOptions {
  /** At most 65,536 characters. It is never read as markup. */
  text?: string;
  style?: TextStyle;
  /** Draw it as quads that Keel lays out, instead of as the host's labels. */
  bitmap?: BitmapOption;
  /** Pixels rendered for each pixel of size: 1 by default for labels, 2 for `bitmap: true`. */
  resolution?: number;
}

const MAX_LENGTH = 65536;
const NOTHING: Typeset = { lines: [], width: 0, height: 0, parts: [] };
const nextGlyph = new SpriteSlot();
const nextLabel = new LabelSlot();

/** @internal A text with its style, its layout and its slots. It is laid out again only when something changed. */
export class TextBlock {
  text = '';
  style: TextStyle = {};
  bitmap: BitmapOption = false;
  resolution: number | null = null;
  private resolved!: ResolvedStyle;
  typeset: Typeset | null = null;
  /** What `typeset` was made with. */
  private kit: TextKit | null = null;
  private generation = 0;
  /** While these stay the same, so does all that it was made with. */
  private assets: AssetManager | null = null;
  private version: number | undefined = undefined;
  private loaded: unknown = null;
  private limit = Infinity;
  private labelFont!: Font;
  private reported = false;
  private readonly kitReference = new AssetReference();
  private readonly fontReference = new AssetReference();
  private readonly labels: LabelSlot[] = [];
  private readonly glyphs: SpriteSlot[] = [];

  constructor({ text = '', style = {}, bitmap = false, resolution }: TextOptions) {
    this.setText(text);
    this.setStyle(style);
    this.setBitmap(bitmap);
    this.setResolution(resolution ?? null);
  }

  setText(given: string | number): void {
    if (given === this.text) return;
    const text = typeof given === 'number' ? String(given) : given;
    if (typeof text !== 'string') throw new TypeError(`A text must be a string, but is ${show(text)}.`);
    if (text.length > MAX_LENGTH)
      throw new RangeError(`A text may have ${MAX_LENGTH} characters, not ${text.length}.`);
    if (text !== this.text) this.typeset = null;
    this.text = text;
  }

  setStyle(style: TextStyle): void {
    this.resolved = resolveStyle(style);
    this.style = { ...style };
    this.typeset = null;
  }

  setBitmap(bitmap: BitmapOption): void {
    if (typeof bitmap !== 'boolean') {
      if (!bitmap?.font)
        throw new TypeError(`bitmap must be true, false or { font }, but is ${show(bitmap)}.`);
      checkNumber('bitmap.size', bitmap.size ?? 1, 1, MAX_FONT_SIZE);
    }
    this.bitmap = bitmap;
    this.typeset = null;
    this.reported = false;
  }

  setResolution(resolution: number | null): void {
    this.resolution = resolution === null ? null : checkNumber('resolution', resolution, 0.25, 8);
    this.typeset = null;
  }

  /** @param limit A width to wrap at, besides the style's own. */
  layout(assets: AssetManager | null, limit = Infinity): Typeset {
    const { bitmap, typeset } = this;
    const isCurrent = assets === this.assets && assets?.version === this.version && limit === this.limit;
    if (typeset && isCurrent) return typeset;
    const kit = assets && (this.kitReference.point(assets, TEXT_KIT).value as TextKit | null);
    const wanted = typeof bitmap === 'object' ? bitmap.font : this.resolved.font.family;
    const named = assets && typeof wanted === 'string' ? namedFonts(assets).get(wanted) : undefined;
    const handle: AssetHandle | undefined = typeof wanted === 'string' ? named?.handle : wanted;
    if (!handle) this.fontReference.clear();
    const entry = kit && handle ? this.fontReference.point(assets!, handle) : null;
    const unknown = kit !== null && !handle && typeof bitmap === 'object' && !this.reported;
    // A font file's name is known only once it has loaded.
    if (entry?.state === 'loading' || (unknown && assets!.isLoadingAny('bitmap font'))) return NOTHING;
    const loaded = entry?.value ?? null;
    const generation = kit?.generation ?? 0;
    this.assets = assets;
    this.version = assets?.version;
    if (
      this.typeset &&
      kit === this.kit &&
      generation === this.generation &&
      loaded === this.loaded &&
      limit === this.limit
    ) {
      return this.typeset;
    }
    if (unknown) {
      this.reported = true;
      const advice = 'Preload its bitmapFont(key) or call installBitmapFont. The system font stands in.';
      assets!.errors.report(new Error(`No bitmap font is called ${show(wanted)}. ${advice}`), 'A text');
    }
    this.kit = kit;
    this.generation = generation;
    this.loaded = loaded;
    this.limit = limit;
    return (this.typeset = this.build(named?.bake ?? null));
  }

  /** Paints the last layout, with its top left at `origin` in the space of `world`. */
  paint(painter: Painter, typeset: Typeset, world: Absolute, origin: Point): void {
    const { parts } = typeset;
    const { area } = painter;
    const extent = Math.abs(origin.x) + Math.abs(origin.y) + typeset.width + typeset.height + 64;
    const reach = extent * Math.max(Math.abs(world.scaleX), Math.abs(world.scaleY)) + world.rotation * 0;
    const near =
      world.x + reach > area.x &&
      world.x - reach < area.x + area.width &&
      world.y + reach > area.y &&
      world.y - reach < area.y + area.height;
    if (!near || !(world.alpha > 0)) return;
    const cos = world.rotation === 0 ? 1 : Math.cos(world.rotation);
    const sin = world.rotation === 0 ? 0 : Math.sin(world.rotation);
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      const x = (origin.x + part.x) * world.scaleX;
      const y = (origin.y + part.y) * world.scaleY;
      if (part.region === null) {
        const resolution = this.labelFont.size / this.resolved.font.size;
        nextLabel.x = world.x + x * cos - y * sin;
        nextLabel.y = world.y + x * sin + y * cos;
        nextLabel.rotation = world.rotation;
        nextLabel.scaleX = world.scaleX / resolution;
        nextLabel.scaleY = world.scaleY / resolution;
        nextLabel.text = part.text;
        nextLabel.font = this.labelFont;
        nextLabel.color = multiplyColors(world.tint, part.color);
        nextLabel.strokeWidth = this.resolved.strokeWidth * resolution;
        nextLabel.strokeColor = multiplyColors(world.tint, part.strokeColor);
        nextLabel.alpha = Math.min(1, world.alpha * part.alpha);
        painter.label((this.labels[i] ??= new LabelSlot()), nextLabel);
      } else {
        nextGlyph.x = world.x + x * cos - y * sin;
        nextGlyph.y = world.y + x * sin + y * cos;
        nextGlyph.rotation = world.rotation;
        nextGlyph.scaleX = world.scaleX;
        nextGlyph.scaleY = world.scaleY;
        nextGlyph.region = part.region;
        nextGlyph.width = part.width;
        nextGlyph.height = part.height;
        nextGlyph.tint = multiplyColors(world.tint, part.color);
        nextGlyph.alpha = world.alpha * part.alpha;
        painter.sprite((this.glyphs[i] ??= new SpriteSlot()), nextGlyph, true);
      }
    }
  }

  release(): void {
    this.kitReference.clear();
    this.fontReference.clear();
    this.typeset = this.kit = this.loaded = null;
  }

  private build(bake: NamedFont['bake']): Typeset {
    const { text, bitmap, kit, resolved: style } = this;
    const loaded = this.loaded as GlyphFont | { family: string } | null;
    const file = loaded && 'glyph' in loaded ? loaded : null;
    const flow = { ...style.flow, width: Math.min(style.flow.width, this.limit) };
    const family = loaded && 'family' in loaded ? loaded.family : style.font.family;
    const own = typeof bitmap === 'object' && !style.hasSize ? (file ?? bake)?.size : undefined;
    const size = (typeof bitmap === 'object' ? bitmap.size : undefined) ?? own ?? style.font.size;
    const font: Font = { ...style.font, family, size };

    if (file && bitmap) return typesetGlyphs(text, style, flow, file, size);
    if (kit?.canBake && bitmap) {
      const pixels = bake ? bake.size * bake.resolution : size * (this.resolution ?? 2);
      return typesetGlyphs(
        text,
        style,
        flow,
        kit.baked({ ...font, size: Math.min(MAX_BAKED_SIZE, Math.ceil(pixels)) }),
        size,
      );
    }
    // Engines round a label's font size, so it is whole here and the label's scale makes up the rest.
    const rendered: Font = {
      ...font,
      size: Math.max(1, Math.min(MAX_FONT_SIZE, Math.round(size * (this.resolution ?? 1)))),
    };
    const css = cssFont(rendered);
    if (!this.labelFont || cssFont(this.labelFont) !== css) this.labelFont = rendered;
    const measure = (piece: string): number =>
      kit ? (kit.measure(css, piece) * size) / rendered.size : estimateWidth(font, piece);
    return typesetLabels(text, { ...style, font }, flow, measure);
  }
}
