import type { Size } from '../../core/base/vec2';
import { checkEngineVersion } from '../../core/hosting/engine-version';
import { withPlainFonts } from '../../core/hosting/native-fonts';
import type { SurfaceOptions } from '../../core/hosting/placing';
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
import { requireLaya } from './laya-api';
import { LayaAssets } from './laya-assets';
import { listenToLaya } from './laya-input';
import { LayaLayer } from './laya-layer';
import { LayaSurface } from './laya-surface';
import { layaTree } from './laya-tree';

/** Settings of a LayaAir host. */
export interface LayaHostOptions extends SurfaceOptions {
  /** The folder that asset keys start from. The default, `resources`, is the one that the IDE always publishes. */
  assets?: string;
}

class LayaHost extends LayaAssets implements Host {
  readonly name = 'laya';
  /** A 3.3 mesh has 32-bit indices. The batcher of 3.2 has 16-bit ones, and splits a larger run by itself. */
  readonly maxQuads = this.laya.Mesh2DRender ? 65536 : 16383;
  readonly moveCamera: Host['moveCamera'];
  /** Authoring reaches the user's nodes through it. */
  readonly surface: LayaSurface;
  private layers: readonly LayaLayer[] = [];

  constructor(owner: object, options: LayaHostOptions) {
    super((options.assets ?? 'resources').replace(/\/$/, ''));
    if (!(owner instanceof this.laya.Sprite))
      throw new TypeError('An ECSManager must be on a 2D node, such as the Scene2D.');
    const surface = (this.surface = new LayaSurface(owner, options, () => this.beforeDraw()));
    if (options.driveCamera) this.moveCamera = surface.moveCamera.bind(surface);
  }

  measure(): Size | null {
    return this.surface.measure();
  }

  createLayer(): HostLayer {
    return new LayaLayer(this.surface.root);
  }

  orderLayers(layers: readonly HostLayer[]): void {
    this.layers = layers as LayaLayer[];
    this.layers.forEach(({ node }, i) => this.surface.root.setChildIndex(node, i));
  }

  bindNode(native: object): HostNodeView {
    if (!(native instanceof this.laya.Sprite))
      throw new TypeError('The node of a HostNode must be a Laya.Sprite. For a component, pass its owner.');
    return new UserNode(native, layaTree, this.surface);
  }

  createTextContext(width: number, height: number): TextContext {
    const canvas = Object.assign(this.laya.Browser.createElement('canvas'), { width, height });
    const context = canvas.getContext('2d', { willReadFrequently: true })!;
    return this.laya.LayaEnv.isConch ? withPlainFonts(context) : context;
  }

  listen(sink: InputSink): () => void {
    return listenToLaya(this.surface, sink);
  }

  watchHidden(report: (hidden: boolean) => void): () => void {
    const { stage, Event } = this.laya;
    const listener = (): void => report(!stage.isVisibility);
    stage.on(Event.VISIBILITY_CHANGE, this, listener);
    return () => stage.off(Event.VISIBILITY_CHANGE, this, listener);
  }

  openStore(): HostStore {
    return this.laya.LocalStorage;
  }

  measureInsets(): Insets {
    return this.surface.measureInsets();
  }

  destroy(): void {
    this.surface.destroy();
  }

  /** The user's scripts have run since Keel's frame. */
  private beforeDraw(): void {
    const { surface, layers } = this;
    surface.beforeDraw();
    const fade = surface.meshFade();
    for (let i = 0; i < layers.length; i++) layers[i].setFade(fade);
  }
}

/** Makes a host that draws under a `Laya.Sprite`, for `attachHost`. `ECSManager` does this for you. */
export function createLayaHost(owner: object, options: LayaHostOptions = {}): Host {
  // LayaAir 2 has no `LayaEnv`.
  checkEngineVersion('LayaAir', requireLaya().LayaEnv?.version ?? '2.0', '3.2', '3.3');
  return new LayaHost(owner, options);
}
