import {
  Color,
  instantiate,
  isValid,
  Label,
  Node,
  Prefab,
  Rect,
  Sprite,
  SpriteFrame,
  type Texture2D,
  UIOpacity,
  UITransform,
} from 'cc';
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
import { CocosUserNode } from './cocos-user-node';
import { QuadRenderer } from './quad-renderer';
import {
  colorFactor,
  CreatorLayer,
  type FrameCache,
  NodeView,
  setLabelPose,
  setPose,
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

/** @internal A new node is on the default layer, which the UI camera does not see, whatever its parent's. */
export function createChild(parent: Node, name: string, active = false): Node {
  const node = new Node(name);
  node.layer = parent.layer;
  node.active = active;
  parent.addChild(node);
  return node;
}

class SpriteView extends NodeView<Node, SpriteState> {
  private readonly box = this.node.addComponent(UITransform);
  private readonly sprite = this.node.addComponent(Sprite);

  constructor(
    parent: Node,
    private readonly frames: Frames,
  ) {
    super(createChild(parent, 'Sprite'));
    this.sprite.sizeMode = Sprite.SizeMode.CUSTOM;
  }

  protected apply(state: SpriteState, changes: number): void {
    const { sprite, box } = this;
    setPose(this.node, state, changes);
    if (changes & Changed.Blend)
      sprite.customMaterial = state.blend === 'normal' ? null : materialFor(state.blend, false);
    if (changes & (Changed.Shape | Changed.Blend)) {
      sprite.spriteFrame = this.frames.frameOf(state.region, state.blend);
      box.setContentSize(state.width, state.height);
      box.setAnchorPoint(state.anchorX, 1 - state.anchorY);
    }
    if (changes & (Changed.Color | Changed.Blend))
      sprite.color = colorOf(state.tint, state.alpha, colorFactor(state.blend, state.alpha));
  }

  protected clear(): void {
    this.sprite.spriteFrame = null;
  }
}

class LabelView extends NodeView<Node, LabelState> {
  private readonly label = this.node.addComponent(Label);
  // A change of the label's own colour would render its text again.
  private readonly opacity = this.node.addComponent(UIOpacity);

  constructor(parent: Node) {
    super(createChild(parent, 'Label'));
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
      label.fontFamily = font.family;
      label.fontSize = label.lineHeight = font.size;
      label.isBold = font.bold;
      label.isItalic = font.italic;
      label.color = colorOf(state.color, 1);
      label.enableOutline = strokeWidth > 0;
      label.outlineWidth = strokeWidth;
      label.outlineColor = colorOf(state.strokeColor, 1);
    }
  }

  protected clear(): void {
    this.label.string = '';
  }
}

class QuadsView extends NodeView<Node, QuadsState> {
  private readonly renderer = this.node.addComponent(QuadRenderer);

  constructor(
    parent: Node,
    private readonly frames: Frames,
  ) {
    super(createChild(parent, 'Quads'));
    this.node.setScale(1, -1);
  }

  protected apply(state: QuadsState): void {
    this.renderer.show(state, this.frames.imageOf(state.texture.image, state.blend));
  }

  protected clear(): void {
    this.renderer.clear();
  }
}

/** @internal */
export class CocosLayer extends CreatorLayer<Node> {
  constructor(
    root: Node,
    private readonly frames: Frames,
  ) {
    super(createChild(root, 'Layer', true), () => !isValid(root.parent, true));
  }

  createSprite(): HostView<SpriteState> {
    return new SpriteView(this.node, this.frames);
  }

  createLabel(): HostView<LabelState> {
    return new LabelView(this.node);
  }

  createQuads(): HostView<QuadsState> {
    return new QuadsView(this.node, this.frames);
  }

  createNode(prefab: object): HostNodeView {
    if (!(prefab instanceof Prefab || prefab instanceof Node))
      throw new TypeError('The prefab of a HostNode must be a Prefab or a Node.');
    const node = instantiate(prefab as Prefab);
    node.active = false;
    node.walk((each) => (each.layer = this.node.layer));
    this.node.addChild(node);
    return new CocosUserNode(node, null);
  }
}
