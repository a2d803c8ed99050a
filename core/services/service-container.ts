import type { AnyClass } from '../base/class-data';
import { removeFrom } from '../base/collections';
import type { ErrorBoundary } from '../base/error-boundary';
import type { Gate } from '../base/gate';
import { argumentsOf, injectionsOf, updatePriorityOf } from './decorators';
import { labelOf, type ServiceId, type ServiceKey, type ServiceLevel } from './service-key';

/** A `T`, spelled so that the methods of an object literal get it as their `this`. */
type Instance<T> = T | (T & ThisType<T>);

/** A service that has something to clean up. The container calls `dispose` on any service that has it. */
export interface IService {
  dispose(): void;
}

/** Makes a service, and may resolve others to do so. */
export type ServiceFactory<T> = (container: ServiceContainer) => T;

interface Entry {
  readonly id: ServiceId;
  readonly transient: boolean;
  /** A built-in service of an outer level, made here because there was no such level. */
  readonly standIn: boolean;
  /** Null once a singleton exists. */
  factory: ServiceFactory<unknown> | null;
  instance: unknown;
  /** Its place in the order of updates, if it has one. */
  priority: number | undefined;
}

/** The entries now being made, outermost first. Resolving is synchronous, so it is empty between calls. */
const making: Entry[] = [];

function chainTo(id: ServiceId): string {
  return [...making.map((entry) => entry.id), id].map(labelOf).join(' → ');
}

/** Holds services. What it lacks it asks of its parent: a scene of its world, a world of the engine. */
export class ServiceContainer {
  /** @internal The current scene's container, which answers for the keys that only scenes have. */
  inner: ServiceContainer | null = null;
  /** @internal */
  level: ServiceLevel = 'engine';
  /** @internal A scene's systems, which `resolve` falls back on. They are not registered, so a game may still do that. */
  fallback: ((id: ServiceId) => unknown) | null = null;
  /** @internal Set in debug mode: hears of each key that `tryResolve` does not find. */
  onMiss: ((id: ServiceId) => void) | null = null;
  private readonly entries = new Map<ServiceId, Entry>();
  /** The instances that this container disposes, oldest first. */
  private readonly owned: Entry[] = [];
  private updatable: readonly Entry[] = [];
  private changes = 0;

  constructor(private parent: ServiceContainer | null = null) {}

  /** Registers a service that is made on first use and then shared. */
  registerSingleton<T>(id: ServiceId<T>, factory?: ServiceFactory<T>): void {
    this.schedule(this.add(id, false, factory ?? constructorOf(id)), id);
  }

  /** Registers a service that is made anew for each `resolve`. Whoever resolves one disposes it. */
  registerTransient<T>(id: ServiceId<T>, factory?: ServiceFactory<T>): void {
    this.add(id, true, factory ?? constructorOf(id));
  }

  /** Registers an existing object. */
  registerInstance<T>(id: ServiceId<T>, instance: Instance<T>): void {
    this.own(this.add(id, false, null), instance);
  }

  /** Another spelling of `registerInstance`. */
  register<T>(id: ServiceId<T>, instance: Instance<T>): void {
    this.registerInstance(id, instance);
  }

  /** The service, or an error that names it and whatever needed it. */
  resolve<T>(id: ServiceId<T>): T {
    const holder = this.holderOf(id);
    if (holder === null) {
      const found = this.fallBack(id);
      if (found !== null) return found as T;
      const needs = making.length > 0 ? ` (${chainTo(id)})` : '';
      throw new Error(`Service ${labelOf(id)} is not registered${needs}. Register it before it is resolved.`);
    }
    let entry = holder.entries.get(id);
    entry ??= holder.add(id, false, (id as ServiceKey<T>).provider!.create);
    if (entry.factory === null) return entry.instance as T;
    return (entry.transient ? this : holder).make(entry) as T;
  }

  /** Another spelling of `resolve`. */
  get<T>(id: ServiceId<T>): T {
    return this.resolve(id);
  }

  /** The service, or null if it is not registered. */
  tryResolve<T>(id: ServiceId<T>): T | null {
    if (this.has(id)) return this.resolve(id);
    this.onMiss?.(id);
    return null;
  }

  /** Whether `resolve` would find the service, here or further out. */
  has(id: ServiceId): boolean {
    return this.holderOf(id) !== null;
  }

  /** Another spelling of `has`. */
  isRegistered(id: ServiceId): boolean {
    return this.has(id);
  }

  /** Removes and disposes a service of this container. Returns whether there was one. */
  unregister(id: ServiceId): boolean {
    const entry = this.entries.get(id);
    if (entry === undefined) return false;
    this.entries.delete(id);
    this.changes++;
    this.updatable = this.updatable.filter((other) => other !== entry);
    if (removeFrom(this.owned, entry) && !this.owned.some((other) => other.instance === entry.instance)) {
      (entry.instance as Partial<IService> | null)?.dispose?.();
    }
    return true;
  }

