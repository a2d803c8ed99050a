import { retain } from '../../base/collections';
import type { Engine } from '../../runtime/engine';
import type { Scene } from '../../runtime/scene';
import { ORDER, type Stage } from '../../runtime/seam';
import { ServiceKey } from '../../services/service-key';
import { type AssetManager, AssetManagerKey } from '../assets/asset-manager';
import { type Camera, CameraKey } from '../camera';
import { type Drawable, reportDrawing } from '../drawable';
import { Changed, type Host, type Pose } from '../host';
import { type Layers, LayersKey } from '../layers';
import { composePoses, invertPose, mapRect, PlainPose, relativePose, takePose } from '../../space/pose';
import { type Absolute, newPass } from '../../space/transform';
import { type Viewport, ViewportKey } from '../viewport';
import { StillLayersKey } from '../still/still-layers';
import { Painter } from './painter';
import { paintRun } from './sprite-run';

/** @internal Something to draw once, over the scene. */
export interface Overlay {
  readonly drawable: Drawable;
  readonly world: Absolute;
}

const IDENTITY = new PlainPose();

/** @internal The last stage of a frame: copies the current scene to a host. */
export class Renderer implements Stage {
  readonly order = ORDER.render;
  readonly overlays: Overlay[] = [];
  readonly viewport: Viewport;
  private readonly assets: AssetManager;
  /** By layer name; the overlays' painter has the empty name. */
  private readonly painters = new Map<string, Painter>();
  /** The painters in the order that the host has. */
  private readonly stack: Painter[] = [];
  private stackSize = 0;
  private restacked = false;
  private layers: Layers | null = null;
  private readonly pose = new PlainPose();
  /** From the world to the surface, for a host that moves its own camera. */
  private readonly view = new PlainPose();
  lastOverlays: Overlay[] = [];

  constructor(
    private readonly engine: Engine,
    readonly host: Host,
  ) {
    this.viewport = engine.resolve(ViewportKey);
    this.assets = engine.resolve(AssetManagerKey);
    const size = host.measure();
    if (size !== null) this.viewport.resize(size);
    this.assets.setHost(host);
  }

  run(dt: number): void {
    const { engine, host, viewport } = this;
    const size = host.measure();
    if (size === null) return;
    if (viewport.resize(size))
      engine.events.emit('resize', { width: viewport.width, height: viewport.height });
    const { scene } = engine;
    // A scene that begins again has new layers, so this also sees a restart.
    const layers = scene && scene.use(LayersKey);
    const switched = layers !== this.layers;
    this.layers = layers;
    if (switched) this.dropPainters(false);

    this.assets.reloadLost();
    this.stackSize = 0;
    const camera = scene && scene.use(CameraKey);
    if (host.moveCamera) {
      composePoses(viewport.pose, camera?.pose ?? IDENTITY, this.view);
      host.moveCamera(this.view, viewport);
    }
    if (scene !== null) this.paintScene(scene, layers!, camera!);
    if (this.overlays.length > 0 || this.painters.has('')) this.paintOverlays();
    if (switched) this.settle();
    if (this.restacked || this.stackSize !== this.stack.length) {
      this.stack.length = this.stackSize;
      this.restacked = false;
      host.orderLayers(this.stack.map((painter) => painter.layer));
    }

    this.assets.sweep(switched ? Infinity : dt);
    host.present?.();
  }

  count(counts: Record<string, number>): void {
    counts.hostNodes = this.stack.reduce((sum, painter) => sum + 1 + painter.views, 0);
    counts.assets = this.assets.size;
  }

  dispose(): void {
    this.dropPainters(true);
    this.assets.setHost(null);
  }

