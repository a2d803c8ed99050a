import { Disposer } from '../../../core/hosting/disposer';
import type { PointerRelay } from '../../../core/hosting/pointer-relay';
import type { InputSink, PointerPhase } from '../../../core/render/host';

interface Emitter {
  readonly isValid?: boolean;
  on(type: never, listener: never): unknown;
  off(type: never, listener: never): unknown;
}

interface RootEvent {
  readonly target: unknown;
  getEventCode(): unknown;
}

/** A version's names for the touch events of a node, and the code of one that began as a release. */
interface RootTypes {
  events: Record<PointerPhase, string>;
  endCode: unknown;
}

/** The subscriptions of a Creator host. */
export class CreatorListeners extends Disposer {
  on<E>(target: Emitter, type: string, listener: (event: E) => void): void {
    target.on(type as never, listener as never);
    this.add(() => target.isValid !== false && target.off(type as never, listener as never));
  }

  /** Hears the presses that hit the root, and what becomes of them. */
  watchRoot<E extends RootEvent>(
    root: Emitter,
    types: RootTypes,
    report: (event: E, phase: PointerPhase) => void,
  ): void {
    for (const phase of Object.keys(types.events) as PointerPhase[]) {
      this.on<E>(root, types.events[phase], (event) => {
        // Those of a prefab's nodes bubble up to here. A release outside the node comes as a cancel.
        const released = phase === 'cancel' && event.getEventCode() === types.endCode;
        if (event.target === root) report(event, released ? 'up' : phase);
      });
    }
  }

  /** Hears from the page of the releases that the engine misses. */
  watchPage(canvas: HTMLCanvasElement | null, sink: InputSink, relay: PointerRelay): void {
    const page = typeof window === 'undefined' ? null : window;
    const blur = (): void => sink.blur();
    // Keys are read on the canvas, so one released after that loses the focus, as to a text field, is never reported.
    this.listen(canvas, 'blur', blur);
    this.listen(page, 'blur', blur);
    // The engine has no code for Command, whose release stands for that of other keys.
    this.listen<KeyboardEvent>(
      page,
      'keyup',
      ({ code }) => /^Meta/.test(code) && sink.key(code, false),
      true,
    );
    relay.watchPage(this, page);
  }
}

/** As `Host.watchHidden`. */
export function watchHidden(
  game: Emitter,
  types: Record<'EVENT_HIDE' | 'EVENT_SHOW', string>,
  report: (hidden: boolean) => void,
): () => void {
  const listeners = new CreatorListeners();
  listeners.on(game, types.EVENT_HIDE, () => report(true));
  listeners.on(game, types.EVENT_SHOW, () => report(false));
  return listeners.dispose;
}
