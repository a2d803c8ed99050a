import { checkChoice, show } from '../base/check';
import { removeFrom } from '../base/collections';
import { type Point, type Rect, Vec2 } from '../base/vec2';
import { ECSComponent } from '../ecs/component';
import { type AssetManager, AssetManagerKey } from '../render/assets/asset-manager';
import { Drawable, DRAWABLE_FIELDS, type DrawableOptions } from '../render/drawable';
import { applyPose, mapRect } from '../space/pose';
import type { Painter } from '../render/sync/painter';
import { Absolute, tinted } from '../space/transform';
import { ViewportKey } from '../render/viewport';
import type { Scene } from '../runtime/scene';
import { saveBuiltIn } from '../saves/serializable';
import type { TextOptions } from '../text/text-block';
import type { TextStyle } from '../text/text-style';
import { Fill, type PanelBackground } from './fill';
import { FlexLayout, type LayoutOptions } from './flex-layout';
import type { UIElement } from './ui-element';
import { UIText } from './ui-text';

/** Starting values of a `UIPanel`. Its layer is `ui` by default. */
export interface UIPanelOptions extends LayoutOptions, DrawableOptions {
  background?: PanelBackground | null;
  /** `screen`, the default, pins it to the screen; `transform` puts it at its entity's `Transform`. */
  positioning?: 'screen' | 'transform';
  /** A point of the panel, as a share of its size. It goes to the same share of the screen, or to the `Transform`. */
  anchor?: Point;
  /** Pixels to move it by from there. */
  offset?: Point;
  /** Whether the screen that it is pinned to is only the safe area; true by default. */
  safeArea?: boolean;
  children?: readonly UIElement[];
}

type TextLook = Pick<TextOptions, 'bitmap' | 'resolution'>;

/** How deeply panels may nest. */
const MAX_NESTING = 16;

/** A box that lays out texts and other panels in a row or a column. The outermost one goes on an entity. */
export class UIPanel extends Drawable implements UIElement {
  positioning: 'screen' | 'transform';
  /** A point of the panel, as a share of its size. It goes to the same share of the screen, or to the `Transform`. */
  anchor: Vec2;
  /** Pixels to move it by from there. */
  offset: Vec2;
  /** Whether the screen that it is pinned to is only the safe area. */
  safeArea: boolean;
  /** @internal */
  $container: UIPanel | null = null;
  /** @internal */
  readonly $frame: Rect = { x: 0, y: 0, width: 0, height: 0 };
  /** @internal */
  readonly $children: UIElement[] = [];
  /** @internal */
  $layout: FlexLayout;
  /** @internal */
  readonly $fill = new Fill();
  /** @internal The scene that its outermost panel is in. */
  $scene: Scene | null = null;
  /** @internal Scratch space, one set for each level of nesting. */
  readonly $scratch = {
    own: new Absolute(),
    pinned: new Absolute(),
    at: new Vec2(),
    origin: new Vec2(),
  };

  constructor(options: UIPanelOptions = {}) {
    super({ ...options, layer: options.layer ?? 'ui' });
    const { direction, padding, gap, alignItems, justifyContent, width, height, maxWidth, grow } = options;
    this.$layout = new FlexLayout({
      direction,
      padding,
      gap,
      alignItems,
      justifyContent,
      width,
      height,
      maxWidth,
      grow,
    });
    this.positioning = checkChoice('positioning', options.positioning ?? 'screen', ['screen', 'transform']);
    this.anchor = new Vec2(options.anchor?.x, options.anchor?.y);
    this.offset = new Vec2(options.offset?.x, options.offset?.y);
    this.safeArea = options.safeArea ?? true;
    this.background = options.background ?? null;
    this.children = options.children ?? [];
  }

  /** What fills it, or null. Assign a new value to change it. */
  get background(): Readonly<PanelBackground> | null {
    return this.$fill.look;
  }
  set background(background: PanelBackground | null) {
    this.$fill.set(background);
  }

