/** What Creator 3 and Creator 2.4 do alike with the user's nodes. */
import type { Rect } from '../../../core/base/vec2';
import type { NodeTree } from '../../../core/hosting/node-tree';
import type { Pose } from '../../../core/render/host';
import { composePoses, PlainPose, takePose } from '../../../core/space/pose';
import { type CreatorNode, DEGREES, destroyNow, setPose } from './creator-views';

/** The part of `Node` that a user's node is read through. */
export interface TreeNode<N> extends CreatorNode {
  readonly name: string;
  readonly parent: N | null;
  readonly children: readonly N[];
  readonly position: { readonly x: number; readonly y: number };
  _destroyImmediate(): void;
}

/** A `UITransform`, or in 2.4 the node itself. */
export interface Box {
  readonly width: number;
  readonly height: number;
  readonly anchorX: number;
  readonly anchorY: number;
}

const IDENTITY = new PlainPose();
const step = new PlainPose();

/** A version supplies what it keeps in components, or in the node itself. */
export abstract class CreatorTree<N extends TreeNode<N>> implements NodeTree<N> {
  abstract isAlive(node: N): boolean;
  abstract alphaOf(node: N): number;
  abstract setAlpha(node: N, alpha: number): void;
  abstract clips(node: N): boolean;
  protected abstract readScale(node: N, out: Pose): void;
  protected abstract boxOf(node: N): Box | null;

  parentOf(node: N): N | null {
    return node.parent;
  }

  nameOf(node: N): string {
    return node.name;
  }

  childrenOf(node: N): readonly N[] {
    return node.children;
  }

  readPose(node: N, out: Pose): void {
    const { x, y } = node.position;
    out.x = x;
    out.y = 0 - y;
    out.rotation = 0 - node.angle / DEGREES;
    this.readScale(node, out);
  }

  setPose(node: N, pose: Pose, changes: number): void {
    setPose(node, pose, changes);
  }

  /** The topmost node is the scene, which has no transform. */
  spaceOf(node: N | null, out: Pose): Pose {
    takePose(out, IDENTITY);
    for (; node !== null && node.parent !== null; node = node.parent) {
      this.readPose(node, step);
      composePoses(step, out, out);
    }
    return out;
  }

  rectOf(node: N, out: Rect): Rect {
    const { width = 0, height = 0, anchorX = 0, anchorY = 0 } = this.boxOf(node) ?? {};
    out.x = -anchorX * width;
    out.y = (anchorY - 1) * height;
    out.width = width;
    out.height = height;
    return out;
  }

  isVisible(node: N): boolean {
    return node.active;
  }

  setVisible(node: N, visible: boolean): void {
    node.active = visible;
  }

  destroy(node: N): void {
    destroyNow(node);
  }
}

/** Calls back before a node is destroyed. By the time of its own event and hooks, its children can no longer leave. */
export function beforeDestroy<N extends TreeNode<N>>(node: N, action: () => void): N {
  const destroy = node._destroyImmediate;
  node._destroyImmediate = () => {
    action();
    destroy.call(node);
  };
  return node;
}
