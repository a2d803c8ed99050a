import {
  Color,
  instantiate,
  isValid,
  Label,
  LabelOutline,
  Layers,
  sys,
  Node,
  Prefab,
  Rect,
  Sprite,
  SpriteFrame,
  type Texture2D,
  UIOpacity,
  UITransform,
} from 'cc';
import { plainFamily } from '../../core/hosting/native-fonts';
import { UserNode } from '../../core/hosting/user-node';
import {
  Changed,
  type HostNodeView,
  type HostView,
  type LabelState,
  type QuadsState,
  type Region,
  type SpriteState,
} from '../../core/render/host';
import { materialFor } from './cocos-materials';
import type { CocosSurface } from './cocos-surface';
import { cocosTree } from './cocos-tree';
import { quadRendererType } from './quad-renderer';
import {
  CreatorLayer,
  CreatorSprite,
  type Fader,
  type FrameCache,
  NodeView,
  setLabelPose,
} from './shared/creator-views';

type Frames = FrameCache<Texture2D, SpriteFrame>;

let scratch: Color | null = null;

/** Setters copy the colour, and changing one in place does nothing. */
function colorOf(rgb: number, alpha: number, factor = 1): Color {
  return (scratch ??= new Color()).set(
    ((rgb >> 16) & 255) * factor,
    ((rgb >> 8) & 255) * factor,
    (rgb & 255) * factor,
    Math.round(alpha * 255),
  );
}

/** @internal */
export function createFrame(texture: Texture2D, { x, y, width, height, rotated }: Region): SpriteFrame {
  const frame = new SpriteFrame();
  frame.reset({ texture, rect: new Rect(x, y, width, height), isRotate: rotated });
  frame.packable = false;
  return frame;
}

/** A new node is on the default layer, which the UI camera does not see, whatever its parent's. */
function createChild(parent: Node, name: string, active = false): Node {
  const node = new Node(name);
  node.layer = parent.layer;
  node.active = active;
  parent.addChild(node);
  return node;
}

class SpriteView extends CreatorSprite<Node> {
  private readonly box = this.node.addComponent(UITransform);
  private readonly sprite = this.node.addComponent(Sprite);

  constructor(
    node: Node,
    private readonly frames: Frames,
    fader: Fader,
  ) {
    super(node, fader);
    this.sprite.sizeMode = Sprite.SizeMode.CUSTOM;
  }

  protected setShape({ region, blend, width, height, anchorX, anchorY }: SpriteState): void {
    const { sprite, box } = this;
    const material = blend === 'normal' ? null : materialFor(region.texture.image as Texture2D, blend, false);
    if (sprite.customMaterial !== material) sprite.customMaterial = material;
    sprite.spriteFrame = this.frames.frameOf(region, blend);
    box.setContentSize(width, height);
    box.setAnchorPoint(anchorX, 1 - anchorY);
  }

  protected setColor(tint: number, alpha: number, factor: number): void {
    this.sprite.color = colorOf(tint, alpha, factor);
  }

  protected clear(): void {
    this.sprite.spriteFrame = null;
  }
}

class LabelView extends NodeView<Node, LabelState> {
  private readonly label = this.node.addComponent(Label);
  // A change of the label's own colour would render its text again.
  private readonly opacity = this.node.addComponent(UIOpacity);

  constructor(node: Node) {
    super(node);
    this.label.horizontalAlign = Label.HorizontalAlign.LEFT;
    this.label.verticalAlign = Label.VerticalAlign.CENTER;
    this.node.getComponent(UITransform)!.setAnchorPoint(0, 0.5);
  }

  protected apply(state: LabelState, changes: number): void {
    const { label, node } = this;
    const { font, strokeWidth } = state;
    setLabelPose(node, state, changes);
    if (changes & Changed.Color) this.opacity.opacity = state.alpha * 255;
    if (changes & Changed.Shape) {
      label.string = state.text;
      label.fontFamily = sys.isNative ? plainFamily(font.family) : font.family;
      label.fontSize = label.lineHeight = font.size;
      label.isBold = font.bold;
      label.isItalic = font.italic;
      label.color = colorOf(state.color, 1);
      this.setOutline(strokeWidth, colorOf(state.strokeColor, 1));
    }
  }

  /** Before 3.8.2, an outline is a component of its own. */
  private setOutline(width: number, color: Color): void {
    const { label, node } = this;
    if ('enableOutline' in label) {
      Object.assign(label, { enableOutline: width > 0, outlineWidth: width, outlineColor: color });
      return;
    }
    const outline = node.getComponent(LabelOutline) ?? (width > 0 ? node.addComponent(LabelOutline) : null);
    if (outline) Object.assign(outline, { enabled: width > 0, width, color });
  }

  protected clear(): void {
    this.label.string = '';
  }
}

class QuadsView extends NodeView<Node, QuadsState> {
  private readonly renderer = this.node.addComponent(quadRendererType());

  constructor(
    node: Node,
    private readonly frames: Frames,
    private readonly fader: Fader,
  ) {
    super(node);
    node.setScale(1, -1);
  }

  protected apply(state: QuadsState): void {
    this.renderer.show(state, this.frames.imageOf(state.texture.image, state.blend), this.fader);
  }

  protected clear(): void {
    this.renderer.clear();
  }
}

/** @internal */
export class CocosLayer extends CreatorLayer<Node> {
  constructor(
    private readonly surface: CocosSurface,
    private readonly frames: Frames,
  ) {
    super(createChild(surface.root, 'Layer', true), () => !isValid(surface.root, true));
  }

  createSprite(): HostView<SpriteState> {
    return new SpriteView(this.createChild('Sprite'), this.frames, this);
  }

  createLabel(): HostView<LabelState> {
    return new LabelView(this.createChild('Label'));
  }

  createQuads(): HostView<QuadsState> {
    return new QuadsView(this.createChild('Quads'), this.frames, this);
  }

  createNode(prefab: object): HostNodeView {
    if (!(prefab instanceof Prefab || prefab instanceof Node))
      throw new TypeError('The prefab of a HostNode must be a Prefab or a Node.');
    const node = instantiate(prefab as Prefab);
    node.active = false;
    // A part that the user put on a layer of its own, as for a map's camera, stays there.
    const usual = node.layer | Layers.Enum.DEFAULT | Layers.Enum.UI_2D;
    node.walk((each) => each.layer & usual && (each.layer = this.node.layer));
    this.node.addChild(node);
    this.surface.grown = true;
    return new UserNode(node, cocosTree, null);
  }

  private createChild(name: string): Node {
    this.surface.grown = true;
    return createChild(this.node, name);
  }
}
