/**
 * The seam between the core and an engine.
 *
 * The core decides what is drawn, in which order and what changed; a host only translates. All values are in
 * Keel's conventions: pixels with y down, radians clockwise, colours as 0xRRGGBB with a separate straight alpha.
 * A state object belongs to the core, and stays as it is until the next call that passes it.
 */
import type { Rect, Size } from '../base/vec2';
import type { Pose } from '../space/pose';

export { Changed, type Pose } from '../space/pose';

/** How a drawing is mixed with what is under it. */
export type BlendMode = 'normal' | 'add' | 'multiply';

/** An image in memory: rows from the top, four bytes a pixel, alpha not premultiplied. */
export interface Pixels extends Size {
  data: Uint8Array | Uint8ClampedArray;
}

/** A rectangle of an image, with the margins that an atlas packer trimmed from it. */
export interface Frame extends Rect {
  /** Whether it is stored turned a quarter clockwise, so that it covers `height` × `width` pixels. */
  rotated: boolean;
  /** Where its top left lies in the untrimmed picture. */
  offsetX: number;
  offsetY: number;
  /** The size of the untrimmed picture. */
  sourceWidth: number;
  sourceHeight: number;
}

/** Pixels inward from each side. */
export interface Insets {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

/** A picture that a host has loaded. */
export interface HostTexture {
  /** The whole image that holds it. Frames of one atlas must give the same object, so that they can be batched. */
  readonly image: Size;
  readonly frame: Frame;
  /** The nine-slice borders that were set in the editor, from the sides of the untrimmed picture. */
  readonly borders?: Readonly<Insets> | null;
  /** Gives back whatever was taken to load it. */
  release(): void;
  /** Whether the engine has destroyed it in spite of that reference. The core then loads it again. */
  isLost?(): boolean;
  /**
   * The pixels of the whole `image` at the scale at which it is stored, or null if they cannot be had. The core does
   * not change them. It asks once for each page of a bitmap font, to give alpha to a page that has none.
   */
  read?(): Promise<Pixels | null>;
}

/** A texture made from pixels. */
export interface WritableTexture extends HostTexture {
  /** Replaces the pixels with others of the same size. */
  write(pixels: Pixels): void;
}

/** The part of a texture that one sprite shows. It never changes, so a host may cache by its identity. */
export interface Region extends Readonly<Frame> {
  readonly texture: HostTexture;
  /** Whether it is the texture's whole frame. */
  readonly whole: boolean;
  /** u and v in the image of the top-left, top-right, bottom-right and bottom-left corners. */
  readonly uv: readonly number[];
}

/** One textured rectangle. `Changed.Shape` covers the region, the size and the anchor. */
export interface SpriteState extends Pose {
  region: Region;
  width: number;
  height: number;
  /** The point at the pose's position, as a share of the size from the top left. It may lie outside. */
  anchorX: number;
  anchorY: number;
  tint: number;
  alpha: number;
  blend: BlendMode;
}

/** A system font, or one from `Host.loadFont`. */
export interface Font {
  readonly family: string;
  readonly size: number;
  readonly bold: boolean;
  readonly italic: boolean;
}

/** One line of plain text, placed by the middle of its left edge. `Changed.Color` covers only the alpha. */
export interface LabelState extends Pose {
  text: string;
  font: Font;
  color: number;
  /** How far the outline reaches beyond the glyphs; 0 for none. */
  strokeWidth: number;
  strokeColor: number;
  alpha: number;
}

/** Quads on one image, for one draw call. */
export interface QuadsState {
  /** Any texture of the image that the vertices' u and v refer to. */
  texture: HostTexture;
  blend: BlendMode;
  /** From 1 to the host's `maxQuads`. */
  count: number;
  /** For each quad the corners of `Region.uv`, each as x, y, 0, u, v, r, g, b, a; colours from 0 to 1. */
  vertices: Float32Array;
  /** Whether some are pieces of one picture: they share edges, and may be cut to any convex shape. */
  isJoined?: boolean;
}

/** What flows from an entity to a user's own node. */
export interface NodeState extends Pose {
  alpha: number;
  /** Whether the engine moves the node and the entity follows, so that the node is not to be held in place. */
  fromHost?: boolean;
}

/** A native node that the core draws with. It is hidden until its first `update`. */
export interface HostView<State> {
  /** Shows it in this state. After `hide`, `changes` is `Changed.All`. */
  update(state: State, changes: number): void;
  /** Hides it and drops its texture. It waits in a pool. */
  hide(): void;
  destroy(): void;
}

/** A user's own node. Every method must be safe after the host has destroyed that node. */
export interface HostNodeView extends HostView<NodeState> {
  /** The engine's node, or null once the engine has destroyed it. */
  readonly native: object | null;
  /** Writes the node's present pose into `out`, in the space that `update` uses. */
  read(out: Pose): void;
}

/** A container whose views are drawn in order. A new view goes last. */
export interface HostLayer {
  /** Places the whole layer on the surface. This is how the camera moves. */
  setPose(pose: Pose): void;
  createSprite(): HostView<SpriteState>;
  createLabel(): HostView<LabelState>;
  createQuads(): HostView<QuadsState>;
  /** Makes a node from a prefab of `loadPrefab`, or from one that the user gave. */
  createNode(prefab: object): HostNodeView;
  /** Moves a view to just before another, or to the end. */
  move(view: HostView<never>, before: HostView<never> | null): void;
  /** Destroys the layer with all its views. */
  destroy(): void;
}

/** The part of a Canvas 2D context that the core measures and bakes text with. */
export interface TextContext {
  font: string;
  fillStyle: unknown;
  strokeStyle: unknown;
  lineWidth: number;
  lineJoin: string;
  textBaseline: string;
  shadowBlur: number;
  shadowColor: string;
  measureText(text: string): { width: number };
  fillText(text: string, x: number, y: number): void;
  strokeText(text: string, x: number, y: number): void;
  clearRect(x: number, y: number, width: number, height: number): void;
  getImageData(x: number, y: number, width: number, height: number): Pixels;
}

/** What a pointer did. */
export type PointerPhase = 'down' | 'move' | 'up' | 'cancel';

/** Where a host reports input, at any time. Reports that repeat the present state are ignored. */
export interface InputSink {
  /** `code` is as `KeyboardEvent.code`, such as `KeyW` or `Space`. */
  key(code: string, down: boolean): void;
  /** The position is on the surface. The mouse is pointer 0. */
  pointer(id: number, phase: PointerPhase, x: number, y: number): void;
  /** The game lost the focus, so nothing is held any more. */
  blur(): void;
}

/**
 * Where a voice stands: `waiting` to start, as for the first gesture; `playing`; `ended` at the end of its sound; or
 * `stopped` before that by the engine.
 */
export type HostVoiceState = 'waiting' | 'playing' | 'ended' | 'stopped';

/** One playing of a sound. There is no pause: the core stops it, and starts another at its position. */
export interface HostVoice {
  state(): HostVoiceState;
  /** Seconds from the start of the sound. It is asked only while `playing`. */
  position(): number;
  /** From 0 to 1. */
  setVolume(volume: number): void;
  /** Called once and last, also when it has ended. */
  stop(): void;
}

/** A sound that a host has loaded. */
export interface HostSound {
  /**
   * Starts a voice `offset` seconds in, or returns null if the engine refuses for now. A host that cannot loop from
   * an offset may let that voice end, and the core then starts the loop afresh.
   */
  play(volume: number, loop: boolean, offset: number): HostVoice | null;
  /** Gives back whatever was taken to load it. Its voices have been stopped. */
  release?(): void;
  /** As for a texture. */
  isLost?(): boolean;
}

/** Strings by key that outlive the game, as in `localStorage`. One write must be whole or absent. */
export interface HostStore {
  /** The longest string that it is given. By default, one that is well within a mini game's limit. */
  readonly maxLength?: number;
  /** Null, undefined and the empty string all mean that there is none. */
  getItem(key: string): string | null | undefined;
  /** It need not throw when it fails, since the core reads each write back. */
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
}

/** What an engine must do for Keel. */
export interface Host {
  /** Such as `cocos`. */
  readonly name: string;
  /** The most quads in one view. With 0, the core draws each quad as a sprite. */
  readonly maxQuads: number;
  /** Called before each drawing. Returns the size of the surface, or null if the engine has destroyed it. */
  measure(): Size | null;
  /**
   * A host that has this moves a camera of the engine's, and is given that camera before each drawing, as the pose
   * from the world to the surface. Layers and bound nodes are then posed in the world, and not on the surface.
   */
  moveCamera?(view: Pose, design: Size): void;
  /** Called after each drawing. */
  present?(): void;
  createLayer(): HostLayer;
  /** Puts the layers in this order, the first at the back. */
  orderLayers(layers: readonly HostLayer[]): void;
  /** Takes charge of a node that the user placed. It keeps its parent, and its pose is on the surface. */
  bindNode(native: object): HostNodeView;
  /** Loads `dir/name.png`, or the frame `dir/atlas#name`. Rejects if there is none. */
  loadTexture(key: string): Promise<HostTexture>;
  /** Takes a reference to one of the engine's own frames. */
  wrapTexture(native: object): HostTexture;
  createTexture(pixels: Pixels): WritableTexture;
  loadFile(key: string): Promise<string | Uint8Array>;
  /** Loads a font file. Resolves to the family that draws with it. */
  loadFont(key: string): Promise<string>;
  loadPrefab(key: string): Promise<{ readonly prefab: object; release(): void; isLost?(): boolean }>;
  createTextContext(width: number, height: number): TextContext;
  /** Starts to report input. Returns a function that stops it. */
  listen(sink: InputSink): () => void;
  /** Loads `dir/name.mp3`. Returns null if this build of the engine has no audio. A host without this is silent. */
  loadSound?(key: string): Promise<HostSound> | null;
  /** The platform's store. Without one, what a game saves stays in memory. */
  openStore?(): HostStore;
  /** Starts to report that the game leaves the screen or returns, at once. Repeats are ignored. Returns a function that stops it. */
  watchHidden?(report: (hidden: boolean) => void): () => void;
  /** How much of each side of the surface a notch or a system bar covers. It may be asked many times in a frame. */
  measureInsets?(): Readonly<Insets>;
  /** Called last, when the layers and textures are gone. */
  destroy(): void;
}
