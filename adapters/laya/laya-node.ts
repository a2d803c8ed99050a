import { Changed, type HostView, type Pose } from '../../core/render/host';
import type { Node, Sprite } from './laya-api';

/** @internal */
export const DEGREES = 180 / Math.PI;

/** @internal Laya's y is down and its angles are clockwise, as Keel's are, but in degrees. */
export function setPose(node: Sprite, pose: Pose, changes: number): void {
  if (changes & Changed.Position) node.pos(pose.x, pose.y);
  if (changes & Changed.Rotation) node.rotation = pose.rotation * DEGREES;
  if (changes & Changed.Scale) node.scale(pose.scaleX, pose.scaleY);
}

/** @internal 3.3 repaints a node's commands, and 3.2 the node. */
export function repaint(node: Sprite): void {
  if (node.graphics.repaint) node.graphics.repaint();
  else node.repaint();
}

/** @internal A view on a node of its own. */
export abstract class NodeView<N extends Sprite, State> implements HostView<State> {
  constructor(
    parent: Node,
    readonly node: N,
  ) {
    node.visible = false;
    parent.addChild(node);
  }

  update(state: State, changes: number): void {
    this.apply(state, changes);
    if (changes === Changed.All) this.node.visible = true;
  }

  hide(): void {
    this.node.visible = false;
    this.clear();
  }

  destroy(): void {
    this.node.destroy(true);
  }

  protected abstract apply(state: State, changes: number): void;
  protected abstract clear(): void;
}
