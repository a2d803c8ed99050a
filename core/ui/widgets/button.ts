import { multiplyColors } from '../../base/color';
import type { Point } from '../../base/vec2';
import { ECSComponent } from '../../ecs/component';
import type { Painter } from '../../render/sync/painter';
import type { Absolute } from '../../space/transform';
import type { TextStyle } from '../../text/text-style';
import { Fill, type PanelBackground } from '../fill';
import type { Signal } from '../pointers/gesture';
import type { UIText } from '../ui-text';
import { ACCENT } from './palette';
import { checkHandler, fade, UIWidget, type WidgetOptions } from './widget';

/** Starting values of a `UIButton`. By default it is a blue box with its children in the middle. */
export interface UIButtonOptions extends WidgetOptions {
  /** Gives it a `label`. */
  text?: string;
  style?: TextStyle;
  onTap?: (button: UIButton) => void;
  /** Take the place of `background`. Without them it is darker while pressed, and faint while disabled. */
  pressedBackground?: PanelBackground;
  disabledBackground?: PanelBackground;
}

const PRESSED_TINT = 0xb8b8b8;

/** A panel that is tapped. */
export class UIButton extends UIWidget {
  onTap: ((button: UIButton) => void) | null;
  /** Its text, if it was given one. */
  readonly label: UIText | null;
  private readonly pressed: Fill;
  private readonly disabled: Fill;

  constructor(options: UIButtonOptions = {}) {
    super({
      padding: 12,
      alignItems: 'center',
      justifyContent: 'center',
      background: { color: ACCENT },
      ...options,
    });
    this.onTap = checkHandler('onTap', options.onTap);
    this.label = options.text === undefined ? null : this.text(options.text, options.style);
    this.$fills.push(
      (this.pressed = new Fill(options.pressedBackground)),
      (this.disabled = new Fill(options.disabledBackground)),
    );
  }

  /** @internal */
  override $signal(signal: Signal): boolean {
    if (signal === 'onTap') this.onTap?.(this);
    return false;
  }

  /** @internal */
  override $paintBack(painter: Painter, own: Absolute, { x, y }: Point): void {
    const special = !this.enabled ? this.disabled : this.isPressed ? this.pressed : null;
    if (special === this.disabled && !special.look) fade(this, own);
    if (special === this.pressed && !special.look) own.tint = multiplyColors(own.tint, PRESSED_TINT);
    (special?.look ? special : this.$fill).paint(painter, own, x, y, this.$frame.width, this.$frame.height);
  }
}
ECSComponent('UIButton')(UIButton);
