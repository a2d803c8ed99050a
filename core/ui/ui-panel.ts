import { checkChoice, show } from '../base/check';
import { removeFrom } from '../base/collections';
import { type Point, type Rect, Vec2 } from '../base/vec2';
import { ECSComponent } from '../ecs/component';
import { type AssetManager, AssetManagerKey } from '../render/assets/asset-manager';
import { type TextureInput, Textures } from '../render/assets/texture';
import { checkColor } from '../base/color';
import { Drawable, DRAWABLE_FIELDS, type DrawableOptions } from '../render/drawable';
import { applyPose, mapRect } from '../space/pose';
import { SpriteComponent } from '../render/sprite-component';
import type { Painter } from '../render/sync/painter';
import { Absolute, tinted } from '../space/transform';
import { ViewportKey } from '../render/viewport';
import { saveBuiltIn } from '../saves/serializable';
import type { TextStyle } from '../text/text-style';
import { FlexLayout, type LayoutOptions } from './flex-layout';
import type { UIElement } from './ui-element';
import { UIText } from './ui-text';

/** What fills a panel: a colour, or a texture that is stretched and tinted by it. */
export interface PanelBackground {
  color?: number;
  alpha?: number;
  texture?: TextureInput;
}

/** Starting values of a `UIPanel`. Its layer is `ui` by default. */
export interface UIPanelOptions extends LayoutOptions, DrawableOptions {
  background?: PanelBackground | null;
  /** `screen`, the default, pins it to the screen; `transform` puts it at its entity's `Transform`. */
  positioning?: 'screen' | 'transform';
  /** A point of the panel, as a share of its size. It goes to the same share of the screen, or to the `Transform`. */
  anchor?: Point;
  /** Pixels to move it by from there. */
  offset?: Point;
  children?: readonly UIElement[];
}

/** How deeply panels may nest. */
const MAX_NESTING = 16;

/** A box that lays out texts and other panels in a row or a column. The outermost one goes on an entity. */
export class UIPanel extends Drawable implements UIElement {
  positioning: 'screen' | 'transform';
  /** A point of the panel, as a share of its size. It goes to the same share of the screen, or to the `Transform`. */
  anchor: Vec2;
  /** Pixels to move it by from there. */
  offset: Vec2;
  /** @internal */
  $container: UIPanel | null = null;
  /** @internal */
  readonly $frame: Rect = { x: 0, y: 0, width: 0, height: 0 };
  /** @internal */
  readonly $children: UIElement[] = [];
  /** @internal */
  $layout: FlexLayout;
  /** @internal */
  $background: PanelBackground | null = null;
  /** @internal */
  readonly $fill = new SpriteComponent({
    anchor: { x: 0, y: 0 },
    blend: 'normal',
    flipX: false,
    flipY: false,
  });
  /** @internal Scratch space, one set for each level of nesting. */
  readonly $scratch = {
    own: new Absolute(),
    fill: new Absolute(),
    pinned: new Absolute(),
    at: new Vec2(),
    origin: new Vec2(),
  };

  constructor(options: UIPanelOptions = {}) {
    super({ ...options, layer: options.layer ?? 'ui' });
    const { direction, padding, gap, alignItems, justifyContent, width, height, maxWidth } = options;
    this.$layout = new FlexLayout({
      direction,
      padding,
      gap,
      alignItems,
      justifyContent,
      width,
      height,
      maxWidth,
    });
    this.positioning = checkChoice('positioning', options.positioning ?? 'screen', ['screen', 'transform']);
    this.anchor = new Vec2(options.anchor?.x, options.anchor?.y);
    this.offset = new Vec2(options.offset?.x, options.offset?.y);
    this.background = options.background ?? null;
    this.children = options.children ?? [];
  }

  /** What fills it, or null. Assign a new value to change it. */
  get background(): Readonly<PanelBackground> | null {
    return this.$background;
  }
  set background(background: PanelBackground | null) {
    this.$fill.setTexture(background?.texture ?? Textures.square);
    this.$fill.tint = checkColor('background.color', background?.color ?? 0xffffff);
    this.$fill.alpha = background?.alpha ?? 1;
    this.$background = background && { ...background };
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

  /** Adds a text or a panel at the end, taking it from any other panel, and returns it. */
  add<T extends UIElement>(child: T): T {
    if (!(child instanceof UIText || child instanceof UIPanel))
      throw new TypeError(`A panel holds UIText and UIPanel, not ${show(child)}.`);
    if (child instanceof UIPanel) checkNesting(this, child);
    child.$container?.remove(child);
    child.$container = this;
    this.$children.push(child);
    return child;
  }

  /** Adds a new text, and returns it. */
  text(text: string, style?: TextStyle): UIText {
    return this.add(new UIText({ text, style }));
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
      container!.$layout.place(container!.$children, container!.$frame);
      Object.assign(box, frame, { x: box.x + frame.x, y: box.y + frame.y });
    }
    return mapRect(applyPose, this.$absolute(0), box, box);
  }

  /** @internal */
  override $absolute(pass: number): Absolute {
    const world = super.$absolute(pass);
    if (this.positioning === 'transform' || this.entity === null) return world;
    const { pinned } = this.$scratch;
    const { visible } = this.use(ViewportKey);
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
  $paint(painter: Painter, world: Absolute, origin: Point): void {
    const { own, fill, at } = this.$scratch;
    const children = this.$children;
    tinted(world, this, own);
    if (this.$background !== null) {
      applyPose(own, origin, tinted(world, this, fill));
      this.$fill.width = this.$frame.width;
      this.$fill.height = this.$frame.height;
      this.$fill.$draw(painter, fill);
    }
    this.$layout.place(children, this.$frame);
    for (let i = 0; i < children.length; i++) {
      at.x = origin.x + children[i].$frame.x;
      at.y = origin.y + children[i].$frame.y;
      if (children[i].visible) children[i].$paint(painter, own, at);
    }
  }

  /** @internal */
  $release(): void {
    this.$fill.$exit(false);
    for (const child of this.$children) child.$release();
  }

  /** @internal */
  override $exit(moving: boolean): void {
    super.$exit(moving);
    this.$release();
  }
}
ECSComponent('UIPanel')(UIPanel);
saveBuiltIn(UIPanel, 'UIPanel', [
  ...DRAWABLE_FIELDS,
  'positioning',
  'anchor',
  'offset',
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
