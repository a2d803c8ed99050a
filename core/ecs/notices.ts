/**
 * Delivers `onAdded` and `onRemoved`.
 *
 * Each entity's notices are delivered in the order of its changes. When a hook changes the entity that it is
 * being told about, the new notices queue behind the outstanding ones; a change that takes a component away
 * flushes that queue first, so that no hook finds a component missing that it was promised.
 */
import { grown } from '../base/collections';
import type { Entity } from './entity';

/** @internal One listener to one list. It hears a strict alternation of join and leave for each entity. */
export class Watcher {
  /** Set while it is being detached: it hears of no new entity. */
  closing = false;
  private told = new Uint8Array(0);

  /** @param hear Must not throw. */
  constructor(private readonly hear: (entity: Entity, joined: boolean) => void) {}

  tell(entity: Entity, joined: boolean): void {
    const index = entity.$index;
    if (index >= this.told.length) this.told = grown(this.told, index + 1);
    if (joined ? this.told[index] === 1 || this.closing : this.told[index] === 0) return;
    this.told[index] = joined ? 1 : 0;
    this.hear(entity, joined);
  }
}

class Queue {
  entity: Entity | null = null;
  readonly watchers: (Watcher | null)[] = [];
  readonly joins: boolean[] = [];
  head = 0;
  tail = 0;

  drain(): void {
    while (this.head < this.tail) {
      const at = this.head++;
      const watcher = this.watchers[at]!;
      this.watchers[at] = null;
      watcher.tell(this.entity!, this.joins[at]);
    }
  }
}

/** @internal A stack of queues, one for each entity that is in the middle of a change. */
export class Notices {
  depth = 0;
  private readonly queues: Queue[] = [];

  post(entity: Entity, watchers: readonly Watcher[], joined: boolean): void {
    let queue = this.find(entity);
    if (queue === null) {
      queue = this.queues[this.depth] ??= new Queue();
      queue.entity = entity;
      this.depth++;
    }
    for (let i = 0; i < watchers.length; i++) {
      queue.watchers[queue.tail] = watchers[i];
      queue.joins[queue.tail++] = joined;
    }
  }

  /** Delivers what is outstanding for one entity, even if an outer change opened its queue. */
  flush(entity: Entity): void {
    this.find(entity)?.drain();
  }

  flushAll(): void {
    for (let i = 0; i < this.depth; i++) this.queues[i].drain();
  }

  /** Delivers and closes the queue that was opened since the stack had this depth, if one was. */
  close(depth: number): void {
    if (this.depth === depth) return;
    const queue = this.queues[depth];
    queue.drain();
    queue.entity = null;
    queue.head = queue.tail = 0;
    this.depth = depth;
  }

  private find(entity: Entity): Queue | null {
    for (let i = this.depth - 1; i >= 0; i--) if (this.queues[i].entity === entity) return this.queues[i];
    return null;
  }
}
