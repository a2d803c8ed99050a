/** Our own declaration of the little that Keel uses of LayaAir. The host suite checks it against the real one. */
import type { Point, Rect, Size } from '../../core/base/vec2';
import type { Insets, HostStore } from '../../core/render/host';

export interface Node {
  readonly parent: Node | null;
  readonly destroyed: boolean;
  readonly displayedInStage: boolean;
  readonly numChildren: number;
  name: string;
  active: boolean;
  addChild(child: Node): unknown;
  addChildAt(child: Node, index: number): unknown;
  getChildAt(index: number): Node;
  removeSelf(): unknown;
  on(type: string, caller: unknown, listener: (event: Event) => void): unknown;
  off(type: string, caller: unknown, listener: (event: Event) => void): unknown;
  hasListener(type: string): boolean;
  getChildIndex(child: Node): number;
  setChildIndex(child: Node, index: number): unknown;
  addComponent(type: never): unknown;
  destroy(children?: boolean): void;
}

export interface Sprite extends Node, Size {
  x: number;
  y: number;
  rotation: number;
  scaleX: number;
  scaleY: number;
  alpha: number;
  visible: boolean;
  blendMode: string | null;
  zOrder: number;
  scrollRect: Rect | null;
  readonly mask: object | null;
  readonly cacheAs: string;
  readonly texture: object | null;
  readonly mouseEnabled: boolean;
  readonly graphics: Graphics;
  pos(x: number, y: number): unknown;
  scale(x: number, y: number): unknown;
  size(width: number, height: number): unknown;
  pivot(x: number, y: number): unknown;
  localToGlobal(point: Point): Point;
  repaint(): void;
}

export interface Text extends Sprite {
  text: string;
  font: string;
  /** 3.3 only. */
  readonly realFont?: string;
  fontSize: number;
  bold: boolean;
  italic: boolean;
  color: string;
  stroke: number;
  strokeColor: string;
}

export interface DrawCommand {
  /** 0xAABBGGRR. */
  color: number;
  alpha: number;
}

export interface Graphics {
  cmds: unknown[];
  clear(recover?: boolean): void;
  addCmd(command: never): unknown;
  drawTexture(
    texture: never,
    x: number,
    y: number,
    width: number,
    height: number,
    matrix: null,
    alpha: number,
    color: null,
    blend: null,
    uv: number[],
  ): DrawCommand | null;
  /** 3.3 only. */
  repaint?(): void;
}

export interface Resource {
  readonly destroyed: boolean;
  readonly url: string;
  lock?: boolean;
  _addReference(count?: number): void;
  _removeReference(count?: number): void;
  destroy(): void;
}

export interface Bitmap extends Resource, Size {}

/** A decoded image file. */
export interface Picture extends Size {
  /** In a native build, whose canvas cannot draw pictures. */
  readonly _nativeObj?: { getImageData(x: number, y: number, width: number, height: number): ArrayBuffer };
}

export interface Texture2D extends Bitmap {
  wrapModeU: number;
  wrapModeV: number;
  setPixelsData(pixels: ArrayBufferView, premultiply: boolean, invertY: boolean): void;
  setSubPixelsData(
    x: number,
    y: number,
    width: number,
    height: number,
    pixels: ArrayBufferView,
    level: number,
    mipmap: boolean,
    premultiply: boolean,
    invertY: boolean,
  ): void;
}

export interface Texture extends Resource, Size {
  bitmap: Bitmap;
  readonly uv: ArrayLike<number>;
  readonly offsetX: number;
  readonly offsetY: number;
  readonly sourceWidth: number;
  readonly sourceHeight: number;
  /** The nine-slice borders: top, right, bottom and left. */
  readonly _sizeGrid?: number[];
}

export interface Event {
  readonly touchId: number;
  readonly stageX: number;
  readonly stageY: number;
  readonly keyCode: number;
  readonly target: Sprite | null;
  readonly nativeEvent: object | null;
}

export interface Stage extends Sprite {
  readonly clientScaleX: number;
  readonly clientScaleY: number;
  readonly focus: object | null;
  readonly isVisibility: boolean;
}

export interface Script {
  readonly owner: Node;
  readonly destroyed: boolean;
}

/** What 3.2 hands to a draw command. */
export interface Context {
  globalCompositeOperation: string;
  drawTriangles(
    texture: never,
    x: number,
    y: number,
    vertices: Float32Array,
    uvs: Float32Array,
    indices: Uint16Array,
    matrix: never,
    alpha: number,
    blend: never,
    color: number,
  ): void;
  drawLeftData(): void;
}

export interface SoundChannel {
  volume: number;
  readonly position: number;
  readonly duration: number;
  readonly isStopped: boolean;
  /** 3.3 only. */
  readonly paused?: boolean;
  on(type: string, listener: () => void): unknown;
  stop(): void;
}

/** What a channel of 3.2 has in a browser. It is not public, so it may be absent. */
export interface ChannelInternals {
  readonly gain?: GainNode;
}

/** How the stage lies in the window. It is not public. */
export interface StageInternals {
  readonly _canvasTransform: { invertTransformPoint(point: Point): Point };
}

