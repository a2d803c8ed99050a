import { checkNumber } from '../base/check';
import { type Point, Vec2 } from '../base/vec2';
import { Component, ECSComponent } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { LISTED } from '../ecs/entity-state';
import { spatial } from '../ecs/spatial-slot';
import { saveBuiltIn } from '../saves/serializable';
import { multiplyColors } from '../base/color';
import { composePoses, PlainPose, type Pose, takePose } from './pose';
import { Grid } from './spatial-index';

/** What a `Transform` comes to once its ancestors are applied. */
export interface AbsoluteTransform extends Pose {
  tint: number;
  alpha: number;
  /** False if it or an ancestor is hidden, disabled or inactive. */
  visible: boolean;
}

/** Starting values of a `Transform`. */
export interface TransformOptions {
  position?: Point;
  rotation?: number;
  scale?: Point | number;
  tint?: number;
  alpha?: number;
  visible?: boolean;
}

/** @internal */
export class Absolute extends PlainPose implements AbsoluteTransform {
  tint = 0xffffff;
  alpha = 1;
  visible = true;
}

/** Where an entity is, relative to its parent. Tint, alpha and visibility also pass down the hierarchy. */
export class Transform extends Component {
  /** In pixels, y down. */
  position = new Vec2();
  /** In radians, clockwise. */
  rotation = 0;
  scale = new Vec2(1, 1);
  /** Multiplies the colour of everything that this branch draws. */
  tint = 0xffffff;
  /** Multiplies the alpha of everything that this branch draws. */
  alpha = 1;
  /** While false, nothing in this branch is drawn. */
  visible = true;
  /** @internal */
  readonly $absolute = new Absolute();
  /** @internal The pass in which `$absolute` was last brought up to date. */
  $pass = 0;
  /** @internal That of its entity's parent, when that was last looked for. */
  $above: Transform | null = null;

  constructor(x?: number, y?: number);
  constructor(from: Point | TransformOptions);
  constructor(first: number | Point | TransformOptions = 0, y = 0) {
    super();
    if (typeof first !== 'object') {
      this.position.set(first, y);
    } else {
      const options: TransformOptions = 'x' in first ? { position: first } : first;
      const { position, scale = 1 } = options;
      if (position) this.position.copy(position);
      if (typeof scale === 'number') this.scale.set(scale);
      else this.scale.copy(scale);
      this.rotation = checkNumber('The rotation of a Transform', options.rotation ?? 0);
      this.tint = options.tint ?? 0xffffff;
      this.alpha = options.alpha ?? 1;
      this.visible = options.visible ?? true;
    }
    checkNumber('The x of a Transform', this.position.x);
    checkNumber('The y of a Transform', this.position.y);
  }

  /** `position.x`. */
  get x(): number {
    return this.position.x;
  }
  set x(x: number) {
    this.position.x = x;
  }

  /** `position.y`. */
  get y(): number {
    return this.position.y;
  }
  set y(y: number) {
    this.position.y = y;
  }

  /** Sets the position. */
  setPosition(x: number, y: number): this {
    this.position.set(x, y);
    return this;
  }

  /** Adds to the position. */
  translate(dx: number, dy: number): this {
    return this.setPosition(this.position.x + dx, this.position.y + dy);
  }

  /** Its absolute values, brought up to date. The object is reused: copy what you keep. */
  getAbsolute(): Readonly<AbsoluteTransform> {
    return refresh(this, this.entity, 0);
  }

  /** Its absolute values as of the last drawing or `getAbsolute`. Reading this computes nothing. */
  get lastAbsolute(): Readonly<AbsoluteTransform> {
    return this.$absolute;
  }
}
ECSComponent('Transform')(Transform);
saveBuiltIn(Transform, 'Transform', ['position', 'rotation', 'scale', 'tint', 'alpha', 'visible']);
spatial.transform = Transform;
spatial.createGrid = (scene, condition) => new Grid(scene, Transform, condition);

/** @internal Writes `world` to `out`, with the tint and alpha of something that it holds applied. */
export function tinted(world: Absolute, own: { tint: number; alpha: number }, out: Absolute): Absolute {
  takePose(out, world);
  out.tint = multiplyColors(world.tint, own.tint);
  out.alpha = world.alpha * own.alpha;
  return out;
}

const ORIGIN = new Absolute();
/** Shared by every entity that has no transform and is switched off, so it is valid only until the next call. */
const hidden = Object.assign(new Absolute(), { visible: false });
let passes = 0;

/** @internal Starts a stretch of code in which no transform changes, so that each is computed once. */
export function newPass(): number {
  return (passes = (passes % 0x3fffffff) + 1);
}

/** @internal The absolute transform of an entity; that of its parent if it has none. Pass 0 always computes. */
export function absoluteOf(entity: Entity, pass: number): Absolute {
  const transform = entity.getComponent(Transform);
  if (transform !== null)
    return pass !== 0 && transform.$pass === pass ? transform.$absolute : refresh(transform, entity, pass);
  const inherited = entity.$parent === null ? ORIGIN : absoluteOf(entity.$parent, pass);
  return entity.$flags & LISTED ? inherited : tinted(inherited, ORIGIN, hidden);
}

/** @internal Brings a transform's `$absolute` up to date. */
export function refresh(transform: Transform, entity: Entity | null, pass: number): Absolute {
  const out = transform.$absolute;
  const parent = entity && entity.$parent;
  transform.$pass = pass;
  out.x = transform.position.x;
  out.y = transform.position.y;
  out.rotation = transform.rotation;
  out.scaleX = transform.scale.x;
  out.scaleY = transform.scale.y;
  out.tint = transform.tint;
  out.alpha = transform.alpha;
  out.visible = transform.visible && (!entity || (entity.$flags & LISTED) !== 0);
  if (!parent) return out;

  let above = transform.$above;
  if (!above || above.entity !== parent) above = transform.$above = parent.getComponent(Transform);
  const outer = above && pass !== 0 && above.$pass === pass ? above.$absolute : absoluteOf(parent, pass);
  if (outer.rotation === 0 && outer.scaleX === 1 && outer.scaleY === 1) {
    out.x += outer.x;
    out.y += outer.y;
  } else {
    composePoses(outer, out, out);
  }
  if (outer.tint !== 0xffffff) out.tint = multiplyColors(outer.tint, out.tint);
  out.alpha *= outer.alpha;
  if (!outer.visible) out.visible = false;
  return out;
}
