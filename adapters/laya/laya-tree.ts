import type { Point, Rect } from '../../core/base/vec2';
import type { NodeTree } from '../../core/hosting/node-tree';
import type { Pose } from '../../core/render/host';
import { PlainPose, takePose } from '../../core/space/pose';
import { requireLaya, type Sprite } from './laya-api';
import { DEGREES, setPose } from './laya-node';

const IDENTITY = new PlainPose();
let probe: Point | null = null;

function onStage(node: Sprite, x: number, y: number): Point {
  probe ??= new (requireLaya().Point)(0, 0);
  probe.x = x;
  probe.y = y;
  return node.localToGlobal(probe);
}

/** @internal The engine's 2D nodes. Its world is the stage. */
export const layaTree: NodeTree<Sprite> = {
  isAlive: (node) => !node.destroyed,
  parentOf: (node) => (node.parent as Sprite | null) ?? null,
  nameOf: (node) => node.name,
  childrenOf: (node) =>
    Array.from({ length: node.numChildren }, (_, i) => node.getChildAt(i)).filter(
      (child): child is Sprite => child instanceof requireLaya().Sprite,
    ),
  setPose,

  readPose(node: Sprite, out: Pose): void {
    out.x = node.x;
    out.y = node.y;
    out.rotation = node.rotation / DEGREES;
    out.scaleX = node.scaleX;
    out.scaleY = node.scaleY;
  },

  /** Three points are mapped, so that pivots and scrolling count too. */
  spaceOf(node: Sprite | null, out: Pose): Pose {
    takePose(out, IDENTITY);
    if (!(node instanceof requireLaya().Sprite)) return out;
    ({ x: out.x, y: out.y } = onStage(node, 0, 0));
    const across = onStage(node, 1, 0);
    const ax = across.x - out.x;
    const ay = across.y - out.y;
    const down = onStage(node, 0, 1);
    out.rotation = Math.atan2(ay, ax);
    out.scaleX = Math.sqrt(ax * ax + ay * ay);
    out.scaleY = (ax * (down.y - out.y) - ay * (down.x - out.x)) / out.scaleX;
    return out;
  },

  rectOf(node: Sprite, out: Rect): Rect {
    out.x = out.y = 0;
    out.width = node.width;
    out.height = node.height;
    return out;
  },

  alphaOf: (node) => node.alpha,
  setAlpha: (node, alpha) => void (node.alpha = alpha),
  isVisible: (node) => node.visible,
  setVisible: (node, visible) => void (node.visible = visible),
  setAwake: (node, awake) => void (node.active = awake),
  clips: (node) => Boolean(node.scrollRect ?? node.mask),
  destroy: (node) => node.destroy(true),
};
