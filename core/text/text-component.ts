import { type Point, type Rect, Vec2 } from '../base/vec2';
import { ECSComponent } from '../ecs/component';
import { AssetManagerKey } from '../render/assets/asset-manager';
import { Drawable, DRAWABLE_FIELDS, type DrawableOptions } from '../render/drawable';
import type { Painter } from '../render/sync/painter';
import type { Absolute } from '../space/transform';
import { saveBuiltIn } from '../saves/serializable';
import { type BitmapOption, TextBlock, type TextOptions } from './text-block';
import type { TextStyle } from './text-style';
import type { Typeset } from './typeset';

/** Starting values of a `TextComponent`. */
export interface TextComponentOptions extends TextOptions, DrawableOptions {
  /** The point at the entity's position, as a share of the size; the top left by default. */
  anchor?: Point;
}

const origin = new Vec2();

/** Draws text at its entity's `Transform`. */
export class TextComponent extends Drawable {
  /** The point at the entity's position, as a share of the size from the top left. */
  anchor: Vec2;
  /** @internal */
  readonly $block: TextBlock;

  constructor(given: TextComponentOptions | string = {}) {
    const options = typeof given === 'string' ? { text: given } : given;
    super(options);
    this.anchor = new Vec2(options.anchor?.x, options.anchor?.y);
    this.$block = new TextBlock(options);
  }

  /** What it says. */
  get text(): string {
    return this.$block.text;
  }
  set text(text: string) {
    this.$block.setText(text);
  }

  /** How it looks. Assigning replaces the whole style; `setStyle` changes part of it. */
  get style(): Readonly<TextStyle> {
    return this.$block.style;
  }
  set style(style: TextStyle) {
    this.$block.setStyle(style);
  }

  /** Whether it is drawn as quads, and in which font. */
  get bitmap(): BitmapOption {
    return this.$block.bitmap;
  }
  set bitmap(bitmap: BitmapOption) {
    this.$block.setBitmap(bitmap);
  }

  /** Pixels rendered for each pixel of size, or null for the default. */
  get resolution(): number | null {
    return this.$block.resolution;
  }
  set resolution(resolution: number | null) {
    this.$block.setResolution(resolution);
  }

  /** The width of its longest line. With no host it is an estimate. */
  get width(): number {
    return this.$box().width;
  }

  /** The height of all its lines. */
  get height(): number {
    return this.$box().height;
  }

  /** Its lines, after wrapping and truncation. */
  get lines(): readonly string[] {
    return this.$layout().lines;
  }

  /** Sets `text`. Setting the same text costs nothing. */
  setText(text: string | number): void {
    this.$block.setText(text);
  }

  /** Changes these fields of the style, and keeps the others. */
  setStyle(style: TextStyle): void {
    this.style = { ...this.style, ...style };
  }

  /** @internal */
  $layout(): Typeset {
    const before = this.$block.typeset;
    const typeset = this.$block.layout(this.$layer && this.use(AssetManagerKey));
    // A still layer must not go on showing a font that has just been given back.
    if (typeset !== before) this.$layer?.index?.mark(this);
    return typeset;
  }

  /** @internal */
  $box(): Rect {
    const typeset = this.$layout();
    const measured = this.$layer && this.use(AssetManagerKey).measured;
    const { width, height } = measured?.text(this.$block, typeset) ?? typeset;
    return { x: -this.anchor.x * width, y: -this.anchor.y * height, width, height };
  }

  /** @internal */
  override $isSized(): boolean {
    return false;
  }

  /** @internal */
  $draw(painter: Painter, world: Absolute): void {
    const typeset = this.$block.layout(painter.assets);
    origin.x = -this.anchor.x * typeset.width;
    origin.y = -this.anchor.y * typeset.height;
    this.$block.paint(painter, typeset, this.$tinted(world), origin);
  }

  /** @internal */
  override $exit(moving: boolean): void {
    super.$exit(moving);
    this.$block.release();
  }
}
ECSComponent('TextComponent')(TextComponent);
saveBuiltIn(TextComponent, 'Text', [...DRAWABLE_FIELDS, 'text', 'style', 'bitmap', 'resolution', 'anchor']);
