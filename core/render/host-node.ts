import { checkChoice, checkName, show } from '../base/check';
import type { Point, Rect } from '../base/vec2';
import { ECSComponent } from '../ecs/component';
import { LoggerKey } from '../runtime/keys';
import type { Scene } from '../runtime/scene';
import { addStage, errorsOf, ORDER, sceneKey, type Stage } from '../runtime/seam';
import { saveBuiltIn } from '../saves/serializable';
import { AssetHandle } from './assets/asset-handle';
import { AssetReference } from './assets/asset-manager';
import { Drawable, type DrawableOptions } from './drawable';
import { Changed, type Host, type HostNodeView, type NodeState } from './host';
import {
  composePoses,
  distanceBetween,
  isFinitePose,
  PlainPose,
  relativePose,
  takePose,
} from '../space/pose';
import type { Painter } from './sync/painter';
import type { Placement, Slot } from './sync/slots';
import { type Absolute, absoluteOf, Transform } from '../space/transform';

type LoadedPrefab = Awaited<ReturnType<Host['loadPrefab']>>;

/** A handle to one of the host's prefabs. Make one with `prefab`. */
export class PrefabHandle extends AssetHandle {
  readonly kind = 'prefab';

  /** @internal */
  $load(host: Host): Promise<LoadedPrefab> {
    return host.loadPrefab(this.key);
  }
}

saveBuiltIn(PrefabHandle, 'Prefab', ['key'], ({ key }) => prefab(key as string));

/** The prefab that the host's loader finds at this path. */
export function prefab(key: string): PrefabHandle {
  return new PrefabHandle(checkName('A prefab key', key));
}

/** Starting values of a `HostNode`. Give either `node` or `prefab`. */
export interface HostNodeOptions<Node> extends Omit<DrawableOptions, 'tint'> {
  /** A node placed in the editor. It keeps its parent and its place in the host's draw order. */
  node?: Node;
  /** A prefab, its handle or its key. Its nodes are pooled, and drawn in the layer by `zIndex`. */
  prefab?: object | string;
  /** `to-host`, the default, moves the node; `from-host` moves the entity, for a node that the host's physics owns. */
  sync?: 'to-host' | 'from-host';
  /** Called each time that it gets a node. A pooled node comes as its last user left it, so reset it here. */
  onNode?: (node: Node) => void;
}

/** @internal Stands in for the options of an authored entity, whose transform holds all of its node's own pose. */
export interface NodeSource {
  findNode(): object | null;
  /** What to set on the node, for the entity to have this absolute alpha. */
  opacityFor(alpha: number): number;
}

class NodeSlot extends PlainPose implements NodeState, Slot {
  alpha = 1;
  fromHost = false;
  placement: Placement | null = null;
}

const scratch = new PlainPose();
const ownScales = new WeakMap<object, Point>();

/** The scale that a node had from the editor, which the entity's scale multiplies. */
function ownScaleOf(view: HostNodeView): Point {
  if (!ownScales.has(view.native!)) {
    view.read(scratch);
    ownScales.set(view.native!, { x: scratch.scaleX, y: scratch.scaleY });
  }
  return ownScales.get(view.native!)!;
}

/** Binds an entity to a node of the user's own. With no host it has no node and does nothing. */
export class HostNode<Node extends object = object> extends Drawable {
  /** Which way the transform flows. */
  sync: 'to-host' | 'from-host';
  /** @internal */
  readonly $options: HostNodeOptions<Node>;
  /** @internal */
  readonly $prefab: object | null;
  /** @internal */
  readonly $reference = new AssetReference();
  /** @internal */
  readonly $slot = new NodeSlot();
  /** @internal */
  $view: HostNodeView | null = null;
  /** @internal The painter whose space the node's pose was last related to. */
  $painter: Painter | null = null;
  /** @internal */
  $shown = false;
  /** @internal */
  $ownScale: Point = { x: 1, y: 1 };
  /** @internal Whether `onNode` is still owed. */
  $fresh = false;
  /** @internal */
  $nodes: HostNodes | null = null;
  /** @internal */
  $source: NodeSource | null = null;

  constructor(options: HostNodeOptions<Node>) {
    super(options);
    if (!options.node === !options.prefab) {
      const given = `node is ${show(options.node)} and prefab is ${show(options.prefab)}`;
      throw new TypeError(
        `A HostNode needs either a node or a prefab, but ${given}. Is it set in the editor?`,
      );
    }
    this.sync = checkChoice('The sync of a HostNode', options.sync ?? 'to-host', ['to-host', 'from-host']);
    this.$options = { ...options };
    this.$prefab = typeof options.prefab === 'string' ? prefab(options.prefab) : (options.prefab ?? null);
  }

  /** The node. It is null until a prefab's first drawing, and after the host has destroyed it. */
  get node(): Node | null {
    return this.$view === null ? this.$given() : (this.$view.native as Node | null);
  }

  /** @internal */
  $given(): Node | null {
    return this.$source ? (this.$source.findNode() as Node | null) : (this.$options.node ?? null);
  }

