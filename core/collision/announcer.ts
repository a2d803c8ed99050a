/**
 * The events of contacts. A step finds them all first, and then tells of the ended and then of the begun, so a handler
 * may change anything. A pair that loses an entity before its turn gets no event; one that has had its `enter` always
 * gets one `exit`.
 */
import type { Entity } from '../ecs/entity';
import type { Scene } from '../runtime/scene';
import { errorsOf, isEnding, isPausing, takeStep } from '../runtime/seam';
import type { Contacts } from './contacts';
import { byTimeAndAge, type Contact, type Pair } from './pair';

/** Gets the entities in the order in which their layers were named. */
export type ContactHandler = (first: Entity, second: Entity, contact: Contact) => void;

type EventType = 'collision:enter' | 'collision:exit';

interface Listener {
  readonly type: EventType;
  readonly first: string;
  readonly second: string;
  readonly handler: ContactHandler;
}

/** @internal */
export class Announcer {
  /** Replaced, never edited, since a handler may add or remove one. */
  private listeners: readonly Listener[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly contacts: Contacts,
  ) {}

  /** Returns a function that removes it. */
  listen(listener: Listener): () => void {
    this.listeners = this.listeners.concat(listener);
    return () => void (this.listeners = this.listeners.filter((other) => other !== listener));
  }

  isHeard(type: EventType): boolean {
    const { listeners } = this;
    for (let i = 0; i < listeners.length; i++) if (listeners[i].type === type) return true;
    return this.scene.eventSystem.hasListeners(type);
  }

  /** Tells of what `contacts` has noted. A handler that pauses the game leaves the rest until it goes on. */
  readonly run = (): void => {
    const { contacts } = this;
    const { begun, ended } = contacts;
    if (!this.isHeard('collision:enter') && !this.isHeard('collision:exit')) {
      for (let i = 0; i < begun.length; i++) begun[i].isAnnounced = true;
      begun.length = ended.length = 0;
    }
    while (ended.length + begun.length > 0) {
      if (!this.tell('collision:exit', ended) || !this.tell('collision:enter', begun)) return;
      contacts.prune();
    }
  };

  /** Empties a list, and returns false if it had to stop. */
  private tell(type: EventType, pairs: Pair[]): boolean {
    const { scene } = this;
    pairs.sort(byTimeAndAge).reverse();
    while (pairs.length > 0) {
      if (isEnding(scene)) return false;
      if (isPausing(scene)) {
        takeStep(scene, this.run, null, 0);
        return false;
      }
      const pair = pairs.pop()!;
      if (type === 'collision:exit' || this.begin(pair)) this.emit(type, pair);
    }
    return true;
  }

  private begin(pair: Pair): boolean {
    const { contacts } = this;
    if (!contacts.hasMarks || (pair.first.isOn && pair.second.isOn)) return (pair.isAnnounced = true);
    contacts.end(pair);
    return false;
  }

  private emit(type: EventType, pair: Pair): void {
    const { scene, listeners } = this;
    const { a, b, layerA, layerB } = pair;
    scene.eventSystem.emit(type, pair);
    for (let i = 0; i < listeners.length; i++) {
      const { first, second, handler } = listeners[i];
      if (listeners[i].type !== type) continue;
      try {
        if (first === layerA && second === layerB) handler(a, b, pair);
        else if (first === layerB && second === layerA) handler(b, a, pair);
      } catch (error) {
        errorsOf(scene).report(error, `A handler of ${type} for ${first} and ${second}`);
      }
    }
  }
}
