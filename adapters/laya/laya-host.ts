import type { Size } from '../../core/base/vec2';
import {
  Changed,
  type Host,
  type HostLayer,
  type HostNodeView,
  type InputSink,
  type TextContext,
} from '../../core/render/host';
import { distanceBetween, PlainPose } from '../../core/render/pose';
import type { Node, Sprite } from './laya-api';
import { LayaAssets } from './laya-assets';
import { listenToLaya } from './laya-input';
import { LayaLayer } from './laya-layer';
import { LayaUserNode } from './laya-node';

/** Settings of a LayaAir host. */
export interface LayaHostOptions {
  /** The folder that asset keys start from. The default, `resources`, is the one that the IDE always publishes. */
  assets?: string;
}

const ORIGIN = Object.assign(new PlainPose(), { alpha: 1 });

class LayaHost extends LayaAssets implements Host {
  readonly name = 'laya';
  /** A 3.3 mesh has 32-bit indices. The batcher of 3.2 has 16-bit ones, and splits a larger run by itself. */
  readonly maxQuads = this.laya.Mesh2DRender ? 65536 : 16383;
  private readonly root: Sprite = new this.laya.Sprite();
  /** Keeps the root on the stage's origin, whatever the manager's node has for a transform. */
  private readonly placer = new LayaUserNode(this.root, true);
  private readonly found = new PlainPose();

  constructor(owner: Node, { assets = 'resources' }: LayaHostOptions) {
    super(assets.replace(/\/$/, ''));
    if (!(owner instanceof this.laya.Sprite))
      throw new TypeError('An ECSManager must be on a 2D node, such as the Scene2D.');
    this.root.name = 'Keel';
    owner.addChild(this.root);
  }

  measure(): Size | null {
    // A node is destroyed at once, but its scripts hear of that only after the frame.
    if (this.root.destroyed) return null;
    this.placer.read(this.found);
    if (distanceBetween(this.found, ORIGIN) > 1e-3) this.placer.update(ORIGIN, Changed.Position);
    return this.laya.stage;
  }

  createLayer(): HostLayer {
    return new LayaLayer(this.root);
  }

  orderLayers(layers: readonly HostLayer[]): void {
    layers.forEach((layer, i) => this.root.setChildIndex((layer as LayaLayer).node, i));
  }

  bindNode(native: object): HostNodeView {
    if (!(native instanceof this.laya.Sprite))
      throw new TypeError('The node of a HostNode must be a Laya.Sprite. For a component, pass its owner.');
    return new LayaUserNode(native, true);
  }

  createTextContext(width: number, height: number): TextContext {
    return Object.assign(this.laya.Browser.createElement('canvas'), { width, height }).getContext('2d', {
      willReadFrequently: true,
    })!;
  }

  listen(sink: InputSink): () => void {
    return listenToLaya(sink);
  }

  destroy(): void {
    this.placer.destroy();
  }
}

/** Makes a host that draws under a `Laya.Sprite`, for `attachHost`. `ECSManager` does this for you. */
export function createLayaHost(owner: object, options: LayaHostOptions = {}): Host {
  return new LayaHost(owner as Node, options);
}
