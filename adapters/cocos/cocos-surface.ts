import {
  Camera,
  Canvas,
  isValid,
  Layers,
  Mask,
  Node,
  RenderRoot2D,
  sys,
  UIOpacity,
  UITransform,
  view,
} from 'cc';
import type { Point, Size } from '../../core/base/vec2';
import { croppedModule } from '../../core/hosting/engine-version';
import type { SurfaceOptions } from '../../core/hosting/placing';
import { type HostCamera, Surface } from '../../core/hosting/surface';
import type { Pose } from '../../core/render/host';
import { CocosCamera, pinNode } from './cocos-camera';
import { cocosTree } from './cocos-tree';
import { beforeDestroy } from './shared/creator-tree';
import { destroyNow } from './shared/creator-views';

function isWorking(camera: Camera | null): camera is Camera {
  return isValid(camera, true) && camera!.enabledInHierarchy;
}

function isShown(canvas: Canvas): boolean {
  return isValid(canvas, true) && canvas.enabledInHierarchy && isWorking(canvas.cameraComponent);
}

/** Only what is under a render root is drawn. */
function renderRootOver(node: Node | null): RenderRoot2D | null {
  for (; node?.parent; node = node.parent) {
    const found = node.getComponent(RenderRoot2D);
    if (found?.enabled) return found;
  }
  return null;
}

/** @internal Finds the Canvas, the camera and the layer that the root is drawn with. */
export class CocosSurface extends Surface<Node> {
  /** The camera that draws the root. */
  eye: CocosCamera | null = null;
  /** Set when a node is added under the root. */
  grown = false;
  /** What the camera was chosen for. */
  private readonly chosen = {
    holder: null as Node | null,
    parent: null as Node | null,
    layer: 0,
    cameras: 0,
  };
  /** The scene's Canvases from the back, as of when it had so many cameras. */
  private canvases: Canvas[] = [];
  private readonly searched = { scene: null as Node | null, cameras: 0 };
  private ownRenderRoot: RenderRoot2D | null = null;
  private readonly others = new Map<number, CocosCamera | null>();

  constructor(owner: Node, options: SurfaceOptions) {
    super(cocosTree, owner, new Node('Keel'), options);
    if (options.area === 'node' && !Mask) throw new Error(croppedModule('Mask', "area: 'node'"));
    if (options.area === 'node') this.root.addComponent(UITransform).setContentSize(0, 0);
    this.root.layer = owner.layer;
  }

  override beforeDraw(): void {
    super.beforeDraw();
    if (this.grown && this.fade < 1 && sys.isNative) this.pushFade(this.root);
    this.grown = false;
  }

  override destroy(): void {
    super.destroy();
    for (const own of [this.ownRenderRoot, this.eye?.own && this.eye.component.node])
      if (own && isValid(own, true)) own.destroy();
  }

  protected findTop(over: boolean): Node | null {
    const own = renderRootOver(this.owner);
    if (own !== null && own !== this.ownRenderRoot) return own.node;
    const all = this.findCanvases();
    return all[over ? all.length - 1 : 0]?.node ?? null;
  }

  protected attach(node: Node, parent: Node | null, end?: 'first' | 'last'): void {
    if (node.parent !== parent) node.parent = parent;
    if (end === undefined) return;
    const index = end === 'first' ? 0 : parent!.children.length - 1;
    if (parent!.children[index] !== node) node.setSiblingIndex(index);
  }

  protected createMount(onDestroy: () => void): Node {
    return beforeDestroy(new Node('Keel mount'), onDestroy);
  }

  /** The rectangle is in the design's units. `view` is absent if the UI module is cropped. */
  protected safeCorners(): Point[] {
    if (!view) return [];
    const { x, y, width, height } = sys.getSafeAreaRect(false);
    const origin = view.getViewportRect();
    return [0, 1]
      .map((far) => ({
        x: origin.x + (x + far * width) * view.getScaleX(),
        y: origin.y + (y + far * height) * view.getScaleY(),
      }))
      .filter((corner) => this.eye?.fromWindow(corner));
  }

  protected findCamera(holder: Node): HostCamera {
    const { chosen, owner, eye } = this;
    const cameras = this.cameraCount();
    const same = chosen.holder === holder && chosen.parent === owner.parent && chosen.layer === owner.layer;
    const works =
      eye !== null &&
      (isWorking(eye.component) || (isValid(eye.component, true) && !holder.activeInHierarchy));
    if (same && works && chosen.cameras === cameras) return eye;
    this.others.clear();
    this.grown = true;
    this.chooseRenderRoot(holder);
    this.eye = this.chooseCamera(holder);
    Object.assign(chosen, { holder, parent: owner.parent, layer: owner.layer, cameras: this.cameraCount() });
    return this.eye;
  }

