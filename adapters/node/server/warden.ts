import { isThenable } from '../../../core/base/check';
import { nameOf } from '../../../core/base/class-data';
import type { Visit, Warden } from '../../../core/base/error-boundary';
import { createLogger } from '../../../core/base/logger';
import type { Entity } from '../../../core/ecs/entity';
import { System } from '../../../core/ecs/system';
import { NetworkIdentity } from '../../../core/network/components';
import { networkError } from '../../../core/network/errors';
import type { Scene } from '../../../core/runtime/scene';
import { entitiesSince, nextEntityId } from '../../../core/runtime/seam';
import type { World } from '../../../core/runtime/world';
import { ActionLedger } from './action-ledger';
import { currentScope, inScope, type Scope } from './rejections';

/** The seconds that a hook's promise may take. */
const HOOK_TIME = 10;
/** Of the errors of one source, so many are reported in a period. The rest are only counted. */
const MOST_REPORTS = 3;
const PERIOD_MS = 10_000;
const logger = createLogger('Server');

/** A pool of connections that was opened from a room keeps its scope for good, and must not keep the room. */
function scopeOf(holder: { warden: RoomWarden | null }, source: string): Scope {
  return {
    report: (error) =>
      holder.warden ? holder.warden.report(error, source) : logger.error(`${source} failed:`, error),
  };
}

/** @internal Runs the game's code in a room, so that what goes wrong in it harms as little as it can. */
export class RoomWarden implements Warden {
  isLenient = false;
  /** Null until the room has made it. */
  scene: Scene | null = null;
  onError: () => void = () => undefined;
  readonly actions = new ActionLedger();
  private readonly holder: { warden: RoomWarden | null } = { warden: this };
  private readonly scope: Scope;
  private readonly reports = new Map<string, number>();
  /** Systems that failed before any player had acted, with the source of their reports. */
  private readonly struck = new Map<System, string>();
  private periodEnd = 0;
  private runner: object | null = null;
  /** Entities from this id on are the work of the call under way. */
  private mark = 0;
  private shielded = false;

  constructor(
    private readonly world: World,
    private readonly label: string,
  ) {
    this.scope = scopeOf(this.holder, `A promise of ${label}`);
    this.actions.onRead = () => void (this.mark = nextEntityId(this.scene!));
  }

  /** Runs `action` on the room's clock. */
  run<T>(action: () => T, scope = this.scope): T {
    const { engine, clock } = this.world;
    const outer = engine.errors.warden;
    let result!: T;
    engine.errors.warden = this;
    try {
      inScope(scope, () => engine.within(clock, () => void (result = action())));
    } finally {
      engine.errors.warden = outer;
    }
    return result;
  }

  /** Runs one frame of the room's scene. */
  update(dt: number): void {
    try {
      this.world.update(dt);
    } finally {
      this.runner = null;
      this.actions.rest();
    }
  }

  /**
   * Runs a hook, and destroys the entities that it made if it throws. If it gives a promise, so does this, and the
   * same holds when that is rejected or takes more than `seconds`.
   */
  attempt(hook: () => unknown, seconds = HOOK_TIME): unknown {
    const scene = this.scene!;
    const mark = nextEntityId(scene);
    const scope = { ...this.scope };
    const result = this.run(() => {
      try {
        return hook();
      } catch (error) {
        scene.destroyEntities(entitiesSince(scene, mark));
        throw error;
      }
    }, scope);
    if (!isThenable(result)) return result;

    const made = entitiesSince(scene, mark);
    const stop = scene.eventSystem.on('entity:created', ({ entity }) => {
      if (currentScope() === scope) made.push(entity);
    });
    let timer: NodeJS.Timeout;
    return new Promise((resolve, reject) => {
      const late = (): void => reject(networkError('timeout', `It took more than ${seconds} s.`));
      timer = setTimeout(late, seconds * 1000).unref();
      result.then(resolve, reject);
    })
      .finally(() => (clearTimeout(timer), stop()))
      .catch((error: unknown) => {
        this.run(() => scene.destroyEntities(made));
        throw error;
      });
  }

  /** As `attempt`, for a hook whose result nobody waits for. */
  guard(source: string, hook: () => unknown, onFailure?: () => void): void {
    const fail = (error: unknown): void => {
      this.report(error, source);
      onFailure?.();
    };
    try {
      const result = this.attempt(hook);
      if (isThenable(result)) result.then(undefined, fail);
    } catch (error) {
      fail(error);
    }
  }

  report(error: unknown, source: string): void {
    const { errors } = this.world.engine;
    const outer = errors.warden;
    errors.warden = this;
    errors.report(error, source);
    errors.warden = outer;
  }

  /** The room has ended. */
  release(): void {
    this.holder.warden = null;
  }

  /** A player has sent something. From now on any error may be its doing, so none switches anything off. */
  touch(): void {
    this.isLenient = true;
    if (this.struck.size === 0) return;
    const { disabled } = this.world.engine.errors;
    for (const [system, source] of this.struck)
      system.enabled ||= disabled.some((report) => report.source === source);
    this.struck.clear();
  }

  absorbs(source: string, culprit?: object): boolean {
    this.onError();
    if (!this.isLenient && culprit !== undefined) {
      if (culprit instanceof System) this.struck.set(culprit, source);
      return false;
    }
    if (performance.now() > this.periodEnd) {
      this.reports.clear();
      this.periodEnd = performance.now() + PERIOD_MS;
    }
    const count = (this.reports.get(source) ?? 0) + 1;
    this.reports.set(source, count);
    return count > MOST_REPORTS;
  }

  begin(runner: object): void {
    this.runner = runner;
    this.mark = nextEntityId(this.scene!);
    this.actions.begin(runner);
  }

  abort(): void {
    this.actions.abort();
    this.scene!.destroyEntities(entitiesSince(this.scene!, this.mark));
  }

  shield(visit: Visit, at: number): Visit {
    const { runner, scene } = this;
    // An inner loop is part of the outer entity's turn.
    if (runner === null || this.shielded) return visit;
    return (...args): void => {
      const mark = (this.mark = nextEntityId(scene!));
      const identity = (args[at] as Entity).getComponent(NetworkIdentity);
      this.shielded = true;
      try {
        visit(...args);
        this.mark = nextEntityId(scene!);
      } catch (error) {
        if (!identity?.ownerId) throw error;
        scene!.destroyEntities(entitiesSince(scene!, mark));
        const kind = runner instanceof System ? 'System' : 'Component';
        this.report(
          error,
          `${kind} ${nameOf(runner.constructor)}, for player ${identity.ownerId} of ${this.label},`,
        );
      } finally {
        this.shielded = false;
      }
    };
  }
}
