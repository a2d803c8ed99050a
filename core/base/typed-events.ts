import type { EventBus, ListenerOptions, Unsubscribe } from './event-bus';

/** What follows an event's name in `emit`. It may be left out where `undefined` would do. */
type Payload<Data> = undefined extends Data ? [data?: Data] : [data: Data];

/** A name that the game has given no type. */
type Untyped<Name, Game> = Name extends keyof Game ? never : Name;

/** A bus on which the events that `Game` names take only their own payloads. Other events stay as free as on any bus. */
export interface TypedEventBus<Known, Game> extends EventBus<Known> {
  /** Calls `handler` for each event of this type. */
  on<K extends keyof (Known & Game) & string>(
    type: K,
    handler: (data: (Known & Game)[K]) => void,
    options?: ListenerOptions,
  ): Unsubscribe;
  on<T = unknown, K extends string = string>(
    type: Untyped<K, Game>,
    handler: (data: T) => void,
    options?: ListenerOptions,
  ): Unsubscribe;
  /** Calls `handler` for the next event of this type only. */
  once: this['on'];
  /** Delivers an event before it returns. */
  emit<K extends keyof Game & string>(type: K, ...data: Payload<Game[K]>): void;
  emit<T, K extends string = string>(type: Untyped<K, Game>, data?: T): void;
  /** Another spelling of `emit`. */
  emitSync: this['emit'];
}

/** The bus of a scene or an engine: a plain `EventBus` until the game gives some event a type. */
export type EventsOf<Known, Game> = [keyof Game] extends [never]
  ? EventBus<Known>
  : TypedEventBus<Known, Game>;