  protected otherCameraOf({ layer, scene }: Node): HostCamera | null {
    if (this.eye === null || this.eye.component.visibility & layer) return null;
    if (!this.others.has(layer)) {
      const found = scene?.getComponentsInChildren(Camera).find((each) => sees(each, layer));
      this.others.set(layer, found ? new CocosCamera(found) : null);
    }
    const other = this.others.get(layer)!;
    return other !== null && isWorking(other.component) ? other : null;
  }

  protected clip(size: Size | null): void {
    const { root } = this;
    const mask = root.getComponent(Mask) ?? root.addComponent(Mask);
    mask.enabled = size !== null;
    const box = root.getComponent(UITransform)!;
    box.setAnchorPoint(0, 1);
    box.setContentSize(size?.width ?? 0, size?.height ?? 0);
  }

  protected discard(node: Node): void {
    node.destroy();
  }

  protected override pin(pose: Pose): void {
    pinNode(this.root, pose, 0, pose.scaleX, pose.scaleY);
  }

  /** Looking through the scene is slow, and a Canvas seldom comes or goes without its camera. */
  private cameraCount(): number {
    return this.owner.scene?.renderScene?.cameras.length ?? 0;
  }

  private findCanvases(): Canvas[] {
    const { searched, owner } = this;
    if (
      searched.scene !== owner.scene ||
      searched.cameras !== this.cameraCount() ||
      !this.canvases.every(isShown)
    ) {
      Object.assign(searched, { scene: owner.scene, cameras: this.cameraCount() });
      this.canvases = (owner.scene?.getComponentsInChildren(Canvas) ?? [])
        .filter(isShown)
        .sort((a, b) => a.cameraComponent!.priority - b.cameraComponent!.priority);
    }
    return this.canvases;
  }

  /** What is under two render roots is drawn twice, so Keel has one only where the user has none. */
  private chooseRenderRoot(holder: Node): void {
    const { ownRenderRoot: own, options } = this;
    if (isValid(own, true)) own!.enabled = false;
    let found = renderRootOver(holder);
    if (found === null) {
      // A mask counts only from the render root down. Render roots are drawn in the order of their nodes.
      const node = cocosTree.clips(holder) ? holder : this.root;
      if (node === holder && options.place !== 'manager')
        node.setSiblingIndex(options.place === 'over' ? -1 : 0);
      if (isValid(own, true) && own!.node !== node) own!.destroy();
      found = this.ownRenderRoot = isValid(own, true) ? own! : node.addComponent(RenderRoot2D);
      found.enabled = true;
    }
    // A native build hands an opacity down from any node.
    this.fadesFrom = sys.isNative ? null : found.node;
  }

  private chooseCamera(holder: Node): CocosCamera {
    const { owner, root, eye } = this;
    const drawnBy = renderRootOver(holder);
    const canvas = drawnBy instanceof Canvas ? drawnBy : this.findCanvases()[0];
    const usual = isWorking(canvas?.cameraComponent ?? null) ? canvas.cameraComponent : null;
    const cameras = (owner.scene?.getComponentsInChildren(Camera) ?? []).filter(
      (each) => !eye?.own || each !== eye.component,
    );
    // The manager's layer is the user's way to choose among cameras. Away from its Canvas, that of the holder is.
    const wanted = (renderRootOver(owner) === drawnBy ? owner : holder).layer & ~Layers.Enum.DEFAULT;
    const flat = (each: Camera): boolean =>
      each.projection === Camera.ProjectionType.ORTHO && sees(each, wanted);
    const camera = usual && usual.visibility & wanted ? usual : ((canvas && cameras.find(flat)) ?? usual);
    const alone = cameras.length === 0;
    const keep =
      eye !== null && isValid(eye.component, true) && (camera ? eye.component === camera : eye.own);
    if (!keep && eye?.own && isValid(eye.component, true)) destroyNow(eye.component.node);
    const next = keep ? eye : camera ? new CocosCamera(camera, canvas.node) : CocosCamera.create(owner);
    if (next.own)
      next.component.clearFlags = alone ? Camera.ClearFlag.SOLID_COLOR : Camera.ClearFlag.DEPTH_ONLY;

    const seen = next.component.visibility;
    const old = root.layer;
    const layer =
      [wanted, canvas?.node.layer ?? 0, Layers.Enum.UI_2D].find((each) => each & seen) ?? seen & -seen;
    if (old !== layer) root.walk((node) => node.layer === old && (node.layer = layer));
    return next;
  }

  /** A native build pushes an opacity down when it is set, so nodes that came later have yet to get it. */
  private pushFade(node: Node): void {
    if (node.parent === null) return;
    this.pushFade(node.parent);
    const fader = node.getComponent(UIOpacity);
    if (!fader?.enabled || fader.opacity === 255) return;
    const { opacity } = fader;
    fader.opacity = 255;
    fader.opacity = opacity;
  }
}

function sees(camera: Camera, layer: number): boolean {
  return isWorking(camera) && !camera.targetTexture && (camera.visibility & layer) !== 0;
}
