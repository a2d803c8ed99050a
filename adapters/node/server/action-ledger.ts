import type { NetworkInput } from '../../../core/network/components';

/** For so many of its calls, a system is not shown the actions of a player that stopped it short of others. */
const MUTED_CALLS = 20;

interface Debts {
  /** The actions that a failed call did not get to. */
  owed: Map<NetworkInput, string[]>;
  readonly muted: Map<NetworkInput, number>;
}

/**
 * @internal A system's own loop over the players ends at the first that it throws for. This sees whose actions the
 * system has read, and hands it those of the others in its next call, so that they lose nothing.
 */
export class ActionLedger {
  /** Called when the running system turns to a player. */
  onRead: () => void = () => undefined;
  private readonly lists = new Map<NetworkInput, string[]>();
  private readonly debts = new WeakMap<object, Debts>();
  private readonly read = new Set<NetworkInput>();
  private runner: object | null = null;
  private owed: Debts['owed'] | undefined;
  private muted: Debts['muted'] | undefined;
  private last: NetworkInput | null = null;

  /** Gives the list that holds a player's actions of this tick. */
  listOf(input: NetworkInput): string[] {
    if (this.lists.has(input)) return this.lists.get(input)!;
    const own = input.actions;
    this.lists.set(input, own);
    Object.defineProperty(input, 'actions', { get: () => this.show(input, own), configurable: true });
    return own;
  }

  /** Ends a tick. */
  rest(): void {
    this.begin(null);
    for (const [input, list] of this.lists) {
      if (input.entityId !== null) continue;
      Object.defineProperty(input, 'actions', { value: list, writable: true });
      this.lists.delete(input);
    }
  }

  begin(runner: object | null): void {
    const { owed, muted } = this;
    // A system may be called several times in a tick, and only the call that reads actions has been paid.
    if (this.read.size > 0) {
      for (const input of this.read) if (muted?.has(input)) muted.set(input, muted.get(input)! - 1);
      for (const [input, calls] of muted ?? [])
        if (calls <= 0 || input.entityId === null) muted!.delete(input);
      owed?.clear();
      this.read.clear();
    }
    const debts = runner === null ? undefined : this.debts.get(runner);
    this.runner = runner;
    this.owed = debts?.owed;
    this.muted = debts?.muted;
    this.last = null;
  }

  /** The running call has thrown. */
  abort(): void {
    const { runner, last } = this;
    if (runner === null || last === null) return;
    const owed: Debts['owed'] = new Map();
    for (const [input, list] of this.lists)
      if (!this.read.has(input))
        owed.set(input, this.owed?.get(input)?.concat(list).slice(-64) ?? list.slice());
    const muted = this.muted ?? new Map<NetworkInput, number>();
    // Where every player was read, nobody has waited, and the last one read need not be the cause.
    if (owed.size > 0) muted.set(last, MUTED_CALLS);
    this.debts.set(runner, { owed, muted });
  }

  private show(input: NetworkInput, list: string[]): string[] {
    if (this.runner === null) return list;
    if (this.last !== input) this.onRead();
    this.read.add((this.last = input));
    if (this.muted?.has(input)) return [];
    return this.owed?.get(input)?.concat(list) ?? list;
  }
}
