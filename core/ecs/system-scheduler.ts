/** Runs the systems of one scene: early, fixed steps, update, components, late, render, end of frame. */
import { show } from '../base/check';
import type { AnyClass } from '../base/class-data';
import { now } from '../base/platform';
import type { Store } from './store';
import { Phase, System } from './system';
import { showDelta, Time } from './time';

/** The place of `lateUpdate` in a frame, where that of `update` is its phase. */
const LATE = 3.5;
/** More than any place in a frame. */
const PLACES = 6;

/** @internal */
export interface Slot {
  readonly system: System;
  readonly serial: number;
  /** The system's order and phase when the slots were last sorted. */
  order: number;
  phase: Phase;
  /** Its order as it was added. */
  readonly firstOrder: number;
  removed: boolean;
  /** Seconds spent in the last frame. Measured only while profiling. */
  time: number;
  /** The frame and the place in it up to which it has had real time, as one rising number. */
  reached: number;
}

/** The systems of one scene, in the order in which they run. */
export class SystemScheduler {
  /** @internal */
  fixedDeltaTime = 1 / 60;
  /** @internal */
  maxFixedSteps = 5;
  /** @internal */
  profiling = false;
  /** @internal Grows each time that a system, the components, or what follows them get their turn. */
  turn = 0;
  /** @internal Set in debug mode. */
  onAdded: ((slot: Slot) => void) | null = null;
  /** @internal Replaced, never edited: a system added during a frame first runs in the next one. */
  slots: readonly Slot[] = [];
  private serial = 0;
  /** @internal The seconds towards the next fixed step. */
  owed = 0;
  /** Whether only the `whilePaused` systems are being run. */
  declare private paused: boolean;

  /** @internal */
  constructor(private readonly store: Store) {}

  /** The systems, by phase and then by priority. */
  get systems(): System[] {
    return this.ordered().map((slot) => slot.system);
  }

  /** How far the present lies between the last fixed step and the next, from 0 to 1. For interpolation. */
  get fixedAlpha(): number {
    return Math.max(0, this.owed / this.fixedDeltaTime);
  }

  /** Adds a system, which hears of the entities that already match. Adding it again does nothing. */
  add<T extends System>(system: T): T {
    if (!(system instanceof System))
      throw new TypeError(`Expected a System instance, but got ${show(system)}.`);
    if (system.scene === this.store.scene) return system;
    if (system.scene !== null) throw new Error(`System ${system.systemName} is already in another scene.`);
    this.store.scene.services.inject(system);
    (system as { scene: unknown }).scene = this.store.scene;
    const { phase, priority } = system;
    const slot: Slot = {
      system,
      serial: this.serial++,
      order: NaN,
      phase,
      firstOrder: priority,
      removed: false,
      time: 0,
      reached: this.store.errors.frame * PLACES + Phase.EndOfFrame,
    };
    this.slots = this.slots.concat(slot);
    this.change(system, () => system.$attach());
    this.onAdded?.(slot);
    return system;
  }

  /** Removes a system, which hears `onRemoved` for each of its entities. Returns whether it was here. */
  remove(system: System): boolean {
    const slot = this.slots.find((each) => each.system === system);
    if (slot === undefined) return false;
    slot.removed = true;
    this.slots = this.slots.filter((each) => each !== slot);
    this.change(system, () => {
      try {
        system.$detach();
      } finally {
        (system as { scene: unknown }).scene = null;
      }
    });
    return true;
  }

  /** The first system of this class or a subclass, or null. */
  get<T extends System>(type: AnyClass<T>): T | null {
    for (const { system } of this.slots) if (system instanceof type) return system;
    return null;
  }

  /** @internal The system that a service key stands for: one of that very class, or else of a subclass. */
  serving(id: unknown): System | null {
    if (typeof id !== 'function' || !(id.prototype instanceof System)) return null;
    return (
      this.slots.find(({ system }) => system.constructor === id)?.system ?? this.get(id as AnyClass<System>)
    );
  }

  /** @internal */
  ordered(): readonly Slot[] {
    return this.sorted()
      .slice()
      .sort((a, b) => a.phase - b.phase || byOrder(a, b));
  }

