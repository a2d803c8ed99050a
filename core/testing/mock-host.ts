import { removeFrom } from '../base/collections';
import type { Size } from '../base/vec2';
import { wholeFrame } from '../render/assets/picture';
import type {
  Host,
  HostLayer,
  HostNodeView,
  HostSound,
  HostStore,
  HostTexture,
  InputSink,
  Insets,
  LabelState,
  NodeState,
  Pixels,
  Pose,
  QuadsState,
  SpriteState,
  TextContext,
  WritableTexture,
} from '../render/host';
import { PlainPose, takePose } from '../space/pose';
import { memoryStore } from '../storage/memory-store';
import { type MockVoice, playMockVoice } from './mock-voice';

/** What a view of a `MockHost` was last told. */
export type MockView =
  | { kind: 'sprite'; state: SpriteState }
  | { kind: 'label'; state: LabelState }
  | { kind: 'quads'; state: QuadsState }
  | { kind: 'node'; state: NodeState };

/** What a `MockHost` takes as a user's node. */
export interface MockNode extends Partial<NodeState> {
  visible?: boolean;
  destroyed?: boolean;
}

class View implements HostNodeView {
  state: object | null = null;

  constructor(
    private readonly calls: string[],
    private readonly siblings: View[],
    readonly kind: MockView['kind'],
    private readonly node: MockNode = {},
  ) {
    calls.push(`create ${kind}`);
    siblings.push(this);
  }

  get native(): MockNode | null {
    return this.node.destroyed ? null : this.node;
  }

  update(state: object, changes: number): void {
    this.calls.push(`update ${this.kind} ${changes}`);
    this.state = { ...state };
    if (this.kind !== 'node') return;
    const { x, y, rotation, scaleX, scaleY, alpha } = state as NodeState;
    Object.assign(this.node, { x, y, rotation, scaleX, scaleY, alpha, visible: true });
  }

  read(out: Pose): void {
    takePose(out, { ...new PlainPose(), ...this.node });
  }

  hide(): void {
    this.calls.push(`hide ${this.kind}`);
    this.state = null;
    this.node.visible = false;
  }

  destroy(): void {
    this.calls.push(`destroy ${this.kind}`);
    removeFrom(this.siblings, this);
  }
}

/** A host that draws nothing and remembers everything, for testing what a game would show. */
export class MockHost implements Host {
  readonly name = 'mock';
  maxQuads = 16383;
  /** The size of its surface. */
  size: Size = { width: 960, height: 640 };
  /** A line for each call on a layer or a view, such as `create sprite`. Empty it as you like. */
  readonly calls: string[] = [];
  /** What `loadFile` finds, by key. */
  readonly files: Map<string, string | Uint8Array> = new Map();
  /** Keys that fail to load. Any other is a texture of 64 × 64 pixels, a font, a prefab or a sound. */
  readonly missing = new Set<string>();
  /** Where to report input, or null while nothing listens. */
  input: InputSink | null = null;
  /** How many textures, prefabs and sounds are held. */
  references = 0;
  /** What a notch or a system bar covers of each side of its surface. */
  insets: Insets = { top: 0, right: 0, bottom: 0, left: 0 };
  /** The nine-slice borders of the textures that it loads, by key. */
  readonly borders: Map<string, Insets> = new Map();
  /** The sounds that are playing, oldest first. */
  readonly voices: MockVoice[] = [];
  /** Where saves go: memory by default. Give it to another host to start the game again with them. */
  store: HostStore = memoryStore();
  private reportHidden: ((hidden: boolean) => void) | null = null;
  private readonly layers = new Map<HostLayer, View[]>();
  private order: readonly HostLayer[] = [];

  /** The views that are shown, from the back. */
  get shown(): MockView[] {
    const views = ([] as View[]).concat(...this.order.map((layer) => this.layers.get(layer) ?? []));
    return views
      .filter(({ state }) => state !== null)
      .map(({ kind, state }) => ({ kind, state }) as MockView);
  }

