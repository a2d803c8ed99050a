import { show } from './check';

/** Ends a subscription. */
export type Unsubscribe = () => void;

interface Listener {
  readonly handler: (data: never) => void;
  readonly stop: Unsubscribe;
  readonly once: boolean;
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
  on<K extends keyof Known & string>(type: K, handler: (data: Known[K]) => void): Unsubscribe;
  on<T = unknown>(type: string, handler: (data: T) => void): Unsubscribe;
  on(type: string, handler: (data: never) => void): Unsubscribe {
    return this.subscribe(type, handler, false);
  }

  /** Calls `handler` for the next event of this type only. */
  once<K extends keyof Known & string>(type: K, handler: (data: Known[K]) => void): Unsubscribe;
  once<T = unknown>(type: string, handler: (data: T) => void): Unsubscribe;
  once(type: string, handler: (data: never) => void): Unsubscribe {
    return this.subscribe(type, handler, true);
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
        listener.handler(data as never);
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

  private subscribe(type: string, handler: (data: never) => void, once: boolean): Unsubscribe {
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
    const listener: Listener = { handler, stop, once, stopped: false };
    this.listeners.set(type, (this.listeners.get(type) ?? []).concat(listener));
    this.listening = true;
    return stop;
  }
}
