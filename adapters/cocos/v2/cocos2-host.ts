import type { Size } from '../../../core/base/vec2';
import {
  Changed,
  type Host,
  type HostLayer,
  type HostNodeView,
  type InputSink,
  type Pixels,
  type Region,
} from '../../../core/render/host';
import { distanceBetween, PlainPose } from '../../../core/render/pose';
import { CreatorAssets, type FrameFacts } from '../shared/creator-assets';
import { type CocosHostOptions, destroyNow, FrameCache, maxQuadsFor } from '../shared/creator-views';
import { type Node, requireCc, type SpriteFrame, type Texture2D } from './cc2-api';
import { listenToCocos2 } from './cocos2-input';
import { Cocos2Layer, Cocos2UserNode, createChild } from './cocos2-views';

class Cocos2Host extends CreatorAssets<Texture2D, SpriteFrame> implements Host {
  readonly name = 'cocos2';
  readonly maxQuads: number;
  private readonly cc = requireCc();
  protected readonly manager = this.cc.assetManager;
  protected readonly types = {
    frame: this.cc.SpriteFrame,
    atlas: this.cc.SpriteAtlas,
    font: this.cc.Font,
    prefab: this.cc.Prefab,
  };
  protected readonly frameSuffix = '';
  private readonly root: Node;
  private readonly frames = new FrameCache(this.forMultiplying.bind(this), this.createFrame.bind(this));
  /** The engine forgets the bytes that a texture was made from. */
  private readonly bytes = new WeakMap<Texture2D, Pixels['data']>();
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

  listen(sink: InputSink): () => void {
    return listenToCocos2(this.root, sink);
  }

  destroy(): void {
    if (this.cc.isValid(this.owner, true)) destroyNow(this.root);
  }

  protected describe(frame: SpriteFrame): FrameFacts<Texture2D> {
    const { _original: original } = frame;
    const { x, y, width, height } = frame.getRect();
    return {
      image: original?._texture ?? frame.getTexture(),
      rect: { x: original?._x ?? x, y: original?._y ?? y, width, height },
      rotated: frame.isRotated(),
      offset: frame.getOffset(),
      originalSize: frame.getOriginalSize(),
    };
  }

  protected frameFromRemote(texture: Texture2D): SpriteFrame {
    return new this.cc.SpriteFrame(texture);
  }

  protected createImage(pixels: Pixels): Texture2D {
    const texture = new this.cc.Texture2D();
    this.writeImage(texture, pixels);
    return texture;
  }

  protected writeImage(texture: Texture2D, { width, height, data }: Pixels): void {
    texture.initWithData(
      new Uint8Array(data.buffer, data.byteOffset, data.length),
      this.cc.Texture2D.PixelFormat.RGBA8888,
      width,
      height,
    );
    texture.packable = false;
    this.bytes.set(texture, data);
  }

  protected sourceOf(texture: Texture2D): unknown {
    return this.bytes.get(texture) ?? texture._image;
  }

  private createFrame(texture: Texture2D, { x, y, width, height, rotated }: Region): SpriteFrame {
    return new this.cc.SpriteFrame(texture, this.cc.rect(x, y, width, height), rotated);
  }
}

/** Makes a host that draws under a `cc.Node`, for `attachHost`. `ECSManager` does this for you. */
export function createCocosHost(node: object, options: CocosHostOptions = {}): Host {
  return new Cocos2Host(node as Node, options);
}