  /** @internal */
  inOrderOfAdding(): System[] {
    return this.slots
      .slice()
      .sort((a, b) => a.serial - b.serial)
      .map(({ system }) => system);
  }

  /** @internal If `paused`, it makes only those calls of `whilePaused` systems that this frame has not made yet. */
  run(dt: number, paused = false): void {
    this.paused = paused;
    const slots = this.sorted();
    if (this.profiling) for (const slot of slots) slot.time = 0;
    this.runPhase(slots, Phase.EarlyUpdate, dt);

    const step = this.fixedDeltaTime;
    if (!paused) this.owed += dt;
    // The margin keeps a dt equal to the step from sometimes falling short of it.
    const due = Math.floor(this.owed / step + 1e-9);
    // Steps past the cap are dropped: owing them would make each slow frame slower still.
    this.owed -= due * step;
    for (let i = Math.min(due, this.maxFixedSteps); i > 0; i--) {
      this.runPhase(slots, Phase.FixedUpdate, step);
      this.runComponents(true, step);
    }

    this.runPhase(slots, Phase.Update, dt);
    if (!paused) this.runComponents(false, dt);
    this.runPhase(slots, Phase.LateUpdate, dt);
    this.runPhase(slots, Phase.Render, dt);
    this.runPhase(slots, Phase.EndOfFrame, dt);
    this.paused = false;
    this.nextTurn();
  }

  private runComponents(fixed: boolean, dt: number): void {
    const { store } = this;
    if (store.halted) return store.gate.hold(this.runComponents.bind(this, fixed, dt));
    this.nextTurn();
    store.hooks.run(fixed, dt);
  }

  private nextTurn(): void {
    this.turn++;
    this.store.columns.kept = 0;
  }

  private runPhase(slots: readonly Slot[], phase: Phase, dt: number): void {
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      if (slot.phase === phase) this.call(slot, slot.system.update, dt, phase);
      if (phase === Phase.FixedUpdate) this.call(slot, slot.system.fixedUpdate, dt, phase);
      else if (phase === Phase.LateUpdate) this.call(slot, slot.system.lateUpdate, dt, LATE);
    }
  }

  private call(slot: Slot, method: System['update'], dt: number, place: number): void {
    const { system } = slot;
    if (method === undefined || slot.removed) return;
    const { store } = this;
    const real = system.whilePaused && place !== Phase.FixedUpdate;
    if (real) {
      const at = store.errors.frame * PLACES + place;
      if (!this.paused) dt = store.gate.realDelta ?? Time.unscaledDeltaTime;
      // It never waits at the gate: a paused `run` makes the calls that a pause cuts off.
      if (store.halted || dt < 0 || (this.paused && slot.reached >= at)) return;
      slot.reached = at;
    } else if (this.paused) return;
    if (store.halted) return store.gate.hold(this.call.bind(this, slot, method, dt, place));
    if (!system.enabled) return;
    if (real) showDelta(dt);
    const start = this.profiling ? now() : 0;
    this.nextTurn();
    const { warden } = store.errors;
    if (warden !== null) warden.begin(system);
    try {
      method.call(system, dt);
    } catch (error) {
      warden?.abort();
      system.$fail(error, this.store);
    }
    if (real) showDelta();
    if (this.profiling) slot.time += now() - start;
  }

  /** Priorities are plain fields, so a change is found by looking. */
  private sorted(): readonly Slot[] {
    let changed = false;
    for (let i = 0; i < this.slots.length; i++) {
      const slot = this.slots[i];
      const order = slot.system.updateOrder || 0;
      changed ||= order !== slot.order;
      slot.order = order;
    }
    if (!changed) return this.slots;
    for (const slot of this.slots) slot.phase = slot.system.phase;
    return (this.slots = this.slots.slice().sort(byOrder));
  }

  private change(system: System, action: () => void): void {
    const { store } = this;
    const depth = store.begin();
    try {
      action();
    } catch (error) {
      system.$fail(error, this.store);
    }
    store.end(depth);
  }
}

function byOrder(a: Slot, b: Slot): number {
  return a.order - b.order || a.serial - b.serial;
}
