/**
 * Keeps one host layer in step with what the drawables of a layer paint.
 *
 * Each frame they paint their parts from back to front. A part that is as it was costs no host call. A view that
 * nothing painted on goes to a pool, which is how removal, hiding and culling all take effect.
 */
import type { Rect } from '../../base/vec2';
import type { ServiceContainer } from '../../services/service-container';
import type { AssetManager } from '../assets/asset-manager';
import {
  Changed,
  type Host,
  type HostLayer,
  type HostView,
  type LabelState,
  type Pose,
  type SpriteState,
} from '../host';
import { PlainPose, takePose } from '../../space/pose';
import { reorder } from './reorder';
import { type LabelSlot, Placement, type QuadsSlot, type Slot, type SpriteSlot } from './slots';
import { SpriteBatch } from './sprite-batch';

/** The most hidden views of one kind that a layer keeps. */
const MAX_POOLED = 1024;

/** Whether it held a user's node that the host has since destroyed. */
function isGone({ view }: Placement): boolean {
  return (view as { native?: unknown }).native === null;
}

/** @internal */
export class Painter {
  readonly layer: HostLayer;
  /** From the layer's space to the surface, or to the world where the host moves its own camera. */
  readonly pose = new PlainPose();
  /** The same with the camera at rest, which is the space that the host's physics works in. */
  rest: Pose = this.pose;
  /** The box around what is on the screen, in the layer's space. */
  readonly area: Rect = { x: 0.5, y: 0.5, width: 0.5, height: 0.5 };
  /** How many views exist, pooled ones included. */
  views = 0;
  /** How many users' nodes are in it, whose state would be lost with the layer. */
  pinned = 0;
  destroyed = false;
  /** `Changed.All` where one slot may be painted twice in a frame, so that comparing with it says nothing. */
  forced = 0;
  /** Whether sprites are drawn as quads, in this frame. */
  batched = false;
  /** The run of quads that is open. */
  batch: SpriteBatch | null = null;
  /** The index of the item that is being painted. */
  at = 0;
  private frame = 0;
  /** The views in the host's order, and those painted so far in this frame. */
  private shown: Placement[] = [];
  private painted: Placement[] = [];
  shownCount = 0;
  private paintedCount = 0;
  private shuffled = false;
  private readonly sprites: Placement[] = [];
  private readonly labels: Placement[] = [];
  private readonly meshes: Placement[] = [];
  private readonly instances = new Map<object, Placement[]>();
  private readonly batches: SpriteBatch[] = [];
  private batchCount = 0;

  constructor(
    readonly host: Host,
    readonly assets: AssetManager,
    readonly services: ServiceContainer,
  ) {
    this.layer = host.createLayer();
    this.pose.x = NaN;
  }

  begin(pose: Pose, batched: boolean): void {
    if (takePose(this.pose, pose) !== 0) this.layer.setPose(this.pose);
    this.batched = batched && this.host.maxQuads > 0;
    this.frame++;
    this.paintedCount = this.batchCount = 0;
    this.shuffled = false;
  }

  /** Returns whether the sprite is on the screen. With `asQuad` it is batched even if the layer is not. */
  sprite(slot: SpriteSlot, next: SpriteState, asQuad: boolean): boolean {
    const { area } = this;
    const { x, y, width, height, anchorX, anchorY } = next;
    const across = width * next.scaleX * (anchorX < 0.5 ? 1 - anchorX : anchorX);
    const down = height * next.scaleY * (anchorY < 0.5 ? 1 - anchorY : anchorY);
    const reach = (across < 0 ? -across : across) + (down < 0 ? -down : down);
    // Written so that a NaN anywhere fails it, and never reaches the host.
    const onScreen =
      x + reach > area.x &&
      x - reach < area.x + area.width &&
      y + reach > area.y &&
      y - reach < area.y + area.height &&
      width > 0 &&
      height > 0 &&
      next.alpha > 0 &&
      reach * 0 + next.rotation * 0 < 1;
    if (!onScreen) return false;
    if (next.alpha > 1) next.alpha = 1;
    const changes = slot.take(next) | this.forced;
    if (!(this.batched || (asQuad && this.host.maxQuads > 0))) this.node(slot, changes);
    else if (!this.batch?.push(slot, changes)) this.quad(slot, changes);
    return true;
  }

