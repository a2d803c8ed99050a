import type { Rect } from '../base/vec2';
import type { Pose } from '../render/host';

/**
 * What the core needs to know and do about an engine's nodes, in Keel's conventions. The engine's "world" is the
 * space that its cameras look at, with y down.
 */
export interface NodeTree<N> {
  /** Whether it has not been destroyed, nor told to be. */
  isAlive(node: N): boolean;
  /** Null for the top of a tree: a scene in Creator, the stage in LayaAir. */
  parentOf(node: N): N | null;
  nameOf(node: N): string;
  childrenOf(node: N): readonly N[];
  /** Its pose in its parent. */
  readPose(node: N, out: Pose): void;
  setPose(node: N, pose: Pose, changes: number): void;
  /** Where the space of its children lies in the world. */
  spaceOf(node: N | null, out: Pose): Pose;
  /** What it covers, in the space of its children. */
  rectOf(node: N, out: Rect): Rect;
  /** Its own alpha, which its descendants inherit. */
  alphaOf(node: N): number;
  setAlpha(node: N, alpha: number): void;
  isVisible(node: N): boolean;
  setVisible(node: N, visible: boolean): void;
  /** Starts or stops its scripts, where hiding it does not. */
  setAwake?(node: N, awake: boolean): void;
  /** Whether it masks its descendants. */
  clips(node: N): boolean;
  destroy(node: N): void;
}

/** Whether `node` is `branch`, or lies under it. */
export function contains<N>(tree: NodeTree<N>, branch: N, node: N | null): boolean {
  while (node !== null && node !== branch) node = tree.parentOf(node);
  return node !== null;
}

/** The node nearest to `top` that passes a test, leaving out one branch. */
export function findNode<N>(tree: NodeTree<N>, top: N, except: N, test: (node: N) => boolean): N | null {
  const queue = tree.childrenOf(top).slice();
  for (let i = 0; i < queue.length; i++) {
    const node = queue[i];
    if (node === except || !tree.isAlive(node)) continue;
    if (test(node)) return node;
    for (const child of tree.childrenOf(node)) queue.push(child);
  }
  return null;
}
