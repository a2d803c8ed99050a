import type { Point, Size } from '../../core/base/vec2';
import { NodeFinder, type SurfaceOptions } from '../../core/hosting/placing';
import { type HostCamera, Surface } from '../../core/hosting/surface';
import {
  type Area2D,
  findMiniGame,
  requireLaya,
  type Sprite,
  type Stage,
  type StageInternals,
} from './laya-api';
import { LayaCamera } from './laya-camera';
import { layaTree } from './laya-tree';

let watcherType: (new () => { action: () => void }) | null = null;

/** A script's last hook comes after all of the user's updates. */
function watch(node: Sprite, action: () => void): void {
  watcherType ??= class extends requireLaya().Script {
    action!: () => void;

    onPreRender(): void {
      this.action();
    }
  };
  (node.addComponent(watcherType as never) as { action: () => void }).action = action;
}

/** Where the safe area lies in the window. Only a style can read `env()`, so an element is laid over it. */
function safeBoxOfPage(): DOMRect {
  const probe = document.body.appendChild(document.createElement('div'));
  probe.style.position = 'fixed';
  for (const side of ['top', 'right', 'bottom', 'left'] as const)
    probe.style[side] = `env(safe-area-inset-${side})`;
  const box = probe.getBoundingClientRect();
  probe.remove();
  return box;
}

function hasCamera(node: Sprite): boolean {
  return Boolean((node as Area2D).mainCamera);
}

/** @internal Finds the scene and the camera that the root is drawn with. */
export class LayaSurface extends Surface<Sprite> {
  private readonly laya = requireLaya();
  private readonly stageCamera = new LayaCamera();
  private readonly cameras = new WeakMap<object, LayaCamera>();
  private readonly worlds = new NodeFinder(layaTree, this.root, hasCamera);
  private eye: LayaCamera | null = null;

  constructor(owner: Sprite, options: SurfaceOptions, beforeDraw: () => void) {
    super(layaTree, owner, new (requireLaya().Sprite)(), options);
    this.root.name = 'Keel';
    watch(this.root, beforeDraw);
  }

  /** The alpha that the engine hands down to a mesh. That of a node which is drawn to a texture applies afterwards. */
  meshFade(): number {
    let fade = 1;
    let node: Sprite | null = this.root;
    for (; node !== null && !node.mask && node.cacheAs !== 'bitmap'; node = layaTree.parentOf(node))
      fade *= node.alpha;
    return fade;
  }

  protected findTop(): Sprite {
    const { Scene, stage } = this.laya;
    let node: Sprite | null = this.owner;
    while (node !== null && !(node instanceof Scene)) node = layaTree.parentOf(node);
    return node ?? stage;
  }

  protected attach(node: Sprite, parent: Sprite | null, end?: 'first' | 'last'): void {
    if (layaTree.parentOf(node) === parent) return;
    if (parent === null) return void node.removeSelf();
    parent.addChildAt(node, end === 'first' ? 0 : parent.numChildren);
    // This keeps it there as the user adds more.
    if (end !== undefined) node.zOrder = end === 'first' ? -1e9 : 1e9;
  }

  protected createMount(onDestroy: () => void): Sprite {
    const mount = new this.laya.Sprite();
    const { destroy } = mount;
    mount.name = 'Keel mount';
    mount.destroy = (children) => {
      onDestroy();
      destroy.call(mount, children);
    };
    return mount;
  }

  protected findCamera(holder: Sprite): HostCamera {
    return (this.eye = this.cameraOver(holder));
  }

  /** The engine knows of no safe area. The corners take the way of a touch, so a stage that is turned is right too. */
  protected safeCorners(): Point[] {
    const stage = this.laya.stage as Stage & StageInternals;
    const platform = findMiniGame();
    if (this.laya.LayaEnv.isConch) return [];
    const ask = platform && (platform.getWindowInfo || platform.getSystemInfoSync);
    const box = platform ? ask?.call(platform).safeArea : safeBoxOfPage();
    // A browser that has no `env()` leaves the element without a size.
    if (!box || box.right <= box.left) return [];
    return [new this.laya.Point(box.left, box.top), new this.laya.Point(box.right, box.bottom)].map(
      (corner) => {
        const { x, y } = stage._canvasTransform.invertTransformPoint(corner);
        return {
          x: (x / stage.clientScaleX - stage.width / 2) / stage.height,
          y: y / stage.clientScaleY / stage.height - 0.5,
        };
      },
    );
  }

  protected otherCameraOf(node: Sprite): HostCamera | null {
    const camera = this.cameraOver(layaTree.parentOf(node));
    return camera === this.eye ? null : camera;
  }

  protected clip(size: Size | null): void {
    const { root } = this;
    const old = root.scrollRect;
    const { width, height } = size || { width: 0, height: 0 };
    if (old ? size && old.width === width && old.height === height : !size) return;
    root.scrollRect = size && new this.laya.Rectangle(0, 0, width, height);
    root.size(width, height);
  }

  protected discard(node: Sprite): void {
    node.destroy(true);
  }

  /** A persistent manager is on the stage, outside of every area. */
  protected override findWorld(): Sprite | null {
    const { options, laya, owner } = this;
    const looks = options.driveCamera && laya.Area2D && typeof options.place === 'string';
    return looks && this.cameraOver(owner) === this.stageCamera
      ? this.worlds.find(laya.stage, this.eraOf())
      : null;
  }

  /** The camera to be driven sees only what is in its area. */
  protected override confines(node: Sprite): boolean {
    return super.confines(node) || (this.options.driveCamera && hasCamera(node));
  }

  protected override eraOf(): Sprite | null {
    const { root } = this.laya.Scene;
    return root.numChildren > 0 ? (root.getChildAt(root.numChildren - 1) as Sprite) : null;
  }

  private cameraOver(node: Sprite | null): LayaCamera {
    const { Area2D } = this.laya;
    if (Area2D === undefined) return this.stageCamera;
    while (node !== null && !(node instanceof Area2D)) node = layaTree.parentOf(node);
    const camera = (node as Area2D | null)?.mainCamera;
    if (!camera) return this.stageCamera;
    if (!this.cameras.has(camera)) this.cameras.set(camera, new LayaCamera(node, camera));
    return this.cameras.get(camera)!;
  }
}
