import { Writer } from '../base/bytes';
import type { PointerPhase } from '../render/host';
import { type Columns, Event, Op, PHASES, type Start } from './format';

/** @internal Writes a stretch of a run. Like values share a column, where they pack far better. */
export class Tape {
  readonly notes = new Writer();
  /** The ticks of all its frames. */
  ticks = 0;
  private readonly steps = new Writer();
  private readonly times = new Writer();
  private readonly checks = new Writer();
  private readonly input = new Writer();
  private lastTicks = 0;
  private x = 0;
  private y = 0;
  /** A move waits, since the next one of its pointer makes it needless. */
  private move: [id: number, x: number, y: number] | null = null;

  constructor(readonly start: Start) {}

  get size(): number {
    return this.steps.length + this.times.length + this.checks.length + this.notes.length + this.input.length;
  }

  /** Returns where the rest of the step or note goes. */
  op(op: number): Writer {
    this.flush();
    this.steps.byte(op);
    return this.notes;
  }

  frame(ticks: number): void {
    this.op(Op.Frame);
    this.times.int(ticks - this.lastTicks);
    this.ticks += this.lastTicks = ticks;
  }

  check(byte: number): void {
    this.op(Op.Check);
    this.checks.byte(byte);
  }

  key(code: string, down: boolean): void {
    this.event(down ? Event.KeyDown : Event.KeyUp).text(code);
  }

  releaseAll(): void {
    this.event(Event.ReleaseAll);
  }

  /** The place is in steps of the grid. */
  pointer(phase: PointerPhase, x: number, y: number, id: number): void {
    if (phase !== 'move' || this.move?.[0] !== id) this.flush();
    if (phase === 'move') this.move = [id, x, y];
    else this.writePointer(phase, id, x, y);
  }

  columns(): Columns {
    this.flush();
    return [this.steps, this.times, this.checks, this.notes, this.input].map((column) => column.view());
  }

  private event(kind: number): Writer {
    this.op(Op.Input);
    return this.input.byte(kind);
  }

  private writePointer(phase: PointerPhase, id: number, x: number, y: number): void {
    // As for `injectPointer`, a phase that is none of the four lifts.
    const place = PHASES.indexOf(PHASES.indexOf(phase) < 0 ? 'up' : phase);
    this.event(Event.Pointer + place)
      .int(id)
      .int(x - this.x)
      .int(y - this.y);
    this.x = x;
    this.y = y;
  }

  private flush(): void {
    const { move } = this;
    this.move = null;
    if (move !== null) this.writePointer('move', move[0], move[1], move[2]);
  }
}