  /** How many layers and views exist, hidden ones included. */
  get nodeCount(): number {
    return Array.from(this.layers.values()).reduce((sum, views) => sum + 1 + views.length, 0);
  }

  measure(): Size {
    return this.size;
  }

  createLayer(): HostLayer {
    const { calls } = this;
    const views: View[] = [];
    const layer: HostLayer = {
      setPose: () => void calls.push('pose layer'),
      createSprite: () => new View(calls, views, 'sprite'),
      createLabel: () => new View(calls, views, 'label'),
      createQuads: () => new View(calls, views, 'quads'),
      createNode: (prefab) => new View(calls, views, 'node', { ...prefab }),
      move(view, before) {
        calls.push('move');
        removeFrom(views, view as View);
        views.splice(before ? views.indexOf(before as View) : views.length, 0, view as View);
      },
      destroy: () => void (this.layers.delete(layer) && calls.push('destroy layer')),
    };
    calls.push('create layer');
    this.layers.set(layer, views);
    return layer;
  }

  orderLayers(layers: readonly HostLayer[]): void {
    this.calls.push('order layers');
    this.order = layers;
  }

  bindNode(native: object): HostNodeView {
    return new View(this.calls, [], 'node', native);
  }

  loadTexture(key: string): Promise<HostTexture> {
    return this.find(key).then(() => ({
      ...this.wrapTexture({ width: 64, height: 64 }),
      borders: this.borders.get(key),
    }));
  }

  wrapTexture(native: object): HostTexture {
    const image = native as Size;
    this.references++;
    return { image, frame: wholeFrame(image), release: () => void this.references-- };
  }

  createTexture({ width, height }: Pixels): WritableTexture {
    return { ...this.wrapTexture({ width, height }), write: () => void this.calls.push('write texture') };
  }

  loadFile(key: string): Promise<string | Uint8Array> {
    const file = this.files.get(key);
    return file === undefined ? Promise.reject(new Error('there is no such file')) : Promise.resolve(file);
  }

  loadFont(key: string): Promise<string> {
    return this.find(key).then(() => key);
  }

  loadPrefab(key: string): Promise<{ prefab: object; release(): void }> {
    return this.find(key).then(() => ({ prefab: { key }, release: this.wrapTexture({}).release }));
  }

  /** Every character is half as wide as the font is high, and is baked as a block. */
  createTextContext(): TextContext {
    const nothing = (): void => undefined;
    const context: TextContext = {
      ...{
        font: '',
        fillStyle: '',
        strokeStyle: '',
        lineWidth: 0,
        lineJoin: '',
        textBaseline: '',
        shadowBlur: 0,
        shadowColor: '',
      },
      ...{ fillText: nothing, strokeText: nothing, clearRect: nothing },
      measureText: (text) => ({
        width: (Array.from(text).length * Number(/([\d.]+)px/.exec(context.font)![1])) / 2,
      }),
      getImageData: (_x, _y, width, height) => ({
        width,
        height,
        data: new Uint8Array(width * height * 4).fill(255),
      }),
    };
    return context;
  }

  listen(sink: InputSink): () => void {
    this.input = sink;
    return () => (this.input = null);
  }

  loadSound(key: string): Promise<HostSound> | null {
    return this.find(key).then(() => ({
      play: (volume, loop, position) =>
        playMockVoice(this.voices, { key, volume, loop, position, state: 'playing' }),
      release: this.wrapTexture({}).release,
    }));
  }

  openStore(): HostStore {
    return this.store;
  }

  watchHidden(report: (hidden: boolean) => void): () => void {
    this.reportHidden = report;
    return () => (this.reportHidden = null);
  }

  /** Sends the game to the background, or brings it back. */
  setHidden(hidden: boolean): void {
    this.reportHidden?.(hidden);
  }

  measureInsets(): Readonly<Insets> {
    return this.insets;
  }

  destroy(): void {
    this.calls.push('destroy host');
  }

  private find(key: string): Promise<void> {
    return this.missing.has(key) ? Promise.reject(new Error('there is no such file')) : Promise.resolve();
  }
}
