/**
 * The dense list of the entities that match one condition.
 *
 * Membership changes at once, yet an array that was handed out never changes under its reader. While the
 * list is locked for iteration, changes wait in a log; after a plain read, the next change copies the array.
 */
import { grown, retain } from '../base/collections';
import type { Entity } from './entity';
import type { Condition } from './matcher';
import type { Watcher } from './notices';
import type { Store } from './store';

function byUpdateOrder(a: Entity, b: Entity): number {
  return a.updateOrder - b.updateOrder || a.id - b.id;
}

function byId(a: Entity, b: Entity): number {
  return a.id - b.id;
}

function isPresent(entity: Entity | null): boolean {
  return entity !== null;
}

/** @internal */
export class EntityList {
  /** Replaced, never edited, since it may change while it is being notified. */
  watchers: readonly Watcher[] = [];
  /** Grows with every join and leave. */
  version = 0;
  size = 0;
  /** Set by an exact load on a list that the saved run had not made. It is sorted when it is next read, as a new one is. */
  isDormant = false;
  /** Whether the condition also looks at the name or a tag. */
  readonly filtered: boolean;
  private array: Entity[] = [];
  /** By entity index: whether it is a member now, and where it stands in `array`. */
  private member = new Uint8Array(0);
  private position = new Int32Array(0);
  private locks = 0;
  private shared = false;
  /** Changes made while locked: the entity that joined, or the index of the one that left. */
  private readonly log: (Entity | number)[] = [];
  private logged = 0;
  private sortedAt = -1;
  /** The nulls in `array`, in a list that keeps its order. They are gone before it is handed out. */
  private gaps = 0;

  constructor(
    private readonly store: Store,
    readonly condition: Condition,
  ) {
    this.filtered = condition.tag !== undefined || condition.name !== undefined;
  }

  /** From now on, an entity that leaves moves no other. The method is swapped so that other lists test nothing. */
  keepOrder(): void {
    this.drop = this.leaveGap;
  }

  passes(entity: Entity): boolean {
    const { tag, name } = this.condition;
    return (name === undefined || entity.name === name) && (tag === undefined || entity.hasTag(tag));
  }

  has(entity: Entity): boolean {
    return entity.$columns === this.store.columns && this.member[entity.$index] === 1;
  }

  /** Takes in an entity whose components match. Returns whether it joined. */
  join(entity: Entity): boolean {
    if (this.filtered && (this.has(entity) || !this.passes(entity))) return false;
    const index = entity.$index;
    if (index >= this.member.length) {
      this.member = grown(this.member, index + 1);
      this.position = grown(this.position, index + 1);
    }
    this.member[index] = 1;
    this.size++;
    this.version++;
    if (this.locks > 0) this.log[this.logged++] = entity;
    else this.append(entity);
    return true;
  }

  /** Returns whether the entity was a member. */
  leave(entity: Entity): boolean {
    const index = entity.$index;
    if (this.member[index] !== 1) return false;
    this.member[index] = 0;
    this.size--;
    this.version++;
    if (this.locks > 0) this.log[this.logged++] = index;
    else this.drop(index);
    return true;
  }

  /** The members now, as an array that stays as it is for good. */
  read(): readonly Entity[] {
    this.settle();
    this.shared = true;
    return this.array;
  }

  /** The members now, as an array that stays as it is until `unlock`. */
  lock(): readonly Entity[] {
    this.settle();
    this.locks++;
    return this.array;
  }

  unlock(array: readonly Entity[]): void {
    if (array === this.array && --this.locks === 0 && this.logged > 0) this.replay();
  }

  /** Puts these members first, in this order, and the others by their ids. */
  reorder(first: readonly Entity[]): void {
    this.isDormant = false;
    const rest = this.read().slice().sort(byId);
    this.array = Array.from(new Set(first.filter((entity) => this.has(entity)).concat(rest)));
    this.shared = false;
    this.locks = 0;
    this.sortedAt = -1;
    this.renumber();
  }

  private settle(): void {
    if (this.isDormant) this.reorder([]);
    const stamp = this.version + this.store.reorders;
    const unsorted = this.store.reorders > 0 && this.sortedAt !== stamp;
    if (this.logged === 0 && this.gaps === 0 && !unsorted) return;
    if (this.locks > 0 || this.shared) this.copy();
    this.replay();
    if (this.gaps > 0) this.closeGaps();
    if (!unsorted) return;
    this.sortedAt = stamp;
    this.array.sort(byUpdateOrder);
    this.renumber();
  }

  private renumber(): void {
    const { array, position } = this;
    for (let at = 0; at < array.length; at++) position[array[at].$index] = at;
  }

  /** Leaves the old array to those who hold it. */
  private copy(): void {
    this.array = this.array.slice();
    this.shared = false;
    this.locks = 0;
  }

  private replay(): void {
    const log = this.log;
    for (let i = 0; i < this.logged; i++) {
      const change = log[i];
      if (typeof change === 'number') this.drop(change);
      else this.append(change);
      log[i] = 0;
    }
    this.logged = 0;
  }

  private append(entity: Entity): void {
    if (this.shared) this.copy();
    this.position[entity.$index] = this.array.push(entity) - 1;
  }

  private drop(index: number): void {
    if (this.shared) this.copy();
    const { array, position } = this;
    const at = position[index];
    const last = array.pop()!;
    if (at === array.length) return;
    array[at] = last;
    position[last.$index] = at;
  }

  private leaveGap(index: number): void {
    if (this.shared) this.copy();
    (this.array as (Entity | null)[])[this.position[index]] = null;
    // A list that nobody reads must not grow for ever. In a replay, the entities' rows may be out of date.
    if (++this.gaps > this.size + 64 && this.logged === 0) this.closeGaps();
  }

  private closeGaps(): void {
    retain(this.array, isPresent);
    this.gaps = 0;
    this.renumber();
  }
}
