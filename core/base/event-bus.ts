import { show } from './check';

/** Ends a subscription. */
export type Unsubscribe = () => void;

/** How a handler is subscribed. */
export interface ListenerOptions {
  /** Ends the subscription at the first event. */
  once?: boolean;
  /** Higher values hear an event first; 0 by default. */
  priority?: number;
  /** The handler's `this`. */
  thisArg?: object;
}

interface Listener {
  readonly handler: (data: never) => void;
  readonly stop: Unsubscribe;
  readonly once: boolean;
  readonly priority: number;
  readonly thisArg: object | undefined;
  stopped: boolean;
}

/** Named events, delivered at once and in the order of subscription. `Known` types the built-in ones. */
export class EventBus<Known = Record<never, never>> {
  /** @internal Lets hot paths skip building an event that nobody hears. */
  listening = false;
  // Lists are replaced, never edited, so that handlers may subscribe and unsubscribe during delivery.
  private readonly listeners = new Map<string, readonly Listener[]>();

  /** @param onError Receives what a handler throws. The other handlers still run. */
  constructor(private readonly onError: (error: unknown, source: string) => void) {}

  /** Calls `handler` for each event of this type. */
  on<K extends keyof Known & string>(
    type: K,
    handler: (data: Known[K]) => void,
    options?: ListenerOptions,
  ): Unsubscribe;
  on<T = unknown>(type: string, handler: (data: T) => void, options?: ListenerOptions): Unsubscribe;
  on(type: string, handler: (data: never) => void, options?: ListenerOptions): Unsubscribe {
    return this.subscribe(type, handler, { ...options });
  }

  /** Calls `handler` for the next event of this type only. */
  once<K extends keyof Known & string>(
    type: K,
    handler: (data: Known[K]) => void,
    options?: ListenerOptions,
  ): Unsubscribe;
  once<T = unknown>(type: string, handler: (data: T) => void, options?: ListenerOptions): Unsubscribe;
  once(type: string, handler: (data: never) => void, options?: ListenerOptions): Unsubscribe {
    return this.subscribe(type, handler, { ...options, once: true });
  }

  /** Ends a subscription, given its handler or what `on` returned. Returns whether there was one. */
  off(type: string, handler: (data: never) => void): boolean {
    const found = this.listeners.get(type)?.find((each) => each.handler === handler || each.stop === handler);
    found?.stop();
    return found !== undefined;
  }

  /** Delivers an event before it returns. */
  emit<T>(type: string, data?: T): void {
    const listeners = this.listeners.get(type);
    if (listeners === undefined) return;
    for (let i = 0; i < listeners.length; i++) {
      const listener = listeners[i];
      if (listener.stopped) continue;
      if (listener.once) listener.stop();
      try {
        listener.handler.call(listener.thisArg ?? listener, data as never);
      } catch (error) {
        this.onError(error, `Handler of ${show(type)}`);
      }
    }
  }

  /** Another spelling of `emit`. */
  emitSync<T>(type: string, data?: T): void {
    this.emit(type, data);
  }

  /** Whether anything listens to this type. */
  hasListeners(type: string): boolean {
    return this.listeners.has(type);
  }

  /** Ends every subscription. */
  clear(): void {
    this.listeners.forEach((list) => list.forEach((listener) => listener.stop()));
  }

  private subscribe(
    type: string,
    handler: (data: never) => void,
    { once = false, priority = 0, thisArg }: ListenerOptions,
  ): Unsubscribe {
    if (typeof handler !== 'function') {
      throw new TypeError(`The handler of ${show(type)} must be a function, but is ${show(handler)}.`);
    }
    const stop = (): void => {
      listener.stopped = true;
      const rest = (this.listeners.get(type) ?? []).filter((other) => other !== listener);
      if (rest.length > 0) this.listeners.set(type, rest);
      else this.listeners.delete(type);
      this.listening = this.listeners.size > 0;
    };
    const listener: Listener = { handler, stop, once, priority, thisArg, stopped: false };
    const list = (this.listeners.get(type) ?? []).slice();
    let at = list.length;
    while (at > 0 && list[at - 1].priority < priority) at--;
    list.splice(at, 0, listener);
    this.listeners.set(type, list);
    this.listening = true;
    return stop;
  }
}
