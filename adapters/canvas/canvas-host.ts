import type { Size } from '../../core/base/vec2';
import { wholeFrame } from '../../core/render/assets/picture';
import { cssColor } from '../../core/base/color';
import type {
  Host,
  HostLayer,
  HostNodeView,
  HostTexture,
  InputSink,
  Pixels,
  TextContext,
  WritableTexture,
} from '../../core/render/host';
import { CanvasAssets } from './canvas-assets';
import { listenToCanvas } from './canvas-input';
import { insetsOfCanvas, watchPage } from './canvas-page';
import { CanvasLayer, type CanvasNode, type CanvasPrefab } from './canvas-views';
import { browserPlatform, type CanvasLike, type CanvasPlatform, type Context, contextOf } from './platform';
import { TintCache } from './tint-cache';
import { WebAudio } from './web-audio';

/** Settings of a `CanvasHost`. */
export interface CanvasHostOptions {
  /** The folder that asset keys start from; that of the page by default. */
  assets?: string;
  /** The colour behind everything; black by default. */
  background?: number;
  /** False scales pictures by the nearest pixel, for pixel art. */
  smoothing?: boolean;
  /** Prefabs by key. */
  prefabs?: Readonly<Record<string, CanvasPrefab>>;
  /** False leaves the drawing to your calls of `draw`, which is far quicker when only some frames are wanted. */
  autoDraw?: boolean;
  platform?: CanvasPlatform;
}

/** Draws on Canvas 2D. It is the reference that the engines' pictures are compared with. */
export class CanvasHost implements Host {
  readonly name = 'canvas';
  readonly maxQuads = 65536;
  /** These four are there only for a canvas of a page. */
  declare readonly loadSound?: Host['loadSound'];
  declare readonly openStore?: Host['openStore'];
  declare readonly watchHidden?: Host['watchHidden'];
  declare readonly measureInsets?: Host['measureInsets'];
  private audio: WebAudio | null = null;
  private readonly platform: CanvasPlatform;
  private readonly context: Context;
  private readonly tints: TintCache;
  private readonly assets: CanvasAssets;
  private layers: readonly CanvasLayer[] = [];
  /** The nodes that users placed, which are drawn over the layers. */
  private readonly placed = new CanvasLayer();
  private readonly bound = new WeakMap<object, HostNodeView>();

  constructor(
    readonly canvas: CanvasLike,
    private readonly options: CanvasHostOptions = {},
  ) {
    this.platform = options.platform ?? browserPlatform();
    this.context = contextOf(canvas);
    this.tints = new TintCache(this.platform);
    this.assets = new CanvasAssets(this.platform, (options.assets ?? '').replace(/\/$/, ''), (image) =>
      this.tints.forget(image),
    );
    const page = (canvas as Partial<HTMLCanvasElement>).ownerDocument?.defaultView;
    if (!page) return;
    this.loadSound = (key) =>
      page.AudioContext ? (this.audio ??= new WebAudio(page)).load(this.assets.loadFile(key, '.mp3')) : null;
    this.openStore = () => page.localStorage;
    this.watchHidden = (report) => watchPage(page, report);
    this.measureInsets = insetsOfCanvas(canvas as HTMLCanvasElement);
  }

  /** Draws the last frame. */
  draw(): void {
    const { context, canvas } = this;
    // Clearing first lets a canvas that records its commands forget the old ones.
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.fillStyle = cssColor(this.options.background ?? 0);
    context.fillRect(0, 0, canvas.width, canvas.height);
    if (this.options.smoothing === false) context.imageSmoothingEnabled = false;
    for (const layer of this.layers) layer.draw(context, this.tints);
    this.placed.draw(context, this.tints);
  }

  measure(): Size {
    return this.canvas;
  }

  present(): void {
    if (this.options.autoDraw !== false) this.draw();
  }

  createLayer(): HostLayer {
    return new CanvasLayer();
  }

  orderLayers(layers: readonly HostLayer[]): void {
    this.layers = layers as CanvasLayer[];
  }

  bindNode(native: object): HostNodeView {
    if (!this.bound.has(native)) this.bound.set(native, this.placed.adopt(native as CanvasNode));
    return this.bound.get(native)!;
  }

  loadTexture(key: string): Promise<HostTexture> {
    return this.assets.loadTexture(key);
  }

  wrapTexture(native: object): HostTexture {
    const image = native as Size;
    if (!(image.width > 0))
      throw new TypeError('On a canvas, a native texture is a loaded image or another canvas.');
    return { image, frame: wholeFrame(image), release: () => this.tints.forget(image) };
  }

  createTexture(pixels: Pixels): WritableTexture {
    return this.assets.createTexture(pixels);
  }

  loadFile(key: string): Promise<Uint8Array> {
    return this.assets.loadFile(key);
  }

  loadFont(key: string): Promise<string> {
    return this.assets.loadFont(key);
  }

  loadPrefab(key: string): Promise<{ prefab: object; release(): void }> {
    const prefab = this.options.prefabs?.[key];
    if (typeof prefab?.create !== 'function')
      return Promise.reject(new Error('it is not in the "prefabs" option'));
    return Promise.resolve({ prefab, release: () => undefined });
  }

  createTextContext(width: number, height: number): TextContext {
    return (this.platform.createCanvas(width, height) as HTMLCanvasElement).getContext('2d', {
      willReadFrequently: true,
    })!;
  }

  listen(sink: InputSink): () => void {
    return 'ownerDocument' in this.canvas
      ? listenToCanvas(this.canvas as HTMLCanvasElement, sink)
      : () => undefined;
  }

  destroy(): void {
    this.layers = [];
    this.placed.destroy();
    this.audio?.close();
    this.audio = null;
  }
}
