import { exp } from '../../base/portable-math';

/** The seconds in which a fling loses two thirds of its speed, an overshoot two thirds of its length, and a finger's speed is judged. */
const GLIDE = 0.35;
const SPRING = 0.08;
const MEMORY = 0.04;
/** In pixels a second. */
const SLOWEST = 8;
const FASTEST = 8000;
/** Past an end, the content follows the finger by this share. */
const RUBBER = 0.35;

/** @internal How far something is scrolled: dragged, gliding on, or springing back from past an end. */
export class ScrollMotion {
  offset = 0;
  velocity = 0;
  /** The largest offset at which it rests. */
  most = 0;
  isHeld = false;
  /** Where the finger would have it, without the rubber. */
  private pulled = 0;

  hold(): void {
    const rest = this.confine(this.offset);
    this.pulled = rest + (this.offset - rest) / RUBBER;
    this.velocity = 0;
    this.isHeld = true;
  }

  drag(distance: number, dt: number): void {
    const rest = this.confine((this.pulled += distance));
    this.offset = rest + (this.pulled - rest) * RUBBER;
    if (dt > 0) this.velocity += (distance / dt - this.velocity) * (1 - exp(-dt / MEMORY));
    this.velocity = Math.max(-FASTEST, Math.min(FASTEST, this.velocity));
  }

  /** Jumps. It is brought within its ends by the next `settle`, when those are known. */
  jump(offset: number): void {
    this.offset = this.pulled = offset;
    this.velocity = 0;
  }

  step(dt: number): void {
    if (this.isHeld) return;
    const isPast = this.offset !== this.confine(this.offset);
    const time = isPast ? SPRING / 4 : GLIDE;
    const kept = exp(-dt / time);
    if (Math.abs(this.velocity) < SLOWEST) this.velocity = 0;
    this.offset += this.velocity * time * (1 - kept);
    this.velocity *= kept;
    const rest = this.confine(this.offset);
    const over = (this.offset - rest) * exp(-dt / SPRING);
    this.offset = Math.abs(over) < 0.1 ? rest : rest + over;
  }

  confine(offset: number): number {
    return Math.max(0, Math.min(this.most, offset));
  }
}
