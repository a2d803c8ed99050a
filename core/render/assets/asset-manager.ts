import type { Size } from '../../base/vec2';
import { checkName, messageOf, show } from '../../base/check';
import { ErrorBoundary } from '../../base/error-boundary';
import { ErrorBoundaryKey } from '../../runtime/keys';
import { sceneKey } from '../../runtime/seam';
import { providedKey } from '../../services/service-key';
import type { Host } from '../host';
import type { AssetHandle, Loaded } from './asset-handle';

/** Where an asset stands. With no host, assets stay at `loading` and nothing waits for them. */
export type AssetState = 'absent' | 'loading' | 'ready' | 'failed';

/** @internal */
export class AssetEntry {
  /** It stays `failed` during another try, so that a placeholder or fallback does not flicker. */
  state: AssetState = 'loading';
  /** Whether the first try or a later one has yet to end. */
  pending = true;
  value: Loaded | null = null;
  error: Error | null = null;
  references = 0;
  /** Seconds since its last reference went. */
  idle = 0;
  /** Settles, and never rejects, when the loading is over. */
  done: Promise<void> = Promise.resolve();

  constructor(readonly handle: AssetHandle) {}
}

/** @internal */
export interface Measures {
  text(block: { text: string; style: object; bitmap: unknown }, size: Size, limit?: number): Size;
  /** The size is null until its texture has loaded. */
  sprite(sprite: object, size: Size | null): Size | null;
}

/** Loads assets through the host, once each, and releases those that nothing refers to. */
export class AssetManager {
  /** Seconds for which an unused asset is kept, so that the next bullet need not load it again. */
  keepUnused = 10;
  /** @internal */
  host: Host | null = null;
  /** @internal Grows whenever what was drawn from the assets may be out of date. */
  version = 0;
  /** @internal Work for the next `sweep`, such as an upload that several drawings asked for. */
  readonly afterDrawing: (() => void)[] = [];
  /** @internal Set while a run is recorded or replayed: the size that the game is to see, of one that depends on the host. */
  declare measured?: Measures;
  private readonly entries = new Map<unknown, AssetEntry>();
  private readonly aliases = new Map<string, AssetHandle>();
  private readonly unused = new Set<AssetEntry>();
  private elapsed = 0;

  /** @internal */
  constructor(/** @internal */ readonly errors: ErrorBoundary) {}

  /** How many assets are loaded, loading or failed. */
  get size(): number {
    return this.entries.size;
  }

  /** Takes a reference to an asset and loads it, again if it failed. Pair it with `release`, even if it rejects. */
  load(handle: AssetHandle): Promise<void> {
    this.retry(handle);
    const entry = this.acquire(handle);
    return entry.done.then(() => (entry.error ? Promise.reject(entry.error) : undefined));
  }

  /** Gives back a reference from `load`. */
  release(handle: AssetHandle): void {
    const entry = this.find(handle);
    if (!entry?.references)
      throw new Error(`The ${handle.kind} ${show(handle.key)} was released more often than loaded.`);
    this.drop(entry);
  }

  /** Where an asset stands. */
  stateOf(handle: AssetHandle): AssetState {
    const entry = this.find(handle);
    return entry === undefined ? 'absent' : entry.pending ? 'loading' : entry.state;
  }

  /** How many components, scenes and calls of `load` refer to an asset. */
  referencesTo(handle: AssetHandle): number {
    return this.find(handle)?.references ?? 0;
  }

  /** Makes a key stand for another handle, such as a frame from the editor. Call it before the key is used. */
  define(key: string, handle: AssetHandle): void {
    this.aliases.set(`${handle.kind}:${checkName('An asset key', key)}`, handle);
  }

  /** @internal */
  isLoadingAny(kind?: string): boolean {
    return Array.from(this.entries.values()).some(
      ({ pending, handle }) => pending && handle.kind === (kind ?? handle.kind),
    );
  }

  /** @internal Only a call from the game leads here. If drawing did, each bullet would make a request. */
  retry(handle: AssetHandle): void {
    const entry = this.find(handle);
    if (entry?.state !== 'failed' || entry.pending || this.host === null) return;
    entry.pending = true;
    this.start(entry, this.host);
  }

  /** @internal */
  acquire(handle: AssetHandle): AssetEntry {
    let entry = this.find(handle);
    if (entry === undefined) {
      entry = new AssetEntry(this.actual(handle));
      this.entries.set(identityOf(entry.handle), entry);
      if (this.host !== null) this.start(entry, this.host);
    }
    entry.references++;
    this.unused.delete(entry);
    return entry;
  }

  /** @internal */
  drop(entry: AssetEntry): void {
    if (--entry.references > 0 || !this.owns(entry)) return;
    entry.idle = 0;
    if (this.host === null) this.forget(entry);
    else this.unused.add(entry);
  }

