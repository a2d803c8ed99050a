import { Disposer } from '../../../core/hosting/disposer';
import type { PointerRelay } from '../../../core/hosting/pointer-relay';
import type { InputSink } from '../../../core/render/host';

interface Emitter {
  on(type: never, listener: never): unknown;
  off(type: never, listener: never): unknown;
}

/** The subscriptions of a Creator host. */
export class CreatorListeners extends Disposer {
  on<E>(target: Emitter, type: string, listener: (event: E) => void): void {
    target.on(type as never, listener as never);
    this.add(() => target.off(type as never, listener as never));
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
