import type { Point, Size } from '../../../core/base/vec2';
import { croppedModule } from '../../../core/hosting/engine-version';
import { contains } from '../../../core/hosting/node-tree';
import type { SurfaceOptions } from '../../../core/hosting/placing';
import { type HostCamera, Surface } from '../../../core/hosting/surface';
import { beforeDestroy } from '../shared/creator-tree';
import { type Camera, type Node, requireCc } from './cc2-api';
import { Cocos2Camera } from './cocos2-camera';
import { cocos2Tree } from './cocos2-tree';

/** A node of the default group is drawn as one of its parent's. */
function groupOf(node: Node | null): number {
  while (node !== null && node.groupIndex === 0) node = node.parent;
  return node?.groupIndex ?? 0;
}

/** @internal Finds the Canvas, the camera and the group that the root is drawn with. */
export class Cocos2Surface extends Surface<Node> {
  private readonly cc = requireCc();
  private readonly cameras = new WeakMap<object, Cocos2Camera>();
  private eye: Cocos2Camera | null = null;

  constructor(owner: Node, options: SurfaceOptions) {
    super(cocos2Tree, owner, new (requireCc().Node)('Keel'), options);
    if (options.area === 'node' && !this.cc.Mask) throw new Error(croppedModule('Mask', "area: 'node'"));
  }

  /** The scene draws its nodes in order, with or without a Canvas. */
  protected findTop(): Node | null {
    const canvas = this.cc.Canvas?.instance?.node ?? null;
    return canvas !== null && contains(cocos2Tree, canvas, this.owner) ? canvas : this.cc.director.getScene();
  }

  protected attach(node: Node, parent: Node | null, end?: 'first' | 'last'): void {
    if (node.parent === parent) return;
    node.parent = parent;
    if (end === undefined) return;
    // Siblings are sorted by `zIndex`, but not before the next update.
    node.zIndex = end === 'first' ? this.cc.macro.MIN_ZINDEX : this.cc.macro.MAX_ZINDEX;
    node.setSiblingIndex(end === 'first' ? 0 : -1);
  }

  protected createMount(onDestroy: () => void): Node {
    return beforeDestroy(new this.cc.Node('Keel mount'), onDestroy);
  }

  protected findCamera(holder: Node): HostCamera {
    const group = groupOf(this.owner) || groupOf(holder);
    if (this.root.groupIndex !== group) this.root.groupIndex = group;
    return (this.eye = this.cameraOf(group));
  }

  protected safeCorners(): Point[] {
    const { center, height } = this.cc.visibleRect;
    const safe = this.cc.sys.getSafeAreaRect();
    return [0, 1].map((far) => ({
      x: (safe.x + far * safe.width - center.x) / height,
      y: (center.y - safe.y - far * safe.height) / height,
    }));
  }

  protected otherCameraOf(node: Node): HostCamera | null {
    const camera = this.cameraOf(groupOf(node));
    return camera === this.eye || camera.component === null ? null : camera;
  }

  protected clip(size: Size | null): void {
    const { root, cc } = this;
    (root.getComponent(cc.Mask!) ?? root.addComponent(cc.Mask!)).enabled = size !== null;
    root.setAnchorPoint(0, 1);
    root.setContentSize(size?.width ?? 0, size?.height ?? 0);
  }

  protected discard(node: Node): void {
    node.destroy();
  }

  private cameraOf(group: number): Cocos2Camera {
    const { cameras } = this.cc.Camera;
    let found: Camera | null = null;
    for (let i = cameras.length - 1; i >= 0; i--)
      if (cameras[i].cullingMask & (1 << group) && (!cameras[i].targetTexture || found === null))
        found = cameras[i];
    const key = found ?? this;
    if (!this.cameras.has(key)) this.cameras.set(key, new Cocos2Camera(found));
    return this.cameras.get(key)!;
  }
}
