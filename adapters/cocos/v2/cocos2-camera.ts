import type { Point, Size } from '../../../core/base/vec2';
import type { DrivenCamera, HostCamera } from '../../../core/hosting/surface';
import { Changed, type Pose } from '../../../core/render/host';
import { PlainPose, relativePose } from '../../../core/space/pose';
import { DEGREES } from '../shared/creator-views';
import { type Camera, requireCc } from './cc2-api';
import { cocos2Tree as tree } from './cocos2-tree';

const scratch = new PlainPose();

/** @internal A camera, or with null the lack of one. */
export class Cocos2Camera implements HostCamera {
  /** Where the Canvas was when this was first driven. A resize moves the Canvas, but not the bodies in it. */
  private centre: Point | null = null;

  constructor(readonly component: Camera | null) {}

  readSize(out: Size): void {
    ({ width: out.width, height: out.height } = requireCc().visibleRect);
  }

  readLens(out: Pose): Pose {
    const { component: camera } = this;
    const { center, height } = requireCc().visibleRect;
    if (camera === null)
      return Object.assign(out, { x: center.x, y: -center.y, rotation: 0, scaleX: height, scaleY: height });
    const { node, alignWithScreen } = camera;
    const own = camera.ortho ? camera.orthoSize * 2 : 2 * node.z * Math.tan(camera.fov / DEGREES / 2);
    // The engine turns such a camera's node upright before each drawing.
    tree.spaceOf(node, out);
    if (alignWithScreen !== false) out.rotation += node.angle / DEGREES;
    out.scaleX = out.scaleY = (alignWithScreen === false ? own : height) / camera.zoomRatio;
    return out;
  }

  take(): DrivenCamera | null {
    const cc = requireCc();
    const { component: camera } = this;
    if (camera === null) return null;
    const { node, alignWithScreen, ortho, orthoSize, zoomRatio } = camera;
    const center = (this.centre ??= { x: cc.visibleRect.center.x, y: cc.visibleRect.center.y });
    const rest = new PlainPose();
    tree.readPose(node, rest);
    // An aligned camera cannot turn. The engine's hit tests read the zoom and not the size, so the zoom is what changes.
    Object.assign(camera, { alignWithScreen: false, ortho: true });
    node.z ||= cc.visibleRect.height;
    return {
      writeLens(lens) {
        relativePose(tree.spaceOf(node.parent, scratch), lens, scratch);
        tree.setPose(node, scratch, Changed.Position | Changed.Rotation);
        camera.orthoSize = cc.visibleRect.height / 2;
        camera.zoomRatio = cc.visibleRect.height / lens.scaleY;
      },
      readOrigin(design, out) {
        Object.assign(out, { rotation: 0, scaleX: 1, scaleY: 1 });
        out.x = center.x - design.width / 2;
        out.y = -center.y - design.height / 2;
      },
      release() {
        if (!cc.isValid(camera, true) || !cc.isValid(node, true)) return;
        tree.setPose(node, rest, Changed.Position | Changed.Rotation);
        Object.assign(camera, { alignWithScreen, ortho, orthoSize, zoomRatio });
      },
    };
  }
}
