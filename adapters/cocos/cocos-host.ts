import { Director, director, isValid, Node, Sprite, sys } from 'cc';
import type { Size } from '../../core/base/vec2';
import type { Host, HostLayer, HostNodeView, InputSink, TextContext } from '../../core/render/host';
import { CocosAssets } from './cocos-assets';
import { listenToCocos } from './cocos-input';
import { CocosSurface } from './cocos-surface';
import { CocosUserNode } from './cocos-user-node';
import { CocosLayer, createFrame } from './cocos-views';
import { createTextContext } from './shared/creator-text';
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
    director.on(Director.EVENT_BEFORE_DRAW, this.beforeDraw, this);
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

  createTextContext(width: number, height: number): TextContext {
    return createTextContext(width, height, sys.isNative);
  }

  listen(sink: InputSink): () => void {
    return listenToCocos(this.surface, sink);
  }

  destroy(): void {
    director.off(Director.EVENT_BEFORE_DRAW, this.beforeDraw, this);
    this.surface.destroy();
  }

  /** The user's scripts have run since Keel's frame. */
  private beforeDraw(): void {
    if (!this.hasLostTexture() || !isValid(this.surface.root)) return;
    for (const sprite of this.surface.root.getComponentsInChildren(Sprite))
      if (!this.isWhole(sprite.spriteFrame)) sprite.spriteFrame = null;
  }
}

/** Makes a host that draws under a node, for `attachHost`. `ECSManager` does this for you. */
export function createCocosHost(node: Node, options: CocosHostOptions = {}): Host {
  return new CocosHost(node, options);
}
