import { type Point, Vec2 } from '../base/vec2';
import { Component, ECSComponent } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { type Camera, CameraKey } from '../render/camera';
import { addStage, ORDER, sceneKey, type Stage } from '../runtime/seam';
import { absoluteOf, Transform } from '../space/transform';
import { saveBuiltIn } from '../saves/serializable';

/** Starting values of a `ScreenFollow`. */
export interface ScreenFollowOptions {
  /** An entity, or a fixed point of the world. */
  target?: Entity | Point;
  /** In screen pixels, whatever the zoom. */
  offset?: Point;
  /** Destroy this entity when its target is, as a nameplate wants. Otherwise it stays at the last place. */
  destroyWithTarget?: boolean;
}

/** Keeps its entity's `Transform` at the place on the screen where something in the world is. */
export class ScreenFollow extends Component {
  /** The entity to follow, or null to stay at `point`. */
  target: Entity | null = null;
  /** The point of the world that it is over. */
  point = new Vec2();
  /** In screen pixels, whatever the zoom. */
  offset: Vec2;
  destroyWithTarget: boolean;
  /** @internal */
  $followers: Set<ScreenFollow> | null = null;

  constructor({ target, offset, destroyWithTarget = false }: ScreenFollowOptions = {}) {
    super();
    if (target && 'isDestroyed' in target) this.target = target;
    else if (target) this.point.copy(target);
    this.offset = new Vec2(offset?.x, offset?.y);
    this.destroyWithTarget = destroyWithTarget;
  }

  /** @internal */
  $step(camera: Camera): void {
    if (this.target?.isDestroyed) {
      this.target = null;
      if (this.destroyWithTarget) return this.entity.destroy();
    }
    if (this.target !== null) this.point.copy(absoluteOf(this.target, 0));
    camera
      .worldToScreen(this.point, this.entity.getOrCreateComponent(Transform, this.point).position)
      .add(this.offset);
  }

  /** @internal */
  override $enter(): void {
    this.$followers = this.use(FollowersKey).add(this);
  }

  /** @internal */
  override $exit(): void {
    this.$followers?.delete(this);
  }
}
ECSComponent('ScreenFollow')(ScreenFollow);
saveBuiltIn(ScreenFollow, 'ScreenFollow', ['target', 'point', 'offset', 'destroyWithTarget']);

// It runs after the camera has moved, so that nothing lags by a frame.
const FollowersKey = sceneKey('ScreenFollowers', (scene) => {
  const followers = new Set<ScreenFollow>();
  const camera = scene.use(CameraKey);
  const step = (follower: ScreenFollow): void => follower.$step(camera);
  const stage: Stage = { order: ORDER.screenFollow, run: () => followers.forEach(step) };
  addStage(scene, stage);
  return followers;
});
