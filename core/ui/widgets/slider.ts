import { checkNumber, checkPositive } from '../../base/check';
import type { Point } from '../../base/vec2';
import { ECSComponent } from '../../ecs/component';
import { Textures } from '../../render/assets/texture';
import type { Painter } from '../../render/sync/painter';
import type { Absolute } from '../../space/transform';
import { Fill, type PanelBackground } from '../fill';
import { Axes, type Gesture, type Signal } from '../pointers/gesture';
import { ACCENT, TRACK } from './palette';
import { paintBar } from './progress-bar';
import { checkHandler, fade, UIWidget, type WidgetOptions } from './widget';

/** Starting values of a `UISlider`. By default it is 240 × 40 pixels, and goes from 0 to 1. */
export interface UISliderOptions extends WidgetOptions {
  value?: number;
  min?: number;
  max?: number;
  /** The player sets it in multiples of this from `min`; by default, to anything. */
  step?: number;
  onChange?: (value: number) => void;
  /** The part of the track, which is `background`, that lies left of the knob. */
  bar?: PanelBackground;
  /** It is as wide as the slider is high. */
  knob?: PanelBackground;
  /** 8 by default. */
  trackHeight?: number;
}

/** A knob that is dragged along a track, or put there by a tap. */
export class UISlider extends UIWidget {
  /** Setting it does not call `onChange`. */
  value: number;
  readonly min: number;
  readonly max: number;
  onChange: ((value: number) => void) | null;
  private readonly step: number;
  private readonly trackHeight: number;
  private readonly bar: Fill;
  private readonly knob: Fill;

  constructor(options: UISliderOptions = {}) {
    super({ width: 240, height: 40, background: { color: TRACK }, ...options });
    this.min = checkNumber('min', options.min ?? 0);
    this.max = options.max ?? 1;
    checkPositive('max, less min,', this.max - this.min);
    this.value = checkNumber('The value of a slider', options.value ?? this.min, this.min, this.max);
    this.step = checkNumber('step', options.step ?? 0, 0);
    this.trackHeight = checkNumber('trackHeight', options.trackHeight ?? 8, 0);
    this.onChange = checkHandler('onChange', options.onChange);
    this.$fills.push(
      (this.bar = new Fill(options.bar ?? { color: ACCENT })),
      (this.knob = new Fill(options.knob ?? { texture: Textures.circle })),
    );
  }

  /** @internal */
  override $axes(): number {
    return Axes.X;
  }

  /** @internal A press that may yet become a scroll leaves it as it is. */
  override $signal(signal: Signal, { local }: Gesture): boolean {
    if (signal === 'onPress' ? this.isInScrollView() : signal !== 'onDrag' && signal !== 'onTap')
      return false;
    const { min, max, step } = this;
    const { width, height } = this.$frame;
    const share = Math.max(0, Math.min(1, (local.x - height / 2) / (width - height) || 0));
    const stepped =
      step > 0 && share < 1 ? Math.round((share * (max - min)) / step) * step : share * (max - min);
    // So that three steps of 0.1 are 0.3.
    const value = Math.min(max, +(min + stepped).toPrecision(12));
    if (value === this.value) return true;
    this.value = value;
    this.onChange?.(value);
    return true;
  }

  /** @internal */
  override $paintBack(painter: Painter, own: Absolute, { x, y }: Point): void {
    const { width, height } = this.$frame;
    const { trackHeight } = this;
    const top = y + (height - trackHeight) / 2;
    const left =
      x + (width - height) * Math.max(0, Math.min(1, (this.value - this.min) / (this.max - this.min)));
    fade(this, own);
    this.$fill.paint(painter, own, x, top, width, trackHeight);
    paintBar(this.bar, painter, own, x, top, width, trackHeight, left + height / 2);
    this.knob.paint(painter, own, left, y, height, height);
  }

  private isInScrollView(): boolean {
    let at = this.$container;
    while (at !== null && !(at instanceof UIWidget && at.$scrolls)) at = at.$container;
    return at !== null;
  }
}
ECSComponent('UISlider')(UISlider);
