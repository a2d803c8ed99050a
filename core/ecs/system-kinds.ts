import { checkPositive } from '../base/check';
import { EntitySystem } from './entity-system';
import { Matcher } from './matcher';
import { Phase } from './system';
import { Time } from './time';

/** An entity system that processes once every `interval` seconds, and at most once a frame. */
export abstract class IntervalSystem extends EntitySystem {
  /** @internal */
  readonly $interval: number;
  /** @internal Time towards the next run. */
  $owed = 0;
  /** @internal */
  $sinceRun = 0;
  /** @internal */
  $lastGap = 0;

  constructor(interval: number, matcher?: Matcher) {
    super(matcher);
    this.$interval = checkPositive('The interval of an IntervalSystem', interval);
  }

  protected override onCheckProcessing(): boolean {
    const dt = this.phase === Phase.FixedUpdate ? this.scene.$systems.fixedDeltaTime : Time.deltaTime;
    this.$sinceRun += dt;
    this.$owed += dt;
    // The margin keeps ten steps of 0.1 from falling short of 1.
    if (this.$owed + 1e-9 < this.$interval) return false;
    this.$owed = (this.$owed - this.$interval) % this.$interval;
    this.$lastGap = this.$sinceRun;
    this.$sinceRun = 0;
    return true;
  }

  /** The seconds between the previous run and this one. */
  protected getIntervalDelta(): number {
    return this.$lastGap;
  }
}

/** A system that does one thing a frame and needs no list of entities. */
export abstract class ProcessingSystem extends EntitySystem {
  constructor(matcher = Matcher.nothing()) {
    super(matcher);
  }

  /** The frame's work. */
  abstract processSystem(): void;

  protected override process(): void {
    this.processSystem();
  }
}

/** A system that keeps its list and hears `onAdded` and `onRemoved`, but does no work each frame. */
export abstract class PassiveSystem extends EntitySystem {
  protected override onCheckProcessing(): boolean {
    return false;
  }
}
