import { type Point, Vec2 } from '../base/vec2';
import { CameraKey } from '../render/camera';
import type { ServiceContainer } from '../services/service-container';
import { Button } from './button';

/** The mouse or one finger, as of the start of the frame. */
export interface Pointer {
  /** It stays the same while a finger is down. The mouse is 0. */
  readonly id: number;
  /** On the screen, in design pixels. */
  readonly x: number;
  readonly y: number;
  /** In the world, through the scene's camera as it is now. The object is reused. */
  readonly world: Readonly<Point>;
  /** Where its latest press began, on the screen in design pixels. The object is reused. */
  readonly start: Readonly<Point>;
  readonly isDown: boolean;
  readonly justPressed: boolean;
  readonly justReleased: boolean;
  /** True along with `justReleased` if it was not lifted: the system took it, or the game stopped listening. */
  readonly cancelled: boolean;
  /** Whether a widget or an `Interactive` took its press. For a mouse that is up, whether it is over one. */
  readonly overUI: boolean;
}

/** @internal */
export class TrackedPointer extends Button implements Pointer {
  x = 0;
  y = 0;
  readonly start: Point = { x: 0, y: 0 };
  cancelled = false;
  overUI = false;
  readonly reported = new Vec2();
  private readonly reportedStart = new Vec2();
  private reportedCancel = false;
  private readonly inWorld = new Vec2();

  constructor(
    readonly id: number,
    private readonly services: ServiceContainer,
  ) {
    super();
  }

  get world(): Point {
    return this.services.tryResolve(CameraKey)?.screenToWorld(this, this.inWorld) ?? this.inWorld.copy(this);
  }

  /** Engines report one click as both a touch and a mouse event, so only the first report counts. */
  press(): void {
    if (!this.live) this.reportedStart.copy(this.reported);
    this.report(true);
  }

  release(cancelled: boolean): void {
    if (this.live) this.reportedCancel = cancelled;
    this.report(false);
  }

  override poll(): void {
    super.poll();
    this.x = this.reported.x;
    this.y = this.reported.y;
    this.cancelled = this.justReleased && this.reportedCancel;
    if (this.justPressed || !(this.isDown || this.justReleased)) this.overUI = false;
    if (!this.justPressed) return;
    this.start.x = this.reportedStart.x;
    this.start.y = this.reportedStart.y;
  }
}
