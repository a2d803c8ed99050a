import { checkChoice, checkName, checkNumber } from '../base/check';
import { nameOf } from '../base/class-data';
import type { Rect } from '../base/vec2';
import { Component } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import type { Scene } from '../runtime/scene';
import { errorsOf } from '../runtime/seam';
import { type Camera, CameraKey } from './camera';
import { checkColor } from '../base/color';
import type { BlendMode } from './host';
import { type Layer, type Layers, LayersKey } from './layers';
import { applyPose, composePoses, mapRect, overlap } from '../space/pose';
import type { Painter } from './sync/painter';
import type { KeptSprite } from './sync/sprite-run';
import { Absolute, absoluteOf, type AbsoluteTransform, tinted } from '../space/transform';

/** What every drawing component takes. */
export interface DrawableOptions {
  /** The name of its layer; `default` by default. */
  layer?: string;
  /** Within a layer, higher values are in front. Ties go by the order of adding. */
  zIndex?: number;
  /** Multiplies its colours. */
  tint?: number;
  alpha?: number;
  visible?: boolean;
  /** Anything of the game's own. Keel neither reads nor saves it. */
  userData?: unknown;
}

/** @internal */
export const DRAWABLE_FIELDS = ['layer', 'zIndex', 'tint', 'alpha', 'visible'];

/** @internal */
export function checkBlend(what: string, blend: BlendMode = 'normal'): BlendMode {
  return checkChoice(what, blend, ['normal', 'add', 'multiply']);
}

const ORIGIN = new Absolute();
const shared = new Absolute();

/** The base of the components that are drawn. Change any field at any time: the next frame shows it. */
export abstract class Drawable extends Component {
  /** Multiplies its colours. */
  tint: number;
  /** From 0 to 1. */
  alpha: number;
  /** Hides only this component. `Transform.visible` hides a whole branch. */
  visible: boolean;
  /** Anything of the game's own. Keel neither reads nor saves it. */
  userData: unknown;
  /** @internal */
  $layerName: string;
  /** @internal */
  $zIndex: number;
  /** @internal */
  $sortY = 0;
  /** @internal */
  $serial = 0;
  /** @internal */
  $layers: Layers | null = null;
  /** @internal */
  $layer: Layer | null = null;
  /** @internal A layer that it has left and is still listed in. */
  $left: Layer | null = null;
  /** @internal Only a plain sprite has it. */
  $kept: KeptSprite | null = null;

  constructor(options: DrawableOptions) {
    super();
    this.tint = checkColor('tint', options.tint ?? 0xffffff);
    this.alpha = checkNumber('alpha', options.alpha ?? 1);
    this.visible = options.visible ?? true;
    this.userData = options.userData ?? null;
    this.$layerName = checkName('layer', options.layer ?? 'default');
    this.$zIndex = checkNumber('zIndex', options.zIndex ?? 0);
  }

  /** The name of its layer. */
  get layer(): string {
    return this.$layerName;
  }
  set layer(name: string) {
    if (checkName('layer', name) === this.$layerName) return;
    this.$layerName = name;
    this.$layer?.remove(this);
    this.$layers?.get(name).add(this);
  }

  /** Within a layer, higher values are in front. Ties go by the order of adding. */
  get zIndex(): number {
    return this.$zIndex;
  }
  set zIndex(zIndex: number) {
    if (checkNumber('zIndex', zIndex) === this.$zIndex) return;
    this.$zIndex = zIndex;
    this.$layer?.invalidate(this);
  }

  /** Its entity's absolute transform with its own tint, alpha and visibility applied, as a new object. */
  getAbsolute(): AbsoluteTransform {
    const world = this.$absolute(0);
    return { ...this.$tinted(world), visible: world.visible && this.visible };
  }

  /** Whether it is shown, not wholly transparent, and at least partly on the screen of this camera or the scene's. */
  isReallyVisible(camera?: Camera): boolean {
    const world = this.getAbsolute();
    if (this.$layer === null || !this.$layer.visible || !world.visible || !(world.alpha > 0)) return false;
    const box = this.$box();
    if (box === null) return false;
    camera ??= this.use(CameraKey);
    if (this.$layer.space === 'world') composePoses(camera.pose, world, world);
    return overlap(mapRect(applyPose, world, box, box), camera.viewport.visible);
  }

  /** @internal What it covers in its entity's space, as a new object, or null for nothing. */
  abstract $box(): Rect | null;

  /** @internal Called each frame in which it is shown. */
  abstract $draw(painter: Painter, world: Absolute): void;

  /** @internal Only the host's own nodes and particles have it. Neither can be pressed, and the first cannot be cut. */
  $nature?(): 'native' | 'loose';

  /** @internal Only what a still layer may leave alone has it. False if `$box` may change when an asset loads. */
  $isSized?(): boolean;

  /** @internal Called instead of `$draw` while it is hidden. */
  $skip?(painter: Painter): void;

  /** @internal */
  $lost(): string | null | undefined {
    return this.userData === null ? undefined : `the userData of ${nameOf(this.constructor)}`;
  }

  /** @internal `world` with its own tint and alpha, in an object that all drawables share. */
  $tinted(world: Absolute): Absolute {
    return tinted(world, this, shared);
  }

  /** @internal */
  $absolute(pass: number): Absolute {
    return this.entity === null ? ORIGIN : absoluteOf(this.entity, pass);
  }

  /** @internal */
  override $enter(): void {
    const layers = (this.$layers = this.use(LayersKey));
    this.$serial = layers.serial++;
    layers.get(this.$layerName).add(this);
  }

  /** @internal */
  override $exit(_moving: boolean): void {
    this.$layer?.remove(this);
    this.$layers = null;
  }
}

/** @internal Reports what drawing an item threw, and hides the item if that goes on. */
export function reportDrawing(scene: Scene, error: unknown, item: Drawable): void {
  const source = `Drawing ${nameOf(item.constructor)} of ${item.entity?.$label ?? scene.name}`;
  if (errorsOf(scene).report(error, source, item)) item.visible = false;
}

/** Whether anything that this entity or its descendants draw is really visible. */
export function isReallyVisible(entity: Entity, camera?: Camera): boolean {
  return (
    entity.getComponents(Drawable).some((drawable) => drawable.isReallyVisible(camera)) ||
    entity.children.some((child) => isReallyVisible(child, camera))
  );
}
