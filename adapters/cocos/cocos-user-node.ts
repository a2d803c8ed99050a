import { isValid, type Node, UIOpacity } from 'cc';
import type { Pose } from '../../core/render/host';
import { CreatorUserNode } from './shared/creator-user-node';

/** @internal */
export class CocosUserNode extends CreatorUserNode<Node> {
  get native(): Node | null {
    return isValid(this.node, true) ? this.node : null;
  }

  protected readScale({ scale }: Node, out: Pose): void {
    out.scaleX = scale.x;
    out.scaleY = scale.y;
  }

  protected setAlpha(alpha: number): void {
    const opacity =
      this.node.getComponent(UIOpacity) ?? (alpha < 1 ? this.node.addComponent(UIOpacity) : null);
    if (opacity) opacity.opacity = alpha * 255;
  }
}
