import { now } from '../../base/platform';
import type { Entity } from '../../ecs/entity';
import { PictureClock } from './picture-clock';
import type { Outcome, Remote } from './replica';

/** With no frame for so many seconds, the page is hidden or the game paused, and nothing waits for the picture. */
const IDLE_TIME = 0.25;

interface Moment {
  readonly tick: number;
  readonly playerId: number;
  readonly outcome: Outcome;
  readonly calls: (() => void)[];
}

/** @internal Holds back what each snapshot did, and the callbacks for it, until the picture has reached its tick. */
export class Playback {
  clock = new PictureClock(20, undefined);
  /** What is in the picture, by id. */
  readonly cast = new Map<number, Remote>();
  /** Entities that have left it. */
  readonly orphans: Entity[] = [];
  /** The entity that the player steers, at the picture's time. */
  playerId = 0;
  private readonly moments: Moment[] = [];
  /** Those that are shown for one last frame, in their last place. */
  private readonly leaving: Remote[] = [];
  private readonly due: (() => void)[] = [];
  private early: (() => void)[] = [];
  private framedAt = -Infinity;

  /** Calls `call` when the picture reaches the next snapshot to come. */
  cue(call: () => void): void {
    this.early.push(call);
  }

  /** @param isFirst The first snapshot of a stay has no earlier picture to wait for. */
  add(tick: number, playerId: number, outcome: Outcome, isFirst: boolean): void {
    this.moments.push({ tick, playerId, outcome, calls: this.early });
    this.early = [];
    const isIdle = now() - this.framedAt >= IDLE_TIME;
    this.release(isFirst || isIdle ? Infinity : tick - this.clock.reach);
    if (isIdle) this.endFrame();
  }

  startFrame(dt: number): void {
    this.framedAt = now();
    this.clock.advance(dt);
    this.release(this.clock.tick + 1e-6);
  }

  /** Runs the callbacks that are due, once the entities are in their places. */
  endFrame(): void {
    // A callback may disconnect, which comes back here.
    while (this.due.length > 0) this.due.shift()!();
    while (this.leaving.length > 0) this.evict(this.leaving.pop()!);
  }

  /** Runs every callback that waits, and empties the picture. */
  finish(): void {
    this.release(Infinity);
    for (const call of this.early.splice(0)) this.due.push(call);
    this.endFrame();
    this.cast.forEach((remote) => this.evict(remote));
    this.playerId = 0;
  }

  private release(until: number): void {
    while (this.moments.length > 0 && this.moments[0].tick <= until) {
      const { outcome, playerId, calls } = this.moments.shift()!;
      for (const remote of outcome.appeared) {
        const old = this.cast.get(remote.netId);
        if (old !== undefined) this.evict(old);
        this.cast.set(remote.netId, remote);
      }
      for (const update of outcome.updates) update.remote.show(update);
      for (const remote of outcome.gone) this.leaving.push(remote);
      for (const call of calls) this.due.push(call);
      this.playerId = playerId;
    }
  }

  private evict(remote: Remote): void {
    if (this.cast.get(remote.netId) !== remote) return;
    this.cast.delete(remote.netId);
    if (remote.entity !== null) this.orphans.push(remote.entity);
  }
}
