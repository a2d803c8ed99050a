import { Changed, type HostNodeView, type NodeState, type Pose } from '../render/host';
import { composePoses, isFinitePose, PlainPose, relativePose, takePose } from '../space/pose';
import type { NodeTree } from './node-tree';

/** What a placed node needs of the surface. */
export interface Placer<N> {
  /** Those to be placed again before each drawing. */
  readonly followers: Set<{ follow(): void }>;
  /** Where the space of a node's parent lies in the space of the layers; with `atRest`, as if Keel had not scrolled that. */
  spaceAround(node: N, atRest: boolean, out: Pose): Pose;
}

const space = new PlainPose();
const local = new PlainPose();

/** A user's own node: made from a prefab and in a layer if `placer` is null, and otherwise wherever they placed it. */
export class UserNode<N extends object> implements HostNodeView {
  /** Where the core wants a placed node, and what that last came to in its parent. */
  private readonly wanted = new PlainPose();
  private readonly given = new PlainPose();

  constructor(
    readonly node: N,
    private readonly tree: NodeTree<N>,
    private readonly placer: Placer<N> | null,
  ) {}

  get native(): N | null {
    return this.tree.isAlive(this.node) ? this.node : null;
  }

  update(state: NodeState, changes: number): void {
    const { node, tree, placer } = this;
    if (this.native === null) return;
    if (changes & Changed.Color) tree.setAlpha(node, state.alpha);
    if (placer === null) tree.setPose(node, state, changes);
    else if (state.fromHost) placer.followers.delete(this);
    else {
      takePose(this.wanted, state);
      placer.followers.add(this);
      if (changes !== Changed.Color) this.place(Changed.All);
    }
    // It wakes last, so that its scripts and its body start from the right place.
    if (changes === Changed.All) this.show(true);
  }

  /** Makes up for a move of its parent or of a camera. What the user did to the node itself is left alone. */
  follow(): void {
    if (this.native === null) this.placer!.followers.delete(this);
    else this.place(0);
  }

  read(out: Pose): void {
    if (this.native === null) return;
    this.tree.readPose(this.node, out);
    if (this.placer !== null) composePoses(this.placer.spaceAround(this.node, true, space), out, out);
  }

  hide(): void {
    this.placer?.followers.delete(this);
    if (this.native !== null) this.show(false);
  }

  destroy(): void {
    if (this.native !== null) this.tree.destroy(this.node);
  }

  private show(shown: boolean): void {
    this.tree.setVisible(this.node, shown);
    if (this.native !== null) this.tree.setAwake?.(this.node, shown);
  }

  private place(forced: number): void {
    relativePose(this.placer!.spaceAround(this.node, false, space), this.wanted, local);
    if (!isFinitePose(local)) return;
    const changes = takePose(this.given, local) | forced;
    if (changes !== 0) this.tree.setPose(this.node, local, changes);
  }
}
