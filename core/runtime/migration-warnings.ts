/**
 * In debug mode, points out code that does one thing on `@esengine/ecs-framework` and another here.
 *
 * Each check asks for a sign that the code counts on the other behaviour, so that a game written for Keel hears nothing.
 */
import { nameOf } from '../base/class-data';
import { hasOwn, setOwn } from '../base/collections';
import type { Logger } from '../base/logger';
import type { Component } from '../ecs/component';
import { EntitySystem } from '../ecs/entity-system';
import type { SystemOptions } from '../ecs/system';
import { PassiveSystem } from '../ecs/system-kinds';
import type { Slot } from '../ecs/system-scheduler';
import { Time } from '../ecs/time';
import type { Scene } from './scene';

/** @internal `row` is the subject of a row of the page on migrating. */
export type Warn = (row: string, problem: string) => void;

/** @internal Prints each problem once. */
export function warnOnce(logger: Logger): Warn {
  const told = new Set<string>();
  return (row, problem) => {
    if (told.has(problem)) return;
    told.add(problem);
    logger.warn(`${problem} @esengine/ecs-framework differs: see "${row}" in docs/migrating.md.`);
  };
}

/** @internal Checks a scene from now until it ends. Returns what to call before each of its frames. */
export function auditScene(scene: Scene, base: Scene, warn: Warn): () => void {
  const { $systems: systems, $store: store } = scene;
  if (scene.begin !== base.begin || scene.end !== base.end)
    warn(
      'Scene begin and end',
      `An engine calls neither begin nor end of ${scene.name}. Use onStart and unload.`,
    );
  systems.onAdded = (slot) => auditSystem(slot, systems.slots, warn);
  systems.slots.forEach(systems.onAdded);
  scene.services.onMiss = (id) => {
    const system = systems.serving(id);
    if (system) warn('Systems as services', `tryResolve does not find ${system.systemName}. Use getSystem.`);
  };
  store.warn = warn;

  // One living component of each class is watched, so that the rest run at full speed.
  const watched = new Map<object, Component>();
  let seen = 0;
  return () => {
    const { tickers, serial } = store.hooks;
    if (seen === serial) return;
    seen = serial;
    for (let i = 0; i < tickers.length; i++) {
      const { component, running } = tickers[i];
      if (!running || (watched.get(component.constructor)?.entityId ?? null) !== null) continue;
      watched.set(component.constructor, component);
      watchUpdate(component, warn);
    }
  };
}

/** @internal Looks in a timer's callback for a member of `this` that no timer has. An arrow has no `this` of its own. */
export function auditTimer(onTime: object, warn: Warn): void {
  const source = String(onTime);
  if (/^(async)?\s*(\([^)]*\)|[\w$]+)\s*=>/.test(source)) return;
  if (/\bthis\.(?!(context|stop|reset|isDone|elapsedTime)\b)/.test(source))
    warn(
      "A timer's this",
      "In a timer's callback, this is the timer and not its context. Bind the callback.",
    );
}

function watchUpdate(component: Component, warn: Warn): void {
  if (!component.update || hasOwn(component, 'update') || !Object.isExtensible(component)) return;
  let frame = -1;
  const update = (...args: [number]): void => {
    if (frame === Time.frameCount)
      warn(
        'Component update',
        `${nameOf(component.constructor)}.update ran twice in a frame: Keel calls it too. Rename it.`,
      );
    frame = Time.frameCount;
    return (Object.getPrototypeOf(component) as Component).update!.apply(component, args);
  };
  setOwn(component, 'update', update, false);
}

function auditSystem(slot: Slot, slots: readonly Slot[], warn: Warn): void {
  const { system } = slot;
  // The other library has no other kind.
  if (!(system instanceof EntitySystem)) return;
  const { systemName: name, constructor: type } = system;
  const members = system as unknown as Record<string, (() => void) | undefined>;
  const writes = (...keys: string[]): boolean =>
    keys.some((key) => members[key] !== (EntitySystem.prototype as unknown as typeof members)[key]);
  // One that takes arguments is no hook, and one of Keel's hooks may well be calling it.
  const hasHook = (key: string): boolean => typeof members[key] === 'function' && members[key].length === 0;

  if (hasHook('initialize') && !writes('onRegister', 'onAddedToScene', 'onInitialize'))
    warn('System initialize and dispose', `Keel does not call ${name}.initialize. Use onInitialize.`);
  if (hasHook('dispose') && !writes('onDestroy'))
    warn('System initialize and dispose', `Keel does not call ${name}.dispose. Use onDestroy.`);
  if (
    members.onCheckProcessing === (PassiveSystem.prototype as unknown as typeof members).onCheckProcessing
  ) {
    if (writes('process', 'lateProcess', 'onBegin', 'onEnd'))
      warn('PassiveSystem', `${name} is passive, so it never processes. Extend EntitySystem.`);
  } else if (writes('onEnd') && writes('lateProcess'))
    warn('onEnd', `${name}.onEnd runs before its lateProcess.`);

  const declared = (type as { $options?: SystemOptions }).$options?.updateOrder;
  if (declared !== undefined && declared !== slot.firstOrder)
    warn(
      'updateOrder given twice',
      `${name} runs at ${slot.firstOrder}, not at the ${declared} of @ECSSystem.`,
    );
  const isTwin = ({ system: other }: Slot): boolean =>
    other !== system && other.constructor === type && (other as EntitySystem).$list === system.$list;
  if (type.length === 0 && slots.some(isTwin))
    warn('A system class added twice', `${name} was added twice, and both run.`);
}