  /** How it arranges its children. Assigning replaces all the options; `setLayout` changes some. */
  get layout(): Readonly<LayoutOptions> {
    return this.$layout.options;
  }
  set layout(options: LayoutOptions) {
    this.$layout = new FlexLayout({ ...options });
  }

  /** What it holds, in order. */
  get children(): readonly UIElement[] {
    return this.$children;
  }
  set children(children: readonly UIElement[]) {
    const wanted = children.slice();
    for (const child of this.$children.slice()) this.remove(child);
    for (const child of wanted) this.add(child);
  }

  /** Changes these options of the layout, and keeps the others. */
  setLayout(options: LayoutOptions): void {
    this.layout = { ...this.layout, ...options };
  }

  /** Adds a text, a panel or a widget at the end, taking it from any other panel, and returns it. */
  add<T extends UIElement>(child: T): T {
    if (!(child instanceof UIText || child instanceof UIPanel))
      throw new TypeError(`A panel holds UIText and UIPanel, which widgets are, not ${show(child)}.`);
    if (child instanceof UIPanel) checkNesting(this, child);
    child.$container?.remove(child);
    if (child instanceof UIPanel && child.$scene !== null) child.$release();
    child.$container = this;
    this.$children.push(child);
    if (child instanceof UIPanel && this.$scene !== null) child.$join(this.$scene);
    return child;
  }

  /** Adds a new text, and returns it. `bitmap` and `resolution` may go in `options`, or beside the style's fields. */
  text(text: string, style?: TextStyle & TextLook, options?: TextLook): UIText {
    const { bitmap, resolution, ...rest } = style ?? {};
    return this.add(new UIText({ text, style: rest, bitmap, resolution, ...options }));
  }

  /** Adds a new panel, and returns it. */
  panel(options?: UIPanelOptions): UIPanel {
    return this.add(new UIPanel(options));
  }

  /** Removes a child. Returns whether it was one. */
  remove(child: UIElement): boolean {
    if (!removeFrom(this.$children, child)) return false;
    child.$container = null;
    child.$release();
    return true;
  }

  /** The upright box that it, or an element at any depth inside it, covers in its layer: for hit tests, say. */
  getBounds(element: UIElement = this): Rect {
    if (this.$container !== null) return this.$container.getBounds(element);
    const box = this.$box();
    const path: UIElement[] = [];
    for (let at: UIElement | null = element; at !== this; at = at.$container) {
      if (at === null) throw new Error('That element is not inside this panel.');
      path.unshift(at);
    }
    for (const { $container: container, $frame: frame } of path) {
      container!.$place();
      Object.assign(box, frame, { x: box.x + frame.x, y: box.y + frame.y });
    }
    return mapRect(applyPose, this.$absolute(0), box, box);
  }

  /** @internal */
  override $absolute(pass: number): Absolute {
    const world = super.$absolute(pass);
    if (this.positioning === 'transform' || this.entity === null) return world;
    const { pinned } = this.$scratch;
    const visible = this.$screen();
    pinned.x = visible.x + visible.width * this.anchor.x;
    pinned.y = visible.y + visible.height * this.anchor.y;
    pinned.tint = world.tint;
    pinned.alpha = world.alpha;
    pinned.visible = world.visible;
    return pinned;
  }

  /** @internal */
  $box(): Rect {
    const origin = this.$origin(this.$layer && this.use(AssetManagerKey));
    return { ...this.$frame, x: origin.x, y: origin.y };
  }

  /** @internal Measures the whole tree, and gives the top left of this outermost panel. */
  $origin(assets: AssetManager | null): Point {
    const { origin } = this.$scratch;
    this.$measure(assets, Infinity);
    if (this.layout.grow && this.positioning === 'screen' && this.$layer !== null) {
      const side = this.$layout.row ? 'width' : 'height';
      this.$frame[side] = Math.max(this.$frame[side], this.$screen()[side]);
    }
    this.$spread();
    origin.x = this.offset.x - this.anchor.x * this.$frame.width;
    origin.y = this.offset.y - this.anchor.y * this.$frame.height;
    return origin;
  }

