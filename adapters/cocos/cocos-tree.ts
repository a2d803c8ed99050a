import { isValid, Mask, type Node, UIOpacity, UIRenderer, UITransform } from 'cc';
import type { Pose } from '../../core/render/host';
import { type Box, CreatorTree } from './shared/creator-tree';

class CocosTree extends CreatorTree<Node> {
  isAlive(node: Node): boolean {
    return isValid(node, true);
  }

  alphaOf(node: Node): number {
    const opacity = node.getComponent(UIOpacity);
    const color = node.getComponent(UIRenderer)?.color;
    return ((opacity?.enabled ? opacity.opacity : 255) / 255) * ((color?.a ?? 255) / 255);
  }

  setAlpha(node: Node, alpha: number): void {
    const opacity = node.getComponent(UIOpacity) ?? (alpha < 1 ? node.addComponent(UIOpacity) : null);
    if (opacity) opacity.opacity = alpha * 255;
  }

  clips(node: Node): boolean {
    // Later versions can crop the class.
    return Mask !== undefined && node.getComponent(Mask)?.enabled === true;
  }

  protected readScale({ scale }: Node, out: Pose): void {
    out.scaleX = scale.x;
    out.scaleY = scale.y;
  }

  protected boxOf(node: Node): Box | null {
    return node.getComponent(UITransform);
  }
}

/** @internal */
export const cocosTree = /* @__PURE__ */ new CocosTree();
