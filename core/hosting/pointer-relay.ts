import type { Point } from '../base/vec2';
import type { InputSink, PointerPhase } from '../render/host';
import type { Disposer, Listenable } from './disposer';

interface Held extends Point {
  /** Whether the page has said that nothing is down any more. */
  stale: boolean;
}

/**
 * Passes an engine's pointers on, and sees that none stays down. An engine hands a release to the user's nodes
 * first, and one that stops it, or throws, keeps it from Keel.
 */
export class PointerRelay {
  private readonly held = new Map<number, Held>();
  private readonly point: Point = { x: 0.5, y: 0.5 };

  constructor(
    private readonly sink: InputSink,
    private readonly surface: { locate(point: Point): void; takes(hitRoot: boolean): boolean },
    /** Whether the engine still counts a pointer as down, if it can say. */
    private readonly isDown: (id: number) => boolean = () => true,
  ) {}

  /** The position is in the camera's picture, as for `HostCamera`. */
  report(id: number, phase: PointerPhase, x: number, y: number, hitRoot = false): void {
    const { point, held, surface } = this;
    if (phase === 'down' && !surface.takes(hitRoot)) return;
    point.x = x;
    point.y = y;
    surface.locate(point);
    if (phase === 'down') held.set(id, { x: point.x, y: point.y, stale: false });
    else if (phase !== 'move') held.delete(id);
    else if (held.has(id)) Object.assign(held.get(id)!, point);
    this.sink.pointer(id, phase, point.x, point.y);
  }

  /** Ends a press whose release never came. */
  cancel(id: number): void {
    const at = this.held.get(id);
    if (this.held.delete(id)) this.sink.pointer(id, 'cancel', at!.x, at!.y);
  }

  /** Called once a frame, when the engine has delivered its events. */
  sweep(): void {
    if (this.held.size > 0)
      this.held.forEach(({ stale }, id) => (stale || !this.isDown(id)) && this.cancel(id));
  }

  /** Also hears releases from the page, where there is one, ahead of the engine. */
  watchPage(disposer: Disposer, page: Listenable<object> | null): void {
    const expire = (event: { buttons?: number; touches?: { length: number } }): void => {
      if ((event.touches?.length ?? event.buttons) === 0) this.held.forEach((held) => (held.stale = true));
    };
    for (const type of ['mouseup', 'touchend', 'touchcancel'])
      disposer.listen<object>(page, type, expire, true);
  }
}