  /** @internal */
  $draw(painter: Painter, world: Absolute): void {
    if (this.$container === null) this.$paint(painter, world, this.$origin(painter.assets));
  }

  /** @internal */
  $measure(assets: AssetManager | null, limit: number): void {
    this.$layout.measure(this.$children, assets, limit, this.$frame);
  }

  /** @internal */
  $spread(): void {
    this.$layout.spread(this.$children, this.$frame);
  }

  /** @internal What it is pinned to. */
  $screen(): Readonly<Rect> {
    const viewport = this.use(ViewportKey);
    return this.safeArea ? viewport.safeArea : viewport.visible;
  }

  /** @internal Places the measured children. */
  $place(): void {
    this.$layout.place(this.$children, this.$frame);
  }

  /** @internal */
  $paint(painter: Painter, world: Absolute, origin: Point): void {
    const own = tinted(world, this, this.$scratch.own);
    this.$paintBack(painter, own, origin);
    this.$place();
    this.$paintChildren(painter, own, origin);
  }

  /** @internal It may change the tint and the alpha of `own`, which the children then get. */
  $paintBack(painter: Painter, own: Absolute, { x, y }: Point): void {
    this.$fill.paint(painter, own, x, y, this.$frame.width, this.$frame.height);
  }

  /** @internal */
  $paintChildren(painter: Painter, own: Absolute, origin: Point): void {
    const { at } = this.$scratch;
    const children = this.$children;
    for (let i = 0; i < children.length; i++) {
      at.x = origin.x + children[i].$frame.x;
      at.y = origin.y + children[i].$frame.y;
      if (this.$shows(children[i])) children[i].$paint(painter, own, at);
    }
  }

  /** @internal Whether a child that has been placed is to be drawn. */
  $shows(child: UIElement): boolean {
    return child.visible;
  }

  /** @internal Its outermost panel has come into a scene, or it has come into a panel that is in one. */
  $join(scene: Scene): void {
    this.$scene = scene;
    for (const child of this.$children) if (child instanceof UIPanel) child.$join(scene);
  }

  /** @internal */
  $release(): void {
    this.$scene = null;
    this.$fill.release();
    for (const child of this.$children) child.$release();
  }

  /** @internal Handlers cannot be saved, and half a dialog would be worse than none. */
  $unsaved(): 'self' | null {
    return this.$children.some((child) => child instanceof UIPanel && child.$unsaved()) ? 'self' : null;
  }

  /** @internal */
  override $enter(): void {
    super.$enter();
    if (this.$container === null) this.$join(this.entity.scene);
  }

  /** @internal */
  override $exit(moving: boolean): void {
    super.$exit(moving);
    if (this.$container === null) this.$release();
  }
}
ECSComponent('UIPanel')(UIPanel);
saveBuiltIn(UIPanel, 'UIPanel', [
  ...DRAWABLE_FIELDS,
  'positioning',
  'anchor',
  'offset',
  'safeArea',
  'background',
  'layout',
  'children',
]);

function heightOf(element: UIElement): number {
  return element instanceof UIPanel ? 1 + Math.max(0, ...element.children.map(heightOf)) : 0;
}

function checkNesting(parent: UIPanel, child: UIPanel): void {
  let depth = heightOf(child);
  for (let at: UIPanel | null = parent; at !== null; at = at.$container, depth++) {
    if (at === child) throw new Error('A panel cannot hold itself, nor a panel that it is inside.');
  }
  if (depth > MAX_NESTING) throw new RangeError(`Panels may nest at most ${MAX_NESTING} deep.`);
}
