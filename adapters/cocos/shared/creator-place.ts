/** Where a Creator node lies, for the engine's nodes and for those in its files alike. */
import type { Place } from '../../../core/authoring/editor';
import { atan2 } from '../../../core/base/portable-math';
import type { Point, Size } from '../../../core/base/vec2';

/** @internal */
export interface CreatorPlacing {
  position: Point;
  rotation: Point & { z: number; w: number };
  /** In degrees, as the inspector shows it. */
  angle: number;
  scale: Point;
  /** Of its `UIOpacity`, and the alpha of its renderer's colour; from 0 to 255. */
  opacity: number;
  alpha: number;
  active: boolean;
  /** Given for a node that is directly under the scene. */
  design: Size | null;
  isCanvas: boolean;
}

const RADIANS = Math.PI / 180;

/** @internal The scene's origin is the bottom left of the design area, and a Canvas is in its middle. */
export function placeInCreator(node: CreatorPlacing): Place {
  const { position, scale, design } = node;
  const { x, y, z, w } = node.rotation;
  // The node's axes as they are seen from the front. A half turn about x or y, a common way to flip, is a mirror.
  const isFlat = x * x + y * y < 1e-12;
  const [ax, ay] = [1 - 2 * (y * y + z * z), 2 * (x * y + z * w)];
  const [bx, by] = [2 * (x * y - z * w), 1 - 2 * (x * x + z * z)];
  const across = isFlat ? 1 : Math.sqrt(ax * ax + ay * ay) * (ax < 0 && by > 0 ? -1 : 1);
  const turned = across < 0 ? atan2(-ay, -ax) : atan2(ay, ax);
  // The angle that was typed is exact, and may go past a half turn.
  const turns = (node.angle * RADIANS - turned) / (2 * Math.PI);
  const isMiddle = design !== null && node.isCanvas;
  return {
    x: isMiddle ? design.width / 2 : position.x,
    y: isMiddle ? design.height / 2 : (design?.height ?? 0) - position.y,
    rotation: 0 - (Math.abs(turns - Math.round(turns)) < 1e-6 ? node.angle * RADIANS : turned),
    scaleX: scale.x * across,
    scaleY: isFlat ? scale.y : scale.y * ((ax * by - ay * bx) / across || 0),
    opacity: node.opacity / 255,
    fade: node.alpha / 255,
    active: node.active,
    visible: true,
    pivotX: 0,
    pivotY: 0,
  };
}
