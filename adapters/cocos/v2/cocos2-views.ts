import { croppedModule } from '../../../core/hosting/engine-version';
import { plainFamily } from '../../../core/hosting/native-fonts';
import { UserNode } from '../../../core/hosting/user-node';
import {
  Changed,
  type HostNodeView,
  type HostView,
  type LabelState,
  type QuadsState,
  type SpriteState,
} from '../../../core/render/host';
import {
  CreatorLayer,
  CreatorSprite,
  type Fader,
  type FrameCache,
  NodeView,
  setLabelPose,
} from '../shared/creator-views';
import {
  type Color,
  type LabelOutline,
  type Node,
  requireCc,
  type SpriteFrame,
  type Texture2D,
} from './cc2-api';
import { blendFactorsOf, QuadsView } from './cocos2-quads';
import type { Cocos2Surface } from './cocos2-surface';
import { cocos2Tree } from './cocos2-tree';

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

function createChild(parent: Node, name: string, active = false): Node {
  const node = new (requireCc().Node)(name);
  node.active = active;
  node.parent = parent;
  return node;
}

class SpriteView extends CreatorSprite<Node> {
  private readonly sprite = this.node.addComponent(requireCc().Sprite);

  constructor(
    node: Node,
    private readonly frames: Frames,
    fader: Fader,
  ) {
    super(node, fader);
    this.sprite.sizeMode = requireCc().Sprite.SizeMode.CUSTOM;
  }

  protected setShape(state: SpriteState, changes: number): void {
    const { sprite, node } = this;
    if (changes & Changed.Blend) [sprite.srcBlendFactor, sprite.dstBlendFactor] = blendFactorsOf(state.blend);
    sprite.spriteFrame = this.frames.frameOf(state.region, state.blend);
    node.setContentSize(state.width, state.height);
    node.setAnchorPoint(state.anchorX, 1 - state.anchorY);
  }

  protected setColor(tint: number, alpha: number, factor: number): void {
    this.node.color = colorOf(tint, factor);
    this.node.opacity = alpha * 255;
  }

  protected clear(): void {
    this.sprite.spriteFrame = null;
  }
}

class LabelView extends NodeView<Node, LabelState> {
  private readonly label = this.node.addComponent(requireCc().Label);
  private outline: LabelOutline | null = null;

  constructor(
    parent: Node,
    private readonly surface: Cocos2Surface,
  ) {
    super(createChild(parent, 'Label'));
    this.label.verticalAlign = requireCc().Label.VerticalAlign.CENTER;
    this.node.setAnchorPoint(0, 0.5);
  }

  protected apply(state: LabelState, changes: number): void {
    const { label, node } = this;
    const { font, strokeWidth: width } = state;
    const { LabelOutline, sys } = requireCc();
    setLabelPose(node, LabelOutline ? state : { ...state, strokeWidth: 0 }, changes);
    if (changes & Changed.Color) node.opacity = state.alpha * 255;
    if ((changes & Changed.Shape) === 0) return;
    label.string = state.text;
    label.fontFamily = sys.isNative ? plainFamily(font.family) : font.family;
    label.fontSize = label.lineHeight = font.size;
    label.enableBold = font.bold;
    label.enableItalic = font.italic;
    node.color = colorOf(state.color);
    if (width > 0 && LabelOutline) this.outline ??= node.addComponent(LabelOutline);
    else if (width > 0) this.surface.warn(croppedModule('Label Effect', 'The stroke of a label'));
    if (this.outline)
      Object.assign(this.outline, { enabled: width > 0, width, color: colorOf(state.strokeColor) });
  }

  protected clear(): void {
    this.label.string = '';
  }
}

/** @internal */
export class Cocos2Layer extends CreatorLayer<Node> {
  constructor(
    private readonly surface: Cocos2Surface,
    private readonly frames: Frames,
  ) {
    super(createChild(surface.root, 'Layer', true), () => !cocos2Tree.isAlive(surface.root));
  }

  createSprite(): HostView<SpriteState> {
    return new SpriteView(createChild(this.node, 'Sprite'), this.frames, this);
  }

  createLabel(): HostView<LabelState> {
    return new LabelView(this.node, this.surface);
  }

  createQuads(): HostView<QuadsState> {
    return new QuadsView(createChild(this.node, 'Quads'), this.frames, this);
  }

  createNode(prefab: object): HostNodeView {
    const cc = requireCc();
    if (!(prefab instanceof cc.Prefab || prefab instanceof cc.Node))
      throw new TypeError('The prefab of a HostNode must be a Prefab or a Node.');
    const node = cc.instantiate(prefab);
    node.active = false;
    node.parent = this.node;
    return new UserNode(node, cocos2Tree, null);
  }
}
