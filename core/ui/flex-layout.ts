import { checkChoice, checkNumber } from '../base/check';
import type { Size } from '../base/vec2';
import type { AssetManager } from '../render/assets/asset-manager';
import type { UIElement } from './ui-element';

/** How a panel arranges what it holds. */
export interface LayoutOptions {
  /** `column` by default. */
  direction?: 'row' | 'column';
  /** In pixels, for all sides or for each. */
  padding?: number | { top?: number; right?: number; bottom?: number; left?: number };
  /** The pixels between two children. */
  gap?: number;
  /** Across the direction; `start` by default. */
  alignItems?: 'start' | 'center' | 'end' | 'stretch';
  /** Along the direction, when there is room to spare; `start` by default. */
  justifyContent?: 'start' | 'center' | 'end' | 'space-between';
  /** With padding. By default the panel fits its children. */
  width?: number;
  height?: number;
  /** Text wraps to keep the panel within this. */
  maxWidth?: number;
  /**
   * Its share of the room that is left along the panel that holds it, beside others that grow; 0 by default.
   * An outermost one that is pinned grows to the length of the screen, in its own direction.
   */
  grow?: number;
}

const SHARES = { start: 0, center: 0.5, end: 1, stretch: 0, 'space-between': 0 };

/** @internal A row or a column: the part of flexbox that HUDs need. */
export class FlexLayout {
  readonly row: boolean;
  readonly top: number;
  readonly left: number;
  readonly padX: number;
  readonly padY: number;
  private readonly gap: number;
  private readonly align: NonNullable<LayoutOptions['alignItems']>;
  private readonly justify: NonNullable<LayoutOptions['justifyContent']>;

  constructor(readonly options: LayoutOptions) {
    const { padding = 0 } = options;
    const side = (name: 'top' | 'right' | 'bottom' | 'left'): number =>
      checkNumber('padding', typeof padding === 'object' ? (padding[name] ?? 0) : padding, 0);
    for (const name of ['width', 'height', 'maxWidth', 'grow'] as const)
      checkNumber(name, options[name] ?? 0, 0);
    this.row = checkChoice('direction', options.direction ?? 'column', ['row', 'column']) === 'row';
    this.top = side('top');
    this.left = side('left');
    this.padX = this.left + side('right');
    this.padY = this.top + side('bottom');
    this.gap = checkNumber('gap', options.gap ?? 0);
    this.align = checkChoice('alignItems', options.alignItems ?? 'start', [
      'start',
      'center',
      'end',
      'stretch',
    ]);
    this.justify = checkChoice('justifyContent', options.justifyContent ?? 'start', [
      'start',
      'center',
      'end',
      'space-between',
    ]);
  }

  /** Sizes the children, and writes the panel's own size to `out`. */
  measure(children: readonly UIElement[], assets: AssetManager | null, limit: number, out: Size): void {
    const { row, gap, options } = this;
    const room = (options.width ?? Math.min(limit, options.maxWidth ?? Infinity)) - this.padX;
    let along = 0;
    let across = 0;
    let count = 0;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if (!child.visible) continue;
      if (count++ > 0) along += gap;
      child.$measure(assets, Math.max(0, row ? room - along : room));
      along += row ? child.$frame.width : child.$frame.height;
      across = Math.max(across, row ? child.$frame.height : child.$frame.width);
    }
    out.width = options.width ?? (row ? along : across) + this.padX;
    out.height = options.height ?? (row ? across : along) + this.padY;
  }

  /** Shares out what the measured children leave of a panel of this size, and lets each do the same with its own. */
  spread(children: readonly UIElement[], size: Size): void {
    const { row, gap } = this;
    const along = row ? 'width' : 'height';
    let spare = size[along] - (row ? this.padX : this.padY) + gap;
    let shares = 0;
    for (let i = 0; i < children.length; i++) {
      if (!children[i].visible) continue;
      spare -= children[i].$frame[along] + gap;
      shares += children[i].$layout?.options.grow ?? 0;
    }
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if (!child.visible || !child.$layout) continue;
      if (spare > 0 && shares > 0)
        child.$frame[along] += (spare * (child.$layout.options.grow ?? 0)) / shares;
      if (this.align === 'stretch')
        child.$frame[row ? 'height' : 'width'] = row ? size.height - this.padY : size.width - this.padX;
      child.$spread!();
    }
  }

  /** Places the measured children in a panel of this size, which its own panel may have stretched. */
  place(children: readonly UIElement[], size: Size): void {
    const { row } = this;
    const across = row ? size.height - this.padY : size.width - this.padX;
    let spare = (row ? size.width - this.padX : size.height - this.padY) + this.gap;
    let count = 0;
    for (let i = 0; i < children.length; i++) {
      if (!children[i].visible) continue;
      spare -= (row ? children[i].$frame.width : children[i].$frame.height) + this.gap;
      count++;
    }
    const gap =
      this.gap + (this.justify === 'space-between' && count > 1 ? Math.max(0, spare) / (count - 1) : 0);
    let along = spare * SHARES[this.justify];
    for (let i = 0; i < children.length; i++) {
      if (!children[i].visible) continue;
      const frame = children[i].$frame;
      if (this.align === 'stretch') frame[row ? 'height' : 'width'] = across;
      const inset = (across - (row ? frame.height : frame.width)) * SHARES[this.align];
      frame.x = this.left + (row ? along : inset);
      frame.y = this.top + (row ? inset : along);
      along += (row ? frame.width : frame.height) + gap;
    }
  }
}
