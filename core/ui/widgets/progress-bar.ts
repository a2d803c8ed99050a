import { checkNumber } from '../../base/check';
import type { Point } from '../../base/vec2';
import { ECSComponent } from '../../ecs/component';
import { Cutter } from '../../render/pieces/cutter';
import type { Painter } from '../../render/sync/painter';
import { saveBuiltIn } from '../../saves/serializable';
import type { Absolute } from '../../space/transform';
import { Fill, type PanelBackground } from '../fill';
import { UIPanel, type UIPanelOptions } from '../ui-panel';
import { ACCENT, TRACK } from './palette';

/** Starting values of a `UIProgressBar`. By default it is 200 × 20 pixels, with its children in the middle. */
export interface UIProgressBarOptions extends UIPanelOptions {
  /** From 0 to 1. */
  value?: number;
  /** What is uncovered from the left, over `background`. */
  bar?: PanelBackground;
}

const cutter = new Cutter();

/** @internal Draws a fill at its whole size, but only as far as `end`, so that its picture is not squeezed. */
export function paintBar(
  bar: Fill,
  painter: Painter,
  own: Absolute,
  x: number,
  y: number,
  width: number,
  height: number,
  end: number,
): void {
  const cut = cutter.begin(painter);
  cutter.keepBeyond(own, -1, 0, -end);
  bar.paint(cut, own, x, y, width, height);
}

/** Shows a share as a bar. */
export class UIProgressBar extends UIPanel {
  /** From 0 to 1. */
  value: number;
  private readonly barFill = new Fill();

  constructor(options: UIProgressBarOptions = {}) {
    super({
      width: 200,
      height: 20,
      alignItems: 'center',
      justifyContent: 'center',
      background: { color: TRACK },
      ...options,
    });
    this.value = checkNumber('The value of a progress bar', options.value ?? 0, 0, 1);
    this.bar = options.bar ?? { color: ACCENT };
  }

  /** What is uncovered from the left. Assign a new value to change it. */
  get bar(): Readonly<PanelBackground> {
    return this.barFill.look!;
  }
  set bar(bar: PanelBackground) {
    this.barFill.set(bar);
  }

  /** @internal */
  override $paintBack(painter: Painter, own: Absolute, origin: Point): void {
    const { width, height } = this.$frame;
    super.$paintBack(painter, own, origin);
    paintBar(
      this.barFill,
      painter,
      own,
      origin.x,
      origin.y,
      width,
      height,
      origin.x + width * Math.min(1, this.value),
    );
  }

  /** @internal */
  override $release(): void {
    this.barFill.release();
    super.$release();
  }
}
ECSComponent('UIProgressBar')(UIProgressBar);
saveBuiltIn(UIProgressBar, 'UIProgressBar', ['value', 'bar']);
