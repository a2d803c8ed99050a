import { checkName, checkNumber, show } from '../../base/check';
import { type Point, type Rect, Vec2 } from '../../base/vec2';
import { Component, ECSComponent } from '../../ecs/component';
import type { Entity } from '../../ecs/entity';
import { type Texture, Textures } from '../../render/assets/texture';
import { Drawable } from '../../render/drawable';
import { type Layer, LayersKey } from '../../render/layers';
import { SpriteComponent } from '../../render/sprite-component';
import { invertPose } from '../../space/pose';
import { absoluteOf } from '../../space/transform';
import { isClipped, isWithin, mountOf } from '../nesting';
import { compareDepths, type Depth, depthOf } from './depth';
import { Axes, type Gesture, type Hit, type Signal } from './gesture';
import { checkHitShape, type HitShape, isInShape } from './hit-shape';
import { type Router, RouterKey } from './router';

/** Hears of a press on an entity. */
export type GestureHandler = (gesture: Gesture, entity: Entity) => void;

/** Starting values of an `Interactive`. */
export interface InteractiveOptions {
  onPress?: GestureHandler;
  /** Ends every press, also one that was cancelled. */
  onRelease?: GestureHandler;
  /** A press that was lifted over it, and became no drag, scroll or long press. */
  onTap?: GestureHandler;
  /** A press that has stayed in its place for half a second. */
  onLongPress?: GestureHandler;
  /** With any of these three, a press that moves about 10 pixels becomes a drag. */
  onDragStart?: GestureHandler;
  onDrag?: GestureHandler;
  onDragEnd?: GestureHandler;
  /** The mouse has come over it, or has left. */
  onHover?: (isOver: boolean, entity: Entity) => void;
  /** Where it can be pressed; by default, wherever it and its descendants draw. */
  shape?: HitShape;
  /** The place in the draw order of a shape whose entity draws nothing; `default` and 0 by default. */
  layer?: string;
  zIndex?: number;
  enabled?: boolean;
}

const HANDLERS = [
  'onPress',
  'onRelease',
  'onTap',
  'onLongPress',
  'onDragStart',
  'onDrag',
  'onDragEnd',
  'onHover',
] as const;
const local = new Vec2();

/** With no host nothing loads, but the size of a picture that needs no file is known. */
function boxOf(drawable: Drawable): Rect | null {
  const box = drawable.$box();
  if (!(drawable instanceof SpriteComponent) || box!.width * box!.height > 0 || drawable.sheetCell)
    return box;
  const { texture, anchor, flipX, flipY } = drawable;
  const side =
    ([Textures.circle, Textures.glow] as Texture[]).indexOf(texture) >= 0
      ? 64
      : texture === Textures.square
        ? 16
        : 0;
  const width = drawable.width ?? texture.$pixels?.width ?? side;
  const height = drawable.height ?? texture.$pixels?.height ?? side;
  return {
    x: (flipX ? anchor.x - 1 : -anchor.x) * width,
    y: (flipY ? anchor.y - 1 : -anchor.y) * height,
    width,
    height,
  };
}

/** Lets an entity be pressed, tapped, dragged and hovered over. Its handlers run as a frame starts, paused or not. */
export class Interactive extends Component {
  onPress?: GestureHandler;
  onRelease?: GestureHandler;
  onTap?: GestureHandler;
  onLongPress?: GestureHandler;
  onDragStart?: GestureHandler;
  onDrag?: GestureHandler;
  onDragEnd?: GestureHandler;
  onHover?: (isOver: boolean, entity: Entity) => void;
  /** Where it can be pressed, or null for wherever it and its descendants draw. */
  shape: HitShape | null;
  /** While false, pointers pass through it. */
  enabled: boolean;
  /** @internal */
  $presses = 0;
  /** @internal */
  $isHovered = false;
  private readonly layer: string;
  private readonly zIndex: number;
  private serial = 0;
  private router: Router | null = null;
  /** A press is told of its end also when the component has been taken off. */
  private owner!: Entity;

