import { checkNumber, checkPositive } from '../base/check';
import { exp } from '../base/portable-math';
import { type Point, type Rect, Vec2 } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import { addSavePart, addStage, ORDER, sceneKey, type Stage } from '../runtime/seam';
import type { Pose } from './host';
import { applyPose, invertPose, mapRect, PlainPose } from '../space/pose';
import { absoluteOf } from '../space/transform';
import { Viewport, ViewportKey } from './viewport';

/** How a camera follows an entity. */
export interface FollowOptions {
  /** The seconds in which it closes about two thirds of the gap; 0, the default, for none. */
  lag?: number;
  /** Added to the entity's position. */
  offset?: Point;
}

/** @internal */
type CameraState = Pick<Camera, 'position' | 'rotation' | 'bounds' | 'zoom'> &
  FollowOptions & { target: Entity | null };

/** A view of the world. Until it is moved, world and screen coordinates are the same. */
export class Camera {
  /** The point of the world at the middle of the screen. */
  readonly position = new Vec2();
  /** In radians. Turning the camera clockwise turns the picture the other way. */
  rotation = 0;
  /** A part of the world that the design area stays inside after each frame, rotation apart. */
  bounds: Rect | null = null;
  /** @internal Set while it shakes: moves the picture, in screen space. */
  jolt: ((view: Point) => void) | null = null;
  private scale = 1;
  private target: Entity | null = null;
  private lag = 0;
  private readonly offset = new Vec2();
  /** The middle of the screen when it was last looked at. */
  private readonly middle = new Vec2();
  private readonly view = new PlainPose();

  /** @param viewport The screen that it looks through. A scene's own camera comes from `CameraKey`. */
  constructor(readonly viewport = new Viewport()) {
    this.recentre();
  }

  /** 2 makes everything twice as large. */
  get zoom(): number {
    return this.scale;
  }
  set zoom(zoom: number) {
    this.scale = checkPositive('camera.zoom', zoom);
  }

  /** Keeps an entity in the middle, until it is destroyed or this is called with null. */
  follow(target: Entity | null, { lag = 0, offset = { x: 0, y: 0 } }: FollowOptions = {}): void {
    this.lag = checkNumber('The lag of a camera', lag, 0);
    this.offset.copy(offset);
    this.target = target;
  }

  /** Where a point of the world is on the screen. */
  worldToScreen(point: Point, out = new Vec2()): Vec2 {
    return applyPose(this.pose, point, out);
  }

  /** Which point of the world is at a point of the screen. */
  screenToWorld(point: Point, out = new Vec2()): Vec2 {
    return invertPose(this.pose, point, out);
  }

  /** The upright box around the part of the world that is on the device's screen. */
  getVisibleArea(out: Rect = { x: 0, y: 0, width: 0, height: 0 }): Rect {
    return mapRect(invertPose, this.pose, this.viewport.visible, out);
  }

  /** @internal From world space to screen space. */
  get pose(): Pose {
    const { view, middle } = this;
    this.recentre();
    view.x = view.y = 0;
    view.rotation = 0 - this.rotation;
    view.scaleX = view.scaleY = this.scale;
    applyPose(view, this.position, view);
    view.x = middle.x - view.x;
    view.y = middle.y - view.y;
    this.jolt?.(view);
    return view;
  }

  /** @internal */
  step(dt: number): void {
    const { position, bounds } = this;
    if (this.target?.isDestroyed) this.target = null;
    if (this.target !== null) {
      const goal = absoluteOf(this.target, 0);
      const share = this.lag > 0 ? 1 - exp(-dt / this.lag) : 1;
      position.x += (goal.x + this.offset.x - position.x) * share;
      position.y += (goal.y + this.offset.y - position.y) * share;
    }
    if (bounds === null) return;
    position.x = confine(position.x, bounds.x, bounds.width, this.viewport.width / this.scale);
    position.y = confine(position.y, bounds.y, bounds.height, this.viewport.height / this.scale);
  }

  /** @internal All of it that an exact save keeps. */
  get state(): CameraState {
    const { position, rotation, bounds, zoom, target, lag, offset } = this;
    return { position: position.clone(), rotation, bounds, zoom, target, lag, offset: offset.clone() };
  }
  /** @internal */
  set state({ position, rotation, bounds, zoom, target, ...following }: CameraState) {
    Object.assign(this, { rotation, bounds, zoom }).position.copy(position);
    this.follow(target, following);
  }

  /** A camera that was never moved stays in the middle when the design size follows a resized host. */
  private recentre(): void {
    const { position, middle, viewport } = this;
    const unmoved = position.x === middle.x && position.y === middle.y;
    middle.x = viewport.width / 2;
    middle.y = viewport.height / 2;
    if (unmoved) position.copy(middle);
  }
}

/** @internal The nearest centre at which a view of this length lies within a stretch of one axis. */
export function confine(centre: number, start: number, length: number, view: number): number {
  if (view >= length) return start + length / 2;
  return Math.min(Math.max(centre, start + view / 2), start + length - view / 2);
}

/** The scene's `Camera`. */
export const CameraKey = sceneKey('Camera', (scene) => {
  const camera = new Camera(scene.use(ViewportKey));
  const stage: Stage = { order: ORDER.camera, run: (dt) => camera.step(dt) };
  addStage(scene, stage);
  return camera;
});

addSavePart<CameraState>('camera', {
  version: 1,
  isExact: true,
  save: (scene) => scene.services.peek(CameraKey)?.state,
  read: (state) => Object.assign(new Camera(), { state }).state,
  load(scene, state) {
    const camera = state ? scene.use(CameraKey) : scene.services.peek(CameraKey);
    if (camera) camera.state = state ?? new Camera(camera.viewport).state;
  },
});
