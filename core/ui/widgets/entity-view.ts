import { checkNumber, show } from '../../base/check';
import { multiplyColors } from '../../base/color';
import { type Point, Vec2 } from '../../base/vec2';
import { ECSComponent } from '../../ecs/component';
import type { Entity } from '../../ecs/entity';
import { Drawable } from '../../render/drawable';
import { LayersKey } from '../../render/layers';
import type { Painter } from '../../render/sync/painter';
import { applyPose } from '../../space/pose';
import { type Absolute, Transform } from '../../space/transform';
import { drawClipped, guide } from '../clip';
import { Mount } from '../nesting';
import type { Hit } from '../pointers/gesture';
import type { UIPanel } from '../ui-panel';
import { rootOf, UIWidget, type WidgetOptions } from './widget';

/** Starting values of a `UIEntityView`. It needs a `width` and a `height`. */
export interface UIEntityViewOptions extends WidgetOptions {
  /** Furnishes its entity, whose `Transform` is the view's, with components and children. */
  build(entity: Entity): void;
}

function collect(entity: Entity, found: Drawable[]): Drawable[] {
  for (const drawable of entity.getComponents(Drawable))
    if (drawable.$nature?.() !== 'native') found.push(drawable);
  for (const child of entity.children) collect(child, found);
  return found;
}

/** A place in a panel for sprites, texts and particles. They take the panel's layer and order, and its clipping. */
export class UIEntityView extends UIWidget {
  private readonly build: (entity: Entity) => void;
  private made: Entity | null = null;

  constructor(options: UIEntityViewOptions) {
    super(options);
    for (const side of ['width', 'height'] as const)
      checkNumber(`The ${side} of an entity view`, options[side], 0);
    if (typeof options.build !== 'function')
      throw new TypeError(`build must be a function, but is ${show(options.build)}.`);
    this.build = options.build;
  }

  /** The entity at its middle, which is made when it is first needed and ends with the view. Null outside a scene. */
  get content(): Entity | null {
    const scene = this.$scene;
    if (this.made !== null || scene === null) return this.made;
    const entity = (this.made = scene.createEntity('UIEntityView'));
    scene.use(LayersKey).guide = guide;
    entity.addComponents([new Transform(), new Mount()]);
    this.follow(entity.transform);
    this.build(entity);
    return entity;
  }

  /** @internal */
  $settle(): void {
    const transform = this.content?.transform;
    if (transform) this.follow(transform);
  }

  /** @internal */
  override $take(hit: Hit, isChildHit: boolean, isInside: boolean, point: Point): boolean {
    const inner = isChildHit || this.made === null ? null : this.$router!.pick(point, this.made);
    if (inner !== null) hit.path.push(...inner.path);
    return isChildHit || inner !== null || (isInside && this.background !== null);
  }

  /** @internal */
  override $paintBack(painter: Painter, own: Absolute, origin: Point): void {
    super.$paintBack(painter, own, origin);
    if (this.made === null || this.made.isDestroyed) return;
    for (const item of collect(this.made, []).sort((a, b) => a.zIndex - b.zIndex || a.$serial - b.$serial)) {
      const world = item.$absolute(0);
      if (item.visible && world.visible) drawClipped(item, painter, world);
    }
  }

  /** @internal */
  override $release(): void {
    const { made } = this;
    this.made = null;
    super.$release();
    made?.destroy();
  }

  private follow(transform: Transform): void {
    const root = rootOf(this);
    const path: UIPanel[] = [];
    for (let at: UIPanel | null = this as UIPanel; at !== null; at = at.$container) path.unshift(at);
    this.$router!.layOut(root);
    const world = root.$absolute(0);
    transform.tint = world.tint;
    transform.alpha = world.alpha;
    for (const panel of path) {
      panel.$place();
      transform.tint = multiplyColors(transform.tint, panel.tint);
      transform.alpha *= panel.alpha;
    }
    const middle = this.$corner(new Vec2()).add({ x: this.$frame.width, y: this.$frame.height }, 0.5);
    applyPose(world, middle, transform.position);
    transform.rotation = world.rotation;
    transform.scale.set(world.scaleX, world.scaleY);
    transform.visible = this.$isShown();
  }
}
ECSComponent('UIEntityView')(UIEntityView);
