import { checkName, show } from '../base/check';
import { type AnyClass, nameOf } from '../base/class-data';
import type { ServiceContainer } from './service-container';

/** A typed name for a service. */
export interface ServiceKey<T> {
  readonly name: string;
  /** Never set: it only carries the service's type. */
  readonly type?: T;
  /** @internal */
  readonly provider?: Provider<T>;
}

/** Whatever can identify a service: a class, a symbol, a key or a token. */
export type ServiceId<T = unknown> = AnyClass<T> | ServiceKey<T> | symbol;

/** The three levels of container, from the outermost. */
export type ServiceLevel = 'engine' | 'world' | 'scene';

/** @internal Makes a built-in service on first use, so that a game that never asks does not bundle it. */
export interface Provider<T> {
  readonly level: ServiceLevel;
  create(container: ServiceContainer): T;
}

/** Makes a key. Two keys are different even when their names are equal. */
export function ServiceKey<T>(name: string): ServiceKey<T> {
  return { name: checkName('The name of a service key', name) };
}

const tokens = new Map<string, ServiceKey<unknown>>();

/** Makes a key that is the same for every caller who gives this name. */
export function createServiceToken<T>(name: string): ServiceKey<T> {
  if (!tokens.has(name)) tokens.set(name, ServiceKey(name));
  return tokens.get(name) as ServiceKey<T>;
}

/** @internal */
export function providedKey<T>(
  name: string,
  level: ServiceLevel,
  create: Provider<T>['create'],
): ServiceKey<T> {
  return { name, provider: { level, create } };
}

/** @internal */
export function labelOf(id: ServiceId): string {
  if (typeof id === 'function') return nameOf(id);
  if (typeof id === 'symbol') return id.toString();
  if (typeof id?.name === 'string') return id.name;
  throw new TypeError(`A service is named by a class, a symbol or a ServiceKey, not by ${show(id)}.`);
}
