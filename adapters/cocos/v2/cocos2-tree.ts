import type { Pose } from '../../../core/render/host';
import { type Box, CreatorTree } from '../shared/creator-tree';
import { type Node, requireCc } from './cc2-api';

class Cocos2Tree extends CreatorTree<Node> {
  isAlive(node: Node): boolean {
    return requireCc().isValid(node, true);
  }

  alphaOf(node: Node): number {
    return node.opacity / 255;
  }

  setAlpha(node: Node, alpha: number): void {
    node.opacity = alpha * 255;
  }

  clips(node: Node): boolean {
    const { Mask } = requireCc();
    return Mask !== undefined && node.getComponent(Mask)?.enabled === true;
  }

  protected readScale(node: Node, out: Pose): void {
    out.scaleX = node.scaleX;
    out.scaleY = node.scaleY;
  }

  protected boxOf(node: Node): Box {
    return node;
  }
}

/** @internal */
export const cocos2Tree = /* @__PURE__ */ new Cocos2Tree();
