import { Component, ECSComponent } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import { HostNode, type NodeSource } from '../render/host-node';
import { sceneKey } from '../runtime/seam';
import { saveBuiltIn } from '../saves/serializable';

/** @internal How a scene reaches the editor's nodes. With no engine it finds none. */
export class NodeFinders {
  /** A placed node by its path, or with a `root` one inside a prefab's instance. */
  node: (path: string, root: object | null) => object | null = () => null;
  /** A prefab that has loaded. */
  prefab: (key: string) => object | null = () => null;
}

/** @internal */
export const NodeFindersKey = sceneKey('NodeFinders', () => new NodeFinders());

/** @internal Says which of the editor's nodes is its entity's picture. Unlike the `HostNode` that it adds, it can be saved. */
export class NodeLink extends Component implements NodeSource {
  /** The key of the prefab that it is the root of, or empty. */
  prefab = '';
  /** The root of the prefab that it is inside. */
  root: Entity | null = null;
  path = '';
  /** As in `ReadNode`. */
  fade = 1;
  /** Whether the node is under that of its entity's parent, and so inherits that one's alpha. */
  isNested = false;
  layer = 'default';
  zIndex = 0;
  private holder: object | null = null;
  private found: object | null = null;

  override onAddedToEntity(): void {
    const { prefab, layer, zIndex } = this;
    const source = prefab ? { prefab: this.use(NodeFindersKey).prefab(prefab) ?? prefab } : { node: this };
    const picture = new HostNode({ ...source, layer, zIndex });
    picture.$source = this;
    this.entity.add(picture);
  }

  findNode(): object | null {
    if (this.prefab || this.entity === null) return null;
    const holder = this.root && (this.root.getComponent(HostNode)?.node ?? null);
    if (this.root !== null && holder === null) return null;
    if (this.found === null || holder !== this.holder)
      this.found = this.use(NodeFindersKey).node(this.path, holder);
    this.holder = holder;
    return this.found;
  }

  opacityFor(alpha: number): number {
    return (this.isNested ? this.entity.transform.alpha : alpha) / (this.fade || 1);
  }
}
ECSComponent('NodeLink')(NodeLink);
saveBuiltIn(NodeLink, 'NodeLink', ['prefab', 'root', 'path', 'fade', 'isNested', 'layer', 'zIndex']);
