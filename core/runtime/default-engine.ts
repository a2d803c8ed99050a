import type { Engine } from './engine';

/** @internal Where `Core` keeps its engine, for the classes that `Core` itself depends on. */
export const defaults: { engine: Engine | null } = { engine: null };

/** @internal The engine of `Core`, for an instance of `type` that a game makes with `new`. */
export function defaultEngine(type: string): Engine {
  if (defaults.engine?.isDestroyed === false) return defaults.engine;
  throw new Error(`new ${type}() needs the engine of Core, and there is none. Call Core.create() first.`);
}