  private paintScene(scene: Scene, layers: Layers, camera: Camera): void {
    const pass = newPass();
    const all = layers.all;
    for (let i = 0; i < all.length; i++) {
      const layer = all[i];
      let items = layer.still ? layer.items : layer.arrange(pass);
      if (items.length === 0 && !this.painters.has(layer.name)) continue;
      const painter = this.begin(layer.name, layer.space === 'world' ? camera.pose : IDENTITY, layer.batched);
      if (layer.still) {
        const shown = scene.use(StillLayersKey).prepare(layer, painter, pass);
        if (shown === null) continue;
        items = shown;
      }
      for (let next = 0; next < items.length;)
        next = this.paintItems(scene, painter, layer.visible, items, next, pass);
      painter.end();
    }
  }

  /** Paints from one item on. If one throws, it is reported, and the index to go on from is returned. */
  private paintItems(
    scene: Scene,
    painter: Painter,
    visible: boolean,
    items: readonly Drawable[],
    from: number,
    pass: number,
  ): number {
    const { guide } = this.layers!;
    try {
      for (let i = from; i < items.length; i++) {
        if (visible && items[i].$kept !== null) {
          i = paintRun(painter, items, i, pass, guide && guide.claims);
          if (i === items.length) break;
        }
        const item = items[(painter.at = i)];
        const world = item.$absolute(pass);
        if (!(visible && item.visible && world.visible)) item.$skip?.(painter);
        else if (guide === null || item.entity === null) item.$draw(painter, world);
        else guide.draw(item, painter, world);
      }
      return items.length;
    } catch (error) {
      reportDrawing(scene, error, items[painter.at]);
      return painter.at + 1;
    }
  }

  private paintOverlays(): void {
    const painter = this.begin('', IDENTITY, true);
    painter.forced = Changed.All;
    const overlays = this.overlays.splice(0);
    for (const { drawable, world } of overlays) {
      this.engine.errors.guard('Drawing a sprite outside a scene', () => drawable.$draw(painter, world));
    }
    painter.end();
    // With no entity to leave, this is where they give their textures back.
    const current = new Set(overlays.map((overlay) => overlay.drawable));
    for (const { drawable } of this.lastOverlays)
      if (!current.has(drawable) && !drawable.$layer) drawable.$exit(false);
    this.lastOverlays = overlays;
  }

  private begin(name: string, toScreen: Pose, batched: boolean): Painter {
    let painter = this.painters.get(name);
    if (painter === undefined)
      this.painters.set(name, (painter = new Painter(this.host, this.assets, this.engine.services)));
    this.restacked ||= this.stack[this.stackSize] !== painter;
    this.stack[this.stackSize++] = painter;
    if (!this.host.moveCamera) {
      composePoses(this.viewport.pose, toScreen, this.pose);
      painter.rest = this.viewport.pose;
    } else if (toScreen === IDENTITY) relativePose(this.view, this.viewport.pose, this.pose);
    else takePose(this.pose, IDENTITY);
    mapRect(invertPose, toScreen, this.viewport.visible, painter.area);
    painter.pinned = 0;
    painter.begin(this.pose, batched);
    return painter;
  }

  /** Destroying a layer whole is far cheaper than emptying it, so only those with users' nodes are kept. */
  private dropPainters(all: boolean): void {
    this.painters.forEach((painter, name) => {
      if (!all && painter.pinned > 0) return;
      painter.destroy();
      this.painters.delete(name);
    });
  }

  /** After the first drawing of a scene: frees whatever of the last scene it did not take over. */
  private settle(): void {
    this.stack.length = this.stackSize;
    this.restacked = true;
    this.painters.forEach((painter, name) => {
      const inUse =
        name === ''
          ? painter.shownCount > 0
          : this.stack.indexOf(painter) >= 0 && this.layers!.get(name).items.length > 0;
      if (inUse) return painter.drain();
      painter.destroy();
      this.painters.delete(name);
    });
    retain(this.stack, (painter) => !painter.destroyed);
    this.stackSize = this.stack.length;
  }
}

/** @internal Registered while a host is attached. */
export const RendererKey = ServiceKey<Renderer>('Renderer');
