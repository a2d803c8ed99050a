import { contains, type NodeTree } from './node-tree';

/** What reaches everything in the root. */
export interface Inherited {
  fade: number;
  shown: boolean;
}

/**
 * Gives the root the fade and the visibility of the manager's node, as far as the engine does not.
 * @param fadesFrom The highest node whose alpha the engine hands down to the root, or null for all of them.
 */
export function inherit<N>(tree: NodeTree<N>, owner: N, root: N, fadesFrom: N | null, out: Inherited): void {
  let own = 1;
  let handed = 1;
  let visible = true;
  let node: N | null = owner;
  for (; node !== null && !contains(tree, node, root); node = tree.parentOf(node)) {
    own *= tree.alphaOf(node);
    visible &&= tree.isVisible(node);
  }
  out.shown = visible;
  let reaches = fadesFrom !== root;
  for (node = tree.parentOf(root); node !== null; node = tree.parentOf(node)) {
    if (reaches) handed *= tree.alphaOf(node);
    else own *= tree.alphaOf(node);
    reaches &&= node !== fadesFrom;
    // A scene of Creator 2.4 complains of being asked.
    out.shown &&= tree.parentOf(node) === null || tree.isVisible(node);
  }
  if (Math.abs(tree.alphaOf(root) - own) > 1e-3) tree.setAlpha(root, own);
  if (tree.isVisible(root) !== visible) tree.setVisible(root, visible);
  out.fade = own * handed;
}
