/** Node ends the process for a rejection that nobody handles. One that began in a room is reported there instead. */
import { AsyncLocalStorage } from 'node:async_hooks';

/** @internal What a piece of work belongs to. It lives as long as any timer or socket that the work has made. */
export interface Scope {
  report(error: unknown): void;
}

interface Watch {
  readonly scopes: AsyncLocalStorage<Scope>;
  readonly claims: Set<(error: unknown) => boolean>;
}

/** The package's two formats share one listener, since each would take the other's for the program's own. */
const SHARED = Symbol.for('keel-ecs.rejections');

function startWatch(): Watch {
  const watch: Watch = { scopes: new AsyncLocalStorage(), claims: new Set() };
  const listener = (error: unknown): void => {
    const scope = watch.scopes.getStore();
    if (scope !== undefined) return scope.report(error);
    for (const claim of watch.claims) if (claim(error)) return;
    if (process.listenerCount('unhandledRejection') > 1) return;
    // It is the program's own, so it gets the treatment that it would have got without this listener.
    process.off('unhandledRejection', listener);
    void Promise.reject(error);
    setImmediate(() => {
      process.off('unhandledRejection', listener).on('unhandledRejection', listener);
    });
  };
  process.on('unhandledRejection', listener);
  return watch;
}

function watch(): Watch {
  return ((globalThis as { [SHARED]?: Watch })[SHARED] ??= startWatch());
}

/** @internal Runs `action`. What it starts, however much later that runs, belongs to `scope`. */
export function inScope<T>(scope: Scope, action: () => T): T {
  return watch().scopes.run(scope, action);
}

/** @internal */
export function currentScope(): Scope | undefined {
  return watch().scopes.getStore();
}

/** @internal Lets `claim` take the unhandled rejections that belong to no scope, by returning true. */
export function claimRejections(claim: (error: unknown) => boolean): void {
  watch().claims.add(claim);
}
