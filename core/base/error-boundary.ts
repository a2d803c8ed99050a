import { messageOf } from './check';
import { Logger } from './logger';

/** One error that was caught so that the frame could go on. */
export interface ErrorReport {
  /** What failed, such as `System Movement`. */
  readonly source: string;
  readonly message: string;
  readonly error: unknown;
  /** The frame in which it happened. */
  readonly frame: number;
  /** Whether this error made the boundary switch its source off. */
  readonly disabled: boolean;
}

/** @internal The body of a loop over entities. */
export type Visit = (...args: unknown[]) => void;

/** @internal Keeps what goes wrong in a server's room to the player whom it concerns. */
export interface Warden {
  /** Whether nothing is to be switched off. */
  readonly isLenient: boolean;
  /** Hears of each error, and returns whether it only repeats a report. */
  absorbs(source: string, culprit?: object): boolean;
  /** A system or component is about to be updated. */
  begin(runner: object): void;
  /** That update has thrown. */
  abort(): void;
  /** Wraps the body of a loop, whose argument `at` is the entity. */
  shield(visit: Visit, at: number): Visit;
}

const KEPT_REPORTS = 50;
/** A source that stays clean for this many frames starts its count again. */
const FORGIVEN_AFTER = 300;

/** Collects what user code throws, and decides when a system or component has failed too often. */
export class ErrorBoundary {
  /** A system or component is switched off at this many errors, unless 300 clean frames lie between two. */
  maxErrors = 3;
  /** Throw the first error again once the frame or operation is complete, as tests want. */
  rethrow = false;
  /** Called for each error, for example to send it to a crash service. */
  onError: ((report: ErrorReport) => void) | null = null;
  /** The latest 50 errors, oldest first. */
  readonly recent: ErrorReport[] = [];
  /** The latest 50 errors that switched something off. */
  readonly disabled: ErrorReport[] = [];
  /** @internal */
  frame = 0;
  /** @internal The error that `raise` will throw. */
  held: ErrorReport | null = null;
  /** @internal How many frames and scene switches are under way. */
  holds = 0;
  /** @internal Set while a room runs. */
  warden: Warden | null = null;
  private readonly strikes = new WeakMap<object, { count: number; frame: number }>();

  constructor(private readonly logger = new Logger('Keel')) {}

  /** Records an error. Given the `culprit` that threw, returns whether it should now be switched off. */
  report(error: unknown, source: string, culprit?: object): boolean {
    if (this.warden?.absorbs(source, culprit)) return false;
    const disabled = culprit !== undefined && !this.warden?.isLenient && this.strike(culprit);
    const report: ErrorReport = { source, message: messageOf(error), error, frame: this.frame, disabled };
    if (this.recent.push(report) > KEPT_REPORTS) this.recent.shift();
    if (disabled && this.disabled.push(report) > KEPT_REPORTS) this.disabled.shift();
    if (this.rethrow) this.held ??= report;
    else this.logger.error(`${source} failed${disabled ? ' again and is switched off' : ''}:`, error);
    try {
      this.onError?.(report);
    } catch (second) {
      this.logger.error('onError failed:', second);
    }
    return disabled;
  }

  /** Runs `action`, and reports what it throws. */
  guard(source: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.report(error, source);
    }
  }

  /** @internal Throws the held error. Called only where the state is whole again. */
  raise(): void {
    const held = this.held;
    if (held === null || this.holds > 0) return;
    this.held = null;
    throw held.error;
  }

  private strike(culprit: object): boolean {
    const last = this.strikes.get(culprit);
    const count = last && this.frame - last.frame <= FORGIVEN_AFTER ? last.count + 1 : 1;
    const out = count >= this.maxErrors;
    this.strikes.set(culprit, { count: out ? 0 : count, frame: this.frame });
    return out;
  }
}
