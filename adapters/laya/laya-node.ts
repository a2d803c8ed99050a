import type { Point } from '../../core/base/vec2';
import { Changed, type HostNodeView, type HostView, type NodeState, type Pose } from '../../core/render/host';
import { composePoses, PlainPose, relativePose, takePose } from '../../core/render/pose';
import { type Node, requireLaya, type Sprite } from './laya-api';

const DEGREES = 180 / Math.PI;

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

const space = new PlainPose();
const local = new PlainPose();
const IDENTITY = new PlainPose();
let probe: Point | null = null;

/** Where a node's space lies on the stage, found by mapping three points so that pivots count too. */
function spaceOf(node: Node | null): Pose {
  const laya = requireLaya();
  takePose(space, IDENTITY);
  if (!(node instanceof laya.Sprite)) return space;
  const map = (x: number, y: number): Point => {
    probe ??= new laya.Point(0, 0);
    probe.x = x;
    probe.y = y;
    return node.localToGlobal(probe);
  };
  ({ x: space.x, y: space.y } = map(0, 0));
  const across = map(1, 0);
  const [ax, ay] = [across.x - space.x, across.y - space.y];
  const down = map(0, 1);
  space.rotation = Math.atan2(ay, ax);
  space.scaleX = Math.sqrt(ax * ax + ay * ay);
  space.scaleY = (ax * (down.y - space.y) - ay * (down.x - space.x)) / space.scaleX;
  return space;
}

/** @internal A user's own node. If it is `placed`, its pose is on the stage; otherwise in its layer. */
export class LayaUserNode implements HostNodeView {
  constructor(
    readonly node: Sprite,
    private readonly placed: boolean,
  ) {}

  get native(): Sprite | null {
    return this.node.destroyed ? null : this.node;
  }

  update(state: NodeState, changes: number): void {
    const { node } = this;
    if (node.destroyed) return;
    if (changes & Changed.Color) node.alpha = state.alpha;
    if (!this.placed) setPose(node, state, changes);
    else if (changes !== Changed.Color) {
      relativePose(spaceOf(node.parent), state, local);
      if (isFinite(local.x + local.y + local.scaleX + local.scaleY)) setPose(node, local, Changed.All);
    }
    if (changes === Changed.All) node.visible = true;
  }

  read(out: Pose): void {
    const { node } = this;
    if (node.destroyed) return;
    out.x = node.x;
    out.y = node.y;
    out.rotation = node.rotation / DEGREES;
    out.scaleX = node.scaleX;
    out.scaleY = node.scaleY;
    if (this.placed) composePoses(spaceOf(node.parent), out, out);
  }

  hide(): void {
    if (!this.node.destroyed) this.node.visible = false;
  }

  destroy(): void {
    if (!this.node.destroyed) this.node.destroy(true);
  }
}
