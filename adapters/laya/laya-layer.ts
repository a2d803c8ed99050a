import { plainFamily } from '../../core/hosting/native-fonts';
import { UserNode } from '../../core/hosting/user-node';
import { cssColor } from '../../core/base/color';
import {
  Changed,
  type Font,
  type HostLayer,
  type HostNodeView,
  type HostView,
  type LabelState,
  type Pose,
  type QuadsState,
  type SpriteState,
} from '../../core/render/host';
import { BLEND_NAMES, CommandQuads } from './command-quads';
import {
  type DrawCommand,
  type LayaMeshApi,
  type LayaTextInternals,
  type Node,
  requireLaya,
  type Sprite,
  type Text,
} from './laya-api';
import { pageOf } from './laya-images';
import { NodeView, repaint, setPose } from './laya-node';
import { layaTree } from './laya-tree';
import { MeshQuads } from './mesh-quads';

class SpriteView extends NodeView<Sprite, SpriteState> {
  private command: DrawCommand | null = null;

  protected apply(state: SpriteState, changes: number): void {
    const { node } = this;
    setPose(node, state, changes);
    if (changes & Changed.Blend) node.blendMode = BLEND_NAMES[state.blend];
    if (changes & Changed.Shape) {
      const { region, width, height } = state;
      const [left, top] = [-state.anchorX * width, -state.anchorY * height];
      node.graphics.clear(true);
      this.command = node.graphics.drawTexture(
        pageOf(region.texture.image) as never,
        left,
        top,
        width,
        height,
        null,
        1,
        null,
        null,
        region.uv as number[],
      );
    }
    if (changes & (Changed.Shape | Changed.Color) && this.command !== null) {
      // A sprite has no colour of its own, and on 3.3 sprites that differ in their own alpha do not batch.
      const { tint } = state;
      this.command.color = (0xff000000 | ((tint & 255) << 16) | (tint & 0xff00) | ((tint >> 16) & 255)) >>> 0;
      this.command.alpha = state.alpha;
      repaint(node);
    }
  }

  protected clear(): void {
    this.node.graphics.clear(true);
    this.command = null;
  }
}

/** Later versions of 3.3 push a line down by as much as a Chinese character of its font sticks out above it. */
function headroomOf({ realFont }: Text, { family, size, bold }: Font): number {
  const { Render2DProcessor, TextRenderConfig } = requireLaya() as LayaTextInternals;
  const metrics = Render2DProcessor?.runner?._textRender?.getFont?.(realFont ?? family)[
    bold ? 'bold' : 'normal'
  ];
  return metrics ? Math.ceil((metrics.yoff * size) / TextRenderConfig!.standardFontSize) : 0;
}

class LabelView extends NodeView<Text, LabelState> {
  protected apply(state: LabelState, changes: number): void {
    const { node } = this;
    const { font } = state;
    setPose(node, state, changes);
    // 3.2 takes an upright text with a negative scale for one that is too small to draw.
    if (changes & (Changed.Rotation | Changed.Scale) && state.rotation === 0)
      node.rotation = state.scaleX < 0 || state.scaleY < 0 ? 1e-4 : 0;
    if (changes & Changed.Color) node.alpha = state.alpha;
    if ((changes & Changed.Shape) === 0) return;
    node.text = state.text;
    node.font = requireLaya().LayaEnv.isConch ? plainFamily(font.family) : font.family;
    node.fontSize = font.size;
    node.bold = font.bold;
    node.italic = font.italic;
    node.color = cssColor(state.color);
    node.stroke = state.strokeWidth * 2;
    node.strokeColor = cssColor(state.strokeColor);
    node.pivot(0, font.size / 2 + headroomOf(node, font));
  }

  protected clear(): void {
    this.node.text = '';
  }
}

/** @internal A container sprite. The order of its children is draw order. */
export class LayaLayer implements HostLayer {
  private readonly laya = requireLaya();
  readonly node = new this.laya.Sprite();
  private meshes: MeshQuads[] = [];

  constructor(root: Node) {
    this.node.name = 'Layer';
    root.addChild(this.node);
  }

  setPose(pose: Pose): void {
    setPose(this.node, pose, Changed.All);
  }

  setFade(fade: number): void {
    for (let i = 0; i < this.meshes.length; i++) this.meshes[i].setFade(fade);
  }

  createSprite(): HostView<SpriteState> {
    return new SpriteView(this.node, new this.laya.Sprite());
  }

  createLabel(): HostView<LabelState> {
    return new LabelView(this.node, new this.laya.Text());
  }

  createQuads(): HostView<QuadsState> {
    if (!this.laya.Mesh2DRender) return new CommandQuads(this.node);
    const view = new MeshQuads(this.node, this.laya as LayaMeshApi);
    this.meshes = this.meshes.filter(({ node }) => !node.destroyed).concat(view);
    return view;
  }

  createNode(prefab: object): HostNodeView {
    const node = (prefab as { create?(): unknown }).create?.();
    if (!(node instanceof this.laya.Sprite))
      throw new TypeError('The prefab of a HostNode must be a Laya.Prefab of a 2D node.');
    node.visible = node.active = false;
    this.node.addChild(node);
    return new UserNode(node, layaTree, null);
  }

  move(view: HostView<never>, before: HostView<never> | null): void {
    const { node: parent } = this;
    const { node } = view as NodeView<Sprite, never>;
    const target = before
      ? parent.getChildIndex((before as NodeView<Sprite, never>).node)
      : parent.numChildren;
    // The user may have put a prefab's node under another of their own.
    if (node.parent !== parent || target < 0) return;
    parent.setChildIndex(node, target > parent.getChildIndex(node) ? target - 1 : target);
  }

  destroy(): void {
    for (const mesh of this.meshes.splice(0)) mesh.release();
    if (!this.node.destroyed) this.node.destroy(true);
  }
}
