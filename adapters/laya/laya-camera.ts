import type { Size } from '../../core/base/vec2';
import type { DrivenCamera, HostCamera } from '../../core/hosting/surface';
import { Changed, type Pose } from '../../core/render/host';
import { PlainPose, relativePose } from '../../core/space/pose';
import { type Camera2D, type CameraInternals, requireLaya, type Sprite } from './laya-api';
import { layaTree } from './laya-tree';

const scratch = new PlainPose();
const MOVED = Changed.Position | Changed.Rotation;
/** What a camera would otherwise do of its own accord. */
const OBEDIENT = {
  ignoreRotation: false,
  positionSmooth: false,
  dragHorizontalEnable: false,
  dragVerticalEnable: false,
  limit_Left: -1e9,
  limit_Right: 1e9,
  limit_Top: -1e9,
  limit_Bottom: 1e9,
};

/** @internal The stage itself, or the main camera of an `Area2D`. */
export class LayaCamera implements HostCamera {
  constructor(
    private readonly area: Sprite | null = null,
    private readonly camera: Camera2D | null = null,
  ) {}

  readSize(out: Size): void {
    ({ width: out.width, height: out.height } = requireLaya().stage);
  }

  readLens(out: Pose): Pose {
    const { camera } = this;
    const { width, height, clientScaleX, clientScaleY } = requireLaya().stage;
    if (camera === null)
      return Object.assign(out, { x: width / 2, y: height / 2, rotation: 0, scaleX: height, scaleY: height });
    // The matrix is worked out only when drawing, and each working out also takes a step of the smoothing.
    const internals = camera as CameraInternals;
    const eased = internals._cameraSmoothPos;
    const { x = 0, y = 0 } = eased ?? {};
    internals._getCameraTransform?.();
    eased?.setValue(x, y);
    const m = camera.cameraMatrix.elements;
    out.x = m[6] / clientScaleX;
    out.y = m[7] / clientScaleY;
    out.rotation = Math.atan2(m[1], m[0]);
    out.scaleX = Math.sqrt(m[0] * m[0] + m[1] * m[1]) * height;
    out.scaleY = Math.sqrt(m[3] * m[3] + m[4] * m[4]) * height;
    return out;
  }

  take(): DrivenCamera | null {
    const { camera, area } = this;
    if (camera === null) return null;
    const rest = new PlainPose();
    const { x, y } = camera.zoom;
    const habits = { ...OBEDIENT };
    for (const key of Object.keys(habits) as never[]) habits[key] = camera[key];
    layaTree.readPose(camera, rest);
    Object.assign(camera, OBEDIENT);
    const setZoom = (across: number, down: number): void => {
      const { zoom } = camera;
      if (zoom.x === across && zoom.y === down) return;
      zoom.setValue(across, down);
      camera.zoom = zoom;
    };
    return {
      writeLens(lens) {
        relativePose(layaTree.spaceOf(layaTree.parentOf(camera), scratch), lens, scratch);
        layaTree.setPose(camera, scratch, MOVED);
        // Its zoom is how much more it sees.
        const zoom = lens.scaleY / requireLaya().stage.height;
        setZoom(zoom, zoom);
      },
      readOrigin: (_design, out) => void layaTree.spaceOf(area, out),
      release() {
        if (camera.destroyed) return;
        layaTree.setPose(camera, rest, MOVED);
        Object.assign(camera, habits);
        setZoom(x, y);
      },
    };
  }
}
