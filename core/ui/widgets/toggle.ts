import type { Point } from '../../base/vec2';
import { ECSComponent } from '../../ecs/component';
import type { Painter } from '../../render/sync/painter';
import type { Absolute } from '../../space/transform';
import { Fill, type PanelBackground } from '../fill';
import type { Signal } from '../pointers/gesture';
import { ACCENT, TRACK } from './palette';
import { checkHandler, fade, UIWidget, type WidgetOptions } from './widget';

/** Starting values of a `UIToggle`. By default it is a switch of 72 × 40 pixels. */
export interface UIToggleOptions extends WidgetOptions {
  value?: boolean;
  onChange?: (value: boolean) => void;
  /** Takes the place of `background` while it is on. */
  activeBackground?: PanelBackground;
  /** What slides from the left to the right. Null makes it a check box of two backgrounds. */
  knob?: PanelBackground | null;
}

/** The seconds that the knob takes to cross, and the share of the height that it keeps from the edges. */
const TRAVEL = 0.1;
const INSET = 0.1;

/** A switch that a tap turns on and off. */
export class UIToggle extends UIWidget {
  /** Setting it does not call `onChange`. */
  value: boolean;
  onChange: ((value: boolean) => void) | null;
  private readonly active: Fill;
  private readonly knob: Fill;
  private travel: number;

  constructor(options: UIToggleOptions = {}) {
    super({ width: 72, height: 40, background: { color: TRACK }, ...options });
    this.value = options.value ?? false;
    this.travel = +this.value;
    this.onChange = checkHandler('onChange', options.onChange);
    this.active = new Fill(options.activeBackground ?? { color: ACCENT });
    this.knob = new Fill(options.knob === undefined ? {} : options.knob);
    this.$fills.push(this.$fill, this.active, this.knob);
  }

  /** @internal */
  override $signal(signal: Signal): boolean {
    if (signal !== 'onTap') return false;
    this.value = !this.value;
    this.onChange?.(this.value);
    return true;
  }

  /** @internal */
  override $tick(dt: number): void {
    super.$tick(dt);
    this.travel = Math.max(0, Math.min(1, this.travel + (this.value ? dt : -dt) / TRAVEL));
  }

  /** @internal */
  override $paintBack(painter: Painter, own: Absolute, { x, y }: Point): void {
    const { width, height } = this.$frame;
    const inset = height * INSET;
    const side = height - 2 * inset;
    fade(this, own);
    (this.value ? this.active : this.$fill).paint(painter, own, x, y, width, height);
    this.knob.paint(painter, own, x + inset + (width - height) * this.travel, y + inset, side, side);
  }
}
ECSComponent('UIToggle')(UIToggle);