  /** @internal */
  override $nature(): 'native' {
    return 'native';
  }

  /** @internal That of an authored entity is made again. */
  override $lost(): string | null | undefined {
    return this.$source ? null : undefined;
  }

  /** @internal Its extent is the host's secret, so it counts as a point. */
  $box(): Rect | null {
    return this.node && { x: -0.5, y: -0.5, width: 1, height: 1 };
  }

  /** @internal */
  $draw(painter: Painter, world: Absolute): void {
    const view = this.$keep(painter);
    if (view === null) return;
    const slot = this.$slot;
    if (this.$prefab === null) composePoses(painter.pose, world, scratch);
    else takePose(scratch, world);
    scratch.scaleX *= this.$ownScale.x;
    scratch.scaleY *= this.$ownScale.y;
    const fromHost = this.sync === 'from-host';
    if (fromHost && (this.$shown || this.$prefab === null)) view.read(scratch);
    if (!isFinitePose(scratch)) return;
    let changes = takePose(slot, scratch);
    if (fromHost) changes = 0;
    const opacity = this.$source ? this.$source.opacityFor(world.alpha) : world.alpha;
    const alpha = Math.min(1, Math.max(0, opacity * this.alpha)) || 0;
    if (slot.alpha !== alpha || slot.fromHost !== fromHost) changes |= Changed.Color;
    slot.alpha = alpha;
    slot.fromHost = fromHost;
    if (!this.$shown) changes = Changed.All;
    this.$shown = true;
    if (changes !== 0) view.update(slot, changes);
  }

  /** @internal A hidden node stays its own, since it has state. */
  override $skip(painter: Painter): void {
    const bound = this.$view !== null;
    const view = this.$keep(painter);
    if (this.$shown || !bound) view?.hide();
    this.$shown = false;
  }

  /** @internal */
  $keep(painter: Painter): HostNodeView | null {
    let view = this.$view;
    let source = this.$prefab;
    if (source === null) {
      const node = this.$given();
      if (this.$source && view?.native && view.native !== node) {
        view.hide();
        view = null;
      }
      if (view === null || painter.host !== this.$painter?.host) view = node && painter.host.bindNode(node);
    } else {
      if (source instanceof PrefabHandle) {
        source = (this.$reference.point(painter.assets, source).value as LoadedPrefab | null)?.prefab ?? null;
      }
      view = source && (painter.keepInstance(this.$slot, source).view as HostNodeView);
    }
    this.$painter = painter;
    if (view !== this.$view) {
      this.$view = view;
      this.$shown = false;
      this.$fresh = view !== null;
      if (view?.native && !this.$source) this.$ownScale = ownScaleOf(view);
    }
    return view?.native ? view : null;
  }

  /** @internal Runs as a frame starts: user code may not run while the frame is being drawn. */
  $pull(): void {
    const node = this.node;
    if (this.$view === null || node === null) return;
    if (this.$fresh) {
      this.$fresh = false;
      this.$options.onNode?.(node);
    }
    const transform = this.entity?.getComponent(Transform);
    if (this.sync !== 'from-host' || !this.$shown || !transform) return;
    this.$view.read(scratch);
    const { pose, rest } = this.$painter!;
    if (this.$prefab === null) relativePose(rest, scratch, scratch);
    if (distanceBetween(pose, rest) > 1e-6) this.$nodes!.advise();
    const { parent } = this.entity;
    if (parent !== null) relativePose(absoluteOf(parent, 0), scratch, scratch);
    transform.position.copy(scratch);
    transform.rotation = scratch.rotation;
  }

  /** @internal */
  override $enter(): void {
    super.$enter();
    this.$nodes = this.use(HostNodesKey);
    this.$nodes.members.add(this);
  }

  /** @internal */
  override $exit(moving: boolean): void {
    super.$exit(moving);
    this.$nodes?.members.delete(this);
    if (moving) return;
    // A placed node is the user's, so it is only hidden. A prefab's node goes to the pool when it is not kept.
    if (this.$prefab === null) this.$view?.hide();
    this.$reference.clear();
    this.$view = this.$painter = null;
  }
}
ECSComponent('HostNode')(HostNode);

class HostNodes implements Stage {
  readonly order = ORDER.nodes;
  readonly members = new Set<{ $pull(): void }>();

  private advised = false;

  constructor(private readonly scene: Scene) {
    addStage(scene, this);
  }

  run(): void {
    this.members.forEach(this.pull);
  }

  advise(): void {
    if (!this.advised)
      this.scene
        .use(LoggerKey)
        .info("The camera has moved. For the host's physics to follow it, set driveCamera on the manager.");
    this.advised = true;
  }

  private readonly pull = (member: { $pull(): void }): void => {
    try {
      member.$pull();
    } catch (error) {
      errorsOf(this.scene).report(error, 'onNode of a HostNode');
    }
  };
}

const HostNodesKey = sceneKey('HostNodes', (scene) => new HostNodes(scene));
