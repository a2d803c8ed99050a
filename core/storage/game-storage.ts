import { checkName, errorFrom, messageOf, show } from '../base/check';
import { ErrorBoundary } from '../base/error-boundary';
import type { HostStore } from '../render/host';
import { type Viewport, ViewportKey } from '../render/viewport';
import { ErrorBoundaryKey, LoggerKey } from '../runtime/keys';
import type { ServiceContainer } from '../services/service-container';
import { providedKey } from '../services/service-key';
import { memoryStore } from './memory-store';
import { hasRecord, readRecord, removeRecord, writeRecord } from './records';
import { decodeValue, encodeValue } from './stored-value';

/** Values that outlive the game, in the host's own store. Every call is over when it returns. */
export class GameStorage {
  /** @internal For want of a host's. It becomes the host's, so that a game can still save while it is torn down. */
  fallback: HostStore = memoryStore();
  private chosen: HostStore | null = null;
  private savedWithoutHost = false;
  private readonly errors: ErrorBoundary;
  private readonly screen: Viewport;

  /** @internal */
  constructor(private readonly services: ServiceContainer) {
    this.errors = services.tryResolve(ErrorBoundaryKey) ?? new ErrorBoundary();
    this.screen = services.resolve(ViewportKey);
  }

  /** Stores what JSON can hold, or a `Uint8Array`. If the store is full or broken, it throws and the old value stays. */
  save(key: string, value: unknown): void {
    const text = attempt('save', key, () => encodeValue(value));
    attempt(
      'save',
      key,
      () => writeRecord(this.open(), key, text),
      ' The store may be full or switched off. What was saved before is kept.',
    );
    this.savedWithoutHost ||= !this.screen.host?.openStore;
  }

  /** A copy of what was saved, or null if there is none. Throws if it is damaged or the store is broken. */
  load<T = unknown>(key: string): T | null;
  /** The same, but gives `fallback` if there is none. What cannot be read is reported, and gives `fallback` too. */
  load<T>(key: string, fallback: T): T;
  load(key: string, fallback?: unknown): unknown {
    checkName('A storage key', key);
    try {
      return attempt('load', key, () => {
        const text = readRecord(this.open(), key);
        return text === null ? (fallback ?? null) : decodeValue(text);
      });
    } catch (error) {
      if (fallback === undefined) throw error;
      this.errors.report(error, 'Storage');
      return fallback;
    }
  }

  /** Whether something is saved under a key, damaged or not. */
  has(key: string): boolean {
    return attempt('look for', key, () => hasRecord(this.open(), key));
  }

  /** Deletes a value, if there is one. */
  remove(key: string): void {
    attempt('remove', key, () => removeRecord(this.open(), key));
  }

  /** Uses a store of your own from now on, in place of the host's. Nothing is copied to it. */
  use(store: HostStore): void {
    if ([store?.getItem, store?.setItem, store?.removeItem].some((method) => typeof method !== 'function'))
      throw new TypeError(`A store needs getItem, setItem and removeItem, but this is ${show(store)}.`);
    this.chosen = store;
  }

  private open(): HostStore {
    const { host } = this.screen;
    if (this.chosen !== null || !host?.openStore) return this.chosen ?? this.fallback;
    const store = host.openStore();
    if (this.savedWithoutHost && store !== this.fallback)
      this.services
        .resolve(LoggerKey)
        .warn("What was saved before the host was attached is not in the host's store.");
    this.savedWithoutHost = false;
    return (this.fallback = store);
  }
}

function attempt<T>(verb: string, key: string, action: () => T, advice = ''): T {
  checkName('A storage key', key);
  try {
    return action();
  } catch (error) {
    throw errorFrom(error, `Cannot ${verb} ${show(key)}: ${messageOf(error).replace(/\.$/, '')}.${advice}`);
  }
}

/** The engine's `GameStorage`. */
export const StorageKey = providedKey('Storage', 'engine', (services) => new GameStorage(services));
