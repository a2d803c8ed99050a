import type { Size } from '../../../core/base/vec2';
import { checkEngineVersion } from '../../../core/hosting/engine-version';
import { UserNode } from '../../../core/hosting/user-node';
import type {
  Host,
  HostLayer,
  HostNodeView,
  HostStore,
  InputSink,
  Insets,
  Region,
  TextContext,
} from '../../../core/render/host';
import { watchHidden } from '../shared/creator-input';
import { createTextContext } from '../shared/creator-text';
import { type CocosHostOptions, FrameCache, maxQuadsFor } from '../shared/creator-views';
import { type Node, requireCc, type SpriteFrame, type Texture2D } from './cc2-api';
import { Cocos2Assets } from './cocos2-assets';
import { listenToCocos2 } from './cocos2-input';
import { Cocos2Surface } from './cocos2-surface';
import { cocos2Tree } from './cocos2-tree';
import { Cocos2Layer } from './cocos2-views';

class Cocos2Host extends Cocos2Assets implements Host {
  readonly name = 'cocos2';
  readonly maxQuads: number;
  readonly moveCamera: Host['moveCamera'];
  private readonly surface: Cocos2Surface;
  private readonly frames = new FrameCache(this.forMultiplying.bind(this), this.createFrame.bind(this));
  private layers: readonly Cocos2Layer[] = [];

  constructor(owner: Node, options: CocosHostOptions) {
    super();
    const { sys, director, Director } = this.cc;
    this.maxQuads = maxQuadsFor(options, sys.isNative);
    const surface = (this.surface = new Cocos2Surface(owner, options));
    if (options.driveCamera) this.moveCamera = surface.moveCamera.bind(surface);
    director.on(Director.EVENT_BEFORE_DRAW, this.beforeDraw);
  }

  measure(): Size | null {
    return this.surface.measure();
  }

  createLayer(): HostLayer {
    return new Cocos2Layer(this.surface, this.frames);
  }

  orderLayers(layers: readonly HostLayer[]): void {
    this.layers = layers as Cocos2Layer[];
    this.layers.forEach(({ node }, i) => node.setSiblingIndex(i));
  }

  bindNode(native: object): HostNodeView {
    if (!(native instanceof this.cc.Node))
      throw new TypeError('The node of a HostNode must be a Node. For a component, pass its node.');
    return new UserNode(native, cocos2Tree, this.surface);
  }

  createTextContext(width: number, height: number): TextContext {
    return createTextContext(width, height, this.cc.sys.isNative);
  }

  listen(sink: InputSink): () => void {
    return listenToCocos2(this.surface, sink);
  }

  watchHidden(report: (hidden: boolean) => void): () => void {
    return watchHidden(this.cc.game, this.cc.game, report);
  }

  openStore(): HostStore {
    return this.cc.sys.localStorage;
  }

  measureInsets(): Insets {
    return this.surface.measureInsets();
  }

  destroy(): void {
    this.cc.director.off(this.cc.Director.EVENT_BEFORE_DRAW, this.beforeDraw);
    this.surface.destroy();
  }

  /** The user's scripts have run since Keel's frame. */
  private readonly beforeDraw = (): void => {
    const { surface, layers } = this;
    if (!this.isValid(surface.root)) return;
    surface.beforeDraw();
    for (let i = 0; i < layers.length; i++) layers[i].setFade(surface.fade);
    if (!this.hasLostTexture()) return;
    for (const sprite of surface.root.getComponentsInChildren(this.cc.Sprite))
      if (!this.isWhole(sprite.spriteFrame)) sprite.spriteFrame = null;
  };

  private createFrame(texture: Texture2D, { x, y, width, height, rotated }: Region): SpriteFrame {
    return new this.cc.SpriteFrame(texture, this.cc.rect(x, y, width, height), rotated);
  }
}

/** Makes a host that draws under a `cc.Node`, for `attachHost`. `ECSManager` does this for you. */
export function createCocosHost(node: object, options: CocosHostOptions = {}): Host {
  const version = requireCc().ENGINE_VERSION;
  if (parseInt(version, 10) > 2)
    throw new Error(`'keel-ecs/cocos2' is for Creator 2.4, but this is ${version}. Use 'keel-ecs/cocos'.`);
  checkEngineVersion('Cocos Creator', version, '2.4');
  return new Cocos2Host(node as Node, options);
}
