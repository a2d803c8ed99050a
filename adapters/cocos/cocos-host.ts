import { Director, director, Game, game, isValid, Node, Sprite, sys, VERSION } from 'cc';
import type { Size } from '../../core/base/vec2';
import { checkEngineVersion, croppedModule } from '../../core/hosting/engine-version';
import { UserNode } from '../../core/hosting/user-node';
import type {
  Host,
  HostLayer,
  HostNodeView,
  HostStore,
  InputSink,
  Insets,
  TextContext,
} from '../../core/render/host';
import { CocosAssets } from './cocos-assets';
import { listenToCocos } from './cocos-input';
import { CocosSurface } from './cocos-surface';
import { cocosTree } from './cocos-tree';
import { CocosLayer, createFrame } from './cocos-views';
import { watchHidden } from './shared/creator-input';
import { createTextContext } from './shared/creator-text';
import { type CocosHostOptions, FrameCache, maxQuadsFor } from './shared/creator-views';

class CocosHost extends CocosAssets implements Host {
  readonly name = 'cocos';
  readonly maxQuads: number;
  readonly moveCamera: Host['moveCamera'];
  /** Authoring reaches the user's nodes through it. */
  readonly surface: CocosSurface;
  private readonly frames = new FrameCache(this.forMultiplying.bind(this), createFrame);
  private layers: readonly CocosLayer[] = [];

  constructor(owner: Node, options: CocosHostOptions) {
    super();
    this.maxQuads = maxQuadsFor(options, sys.isNative);
    const surface = (this.surface = new CocosSurface(owner, options));
    if (options.driveCamera) this.moveCamera = surface.moveCamera.bind(surface);
    director.on(Director.EVENT_BEFORE_DRAW, this.beforeDraw, this);
  }

  measure(): Size | null {
    return this.surface.measure();
  }

  createLayer(): HostLayer {
    return new CocosLayer(this.surface, this.frames);
  }

  orderLayers(layers: readonly HostLayer[]): void {
    this.layers = layers as CocosLayer[];
    this.layers.forEach(({ node }, i) => node.setSiblingIndex(i));
  }

  bindNode(native: object): HostNodeView {
    if (!(native instanceof Node))
      throw new TypeError('The node of a HostNode must be a Node. For a component, pass its node.');
    return new UserNode(native, cocosTree, this.surface);
  }

  createTextContext(width: number, height: number): TextContext {
    return createTextContext(width, height, sys.isNative);
  }

  listen(sink: InputSink): () => void {
    return listenToCocos(this.surface, sink);
  }

  watchHidden(report: (hidden: boolean) => void): () => void {
    return watchHidden(game, Game, report);
  }

  openStore(): HostStore {
    return sys.localStorage;
  }

  measureInsets(): Insets {
    return this.surface.measureInsets();
  }

  destroy(): void {
    director.off(Director.EVENT_BEFORE_DRAW, this.beforeDraw, this);
    this.surface.destroy();
  }

  /** The user's scripts have run since Keel's frame. */
  private beforeDraw(): void {
    const { surface, layers } = this;
    if (!isValid(surface.root, true)) return;
    surface.beforeDraw();
    for (let i = 0; i < layers.length; i++) layers[i].setFade(surface.fade);
    if (!this.hasLostTexture()) return;
    for (const sprite of surface.root.getComponentsInChildren(Sprite))
      if (!this.isWhole(sprite.spriteFrame)) sprite.spriteFrame = null;
  }
}

/** Makes a host that draws under a node, for `attachHost`. `ECSManager` does this for you. */
export function createCocosHost(node: Node, options: CocosHostOptions = {}): Host {
  checkEngineVersion('Cocos Creator', VERSION, '3.8');
  if (!Sprite) throw new Error(croppedModule('2D', 'Keel'));
  return new CocosHost(node, options);
}
