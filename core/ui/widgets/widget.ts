import { show } from '../../base/check';
import { type Point, Vec2 } from '../../base/vec2';
import type { Entity } from '../../ecs/entity';
import { AssetManagerKey } from '../../render/assets/asset-manager';
import type { Scene } from '../../runtime/scene';
import { invertPose } from '../../space/pose';
import type { Absolute } from '../../space/transform';
import type { Fill } from '../fill';
import { isClipped, isWithin, mountOf } from '../nesting';
import { type Depth, depthOf } from '../pointers/depth';
import { Axes, type Gesture, type Hit, type Signal } from '../pointers/gesture';
import { type Router, RouterKey, type Surface } from '../pointers/router';
import type { UIElement } from '../ui-element';
import { UIPanel, type UIPanelOptions } from '../ui-panel';

/** What every widget takes, besides what a panel does. */
export interface WidgetOptions extends UIPanelOptions {
  /** True by default. */
  enabled?: boolean;
}

const DISABLED_ALPHA = 0.45;
const surfaces = new WeakMap<UIPanel, Surface>();

/** @internal */
export function checkHandler<T>(name: string, handler: T | undefined): T | null {
  if (handler === undefined || typeof handler === 'function') return handler ?? null;
  throw new TypeError(`${name} must be a function, but is ${show(handler)}.`);
}

/** @internal Makes a disabled widget faint. */
export function fade({ enabled }: UIWidget, own: Absolute): void {
  if (!enabled) own.alpha *= DISABLED_ALPHA;
}

/** @internal */
export function rootOf(panel: UIPanel): UIPanel {
  return panel.$container === null ? panel : rootOf(panel.$container);
}

/** @param x From the element's top left, as is `y`. */
function pickIn(element: UIElement, x: number, y: number, point: Point, hit: Hit): boolean {
  if (!(element instanceof UIPanel) || !element.visible) return false;
  const widget = element instanceof UIWidget ? element : null;
  const isInside = isWithin(x, y, element.$frame);
  let isHit = false;
  if (isInside || !widget?.$scrolls) {
    element.$place();
    const children = element.$children;
    for (let i = children.length - 1; i >= 0 && !isHit; i--)
      isHit = pickIn(children[i], x - children[i].$frame.x, y - children[i].$frame.y, point, hit);
  }
  if (widget !== null) return widget.$take(hit, isHit, isInside, point);
  return isHit || (isInside && element.background !== null);
}

/** An outermost panel that holds a widget, as pointers see it. */
function surfaceOf(root: UIPanel): Surface {
  const $pick = (screen: Point, hit: Hit, mount: Entity | null, router: Router): Depth | null => {
    const world = root.$absolute(0);
    if (!root.$layer?.visible || !world.visible || mountOf(root.entity) !== mount) return null;
    const point = mount === null ? router.inLayer(root.$layer, screen) : screen;
    const box = root.$box();
    const { x, y } = invertPose(world, point, new Vec2());
    return !isClipped(root.entity, point) && pickIn(root, x - box.x, y - box.y, point, hit)
      ? depthOf(root)
      : null;
  };
  if (!surfaces.has(root)) surfaces.set(root, { $pick });
  return surfaces.get(root)!;
}

/** A panel that takes pointers. It goes in another panel or on an entity, and works while the engine is paused. */
export abstract class UIWidget extends UIPanel {
  /** While false, it still blocks pointers, but does nothing with them. */
  enabled: boolean;
  /** @internal */
  $presses = 0;
  /** @internal */
  $isHovered = false;
  /** @internal */
  declare readonly $scrolls?: boolean;
  /** @internal */
  $router: Router | null = null;
  /** @internal Its other looks. They load with it, so that none flickers when it is first shown. */
  readonly $fills: Fill[] = [];
  private surface: Surface | null = null;

  constructor(options: WidgetOptions) {
    super(options);
    this.enabled = options.enabled ?? true;
  }

  /** Whether a pointer is pressing it. */
  get isPressed(): boolean {
    return this.$presses > 0 && this.enabled;
  }

  /** Whether the mouse is over it. */
  get isHovered(): boolean {
    return this.$isHovered;
  }

  /** @internal */
  $isLive(): boolean {
    return this.enabled && this.$isShown();
  }

  /** @internal */
  $isShown(): boolean {
    let at = this as UIPanel;
    while (at.visible && at.$container !== null) at = at.$container;
    return this.$router !== null && at.visible && !!at.$layer?.visible && at.$absolute(0).visible;
  }

  /** @internal */
  $axes(): number {
    return Axes.None;
  }

  /** @internal Its top left in the space of its outermost panel's entity, as it was last laid out. */
  $corner(out: Vec2): Vec2 {
    let at = this as UIPanel;
    for (out.set(0, 0); at.$container !== null; at = at.$container) out.add(at.$frame);
    return out.add(at.$scratch.origin);
  }

  /** @internal */
  $toLocal(point: Point, out: Vec2): void {
    invertPose(rootOf(this).$absolute(0), point, out).subtract(this.$corner(new Vec2()));
  }

  /** @internal */
  $signal(_signal: Signal, _gesture: Gesture, _dt: number): boolean {
    return false;
  }

  /** @internal Joins a hit on it, or on one of its children. Returns whether the pointer stops here. */
  $take(hit: Hit, isChildHit: boolean, isInside: boolean, _point: Point): boolean {
    if ((isChildHit || isInside) && hit.modal === null) hit.path.push(this);
    return isChildHit || isInside;
  }

  /** @internal */
  $tick(_dt: number): void {
    for (let i = 0; i < this.$fills.length; i++) this.$fills[i].prepare(this.$scene!.use(AssetManagerKey));
  }

  /** @internal */
  override $join(scene: Scene): void {
    const router = (this.$router = scene.use(RouterKey));
    router.add((this.surface = surfaceOf(rootOf(this))), 1);
    router.ticking.add(this);
    super.$join(scene);
  }

  /** @internal */
  override $release(): void {
    this.$router?.add(this.surface!, -1);
    this.$router?.ticking.delete(this);
    this.$router = this.surface = null;
    for (const fill of this.$fills) fill.release();
    super.$release();
  }

  /** @internal */
  override $unsaved(): 'self' {
    return 'self';
  }
}
