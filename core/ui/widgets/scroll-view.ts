import { checkNumber } from '../../base/check';
import type { Point, Size } from '../../base/vec2';
import { ECSComponent } from '../../ecs/component';
import type { AssetManager } from '../../render/assets/asset-manager';
import type { Painter } from '../../render/sync/painter';
import type { Absolute } from '../../space/transform';
import { Clipper } from '../clipper';
import { FlexLayout } from '../flex-layout';
import { Axes, type Gesture, type Signal } from '../pointers/gesture';
import type { UIElement } from '../ui-element';
import { ScrollMotion } from './scroll-motion';
import { rootOf, UIWidget, type WidgetOptions } from './widget';

/** A press on a view that moves faster than so many pixels a second only stops it. */
const CATCH_SPEED = 60;
/** What a child draws this far outside its frame is still shown. */
const OVERHANG = 32;

/**
 * A window on children that are longer than it, which is dragged and flung along its `direction`. It needs a `height`,
 * or as a row a `width`, unless it may `grow`.
 */
export class UIScrollView extends UIWidget {
  /** @internal */
  override readonly $scrolls = true;
  /** @internal */
  readonly $motion = new ScrollMotion();
  /** @internal */
  readonly $content: Size = { width: 0, height: 0 };
  private readonly clipper = new Clipper();
  private inner: { of: FlexLayout; layout: FlexLayout } | null = null;
  private holder: Gesture | null = null;
  private last = 0;
  private hasJumped = false;

  constructor(options: WidgetOptions) {
    super(options);
    const side = this.$isRow ? 'width' : 'height';
    checkNumber(`The ${side} of a scroll view`, options[side] ?? (options.grow ? 0 : undefined), 0);
  }

  /** The pixels by which it is scrolled. Setting it stops a fling. */
  get scroll(): number {
    if (this.hasJumped) rootOf(this).$box();
    return this.$motion.offset;
  }
  set scroll(pixels: number) {
    this.$motion.jump(pixels === Infinity ? Number.MAX_VALUE : checkNumber('scroll', pixels));
    this.hasJumped = true;
  }

  /** The most that it can be scrolled. */
  get maxScroll(): number {
    rootOf(this).$box();
    return this.$motion.most;
  }

  /** @internal */
  get $isRow(): boolean {
    return this.layout.direction === 'row';
  }

  /** @internal */
  override $axes(): number {
    return this.$isRow ? Axes.X : Axes.Y;
  }

  /** @internal */
  $catches(): boolean {
    return Math.abs(this.$motion.velocity) > CATCH_SPEED && this.enabled;
  }

  /** @internal A second finger does not move it. */
  override $signal(signal: Signal, gesture: Gesture, dt: number): boolean {
    const motion = this.$motion;
    const at = this.$isRow ? gesture.local.x : gesture.local.y;
    if (signal === 'onPress' && this.holder === null) {
      this.holder = gesture;
      motion.hold();
    }
    if (gesture !== this.holder) return false;
    if (signal === 'onPress') {
      // It follows from where the finger landed, also if that was on a child.
      const start = gesture.start.clone();
      this.$toLocal(start, start);
      this.last = this.$isRow ? start.x : start.y;
    } else if (signal === 'onDrag') {
      motion.drag(this.last - at, dt);
      this.last = at;
    } else if (signal === 'onRelease') {
      this.holder = null;
      motion.isHeld = false;
      if (gesture.cancelled) motion.velocity = 0;
    }
    return false;
  }

  /** @internal */
  override $tick(dt: number): void {
    // Until it has been measured, it does not know whether a jump went past an end.
    if (!this.hasJumped) this.$motion.step(dt);
  }

  /** @internal */
  override $measure(assets: AssetManager | null, limit: number): void {
    const { $frame: frame, $content: content, $isRow: isRow, layout } = this;
    this.$measureContent(assets, isRow ? Infinity : limit);
    frame.width = layout.width ?? (isRow && layout.grow ? 0 : content.width);
    frame.height = layout.height ?? (!isRow && layout.grow ? 0 : content.height);
  }

  /** @internal */
  override $spread(): void {
    const { $frame: frame, $content: content, $motion: motion } = this;
    this.$spreadContent();
    motion.most = Math.max(0, this.$isRow ? content.width - frame.width : content.height - frame.height);
    if (this.hasJumped) motion.jump(motion.confine(motion.offset));
    this.hasJumped = false;
  }

  /** @internal Sets `$content`. */
  $measureContent(assets: AssetManager | null, limit: number): void {
    if (this.inner?.of !== this.$layout) {
      const layout = new FlexLayout({ ...this.layout, [this.$isRow ? 'width' : 'height']: undefined });
      this.inner = { of: this.$layout, layout };
    }
    this.inner.layout.measure(this.$children, assets, limit, this.$content);
  }

  /** @internal */
  $spreadContent(): void {
    const { $frame: frame, $content: content, $isRow: isRow } = this;
    content.width = isRow ? Math.max(content.width, frame.width) : frame.width;
    content.height = isRow ? frame.height : Math.max(content.height, frame.height);
    this.$layout.spread(this.$children, content);
  }

  /** @internal */
  override $place(): void {
    const { $content: content, $isRow: isRow, $children: children } = this;
    this.$layout.place(children, content);
    for (let i = 0; i < children.length; i++) children[i].$frame[isRow ? 'x' : 'y'] -= this.$motion.offset;
  }

  /** @internal */
  override $shows({ visible, $frame: { x, y, width, height } }: UIElement): boolean {
    const frame = this.$frame;
    return (
      visible &&
      x + width > -OVERHANG &&
      y + height > -OVERHANG &&
      x < frame.width + OVERHANG &&
      y < frame.height + OVERHANG
    );
  }

  /** @internal */
  override $paintChildren(painter: Painter, own: Absolute, origin: Point): void {
    const clipped = this.clipper.begin(painter);
    this.clipper.keepWithin(own, origin.x, origin.y, this.$frame.width, this.$frame.height);
    super.$paintChildren(clipped, own, origin);
  }
}
ECSComponent('UIScrollView')(UIScrollView);
