import type { Size } from '../../../core/base/vec2';
import {
  Changed,
  type Host,
  type HostLayer,
  type HostNodeView,
  type InputSink,
  type TextContext,
  type Region,
} from '../../../core/render/host';
import { distanceBetween, PlainPose } from '../../../core/render/pose';
import { createTextContext } from '../shared/creator-text';
import { type CocosHostOptions, destroyNow, FrameCache, maxQuadsFor } from '../shared/creator-views';
import { type Node, type SpriteFrame, type Texture2D } from './cc2-api';
import { Cocos2Assets } from './cocos2-assets';
import { listenToCocos2 } from './cocos2-input';
import { Cocos2Layer, Cocos2UserNode, createChild } from './cocos2-views';

class Cocos2Host extends Cocos2Assets implements Host {
  readonly name = 'cocos2';
  readonly maxQuads: number;
  private readonly root: Node;
  private readonly frames = new FrameCache(this.forMultiplying.bind(this), this.createFrame.bind(this));
  /** Places the root in the scene's space, whatever the manager's node has for a transform. */
  private readonly placer: Cocos2UserNode;
  private readonly corner = Object.assign(new PlainPose(), { alpha: 1 });
  private readonly found = new PlainPose();

  constructor(
    private readonly owner: Node,
    options: CocosHostOptions,
  ) {
    super();
    this.maxQuads = maxQuadsFor(options, this.cc.sys.isNative);
    this.root = createChild(owner, 'Keel', true);
    this.placer = new Cocos2UserNode(this.root, new this.cc.Node('Origin'));
    this.cc.director.on(this.cc.Director.EVENT_BEFORE_DRAW, this.beforeDraw);
  }

  measure(): Size {
    const { corner, found, cc } = this;
    // The surface is what the camera sees, from its top left.
    const { topLeft } = cc.visibleRect;
    const { x, y } = cc.Camera.findCamera(this.root)?.getScreenToWorldPoint(topLeft) ?? topLeft;
    corner.x = x;
    corner.y = -y;
    this.placer.read(found);
    if (distanceBetween(found, corner) > 1e-3) this.placer.update(corner, Changed.Position);
    return cc.visibleRect;
  }

  createLayer(): HostLayer {
    return new Cocos2Layer(this.root, this.frames);
  }

  orderLayers(layers: readonly HostLayer[]): void {
    layers.forEach((layer, i) => (layer as Cocos2Layer).node.setSiblingIndex(i));
  }

  bindNode(native: object): HostNodeView {
    if (!(native instanceof this.cc.Node))
      throw new TypeError('The node of a HostNode must be a Node. For a component, pass its node.');
    return new Cocos2UserNode(native, this.root);
  }

  createTextContext(width: number, height: number): TextContext {
    return createTextContext(width, height, this.cc.sys.isNative);
  }

  listen(sink: InputSink): () => void {
    return listenToCocos2(this.root, sink);
  }

  destroy(): void {
    this.cc.director.off(this.cc.Director.EVENT_BEFORE_DRAW, this.beforeDraw);
    if (this.cc.isValid(this.owner, true)) destroyNow(this.root);
  }

  /** The user's scripts have run since Keel's frame. */
  private readonly beforeDraw = (): void => {
    if (!this.hasLostTexture() || !this.root.isValid) return;
    for (const sprite of this.root.getComponentsInChildren(this.cc.Sprite))
      if (!this.isWhole(sprite.spriteFrame)) sprite.spriteFrame = null;
  };

  private createFrame(texture: Texture2D, { x, y, width, height, rotated }: Region): SpriteFrame {
    return new this.cc.SpriteFrame(texture, this.cc.rect(x, y, width, height), rotated);
  }
}

/** Makes a host that draws under a `cc.Node`, for `attachHost`. `ECSManager` does this for you. */
export function createCocosHost(node: object, options: CocosHostOptions = {}): Host {
  return new Cocos2Host(node as Node, options);
}
