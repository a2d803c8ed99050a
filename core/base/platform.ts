/** The only place where the core looks at globals that a sandbox may lack. */

type Printer = (...parts: unknown[]) => void;

interface Globals {
  console?: Record<'log' | 'warn' | 'error', Printer>;
  performance?: { now?: () => number };
  [name: string]: unknown;
}

declare const GameGlobal: unknown;
declare const window: unknown;
declare const console: Globals['console'];

/** The global object, under whichever name this platform gives it. */
export function globals(): Globals {
  if (typeof globalThis !== 'undefined') return globalThis as unknown as Globals;
  if (typeof GameGlobal !== 'undefined') return GameGlobal as Globals;
  return typeof window !== 'undefined' ? (window as Globals) : {};
}

/** Wall-clock seconds, for profiling only: game logic must read `Time`. */
export function now(): number {
  const clock = globals().performance;
  return (clock?.now ? clock.now() : Date.now()) / 1000;
}

/** Writes to the console if there is one. */
export function print(method: 'log' | 'warn' | 'error', parts: unknown[]): void {
  if (typeof console !== 'undefined') console[method](...parts);
}
