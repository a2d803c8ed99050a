/** Our own declaration of the little that Keel uses of Creator 2.4's global `cc`. */
import type { Point, Rect, Size } from '../../../core/base/vec2';
import type { HostStore } from '../../../core/render/host';
import type { FrameInsets } from '../shared/creator-assets';
import type { CreatorAsset, CreatorAssetManager } from '../shared/creator-loader';
import type { Box, TreeNode } from '../shared/creator-tree';

type Maker<T> = new () => T;

export interface Color {
  r: number;
  g: number;
  b: number;
}

export interface Node extends TreeNode<Node>, Box, Emitter {
  parent: Node | null;
  z: number;
  zIndex: number;
  scaleX: number;
  scaleY: number;
  opacity: number;
  color: Color;
  groupIndex: number;
  setContentSize(width: number, height: number): void;
  setAnchorPoint(x: number, y: number): void;
  addComponent<T>(type: Maker<T>): T;
  getComponentsInChildren<T>(type: Maker<T>): T[];
  getComponent<T>(type: Maker<T>): T | null;
}

export interface Component {
  readonly node: Node;
  enabled: boolean;
}

export interface Texture2D extends Size, CreatorAsset {
  packable: boolean;
  readonly _image: { readonly _data?: Uint8Array } | null;
  getImpl(): { readonly _glID: WebGLTexture };
  getPixelFormat(): number;
  hasPremultipliedAlpha(): boolean;
  initWithData(data: ArrayBufferView, format: number, width: number, height: number): void;
  destroy(): unknown;
}

export interface SpriteFrame extends CreatorAsset, FrameInsets {
  readonly _original: { _texture: Texture2D; _x: number; _y: number } | null;
  getTexture(): Texture2D;
  getRect(): Rect;
  getOffset(): Point;
  getOriginalSize(): Size;
  isRotated(): boolean;
}

export interface Material {
  setProperty(name: string, value: unknown): void;
  define(name: string, value: boolean): void;
  setBlend(...state: (boolean | number)[]): void;
}

export interface Sprite extends Component {
  spriteFrame: SpriteFrame | null;
  sizeMode: number;
  srcBlendFactor: number;
  dstBlendFactor: number;
}

export interface Label extends Component {
  string: string;
  fontFamily: string;
  fontSize: number;
  lineHeight: number;
  enableBold: boolean;
  enableItalic: boolean;
  verticalAlign: number;
}

export interface LabelOutline extends Component {
  width: number;
  color: Color;
}

export interface RenderComponent extends Component {
  getMaterial(index: number): Material;
}

export interface MeshBuffer {
  readonly _vData: Float32Array;
  readonly _uintVData: Uint32Array;
  readonly _iData: Uint16Array;
  request(
    vertices: number,
    indices: number,
  ): { byteOffset: number; vertexOffset: number; indiceOffset: number };
}

export interface Batcher {
  readonly _meshBuffer: MeshBuffer;
  node: Node;
  _flush(): void;
}

export interface Touch {
  getID(): number;
  getLocation(): Point;
}

export interface TouchEvent {
  readonly touch: Touch;
  readonly target: Node;
  getEventCode(): number;
}

interface Emitter {
  on(type: string, listener: (event: never) => void): unknown;
  off(type: string, listener: (event: never) => void): unknown;
}

export interface Camera extends Component {
  readonly cullingMask: number;
  readonly targetTexture: object | null;
  readonly fov: number;
  alignWithScreen: boolean;
  ortho: boolean;
  orthoSize: number;
  zoomRatio: number;
}

export interface AudioEngine {
  play(clip: object, loop: boolean, volume: number): number;
  stop(id: number): void;
  getState(id: number): number;
  getCurrentTime(id: number): number;
  setCurrentTime(id: number, seconds: number): void;
  setVolume(id: number, volume: number): void;
  setFinishCallback(id: number, callback: () => void): void;
}

export interface Cc {
  ENGINE_VERSION: string;
  Node: new (name: string) => Node;
  Component: Maker<Component>;
  Sprite: Maker<Sprite> & { SizeMode: { CUSTOM: number } };
  Label: Maker<Label> & { VerticalAlign: { CENTER: number } };
  /** These three can be cropped. */
  LabelOutline?: Maker<LabelOutline>;
  Mask?: Maker<Component>;
  Canvas?: { readonly instance: Component | null };
  Texture2D: Maker<Texture2D> & { PixelFormat: { RGBA8888: number } };
  SpriteFrame: new (texture: Texture2D, rect?: Rect, rotated?: boolean) => SpriteFrame;
  SpriteAtlas: unknown;
  TTFFont: unknown;
  BitmapFont: unknown;
  TextAsset: unknown;
  JsonAsset: unknown;
  BufferAsset: unknown;
  Prefab: Maker<object>;
  RenderComponent: Maker<RenderComponent>;
  Assembler: Maker<object> & { register(component: unknown, assembler: unknown): void };
  Camera: { readonly cameras: Camera[] };
  Class<T>(definition: { extends: Maker<T> }): Maker<T>;
  Event: { EventTouch: { ENDED: number } };
  EventListener: {
    TOUCH_ONE_BY_ONE: number;
    TOUCH_ALL_AT_ONCE: number;
    MOUSE: number;
    create(definition: object): object;
  };
  internal: {
    eventManager: {
      addListener(listener: object, priority: number): void;
      removeListener(listener: object): void;
    };
  };
  macro: {
    MIN_ZINDEX: number;
    MAX_ZINDEX: number;
    BlendFactor: Record<'SRC_ALPHA' | 'DST_COLOR' | 'ONE' | 'ONE_MINUS_SRC_ALPHA', number>;
  };
  gfx: { BLEND_FUNC_ADD: number };
  sys: {
    isNative: boolean;
    localStorage: HostStore;
    /** It is not public, and only a browser has the context. */
    __audioSupport?: { context?: { state: string } };
    getSafeAreaRect(): Rect;
  };
  AudioClip: unknown;
  /** It can be cropped. */
  audioEngine?: AudioEngine;
  assetManager: CreatorAssetManager;
  game: Emitter & {
    EVENT_HIDE: string;
    EVENT_SHOW: string;
    canvas: HTMLCanvasElement;
    _renderContext: WebGLRenderingContext;
    addPersistRootNode(node: Node): void;
  };
  director: Emitter & { getScene(): Node | null };
  Director: { EVENT_BEFORE_DRAW: string };
  systemEvent: Emitter;
  visibleRect: Size & { center: Point };
  isValid(object: unknown, strict?: boolean): boolean;
  instantiate(original: object): Node;
  color(r: number, g: number, b: number): Color;
  rect(x: number, y: number, width: number, height: number): Rect;
}

declare const cc: Cc | undefined;

/** The engine, or undefined outside Creator 2.4. */
export function findCc(): Cc | undefined {
  return typeof cc === 'undefined' ? undefined : cc;
}

/** The engine, or an error that says where this entry runs. */
export function requireCc(): Cc {
  const found = findCc();
  if (!found)
    throw new Error(
      "'keel-ecs/cocos2' needs the global cc of Creator 2.4. In Creator 3, use 'keel-ecs/cocos'.",
    );
  return found;
}
