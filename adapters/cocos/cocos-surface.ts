import { Camera, Canvas, Color, isValid, Layers, type Node, RenderRoot2D, screen, Vec3, view } from 'cc';
import type { Point, Size } from '../../core/base/vec2';
import { createChild } from './cocos-views';
import { destroyNow } from './shared/creator-views';

/**
 * @internal The node that Keel draws under, kept at the top left of what the UI camera sees.
 * It is a child of the manager's node, so it is hidden, destroyed or made persistent along with that.
 */
export class CocosSurface {
  readonly root: Node;
  private readonly size: Size = { width: 0, height: 0 };
  private readonly corner = new Vec3();
  private readonly scratch = new Vec3();
  private camera: Camera | null = null;
  private ownCamera: Node | null = null;
  /** Where the manager's node was when the camera was chosen. */
  private parent: Node | null = null;

  constructor(private readonly owner: Node) {
    this.root = createChild(owner, 'Keel', true);
  }

  measure(): Size {
    const { root, size, corner } = this;
    if (!isValid(this.camera, true) || this.parent !== this.owner.parent) this.chooseCamera();
    const camera = this.camera!;
    if (this.ownCamera !== null) camera.orthoHeight = screen.windowSize.height / view.getScaleY() / 2;
    size.height = camera.orthoHeight * 2;
    size.width = (size.height * (camera.camera?.width ?? 0)) / (camera.camera?.height ?? 1);
    const centre = camera.node.worldPosition;
    corner.set(centre.x - size.width / 2, centre.y + size.height / 2, 0);
    // Setting a transform dirties every node under it, so each is set only if it is off.
    if (!root.worldScale.equals(Vec3.ONE)) root.setWorldScale(1, 1, 1);
    if (Math.abs(root.worldRotation.w) < 1 - 1e-9) root.setWorldRotation(0, 0, 0, 1);
    if (!root.worldPosition.equals(corner, 1e-5)) root.setWorldPosition(corner);
    return size;
  }

  /** From the window, whose origin is its bottom left. */
  locate(x: number, y: number): Point {
    const point = this.scratch.set(x, y, 0);
    if (!isValid(this.camera, true)) return point.set(NaN, NaN, 0);
    this.camera!.screenToWorld(point, point);
    return point.set(point.x - this.corner.x, this.corner.y - point.y, 0);
  }

  destroy(): void {
    if (!isValid(this.owner, true)) return;
    destroyNow(this.root);
    if (this.ownCamera !== null) destroyNow(this.ownCamera);
  }

  private chooseCamera(): void {
    const { owner, root } = this;
    let drawnBy: RenderRoot2D | null = null;
    for (let node: Node | null = owner; node?.parent && !drawnBy; node = node.parent)
      drawnBy = node.getComponent(RenderRoot2D);
    const canvases =
      drawnBy instanceof Canvas ? [drawnBy] : (owner.scene?.getComponentsInChildren(Canvas) ?? []);
    const canvas = canvases.find(
      (each) => isValid(each.cameraComponent, true) && each.cameraComponent!.node.active,
    );
    if (this.ownCamera !== null) destroyNow(this.ownCamera);
    this.ownCamera = null;
    this.camera = canvas?.cameraComponent ?? this.createCamera();
    this.parent = owner.parent;

    const seen = this.camera.visibility;
    const layer =
      [owner.layer & ~Layers.Enum.DEFAULT, canvas?.node.layer ?? 0, Layers.Enum.UI_2D].find(
        (each) => each & seen,
      ) ?? seen & -seen;
    if (root.layer !== layer) root.walk((node) => (node.layer = layer));
    // Only what is under a render root is drawn, and what is under two is drawn twice.
    const own = root.getComponent(RenderRoot2D) ?? (drawnBy ? null : root.addComponent(RenderRoot2D));
    if (own) own.enabled = !drawnBy;
  }

  /** For a scene with no Canvas. */
  private createCamera(): Camera {
    const alone = (this.owner.scene?.getComponentsInChildren(Camera) ?? []).length === 0;
    const node = (this.ownCamera = createChild(this.owner, 'Keel camera', true));
    node.setWorldPosition(0, 0, 1000);
    const camera = node.addComponent(Camera);
    camera.projection = Camera.ProjectionType.ORTHO;
    camera.visibility = Layers.Enum.UI_2D;
    camera.clearFlags = alone ? Camera.ClearFlag.SOLID_COLOR : Camera.ClearFlag.DEPTH_ONLY;
    camera.clearColor = Color.BLACK;
    camera.priority = 1 << 30;
    camera.far = 2000;
    return camera;
  }
}
