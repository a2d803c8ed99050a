/** What Creator 3 and Creator 2.4 do alike with nodes. */
import { checkChoice } from '../../../core/base/check';
import type { Size } from '../../../core/base/vec2';
import type { SurfaceOptions } from '../../../core/hosting/placing';
import {
  type BlendMode,
  Changed,
  type HostLayer,
  type HostNodeView,
  type HostView,
  type LabelState,
  type Pose,
  type QuadsState,
  type Region,
  type SpriteState,
} from '../../../core/render/host';
import type { CreatorTexture } from './creator-assets';

export const DEGREES = 180 / Math.PI;

/** The most quads whose vertices 16-bit indices can reach. */
export const MAX_QUADS = 16383;

/** Settings of a Creator host. */
export interface CocosHostOptions extends SurfaceOptions {
  /** How particles, batched layers and bitmap text are drawn: as a `mesh`, or as pooled `nodes` (the default on native). */
  quads?: 'mesh' | 'nodes';
}

/** Native builds batch in C++ and never call the script that commits a mesh. */
export function maxQuadsFor({ quads }: CocosHostOptions, native: boolean): number {
  if (quads === 'mesh' && native)
    throw new Error("quads: 'mesh' does not work in a native build. Use 'nodes'.");
  return checkChoice('quads', quads ?? (native ? 'nodes' : 'mesh'), ['mesh', 'nodes']) === 'mesh'
    ? MAX_QUADS
    : 0;
}

/** The part of `Node` that both versions have. */
export interface CreatorNode {
  active: boolean;
  angle: number;
  readonly isValid: boolean;
  setPosition(x: number, y: number): void;
  setScale(x: number, y: number): void;
  getSiblingIndex(): number;
  setSiblingIndex(index: number): void;
  removeFromParent(): void;
  destroy(): unknown;
}

/** Creator's y is up, and its angles are degrees, anticlockwise. */
export function setPose(node: CreatorNode, pose: Pose, changes: number): void {
  if (changes & Changed.Position) node.setPosition(pose.x, -pose.y);
  if (changes & Changed.Rotation) node.angle = -pose.rotation * DEGREES;
  if (changes & Changed.Scale) node.setScale(pose.scaleX, pose.scaleY);
}

/** An outline pads a label and pushes its text to the right, and Creator sets text a little below the middle. */
export function setLabelPose(node: CreatorNode, label: LabelState, changes: number): void {
  if (changes === Changed.Color) return;
  const left = label.strokeWidth * label.scaleX;
  const up = label.font.size * 0.08 * label.scaleY;
  const [cos, sin] = [Math.cos(label.rotation), Math.sin(label.rotation)];
  setPose(node, label, changes & ~Changed.Position);
  node.setPosition(label.x - left * cos + up * sin, left * sin + up * cos - label.y);
}

/** `destroy` waits for the end of the frame, and until then the node would still count as a sibling. */
export function destroyNow(node: CreatorNode): void {
  if (!node.isValid) return;
  node.removeFromParent();
  node.destroy();
}

/** A view on a node of its own. */
export abstract class NodeView<N extends CreatorNode, State> implements HostView<State> {
  constructor(readonly node: N) {}

  update(state: State, changes: number): void {
    this.apply(state, changes);
    if (changes === Changed.All && !this.node.active) this.node.active = true;
  }

  hide(): void {
    this.node.active = false;
    this.clear();
  }

  destroy(): void {
    destroyNow(this.node);
  }

  protected abstract apply(state: State, changes: number): void;
  protected abstract clear(): void;
}

/** The alpha that a layer inherits, and the sprites in it whose colours depend on that. */
export interface Fader {
  readonly fade: number;
  readonly multiplying: Set<{ recolor(): void }>;
}

/** A sprite on a node of its own. The engine fades its alpha, but under multiply blending its colour must fade too. */
export abstract class CreatorSprite<N extends CreatorNode> extends NodeView<N, SpriteState> {
  private state: SpriteState | null = null;

  constructor(
    node: N,
    private readonly fader: Fader,
  ) {
    super(node);
  }

  recolor(): void {
    const { tint, alpha, blend } = this.state!;
    this.setColor(tint, alpha, colorFactor(blend, alpha * this.fader.fade));
  }

  override hide(): void {
    this.fader.multiplying.delete(this);
    super.hide();
  }

  override destroy(): void {
    this.fader.multiplying.delete(this);
    super.destroy();
  }

  protected apply(state: SpriteState, changes: number): void {
    setPose(this.node, state, changes);
    if (changes < Changed.Shape) return;
    this.state = state;
    if (changes & Changed.Blend) this.fader.multiplying[state.blend === 'multiply' ? 'add' : 'delete'](this);
    if (changes & (Changed.Shape | Changed.Blend)) this.setShape(state, changes);
    if (changes & (Changed.Color | Changed.Blend)) this.recolor();
  }

  protected abstract setShape(state: SpriteState, changes: number): void;
  protected abstract setColor(tint: number, alpha: number, factor: number): void;
}

/** A container node. Sibling order is draw order. */
export abstract class CreatorLayer<N extends CreatorNode> implements HostLayer, Fader {
  fade = 1;
  readonly multiplying = new Set<{ recolor(): void }>();

  constructor(
    readonly node: N,
    /** Whether the engine is already destroying the tree that the layer is in. */
    private readonly isDoomed: () => boolean,
  ) {}

  abstract createSprite(): HostView<SpriteState>;
  abstract createLabel(): HostView<LabelState>;
  abstract createQuads(): HostView<QuadsState>;
  abstract createNode(prefab: object): HostNodeView;

  setPose(pose: Pose): void {
    setPose(this.node, pose, Changed.All);
  }

  setFade(fade: number): void {
    if (fade === this.fade) return;
    this.fade = fade;
    this.multiplying.forEach((sprite) => sprite.recolor());
  }

  move(view: HostView<never>, before: HostView<never> | null): void {
    const { node } = view as NodeView<N, never>;
    const target = (before as NodeView<N, never> | null)?.node.getSiblingIndex();
    node.setSiblingIndex(target === undefined ? -1 : target > node.getSiblingIndex() ? target - 1 : target);
  }

  destroy(): void {
    this.multiplying.clear();
    if (!this.isDoomed()) destroyNow(this.node);
  }
}

/** The engine's frame for each region. */
export class FrameCache<Image extends Size, NativeFrame> {
  private readonly plain = new WeakMap<Region, NativeFrame>();
  private readonly multiplying = new WeakMap<Region, NativeFrame>();

  constructor(
    private readonly forMultiplying: (image: Image) => Image,
    private readonly create: (image: Image, region: Region) => NativeFrame,
  ) {}

  imageOf(image: Size, blend: BlendMode): Image {
    return blend === 'multiply' ? this.forMultiplying(image as Image) : (image as Image);
  }

  frameOf(region: Region, blend: BlendMode): NativeFrame {
    const { image, native } = region.texture as CreatorTexture<Image, NativeFrame>;
    // The user's own frame can join the dynamic atlas, and so batch with others.
    if (region.whole && native !== null && blend !== 'multiply') return native;
    const cache = blend === 'multiply' ? this.multiplying : this.plain;
    if (!cache.has(region)) cache.set(region, this.create(this.imageOf(image, blend), region));
    return cache.get(region)!;
  }
}

/** What a vertex colour's channels are multiplied by: under multiply blending they too must be premultiplied. */
export function colorFactor(blend: BlendMode, alpha: number): number {
  return blend === 'multiply' ? alpha : 1;
}
