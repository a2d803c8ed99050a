import type { Point } from '../../base/vec2';
import { ECSComponent } from '../../ecs/component';
import type { Painter } from '../../render/sync/painter';
import type { Scene } from '../../runtime/scene';
import { Absolute } from '../../space/transform';
import { Fill, type PanelBackground } from '../fill';
import { isWithin } from '../nesting';
import type { Gesture, Hit, Signal } from '../pointers/gesture';
import { checkHandler, UIWidget, type WidgetOptions } from './widget';

/** Starting values of a `UIModal`. By default it is a dark box in the middle of the screen, with `zIndex` 1000. */
export interface UIModalOptions extends WidgetOptions {
  /** What covers the rest of the screen; by default, black at 0.6. */
  backdrop?: PanelBackground | null;
  /** Called for a tap beside it. */
  onDismiss?: (modal: UIModal) => void;
}

const upright = new Absolute();

/** A dialog. While it is visible, no pointer reaches what is drawn under it, and presses there are cancelled. */
export class UIModal extends UIWidget {
  onDismiss: ((modal: UIModal) => void) | null;
  private readonly backdrop: Fill;
  private beganOutside = false;

  constructor(options: UIModalOptions = {}) {
    super({
      anchor: { x: 0.5, y: 0.5 },
      zIndex: 1000,
      padding: 24,
      gap: 16,
      alignItems: 'center',
      background: { color: 0x1f2433 },
      ...options,
    });
    this.onDismiss = checkHandler('onDismiss', options.onDismiss);
    this.$fills.push(
      (this.backdrop = new Fill(
        options.backdrop === undefined ? { color: 0, alpha: 0.6 } : options.backdrop,
      )),
    );
  }

  /** @internal */
  override $take(hit: Hit): boolean {
    if (hit.modal === null) hit.path.push(this);
    hit.modal ??= this;
    return true;
  }

  /** @internal */
  override $signal(signal: Signal, { local }: Gesture): boolean {
    const isOutside = !isWithin(local.x, local.y, this.$frame);
    if (signal === 'onPress') this.beganOutside = isOutside;
    if (signal === 'onTap' && this.beganOutside && isOutside) this.onDismiss?.(this);
    return false;
  }

  /** @internal */
  override $paintBack(painter: Painter, own: Absolute, origin: Point): void {
    const { x, y, width, height } = painter.area;
    upright.alpha = own.alpha;
    this.backdrop.paint(painter, upright, x - 1, y - 1, width + 2, height + 2);
    super.$paintBack(painter, own, origin);
  }

  /** @internal */
  override $join(scene: Scene): void {
    super.$join(scene);
    this.$router!.modals++;
  }

  /** @internal */
  override $release(): void {
    if (this.$router !== null) this.$router.modals--;
    super.$release();
  }
}
ECSComponent('UIModal')(UIModal);
