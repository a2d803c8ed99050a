import {
  Changed,
  type HostNodeView,
  type HostView,
  type LabelState,
  type Pose,
  type QuadsState,
  type SpriteState,
} from '../../../core/render/host';
import { CreatorUserNode } from '../shared/creator-user-node';
import {
  colorFactor,
  CreatorLayer,
  type FrameCache,
  NodeView,
  setLabelPose,
  setPose,
} from '../shared/creator-views';
import { type Color, type Node, requireCc, type SpriteFrame, type Texture2D } from './cc2-api';
import { blendFactorsOf, QuadsView } from './cocos2-quads';

type Frames = FrameCache<Texture2D, SpriteFrame>;

let scratch: Color | null = null;

/** Setters copy the colour. */
function colorOf(rgb: number, factor = 1): Color {
  const color = (scratch ??= requireCc().color(0, 0, 0));
  color.r = ((rgb >> 16) & 255) * factor;
  color.g = ((rgb >> 8) & 255) * factor;
  color.b = (rgb & 255) * factor;
  return color;
}

/** @internal */
export function createChild(parent: Node, name: string, active = false): Node {
  const node = new (requireCc().Node)(name);
  node.active = active;
  node.parent = parent;
  return node;
}

class SpriteView extends NodeView<Node, SpriteState> {
  private readonly sprite = this.node.addComponent(requireCc().Sprite);

  constructor(
    parent: Node,
    private readonly frames: Frames,
  ) {
    super(createChild(parent, 'Sprite'));
    this.sprite.sizeMode = requireCc().Sprite.SizeMode.CUSTOM;
  }

  protected apply(state: SpriteState, changes: number): void {
    const { sprite, node } = this;
    setPose(node, state, changes);
    if (changes & Changed.Blend) [sprite.srcBlendFactor, sprite.dstBlendFactor] = blendFactorsOf(state.blend);
    if (changes & (Changed.Shape | Changed.Blend)) {
      sprite.spriteFrame = this.frames.frameOf(state.region, state.blend);
      node.setContentSize(state.width, state.height);
      node.setAnchorPoint(state.anchorX, 1 - state.anchorY);
    }
    if (changes & (Changed.Color | Changed.Blend)) {
      node.color = colorOf(state.tint, colorFactor(state.blend, state.alpha));
      node.opacity = state.alpha * 255;
    }
  }

  protected clear(): void {
    this.sprite.spriteFrame = null;
  }
}

class LabelView extends NodeView<Node, LabelState> {
  private readonly label = this.node.addComponent(requireCc().Label);
  private readonly outline = this.node.addComponent(requireCc().LabelOutline);

  constructor(parent: Node) {
    super(createChild(parent, 'Label'));
    this.label.verticalAlign = requireCc().Label.VerticalAlign.CENTER;
    this.node.setAnchorPoint(0, 0.5);
  }

  protected apply(state: LabelState, changes: number): void {
    const { label, outline, node } = this;
    const { font } = state;
    setLabelPose(node, state, changes);
    if (changes & Changed.Color) node.opacity = state.alpha * 255;
    if ((changes & Changed.Shape) === 0) return;
    label.string = state.text;
    label.fontFamily = font.family;
    label.fontSize = label.lineHeight = font.size;
    label.enableBold = font.bold;
    label.enableItalic = font.italic;
    node.color = colorOf(state.color);
    outline.enabled = state.strokeWidth > 0;
    outline.width = state.strokeWidth;
    outline.color = colorOf(state.strokeColor);
  }

  protected clear(): void {
    this.label.string = '';
  }
}

/** @internal */
export class Cocos2UserNode extends CreatorUserNode<Node> {
  get native(): Node | null {
    return requireCc().isValid(this.node, true) ? this.node : null;
  }

  protected readScale(node: Node, out: Pose): void {
    out.scaleX = node.scaleX;
    out.scaleY = node.scaleY;
  }

  protected setAlpha(alpha: number): void {
    this.node.opacity = alpha * 255;
  }
}

/** @internal */
export class Cocos2Layer extends CreatorLayer<Node> {
  constructor(
    root: Node,
    private readonly frames: Frames,
  ) {
    super(createChild(root, 'Layer', true), () => !requireCc().isValid(root.parent, true));
  }

  createSprite(): HostView<SpriteState> {
    return new SpriteView(this.node, this.frames);
  }

  createLabel(): HostView<LabelState> {
    return new LabelView(this.node);
  }

  createQuads(): HostView<QuadsState> {
    return new QuadsView(createChild(this.node, 'Quads'), this.frames);
  }

  createNode(prefab: object): HostNodeView {
    const cc = requireCc();
    if (!(prefab instanceof cc.Prefab || prefab instanceof cc.Node))
      throw new TypeError('The prefab of a HostNode must be a Prefab or a Node.');
    const node = cc.instantiate(prefab);
    node.active = false;
    node.parent = this.node;
    return new Cocos2UserNode(node, null);
  }
}
