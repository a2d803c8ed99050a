import { checkName } from '../../base/check';
import { multiplyColors } from '../../base/color';
import type { Point } from '../../base/vec2';
import { ECSComponent } from '../../ecs/component';
import { InputManagerKey } from '../../input/input-manager';
import type { Painter } from '../../render/sync/painter';
import type { Scene } from '../../runtime/scene';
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
  /** A code of your choice that is down while the button is, to put in an action as a key's. */
  code?: string;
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
  private readonly code: string | null;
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
    this.code = options.code === undefined ? null : checkName('The code of a button', options.code);
    this.label = options.text === undefined ? null : this.text(options.text, options.style);
    this.$fills.push(
      (this.pressed = new Fill(options.pressedBackground)),
      (this.disabled = new Fill(options.disabledBackground)),
    );
  }

  /** @internal */
  override $signal(signal: Signal): boolean {
    if (signal === 'onTap') this.onTap?.(this);
    else if (signal === 'onPress' || signal === 'onRelease') this.feed(this.isPressed);
    return false;
  }

  /** @internal */
  override $join(scene: Scene): void {
    super.$join(scene);
    if (this.code !== null && scene.engine) scene.use(InputManagerKey).button(this.code);
  }

  /** @internal */
  override $release(): void {
    if (this.$presses > 0) this.feed(false);
    super.$release();
  }

  /** @internal */
  override $paintBack(painter: Painter, own: Absolute, { x, y }: Point): void {
    const special = !this.enabled ? this.disabled : this.isPressed ? this.pressed : null;
    if (special === this.disabled && !special.look) fade(this, own);
    if (special === this.pressed && !special.look) own.tint = multiplyColors(own.tint, PRESSED_TINT);
    (special?.look ? special : this.$fill).paint(painter, own, x, y, this.$frame.width, this.$frame.height);
  }

  private feed(isDown: boolean): void {
    if (this.code !== null) this.$scene?.use(InputManagerKey).button(this.code).reportNow(isDown);
  }
}
ECSComponent('UIButton')(UIButton);
