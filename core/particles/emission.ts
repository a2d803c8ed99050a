import type { Pose } from '../render/host';
import { Birth } from './birth';
import { Step } from './motion';
import type { ParticleField } from './particle-field';

/** Keeps a count such as 60 × (1/60) from falling just short of a whole number. */
const MARGIN = 1e-6;
const PREWARM_STEP = 1 / 30;

/**
 * @internal Decides when particles are born. Each is born at its exact moment within the step, at the place where
 * the emitter was then, which makes counts and trails the same at any frame rate.
 */
export class Emission {
  emitting = false;
  /** Whether the burst and the prewarming of this run are still to come. */
  private starting = false;
  private elapsed = 0;
  /** Progress towards the next particle and the next event, from 0 to 1. */
  private rateDue = 0;
  private eventDue = 0;
  /** Where the emitter was at the start of the step, and where it is at the end. */
  private readonly from = new Birth();
  private readonly to = new Birth();
  private placed = false;
  private readonly birth = new Birth();
  private readonly prewarmStep = new Step();

  constructor(private readonly field: ParticleField) {}

  /** Where it stands, for a save. */
  save(hasJumped: boolean): number[] {
    const { starting, elapsed, rateDue, eventDue, placed, to } = this;
    return [+starting, elapsed, rateDue, eventDue, +(placed && !hasJumped), to.x, to.y];
  }

  load([starting, elapsed, rateDue, eventDue, placed, x, y]: number[]): void {
    Object.assign(this, { starting: starting > 0, elapsed, rateDue, eventDue, placed: placed > 0 });
    Object.assign(this.to, { x, y });
  }

  start(): void {
    this.emitting = this.starting = true;
    this.elapsed = this.rateDue = this.eventDue = 0;
    this.jump();
  }

  /** The next step starts where it ends, so that no trail is left. */
  jump(): void {
    this.placed = false;
  }

  moveTo(pose: Pose): void {
    const { from, to } = this;
    const { effect } = this.field;
    const { local } = effect;
    const x = local ? 0 : pose.x;
    const y = local ? 0 : pose.y;
    from.x = this.placed ? to.x : x;
    from.y = this.placed ? to.y : y;
    to.x = x;
    to.y = y;
    to.orient(pose, effect);
    this.placed = true;
  }

  /** Runs a step of the field and of emission. With `held`, emission's time stands still. */
  run(step: Step, held: boolean): void {
    const { field, prewarmStep } = this;
    if (this.emitting && this.starting && !held) {
      this.starting = false;
      this.release(field.effect.burst, this.to);
      for (let left = field.effect.prewarm; left > MARGIN; left -= PREWARM_STEP) {
        prewarmStep.dt = Math.min(left, PREWARM_STEP);
        this.from.x = this.to.x;
        this.from.y = this.to.y;
        this.run(prewarmStep, false);
      }
    }
    field.update(step);
    if (held) this.jump();
    else if (this.emitting) this.emit(step);
  }

  release(count: number, birth: Birth): void {
    for (let n = count; n > 0 && !this.field.isFull; n--) this.field.spawn(birth);
  }

  private emit(step: Step): void {
    const { field, birth } = this;
    const { rate, events, duration, lifetime } = field.effect;
    const active = Math.max(0, Math.min(step.dt, duration - this.elapsed));
    const idle = step.dt - active;
    // Those born longer ago than this are dead by now, so a long step releases no flood and takes no long loop.
    const relevant = Math.max(0, Math.min(lifetime.min + lifetime.span, 60) - idle);

    this.rateDue += rate * active;
    const births = Math.floor(this.rateDue + MARGIN);
    this.rateDue -= births;
    for (
      let n = Math.min(births, Math.ceil(relevant * rate), 4 * field.effect.maxParticles) - 1;
      n >= 0 && !field.isFull;
      n--
    ) {
      birth.age = Math.max(0, (n + this.rateDue) / rate) + idle;
      this.locate(step);
      field.spawn(birth);
    }

    if (events !== null) {
      this.eventDue += active / events.interval;
      const due = Math.floor(this.eventDue + MARGIN);
      this.eventDue -= due;
      for (let n = Math.min(due, Math.ceil(relevant / events.interval)) - 1; n >= 0 && !field.isFull; n--) {
        if (!field.random.chance(events.chance)) continue;
        birth.age = Math.max(0, (n + this.eventDue) * events.interval) + idle;
        this.locate(step);
        this.release(field.random.int(events.min, events.max), birth);
      }
    }
    this.elapsed += step.dt;
    if (this.elapsed + MARGIN >= duration) this.emitting = false;
  }

  private locate(step: Step): void {
    const { from, to, birth } = this;
    const back = step.dt > 0 ? Math.min(1, birth.age / step.dt) : 0;
    birth.x = to.x + (from.x - to.x) * back;
    birth.y = to.y + (from.y - to.y) * back;
    birth.rotation = to.rotation;
    birth.flip = to.flip;
  }
}
