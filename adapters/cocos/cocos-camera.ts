import { Camera, Color, isValid, Layers, Node, Quat, screen, Vec3, view } from 'cc';
import type { Point, Size } from '../../core/base/vec2';
import type { DrivenCamera, HostCamera } from '../../core/hosting/surface';
import type { Pose } from '../../core/render/host';
import { cocosTree } from './cocos-tree';
import { DEGREES } from './shared/creator-views';

let at: Vec3 | null = null;
let turn: Quat | null = null;

/** @internal Puts a node at a pose in the world, upright to the cameras however its parents are tilted. */
export function pinNode(
  node: Node,
  { x, y, rotation }: Pose,
  z: number,
  scaleX: number,
  scaleY: number,
): void {
  // The getters with an `out` make no garbage in a native build, whose numbers are also of single precision.
  at ??= new Vec3();
  turn ??= new Quat();
  node.parent!.getWorldScale(at);
  if (at.x * at.y * at.z === 0) return;
  const sine = Math.sin(-rotation / 2);
  const cosine = Math.cos(rotation / 2);
  node.getWorldRotation(turn);
  if (Math.abs(turn.x) + Math.abs(turn.y) + Math.abs(turn.z * cosine - turn.w * sine) > 1e-6)
    node.setWorldRotation(0, 0, sine, cosine);
  node.getWorldScale(at);
  if (Math.abs(at.x - scaleX) + Math.abs(at.y - scaleY) + Math.abs(at.z - 1) > 1e-5)
    node.setWorldScale(scaleX, scaleY, 1);
  node.getWorldPosition(at);
  if (Math.abs(at.x - x) + Math.abs(at.y + y) + Math.abs(at.z - z) > 1e-3) node.setWorldPosition(x, -y, z);
}

/** The window's height in the design's units. `view` is absent if the UI module is cropped. */
function designHeight(): number {
  return screen.windowSize.height / (view?.getScaleY() ?? 1);
}

const ORIGIN = { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1 };

/** @internal */
export class CocosCamera implements HostCamera {
  private driven = false;

  constructor(
    readonly component: Camera,
    /** The Canvas that it draws, if any. */
    private readonly canvas: Node | null = null,
    /** Whether Keel made it. */
    readonly own = false,
  ) {}

  /** For a scene with no Canvas. */
  static create(parent: Node): CocosCamera {
    const node = new Node('Keel camera');
    node.parent = parent;
    const camera = node.addComponent(Camera);
    camera.projection = Camera.ProjectionType.ORTHO;
    camera.visibility = Layers.Enum.UI_2D;
    camera.clearColor = Color.BLACK;
    camera.priority = 1 << 30;
    camera.far = 2000;
    return new CocosCamera(camera, null, true);
  }

  readSize(out: Size): void {
    const { component } = this;
    const { camera, rect } = component;
    if (this.own && !this.driven) {
      component.orthoHeight = designHeight() / 2;
      pinNode(component.node, ORIGIN, 1000, 1, 1);
    }
    out.height = this.driven ? designHeight() * rect.height : this.seenHeight();
    out.width = (out.height * (camera?.width ?? 0) * rect.width) / ((camera?.height ?? 1) * rect.height);
  }

  readLens(out: Pose): Pose {
    const { node } = this.component;
    out.scaleX = out.scaleY = this.seenHeight();
    const { x, y } = node.getWorldPosition((at ??= new Vec3()));
    const { z, w } = node.getWorldRotation((turn ??= new Quat()));
    out.x = x;
    out.y = 0 - y;
    out.rotation = 0 - 2 * Math.atan2(z, w);
    return out;
  }

  /** Moves a point from the window, whose origin is its bottom left, into the picture. Returns whether it could. */
  fromWindow(point: Point): boolean {
    const { camera, rect } = this.component;
    if (!camera) return false;
    const height = camera.height * rect.height;
    point.x = (point.x - (rect.x + rect.width / 2) * camera.width) / height;
    point.y = ((rect.y + rect.height / 2) * camera.height - point.y) / height;
    return true;
  }

  take(): DrivenCamera {
    const { component, canvas } = this;
    const { node, projection } = component;
    const [position, rotation] = [node.position.clone(), node.rotation.clone()];
    const zoom = component.orthoHeight / designHeight();
    const depth = this.own ? 1000 : node.worldPosition.z;
    component.projection = Camera.ProjectionType.ORTHO;
    this.driven = true;
    return {
      writeLens(lens) {
        const { x, y } = node.getWorldScale((at ??= new Vec3()));
        pinNode(node, lens, depth, x, y);
        if (component.orthoHeight !== lens.scaleY / 2) component.orthoHeight = lens.scaleY / 2;
      },
      readOrigin(design, out) {
        Object.assign(cocosTree.spaceOf(canvas, out), { rotation: 0, scaleX: 1, scaleY: 1 });
        out.x -= design.width / 2;
        out.y -= design.height / 2;
      },
      release: () => {
        this.driven = false;
        if (!isValid(component, true) || !isValid(node, true)) return;
        node.setPosition(position);
        node.setRotation(rotation);
        Object.assign(component, { projection, orthoHeight: zoom * designHeight() });
      },
    };
  }

  private seenHeight(): number {
    const { node, projection, orthoHeight, fov } = this.component;
    if (projection === Camera.ProjectionType.ORTHO) return orthoHeight * 2;
    return 2 * node.getWorldPosition((at ??= new Vec3())).z * Math.tan(fov / DEGREES / 2);
  }
}
