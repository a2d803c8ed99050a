import type { Point, Rect } from '../base/vec2';
import type { AssetManager } from '../render/assets/asset-manager';
import { checkColor } from '../base/color';
import type { Painter } from '../render/sync/painter';
import { Absolute, tinted } from '../space/transform';
import { saveBuiltIn } from '../saves/serializable';
import { TextBlock, type TextOptions } from '../text/text-block';
import type { TextStyle } from '../text/text-style';
import type { Typeset } from '../text/typeset';
import type { UIElement } from './ui-element';
import type { UIPanel } from './ui-panel';

/** Starting values of a `UIText`. */
export interface UITextOptions extends TextOptions {
  tint?: number;
  alpha?: number;
  visible?: boolean;
}

const own = new Absolute();

/** Text inside a `UIPanel`. It wraps at the room that the panel has. */
export class UIText implements UIElement {
  /** Multiplies its colours. */
  tint: number;
  alpha: number;
  visible: boolean;
  /** @internal */
  $container: UIPanel | null = null;
  /** @internal */
  readonly $frame: Rect = { x: 0, y: 0, width: 0, height: 0 };
  private readonly block: TextBlock;
  private typeset: Typeset | null = null;

  constructor(given: UITextOptions | string = {}) {
    const options = typeof given === 'string' ? { text: given } : given;
    this.block = new TextBlock(options);
    this.tint = checkColor('tint', options.tint ?? 0xffffff);
    this.alpha = options.alpha ?? 1;
    this.visible = options.visible ?? true;
  }

  /** What it says. */
  get text(): string {
    return this.block.text;
  }
  set text(text: string) {
    this.block.setText(text);
  }

  /** How it looks. */
  get style(): Readonly<TextStyle> {
    return this.block.style;
  }

  /** Sets `text`. Setting the same text costs nothing. */
  setText(text: string | number): void {
    this.block.setText(text);
  }

  /** Changes these fields of the style, and keeps the others. */
  setStyle(style: TextStyle): void {
    this.block.setStyle({ ...this.style, ...style });
  }

  /** @internal */
  get options(): TextOptions {
    const { text, style, bitmap, resolution } = this.block;
    return { text, style, bitmap, resolution: resolution ?? undefined };
  }
  /** @internal They are given to the constructor instead. */
  set options(_: TextOptions) {}

  /** @internal */
  $measure(assets: AssetManager | null, limit: number): void {
    this.typeset = this.block.layout(assets, limit);
    const size = assets?.measured?.text(this.block, this.typeset, limit) ?? this.typeset;
    this.$frame.width = size.width;
    this.$frame.height = size.height;
  }

  /** @internal */
  $paint(painter: Painter, world: Absolute, at: Point): void {
    // A stretched text lines up in the room that it was given.
    const { align } = this.style;
    at.x +=
      (this.$frame.width - this.typeset!.width) * (align === 'center' ? 0.5 : align === 'right' ? 1 : 0);
    this.block.paint(painter, this.typeset!, tinted(world, this, own), at);
  }

  /** @internal */
  $release(): void {
    this.block.release();
  }
}
saveBuiltIn(
  UIText,
  'UIText',
  ['options', 'tint', 'alpha', 'visible'],
  ({ options }) => new UIText(options as TextOptions),
);
