import { type Point, Vec2 } from '../../base/vec2';
import type { Pointer } from '../../input/pointer';
import type { Camera } from '../../render/camera';
import { Axes, type Gesture, type Hit, type Signal, type Target } from './gesture';

/** A pointer is dragging once it has moved so many design pixels, and this share of the screen's shorter side. */
const SLOP = 10;
const SLOP_SHARE = 0.015;
const LONG_PRESS = 0.5;

const [from, to] = [new Vec2(), new Vec2()];

/** @internal One press, and the target that has captured it. */
export class Grip implements Gesture {
  readonly point = new Vec2();
  readonly start = new Vec2();
  readonly delta = new Vec2();
  readonly local = new Vec2();
  cancelled = false;
  /** On the screen: where it landed, and where it was last seen. */
  readonly origin: Vec2;
  readonly at: Vec2;
  target: Target | null = null;
  private readonly heard = new Vec2();
  private age = 0;
  private isDragging = false;
  private canTap = true;
  private canHold = true;

  constructor(
    readonly pointer: Pointer,
    readonly hit: Hit,
    private readonly camera: Camera,
    private readonly guard: (action: () => void) => void,
  ) {
    this.origin = new Vec2().copy(pointer.start);
    this.at = this.origin.clone();
    this.heard.copy(this.inLayer(this.origin, this.start));
  }

  press(): void {
    const { path } = this.hit;
    // A disabled widget leaves the press to a view that can scroll it.
    const target =
      path.find((each) => each.$catches?.()) ??
      path.find((each, i) => (i === 0 || each.$scrolls) && each.$isLive());
    this.capture(target ?? null);
  }

  move(dt: number): void {
    const hasMoved = this.at.x !== this.pointer.x || this.at.y !== this.pointer.y;
    this.at.copy(this.pointer);
    this.age += dt;
    if (this.target === null) return;
    const { width, height } = this.camera.viewport;
    if (
      !this.isDragging &&
      this.at.distanceTo(this.origin) > Math.max(SLOP, SLOP_SHARE * Math.min(width, height))
    ) {
      this.canHold = false;
      this.startDrag();
    }
    // The world may have moved under a pointer that is still.
    if (
      this.isDragging &&
      (hasMoved || this.target?.$scrolls || this.inLayer(this.at, to).distanceTo(this.heard) > 0)
    )
      this.signal('onDrag', dt);
    if (!this.canHold || this.age < LONG_PRESS - 1e-9) return;
    this.canHold = false;
    if (this.signal('onLongPress')) this.canTap = false;
  }

  /** @param isOver Whether it was lifted over its target. */
  end(cancelled: boolean, isOver = false): void {
    const { target } = this;
    if (target === null) return;
    target.$presses--;
    this.cancelled = cancelled;
    if (this.isDragging) this.signal('onDragEnd');
    this.signal('onRelease');
    if (this.canTap && isOver && !cancelled && target.$isLive()) this.signal('onTap');
    this.target = null;
  }

  private capture(target: Target | null): void {
    this.target = target;
    this.cancelled = false;
    if (target === null) return;
    target.$presses++;
    this.signal('onPress');
  }

  /** Gives the drag to the innermost target that goes its way. */
  private startDrag(): void {
    const { target } = this;
    const takers = this.hit.path.filter(
      (each) => (each === target || each.$scrolls) && each.$axes() !== Axes.None && each.$isLive(),
    );
    const taker =
      takers.find((each) => each.$axes() & this.mainAxis(each)) ?? (takers[0] === target ? target : null);
    if (taker === null) return;
    this.canTap = false;
    if (taker !== target) {
      this.end(true);
      this.capture(taker);
    }
    this.isDragging = true;
    this.signal('onDragStart');
  }

  private mainAxis(target: Target): number {
    target.$toLocal(this.inLayer(this.origin, from), from);
    target.$toLocal(this.inLayer(this.at, to), to);
    return Math.abs(to.x - from.x) > Math.abs(to.y - from.y) ? Axes.X : Axes.Y;
  }

  private signal(signal: Signal, dt = 0): boolean {
    const { target, point } = this;
    if (target === null) return false;
    let isUsed = true;
    this.delta.copy(this.inLayer(this.at, point)).subtract(this.heard);
    // The way that it came before the drag began counts toward the first step of the drag.
    if (signal === 'onDrag') this.heard.copy(point);
    target.$toLocal(point, this.local);
    this.guard(() => void (isUsed = target.$signal(signal, this, dt)));
    return isUsed;
  }

  private inLayer(point: Point, out: Vec2): Vec2 {
    return this.hit.layer?.space === 'world' ? this.camera.screenToWorld(point, out) : out.copy(point);
  }
}