  /** Shows a slot as a node of its own. */
  node(slot: SpriteSlot, changes: number): void {
    this.show(slot, this.sprites, changes);
  }

  /** Shows a slot as the first quad of a new run. */
  quad(slot: SpriteSlot, changes: number): void {
    this.closeBatch();
    const batch = (this.batch = this.batches[this.batchCount++] ??= new SpriteBatch());
    batch.open(slot, this.host.maxQuads);
    batch.push(slot, changes);
  }

  label(slot: LabelSlot, next: LabelState): void {
    this.show(slot, this.labels, slot.take(next));
  }

  quads(slot: QuadsSlot): void {
    this.show(slot, this.meshes, slot.dirty ? Changed.All : 0);
    slot.dirty = false;
  }

  /** Gives a slot a node made from `prefab`, which stays its own for as long as it is kept each frame. */
  keepInstance(slot: Slot, prefab: object): Placement {
    let pool = this.instances.get(prefab);
    if (pool === undefined) this.instances.set(prefab, (pool = []));
    if (slot.placement?.owner !== slot || slot.placement.pool !== pool) this.assign(slot, pool, prefab);
    this.pinned++;
    // A node that is gone has no place in the host's order.
    return isGone(slot.placement!) ? this.orphan(slot.placement!) : this.place(slot.placement!);
  }

  end(): void {
    this.closeBatch();
    if (this.batches.length > this.batchCount) this.batches.length = this.batchCount;
    const { shown, painted, paintedCount } = this;
    if (this.shuffled || paintedCount !== this.shownCount) {
      for (let i = 0; i < this.shownCount; i++) if (shown[i].frame !== this.frame) this.park(shown[i]);
      reorder(this.layer, painted, paintedCount);
    }
    this.shown = painted;
    this.painted = shown;
    this.shownCount = paintedCount;
  }

  /** Destroys the pooled views. */
  drain(): void {
    for (const pool of [this.sprites, this.labels, this.meshes, ...Array.from(this.instances.values())]) {
      this.views -= pool.length;
      for (const { view } of pool.splice(0)) view.destroy();
    }
  }

  destroy(): void {
    this.destroyed = true;
    for (let i = 0; i < this.shownCount; i++) this.shown[i].owner = null;
    this.layer.destroy();
  }

  private show(slot: Slot, pool: Placement[], changes: number): void {
    const { placement } = slot;
    if (!placement || placement.owner !== slot || placement.pool !== pool) {
      this.assign(slot, pool, null);
      changes = Changed.All;
    }
    const { view } = this.place(slot.placement!);
    if (changes !== 0) (view as HostView<Slot>).update(slot, changes);
  }

  private assign(slot: Slot, pool: Placement[], prefab: object | null): void {
    this.closeBatch();
    let placement = pool.pop();
    for (; placement !== undefined && isGone(placement); placement = pool.pop()) this.views--;
    if (placement === undefined) {
      const { layer } = this;
      const kind =
        pool === this.sprites ? 'createSprite' : pool === this.labels ? 'createLabel' : 'createQuads';
      placement = new Placement(prefab ? layer.createNode(prefab) : layer[kind](), pool);
      // A new view is last in the host, behind any made before it in this frame.
      placement.index = this.shownCount + this.paintedCount;
      this.views++;
    }
    placement.owner = slot;
    slot.placement = placement;
    this.shuffled = true;
  }

  private place(placement: Placement): Placement {
    if (this.batch !== null) this.closeBatch();
    placement.frame = this.frame;
    if (placement.index !== this.paintedCount) this.shuffled = true;
    return (this.painted[this.paintedCount++] = placement);
  }

  /** Leaves a placement with its owner, who would otherwise be given another, but out of the order. */
  private orphan(placement: Placement): Placement {
    if (placement.index >= 0) this.views--;
    placement.frame = this.frame;
    placement.index = -1;
    return placement;
  }

  private park(placement: Placement): void {
    placement.owner = null;
    placement.index = -1;
    const { view, pool } = placement;
    if (pool.length < MAX_POOLED && !isGone(placement)) {
      view.hide();
      pool.push(placement);
    } else {
      view.destroy();
      this.views--;
    }
  }

  private closeBatch(): void {
    const { batch } = this;
    if (batch === null) return;
    this.batch = null;
    batch.close();
    this.quads(batch);
  }
}