export interface LayaApi {
  SoundManager: {
    playSound(
      url: string,
      loops: number,
      complete: never,
      type: never,
      startTime: number,
    ): SoundChannel | null;
  };
  LocalStorage: HostStore;
  Sprite: new () => Sprite;
  Text: new () => Text;
  Scene: (new () => Sprite) & { readonly root: Sprite };
  Input: new () => Sprite & { readonly focus: boolean };
  Rectangle: new (x: number, y: number, width: number, height: number) => Rect;
  LayaEnv: { readonly version: string; readonly isConch: boolean };
  InputManager: {
    readonly touches: readonly { readonly touchId: number }[];
    readonly keyEventsEnabled: boolean;
  };
  Script: new () => Script;
  Point: new (x: number, y: number) => Point;
  Texture: new (bitmap: never) => Texture;
  Texture2D: new (
    width: number,
    height: number,
    format: number,
    mipmap: boolean,
    canRead: boolean,
    sRGB: boolean,
    premultiplied: boolean,
  ) => Texture2D;
  TextureFormat: { R8G8B8A8: number };
  WrapMode: { Clamp: number };
  Loader: Record<'IMAGE' | 'ATLAS' | 'TTF' | 'HIERARCHY' | 'SOUND', string>;
  Browser: {
    createElement(type: 'canvas'): HTMLCanvasElement;
  };
  Event: Record<
    | 'MOUSE_DOWN'
    | 'MOUSE_MOVE'
    | 'MOUSE_DRAG'
    | 'MOUSE_UP'
    | 'CLICK'
    | 'KEY_DOWN'
    | 'KEY_UP'
    | 'BLUR'
    | 'VISIBILITY_CHANGE',
    string
  >;
  stage: Stage;
  timer: { readonly delta: number };
  systemTimer: {
    frameLoop(frames: number, caller: unknown, action: () => void): void;
    clear(caller: unknown, action: () => void): void;
  };
  loader: {
    load(url: string, type: string): Promise<unknown>;
    fetch(url: string, type: 'arraybuffer'): Promise<ArrayBuffer | null>;
    fetch(
      url: string,
      type: 'image',
      onProgress: undefined,
      options: { silent: boolean },
    ): Promise<Picture | null>;
  };
}

export interface Material extends Resource {
  clone(): Material;
  setIntByIndex(index: number, value: number): void;
}

export interface Mesh2D extends Resource {
  readonly vertexBuffers: {
    setData(buffer: ArrayBuffer, offset: number, start: number, count: number): void;
  }[];
  getSubMesh(index: number): {
    clearRenderParams(): void;
    setDrawElemenParams(count: number, offset: number): void;
  };
}

export interface Mesh2DRender {
  sharedMesh: Mesh2D | null;
  sharedMaterial: Material;
  color: { setValue(r: number, g: number, b: number, a: number): void };
  texture: unknown;
}

interface Vector extends Point {
  setValue(x: number, y: number): unknown;
}

export interface Camera2D extends Sprite {
  zoom: Vector;
  /** From the middle of the canvas to the world, in the canvas's pixels. */
  readonly cameraMatrix: { readonly elements: ArrayLike<number> };
}

/** How a camera works out its matrix. It is not public, so it may be absent. */
export interface CameraInternals {
  readonly _cameraSmoothPos?: Vector;
  _getCameraTransform?(): unknown;
}

export interface Area2D extends Sprite {
  readonly mainCamera: Camera2D | null;
}

/** Where later versions of 3.3 keep their measurements of fonts. It is not public, so any of it may be absent. */
export interface LayaTextInternals {
  TextRenderConfig?: { standardFontSize: number };
  Render2DProcessor?: {
    runner?: { _textRender?: { getFont?(family: string): Record<'bold' | 'normal', { yoff: number }> } };
  };
}

/** The global of a mini game's platform, such as `wx`. A `safeArea` holds the positions of its sides. */
export interface MiniGamePlatform {
  loadFont?(path: string): string | null;
  getWindowInfo?(): { safeArea?: Insets };
  getSystemInfoSync(): { safeArea?: Insets };
}

/** What 3.2 knows of a mini game's platform. 3.3 has `PAL` for that. */
export interface LayaMiniGame {
  PAL?: {
    g?: MiniGamePlatform | null;
    media: { audioDataCache: { get(url: string, done: (buffer: object | null) => void): void } };
  };
  Browser: { miniGameContext?: MiniGamePlatform };
  URL: Record<'formatURL' | 'postFormatURL', (url: string) => string>;
}

/** What 3.3 adds. */
export interface LayaMeshApi {
  Area2D: new () => Area2D;
  Mesh2D: {
    createMesh2DByPrimitive(
      vertices: Float32Array[],
      declarations: never,
      indices: Uint32Array,
      format: number,
      parts: { start: number; length: number }[],
    ): Mesh2D;
  };
  Mesh2DRender: (new () => Mesh2DRender) & { mesh2DDefaultMaterial: Material };
  VertexMesh2D: { getVertexDeclaration(flags: string[], compatible: boolean): unknown };
  IndexFormat: { UInt32: number };
  Shader3D: Record<'BLEND_SRC' | 'BLEND_DST', number>;
  RenderState: Record<'BLENDPARAM_ONE' | 'BLENDPARAM_DST_COLOR' | 'BLENDPARAM_ONE_MINUS_SRC_ALPHA', number>;
}

declare const Laya: (LayaApi & Partial<LayaMeshApi>) | undefined;

/** The engine, or undefined outside LayaAir. */
export function findLaya(): typeof Laya {
  return typeof Laya === 'undefined' ? undefined : Laya;
}

/** The engine, or an error that says where this entry runs. */
export function requireLaya(): NonNullable<typeof Laya> {
  const found = findLaya();
  if (!found)
    throw new Error("'keel-ecs/laya' needs the global Laya. Load laya.core.js before the game's bundle.");
  return found;
}

/** The platform, if this is a mini game. A native build of 3.3 may give one too. */
export function findMiniGame(): MiniGamePlatform | null | undefined {
  const { PAL, Browser } = requireLaya() as LayaMiniGame & LayaApi;
  return PAL ? PAL.g : Browser.miniGameContext;
}