  /** Disposes every service, newest first. One that throws does not stop the rest; its error follows. */
  dispose(): void {
    const errors: unknown[] = [];
    while (this.owned.length > 0) {
      try {
        this.unregister(this.owned[this.owned.length - 1].id);
      } catch (error) {
        errors.push(error);
      }
    }
    this.entries.forEach((entry) => entry.factory !== null && this.unregister(entry.id));
    if (errors.length > 0) throw errors[0];
  }

  /** Fills the `@InjectProperty` fields of an object that was made elsewhere. */
  inject<T extends object>(target: T): T {
    for (const { field, id } of injectionsOf(target))
      (target as Record<string, unknown>)[field] = this.resolve(id);
    return target;
  }

  /** @internal Registers a part of the runtime, which outlives `dispose`. */
  lend<T>(id: ServiceId<T>, instance: T): void {
    this.add(id, false, null).instance = instance;
  }

  /** @internal Differs whenever a `resolve` here might give another answer. */
  get version(): number {
    return this.changes + (this.parent?.version ?? 0);
  }

  /** @internal */
  setParent(parent: ServiceContainer | null): void {
    // Stand-ins made while this container was alone would hide the real services.
    this.entries.forEach((entry) => entry.standIn && this.unregister(entry.id));
    this.changes = this.version + 1;
    this.parent = parent;
  }

  /** @internal */
  isShared(id: ServiceId): boolean {
    return this.holderOf(id)?.entries.get(id)?.transient === false;
  }

  /** @internal */
  update(dt: number, errors: ErrorBoundary, gate: Gate, list = this.updatable): void {
    for (let i = 0; i < list.length; i++) {
      if (gate.closed) return gate.hold(this.update.bind(this, dt, errors, gate, list.slice(i)));
      const entry = list[i];
      if (this.entries.get(entry.id) !== entry) continue;
      try {
        (this.resolve(entry.id) as { update(dt: number): void }).update(dt);
      } catch (error) {
        if (errors.report(error, `Service ${labelOf(entry.id)}`, entry)) {
          this.updatable = this.updatable.filter((other) => other !== entry);
        }
      }
    }
  }

  /** @internal What is registered here and further out. */
  ids(): ServiceId[] {
    return Array.from(new Set(Array.from(this.entries.keys()).concat(this.parent?.ids() ?? [])));
  }

  /** @internal A service if it has been made, or else null. */
  peek<T>(id: ServiceId<T>): T | null {
    return (this.holderOf(id)?.entries.get(id)?.instance ?? null) as T | null;
  }

  private holderOf(id: ServiceId): ServiceContainer | null {
    const found = this.registrarOf(id);
    const level = (id as ServiceKey<unknown> | undefined)?.provider?.level;
    // What the engine made for its own scene, for want of a world, is not for the worlds to share.
    if (found !== null && !(level === 'world' && found.entries.get(id)!.standIn)) return found;
    if (level === undefined) return null;
    if (level === 'scene') return this.level === 'scene' ? this : this.inner;
    return this.level === level || this.parent === null ? this : this.parent.holderOf(id);
  }

  private fallBack(id: ServiceId): unknown {
    return this.fallback?.(id) ?? this.parent?.fallBack(id) ?? null;
  }

  private registrarOf(id: ServiceId): ServiceContainer | null {
    return this.entries.has(id) ? this : (this.parent?.registrarOf(id) ?? null);
  }

  private add(id: ServiceId, transient: boolean, factory: Entry['factory']): Entry {
    const label = labelOf(id);
    if (this.entries.has(id)) throw new Error(`Service ${label} is already registered. Unregister it first.`);
    const provider = (id as ServiceKey<unknown>).provider;
    const standIn = factory === provider?.create && provider.level !== this.level;
    const entry: Entry = { id, transient, standIn, factory, instance: undefined, priority: undefined };

    this.entries.set(id, entry);
    this.changes++;
    return entry;
  }

  private make(entry: Entry): unknown {
    if (making.indexOf(entry) >= 0) throw new Error(`Services depend on each other: ${chainTo(entry.id)}.`);
    making.push(entry);
    try {
      const instance = entry.factory!(this);
      if (typeof instance === 'object' && instance !== null) this.inject(instance);
      if (!entry.transient) this.own(entry, instance);
      return instance;
    } finally {
      making.pop();
    }
  }

  private own(entry: Entry, instance: unknown): void {
    entry.factory = null;
    entry.instance = instance;
    this.owned.push(entry);
    if (entry.priority === undefined) this.schedule(entry, (instance as object | null)?.constructor);
  }

  private schedule(entry: Entry, type: unknown): void {
    const priority = (entry.priority = updatePriorityOf(type));
    if (priority === undefined) return;
    const before = this.updatable.filter((other) => other.priority! <= priority);
    this.updatable = before.concat(entry, this.updatable.slice(before.length));
  }
}

function constructorOf<T>(id: ServiceId<T>): ServiceFactory<T> {
  if (typeof id !== 'function')
    throw new TypeError(`Service ${labelOf(id)} is not a class, so it needs a factory.`);
  const type = id as AnyClass<T> as new (...args: unknown[]) => T;
  return (container) => new type(...argumentsOf(type).map((argument) => container.resolve(argument)));
}
