import { nameOf } from '../base/class-data';
import { retain } from '../base/collections';
import { Component } from './component';
import type { Entity } from './entity';
import { referenceFieldsOf, ReferenceTracker } from './entity-ref';
import { LISTED } from './entity-state';
import type { Store } from './store';

interface Ticker {
  readonly component: Component;
  readonly entity: Entity;
  serial: number;
  running: boolean;
}

/** @internal Whether components of this one's class need `ComponentHooks` at all. */
export function hasHooks(component: Component): boolean {
  return (
    component.onAddedToEntity !== Component.prototype.onAddedToEntity ||
    component.onRemovedFromEntity !== Component.prototype.onRemovedFromEntity ||
    ticks(component) ||
    component.$enter !== undefined ||
    component.$exit !== undefined ||
    referenceFieldsOf(component).length > 0
  );
}

function ticks(component: Component): boolean {
  return typeof component.update === 'function' || typeof component.fixedUpdate === 'function';
}

/** @internal Calls the methods that components may define, each inside the error boundary. */
export class ComponentHooks {
  readonly references: ReferenceTracker;
  readonly tickers: Ticker[] = [];
  private readonly tickerOf = new Map<Component, Ticker>();
  serial = 0;
  private sortedAt = 0;

  constructor(private readonly store: Store) {
    this.references = new ReferenceTracker(store);
  }

  enter(entity: Entity, component: Component, moving: boolean): void {
    if (ticks(component)) {
      const ticker: Ticker = { component, entity, serial: this.serial++, running: true };
      this.tickers.push(ticker);
      this.tickerOf.set(component, ticker);
    }
    try {
      this.references.track(component);
      component.$enter?.();
      if (!moving) component.onAddedToEntity();
    } catch (error) {
      this.report(error, entity, component);
    }
  }

  exit(entity: Entity, component: Component, moving: boolean): void {
    this.stop(component);
    this.references.untrack(component);
    try {
      if (!moving) component.onRemovedFromEntity();
    } catch (error) {
      this.report(error, entity, component);
    }
    component.$exit?.(moving);
  }

  /** Runs `update` or `fixedUpdate`, by the entities' `updateOrder` and then in the order of adding. */
  run(fixed: boolean, dt: number): void {
    this.tidy();
    this.tick(this.tickers, fixed, dt);
  }

  private tick(tickers: readonly Ticker[], fixed: boolean, dt: number): void {
    const { store } = this;
    const { warden } = store.errors;
    const count = tickers.length;
    let i = 0;
    for (; i < count && !store.halted; i++) {
      const { component, entity, running } = tickers[i];
      if (!running || (entity.$flags & LISTED) === 0) continue;
      if (warden !== null) warden.begin(component);
      try {
        if (fixed) component.fixedUpdate?.(dt);
        else component.update?.(dt);
      } catch (error) {
        warden?.abort();
        if (this.report(error, entity, component)) this.stop(component);
      }
    }
    if (i < count) store.gate.hold(this.tick.bind(this, tickers.slice(i, count), fixed, dt));
  }

  /** The components that have an `update`, in the order of adding. */
  order(): Component[] {
    return Array.from(this.tickerOf.keys());
  }

  /** Makes it as if these had been added first, in this order. */
  reorder(first: readonly Component[]): void {
    const { tickers, tickerOf } = this;
    const sorted = Array.from(new Set(first.concat(this.order())), (component) =>
      tickerOf.get(component)!,
    ).filter(Boolean);
    tickerOf.clear();
    tickers.length = 0;
    for (const ticker of sorted) {
      ticker.serial = this.serial++;
      tickerOf.set(ticker.component, (tickers[tickers.length] = ticker));
    }
  }

  tidy(): void {
    const { tickers, store } = this;
    if (tickers.length > this.tickerOf.size) retain(tickers, isRunning);
    if (store.reorders === 0 || this.sortedAt === store.reorders + this.serial) return;
    this.sortedAt = store.reorders + this.serial;
    tickers.sort(byUpdateOrder);
  }

  private stop(component: Component): void {
    const ticker = this.tickerOf.get(component);
    if (ticker === undefined) return;
    ticker.running = false;
    this.tickerOf.delete(component);
  }

  private report(error: unknown, entity: Entity, component: Component): boolean {
    return this.store.errors.report(
      error,
      `Component ${nameOf(component.constructor)} of ${entity.$label}`,
      component,
    );
  }
}

function isRunning(ticker: Ticker): boolean {
  return ticker.running;
}

function byUpdateOrder(a: Ticker, b: Ticker): number {
  return a.entity.updateOrder - b.entity.updateOrder || a.serial - b.serial;
}
