import { checkChoice, checkName } from '../base/check';
import type { Point } from '../base/vec2';
import { Component, ECSComponent } from '../ecs/component';
import { saveBuiltIn } from '../saves/serializable';
import { Body } from './body';
import { CollisionKey } from './collision';
import { checkPoint, checkShape, type Outline, outlineOf, type Shape, type ShapeFields } from './shape';
import { checkMask, type Mask, type Space } from './space';
import type { TileMap } from './tile-map';

/** What every kind of collider takes. */
export interface ColliderSettings {
  /** From its entity's position to its own, before rotation and scale. */
  offset?: Point;
  /** `default` by default. */
  layer?: string;
  /** The layers that it meets; all by default. Two colliders meet if each one's mask has the other's layer. */
  mask?: Mask | null;
  /** It gives events, and blocks nothing. */
  trigger?: boolean;
  /** It blocks only what comes from above it. */
  oneWay?: boolean;
  /** It does not move, and so costs nothing in a frame. If it does after all, call `entity.markDirty()`. */
  still?: boolean;
  /** It also meets what it has passed through since the last frame. After a jump in place, call `entity.markDirty()`. */
  fast?: boolean;
}

/** Starting values of a `Collider`. */
export type ColliderOptions = Shape & ColliderSettings;

/** @internal */
export const SETTINGS = ['offset', 'layer', 'mask', 'trigger', 'oneWay', 'still', 'fast'];

type Flag = 'trigger' | 'oneWay' | 'still' | 'fast';

/** Gives its entity a shape, which follows the absolute transform. Any field may be assigned at any time. */
export class Collider extends Component {
  /** @internal */
  $outline!: Outline;
  /** @internal A point in the middle of the outline. */
  $middle!: Point;
  /** @internal */
  $tiles: TileMap | null = null;
  /** @internal Set while it is in a scene. */
  $body: Body | null = null;
  /** @internal */
  $space: Space | null = null;
  /** @internal */
  readonly $settings = {
    shape: null as unknown as Shape,
    offset: null as unknown as Readonly<Point>,
    layer: '',
    mask: null as readonly string[] | null,
    trigger: false,
    oneWay: false,
    still: false,
    fast: false,
  };

  constructor(options: ColliderOptions) {
    super();
    this.$reshape(checkShape(options as ShapeFields));
    this.offset = options.offset ?? { x: 0, y: 0 };
    this.layer = options.layer ?? 'default';
    this.mask = options.mask ?? null;
    for (const flag of ['trigger', 'oneWay', 'still', 'fast'] as const) this[flag] = options[flag] ?? false;
  }

  /** Assign a new one to change it. */
  get shape(): Shape {
    return this.$settings.shape;
  }
  set shape(shape: Shape) {
    // A load assigns a TileCollider the shape that it has.
    if (this.$tiles !== null && JSON.stringify(shape) !== JSON.stringify(this.shape))
      throw new TypeError('The shape of a TileCollider is its tiles. Use setTile.');
    this.$reshape(checkShape(shape));
  }

  /** From its entity's position to its own, before rotation and scale. Assign a new one to change it. */
  get offset(): Readonly<Point> {
    return this.$settings.offset;
  }
  set offset(offset: Readonly<Point>) {
    this.$settings.offset = Object.freeze(checkPoint('the offset of a collider', offset));
    this.$changed();
  }

  /** The name of its layer. */
  get layer(): string {
    return this.$settings.layer;
  }
  set layer(name: string) {
    checkName('The layer of a collider', name);
    this.$space?.claim([name]);
    this.$settings.layer = name;
    this.$changed();
  }

  /** The layers that it meets, or null for all. */
  get mask(): readonly string[] | null {
    return this.$settings.mask;
  }
  set mask(mask: Mask | null) {
    const names = mask === null ? null : Object.freeze(checkMask(mask));
    this.$space?.claim(names ?? []);
    this.$settings.mask = names;
    this.$changed();
  }

  /** Whether it only gives events, and blocks nothing. */
  get trigger(): boolean {
    return this.$settings.trigger;
  }
  set trigger(value: boolean) {
    this.$setFlag('trigger', value);
  }

  /** Whether it blocks only what comes from above it. */
  get oneWay(): boolean {
    return this.$settings.oneWay;
  }
  set oneWay(value: boolean) {
    this.$setFlag('oneWay', value);
  }

  /** Whether it follows its entity only when that is marked dirty. */
  get still(): boolean {
    return this.$settings.still;
  }
  set still(value: boolean) {
    this.$setFlag('still', value);
  }

  /** Whether it also meets what it has passed through since the last frame. */
  get fast(): boolean {
    return this.$settings.fast;
  }
  set fast(value: boolean) {
    if (value && !this.fast && this.$body !== null) this.$space!.restart(this.$body);
    this.$setFlag('fast', value);
  }

  /** @internal */
  $setFlag(flag: Flag, value: boolean): void {
    if (checkChoice(`A collider's ${flag}`, value, [true, false]) === this.$settings[flag]) return;
    this.$settings[flag] = value;
    this.$changed();
  }

  /** @internal */
  $reshape(shape: Shape): void {
    const { corners } = (this.$outline = outlineOf(shape));
    const middle = (axis: 'x' | 'y'): number =>
      corners.reduce((sum, each) => sum + each[axis], 0) / corners.length;
    this.$middle = { x: middle('x'), y: middle('y') };
    this.$settings.shape = shape;
    this.$changed();
  }

  /** @internal */
  $changed(): void {
    if (this.$body !== null) this.$space!.mark(this.$body);
  }

  /** @internal */
  override $enter(): void {
    const space = this.use(CollisionKey).$space;
    space.claim([this.layer].concat(this.mask ?? []));
    this.$space = space;
    space.serial = (space.serial % 0x3fffffff) + 1;
    space.restart((this.$body = new Body(this, this.entity, space.serial)));
    this.$changed();
  }

  /** @internal */
  override $exit(): void {
    this.$changed();
    this.$body = this.$space = null;
  }
}
ECSComponent('Collider')(Collider);
saveBuiltIn(Collider, 'Collider', ['shape', ...SETTINGS], ({ shape }) => new Collider(shape as Shape), {
  layer: 'default',
  mask: null,
  trigger: false,
  oneWay: false,
  still: false,
  fast: false,
});