  /** @internal Called before drawing. The user may free an asset in the engine, whoever holds it. */
  reloadLost(): void {
    this.entries.forEach(this.reloadIfLost);
  }

  /** @internal Called after drawing, when no node shows an unused asset any more. */
  sweep(seconds: number): void {
    while (this.afterDrawing.length > 0) this.afterDrawing.pop()!();
    this.elapsed = seconds;
    if (this.unused.size > 0) this.unused.forEach(this.age);
  }

  /** @internal Releases everything on the old host, and loads what is in use on the new one. */
  setHost(host: Host | null): void {
    this.host = null;
    this.sweep(Infinity);
    const inUse = Array.from(this.entries.values());
    inUse.forEach(unload);
    this.host = host;
    if (host !== null) for (const entry of inUse) if (this.owns(entry)) this.start(entry, host);
  }

  private readonly age = (entry: AssetEntry): void => {
    if ((entry.idle += this.elapsed) >= this.keepUnused) this.forget(entry);
  };

  private readonly reloadIfLost = (entry: AssetEntry): void => {
    if (!entry.value?.isLost?.()) return;
    if (entry.references === 0) return this.forget(entry);
    unload(entry);
    this.start(entry, this.host!);
  };

  private actual(handle: AssetHandle): AssetHandle {
    return this.aliases.get(`${handle.kind}:${handle.key}`) ?? handle;
  }

  /** @internal */
  find(handle: AssetHandle): AssetEntry | undefined {
    return this.entries.get(identityOf(this.actual(handle)));
  }

  private owns(entry: AssetEntry): boolean {
    return this.entries.get(identityOf(entry.handle)) === entry;
  }

  private forget(entry: AssetEntry): void {
    this.unused.delete(entry);
    this.entries.delete(identityOf(entry.handle));
    unload(entry);
  }

  private start(entry: AssetEntry, host: Host): void {
    const { kind, key } = entry.handle;
    this.version++;
    const isWanted = (): boolean => this.host === host && this.owns(entry) && entry.pending;
    const succeed = (value: Loaded): void => {
      if (!isWanted()) return value.release();
      this.version++;
      entry.value = value;
      entry.error = null;
      entry.state = 'ready';
      entry.pending = false;
    };
    const fail = (cause: unknown): void => {
      if (!isWanted()) return;
      this.version++;
      const isNews = entry.state !== 'failed';
      entry.state = 'failed';
      entry.pending = false;
      entry.error = new Error(
        `The ${host.name} host cannot load the ${kind} ${show(key)}: ${messageOf(cause)}`,
      );
      if (isNews) this.errors.report(entry.error, 'An asset');
    };
    // A failure is remembered like any unused asset, or the next short-lived sprite would ask again.
    const dropIfUnwanted = (): void => {
      if (this.unused.has(entry) && entry.state !== 'failed') this.forget(entry);
    };
    try {
      const result = entry.handle.$load(host, this);
      if ('release' in result) succeed(result);
      else entry.done = result.then(succeed, fail).then(dropIfUnwanted);
    } catch (error) {
      fail(error);
    }
  }
}

function identityOf(handle: AssetHandle): unknown {
  return handle.key === '' ? handle : `${handle.kind}:${handle.key}`;
}

function unload(entry: AssetEntry): void {
  const { value } = entry;
  entry.value = entry.error = null;
  entry.state = 'loading';
  entry.pending = true;
  value?.release();
}

/** The engine's `AssetManager`. */
export const AssetManagerKey = providedKey('AssetManager', 'engine', (services) => {
  return new AssetManager(services.tryResolve(ErrorBoundaryKey) ?? new ErrorBoundary());
});

/** @internal References that are given back together. */
export class AssetGroup {
  private readonly held: AssetEntry[] = [];

  constructor(private readonly assets: AssetManager) {}

  hold(handle: AssetHandle): AssetEntry {
    const entry = this.assets.acquire(handle);
    this.held.push(entry);
    return entry;
  }

  dispose(): void {
    for (const entry of this.held.splice(0)) this.assets.drop(entry);
  }
}

/** @internal */
export const SceneAssetsKey = sceneKey('SceneAssets', (scene) => new AssetGroup(scene.use(AssetManagerKey)));

/** @internal One reference, which a component points at whatever it shows. */
export class AssetReference {
  entry: AssetEntry | null = null;
  private assets: AssetManager | null = null;
  private handle: AssetHandle | null = null;

  point(assets: AssetManager, handle: AssetHandle): AssetEntry {
    if (handle === this.handle && assets === this.assets) return this.entry!;
    const entry = assets.acquire(handle);
    this.clear();
    this.assets = assets;
    this.handle = handle;
    return (this.entry = entry);
  }

  clear(): void {
    if (this.entry !== null) this.assets!.drop(this.entry);
    this.entry = this.assets = this.handle = null;
  }
}
