import { Changed, type HostNodeView, type NodeState, type Pose } from '../../../core/render/host';
import { composePoses, PlainPose, relativePose, takePose } from '../../../core/render/pose';
import { type CreatorNode, DEGREES, destroyNow, setPose } from './creator-views';

/** The part of `Node` that a user's node is read through. */
export interface ReadableNode<N> extends CreatorNode {
  readonly parent: N | null;
  readonly position: { readonly x: number; readonly y: number };
}

const outer = new PlainPose();
const inner = new PlainPose();
const step = new PlainPose();

/** A user's own node: in a layer if `root` is null, and otherwise wherever the user placed it. */
export abstract class CreatorUserNode<N extends ReadableNode<N>> implements HostNodeView {
  constructor(
    readonly node: N,
    private readonly root: N | null,
  ) {}

  abstract readonly native: N | null;
  protected abstract readScale(node: N, out: Pose): void;
  protected abstract setAlpha(alpha: number): void;

  update(state: NodeState, changes: number): void {
    if (this.native === null) return;
    if (changes & Changed.Color) this.setAlpha(state.alpha);
    if (this.root === null) setPose(this.node, state, changes);
    else if (changes !== Changed.Color) {
      composePoses(this.worldOf(this.root, outer), state, inner);
      relativePose(this.worldOf(this.node.parent, outer), inner, inner);
      setPose(this.node, inner, Changed.All);
    }
    if (changes === Changed.All) this.node.active = true;
  }

  read(out: Pose): void {
    if (this.native === null) return;
    if (this.root === null) this.localOf(this.node, out);
    else relativePose(this.worldOf(this.root, outer), this.worldOf(this.node, inner), out);
  }

  hide(): void {
    if (this.native !== null) this.node.active = false;
  }

  destroy(): void {
    if (this.native !== null) destroyNow(this.node);
  }

  private localOf(node: N, out: Pose): Pose {
    const { x, y } = node.position;
    out.x = x;
    out.y = 0 - y;
    out.rotation = 0 - node.angle / DEGREES;
    this.readScale(node, out);
    return out;
  }

  /** The topmost node is the scene, which has no transform. */
  private worldOf(node: N | null, out: Pose): Pose {
    takePose(out, IDENTITY);
    for (; node !== null && node.parent !== null; node = node.parent)
      composePoses(this.localOf(node, step), out, out);
    return out;
  }
}

const IDENTITY = new PlainPose();