  constructor(options: InteractiveOptions = {}) {
    super();
    for (const name of HANDLERS) {
      if (options[name] !== undefined && typeof options[name] !== 'function')
        throw new TypeError(`${name} must be a function, but is ${show(options[name])}.`);
      if (options[name]) this[name] = options[name] as never;
    }
    this.shape = options.shape ? checkHitShape(options.shape) : null;
    this.enabled = options.enabled ?? true;
    this.layer = checkName('layer', options.layer ?? 'default');
    this.zIndex = checkNumber('zIndex', options.zIndex ?? 0);
  }

  /** Whether a pointer is pressing it. */
  get isPressed(): boolean {
    return this.$presses > 0;
  }

  /** Whether the mouse is over it. */
  get isHovered(): boolean {
    return this.$isHovered;
  }

  /** @internal */
  $isLive(): boolean {
    return this.enabled && this.router !== null && absoluteOf(this.owner, 0).visible;
  }

  /** @internal */
  $axes(): number {
    return this.onDragStart || this.onDrag || this.onDragEnd ? Axes.Both : Axes.None;
  }

  /** @internal */
  $toLocal(point: Point, out: Vec2): void {
    invertPose(absoluteOf(this.owner, 0), point, out);
  }

  /** @internal An entity that is destroyed hears nothing more. */
  $signal(signal: Signal, gesture: Gesture): boolean {
    if (!this.owner.isDestroyed) this[signal]?.(gesture, this.owner);
    return this[signal] !== undefined;
  }

  /** @internal */
  $hover(isOver: boolean): void {
    if (!this.owner.isDestroyed) this.onHover?.(isOver, this.owner);
  }

  /** @internal Inside a panel, `screen` is already a point of its layer. */
  $pick(screen: Point, hit: Hit, mount: Entity | null, router: Router): Depth | null {
    if (!this.$isLive() || mountOf(this.owner) !== mount) return null;
    const { owner, shape } = this;
    const pointIn = (layer: Layer): Point => (mount === null ? router.inLayer(layer, screen) : screen);
    const layers = this.use(LayersKey);
    const drawables = drawablesOf(owner, []);
    let depths = drawables
      .filter((drawable) => {
        if (!drawable.visible || !drawable.$layer!.visible || !drawable.$absolute(0).visible) return false;
        if (shape !== null) return true;
        const box = drawable.$nature ? null : boxOf(drawable);
        const point = pointIn(drawable.$layer!);
        invertPose(drawable.$absolute(0), point, local);
        return (
          box !== null &&
          isWithin(local.x - box.x, local.y - box.y, box) &&
          !isClipped(drawable.entity, point)
        );
      })
      .map(depthOf);
    if (shape !== null && drawables.length === 0) {
      const layer = layers.get(this.layer);
      depths = layer.visible
        ? [{ layer, zIndex: this.zIndex, y: layer.ySort ? absoluteOf(owner, 0).y : 0, serial: this.serial }]
        : [];
    }
    const [top] = depths.sort((a, b) => compareDepths(b, a, layers.all));
    if (top === undefined) return null;
    if (shape !== null) {
      const point = pointIn(top.layer);
      this.$toLocal(point, local);
      if (!isInShape(shape, local) || isClipped(owner, point)) return null;
    }
    hit.path.push(this);
    return top;
  }

  /** @internal */
  override $enter(): void {
    this.owner = this.entity;
    this.serial = this.use(LayersKey).serial++;
    (this.router = this.use(RouterKey)).add(this, 1);
  }

  /** @internal */
  override $exit(): void {
    this.router?.add(this, -1);
    this.router = null;
  }
}
ECSComponent('Interactive')(Interactive);

/** A descendant with an `Interactive` of its own speaks for itself. */
function drawablesOf(entity: Entity, found: Drawable[]): Drawable[] {
  for (const drawable of entity.getComponents(Drawable)) if (drawable.$layer !== null) found.push(drawable);
  for (const child of entity.children) if (!child.hasComponent(Interactive)) drawablesOf(child, found);
  return found;
}
