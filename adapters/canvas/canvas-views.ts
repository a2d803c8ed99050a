import { removeFrom } from '../../core/base/collections';
import { cssColor } from '../../core/base/color';
import type {
  HostLayer,
  HostNodeView,
  HostView,
  LabelState,
  NodeState,
  Pose,
  QuadsState,
  SpriteState,
} from '../../core/render/host';
import { PlainPose, takePose } from '../../core/space/pose';
import { cssFont } from '../../core/text/text-style';
import { drawQuads, drawUnit, OPERATIONS } from './canvas-quads';
import type { Context } from './platform';
import type { TintCache } from './tint-cache';

/** On a canvas, a user's own node is an object that draws itself around the origin. */
export interface CanvasNode {
  /** Keel keeps this in step with the entity, in either direction. */
  pose?: Pose;
  /** Set it to have Keel let go of the node. */
  destroyed?: boolean;
  draw(context: CanvasRenderingContext2D): void;
}

/** Makes the nodes of a `HostNode` with a `prefab`. */
export interface CanvasPrefab {
  create(): CanvasNode;
}

function applyPose(context: Context, pose: Pose): void {
  context.translate(pose.x, pose.y);
  context.rotate(pose.rotation);
  context.scale(pose.scaleX, pose.scaleY);
}

function drawSprite(context: Context, sprite: SpriteState, tints: TintCache): void {
  const { x, y, width, height, rotated, texture } = sprite.region;
  applyPose(context, sprite);
  context.scale(sprite.width, sprite.height);
  context.translate(-sprite.anchorX, -sprite.anchorY);
  context.globalAlpha = sprite.alpha;
  context.globalCompositeOperation = OPERATIONS[sprite.blend];
  drawUnit(
    context,
    tints,
    texture.image,
    { x, y, width: rotated ? height : width, height: rotated ? width : height },
    rotated,
    sprite.tint,
  );
}

function drawLabel(context: Context, label: LabelState): void {
  applyPose(context, label);
  context.globalAlpha = label.alpha;
  context.font = cssFont(label.font);
  context.textBaseline = 'middle';
  context.lineJoin = 'round';
  context.lineWidth = label.strokeWidth * 2;
  context.strokeStyle = cssColor(label.strokeColor);
  context.fillStyle = cssColor(label.color);
  if (label.strokeWidth > 0) context.strokeText(label.text, 0, 0);
  context.fillText(label.text, 0, 0);
}

/** The whole picture is drawn anew each frame, so a view only remembers its state. */
class View<State> implements HostView<State> {
  state: State | null = null;

  constructor(
    private readonly siblings: View<never>[],
    readonly draw: (context: Context, state: State, tints: TintCache) => void,
  ) {
    siblings.push(this as unknown as View<never>);
  }

  update(state: State, _changes: number): void {
    this.state = state;
  }

  hide(): void {
    this.state = null;
  }

  destroy(): void {
    removeFrom(this.siblings, this as unknown as View<never>);
  }
}

class NodeView extends View<NodeState> implements HostNodeView {
  constructor(
    siblings: View<never>[],
    private readonly node: CanvasNode,
  ) {
    super(siblings, (context, { alpha }) => {
      if (node.destroyed) return this.destroy();
      applyPose(context, node.pose!);
      context.globalAlpha = alpha;
      node.draw(context);
    });
    if (typeof node?.draw !== 'function')
      throw new TypeError('On a canvas, a node is an object with a draw(context) method.');
    node.pose ??= new PlainPose();
  }

  get native(): CanvasNode | null {
    return this.node.destroyed ? null : this.node;
  }

  override update(state: NodeState, changes: number): void {
    super.update(state, changes);
    takePose(this.node.pose!, state);
  }

  read(out: Pose): void {
    takePose(out, this.node.pose!);
  }
}

/** @internal */
export class CanvasLayer implements HostLayer {
  private readonly pose = new PlainPose();
  private readonly views: View<never>[] = [];

  setPose(pose: Pose): void {
    takePose(this.pose, pose);
  }

  createSprite(): HostView<SpriteState> {
    return new View(this.views, drawSprite);
  }

  createLabel(): HostView<LabelState> {
    return new View(this.views, drawLabel);
  }

  createQuads(): HostView<QuadsState> {
    return new View(this.views, drawQuads);
  }

  createNode(prefab: object): HostNodeView {
    return this.adopt((prefab as CanvasPrefab).create());
  }

  adopt(node: CanvasNode): HostNodeView {
    return new NodeView(this.views, node);
  }

  move(view: HostView<never>, before: HostView<never> | null): void {
    const views = this.views as HostView<never>[];
    removeFrom(views, view);
    views.splice(before ? views.indexOf(before) : views.length, 0, view);
  }

  destroy(): void {
    this.views.length = 0;
  }

  draw(context: Context, tints: TintCache): void {
    for (const view of this.views.slice()) {
      if (view.state === null) continue;
      context.save();
      try {
        applyPose(context, this.pose);
        view.draw(context, view.state, tints);
      } finally {
        context.restore();
      }
    }
  }
}
