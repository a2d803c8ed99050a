import { Node, sys } from 'cc';
import type { Size } from '../../core/base/vec2';
import type { Host, HostLayer, HostNodeView, InputSink } from '../../core/render/host';
import { CocosAssets } from './cocos-assets';
import { listenToCocos } from './cocos-input';
import { CocosSurface } from './cocos-surface';
import { CocosUserNode } from './cocos-user-node';
import { CocosLayer, createFrame } from './cocos-views';
import { type CocosHostOptions, FrameCache, maxQuadsFor } from './shared/creator-views';

class CocosHost extends CocosAssets implements Host {
  readonly name = 'cocos';
  readonly maxQuads: number;
  private readonly surface: CocosSurface;
  private readonly frames = new FrameCache(this.forMultiplying.bind(this), createFrame);

  constructor(owner: Node, options: CocosHostOptions) {
    super();
    this.maxQuads = maxQuadsFor(options, sys.isNative);
    this.surface = new CocosSurface(owner);
  }

  measure(): Size {
    return this.surface.measure();
  }

  createLayer(): HostLayer {
    return new CocosLayer(this.surface.root, this.frames);
  }

  orderLayers(layers: readonly HostLayer[]): void {
    layers.forEach((layer, i) => (layer as CocosLayer).node.setSiblingIndex(i));
  }

  bindNode(native: object): HostNodeView {
    if (!(native instanceof Node))
      throw new TypeError('The node of a HostNode must be a Node. For a component, pass its node.');
    return new CocosUserNode(native, this.surface.root);
  }

  listen(sink: InputSink): () => void {
    return listenToCocos(this.surface, sink);
  }

  destroy(): void {
    this.surface.destroy();
  }
}

/** Makes a host that draws under a node, for `attachHost`. `ECSManager` does this for you. */
export function createCocosHost(node: Node, options: CocosHostOptions = {}): Host {
  return new CocosHost(node, options);
}
