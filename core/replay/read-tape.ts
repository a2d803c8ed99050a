import { ByteReader } from '../base/bytes';
import type { Size } from '../base/vec2';
import type { PointerPhase } from '../render/host';
import { type Columns, Event, GRID, Op, PHASES, TICKS } from './format';

/** @internal */
export type InputEvent =
  | { kind: 'key'; code: string; down: boolean }
  | { kind: 'pointer'; phase: PointerPhase; id: number; x: number; y: number }
  | { kind: 'release' };

/** @internal A step of a run, with its notes. Only the fields of its `op` are set. */
export interface Step {
  readonly op: number;
  dt?: number;
  input?: InputEvent;
  event?: [type: string, payload: string];
  clock?: [paused: boolean, timeScale: number];
  surface?: Size;
  check?: number;
  facts?: [key: string, values: number[]][];
  answers?: [name: string, text: string][];
  detail?: string;
}

const LARGEST = 1e9;

/** @internal Reads the steps of some tapes in turn. The first is a `Gap`, with what the game was told as it was set up. */
export class TapeReader {
  private steps!: ByteReader;
  private times!: ByteReader;
  private checks!: ByteReader;
  private notes!: ByteReader;
  private input!: ByteReader;
  private taken = 0;
  private ticks = 0;
  private x = 0;
  private y = 0;
  /** The op that has been read, and whose step has not; −1 at the end. */
  private op: number = Op.Gap;

  constructor(private readonly tapes: readonly Columns[]) {}

  /** The next step, or null at the end. */
  next(): Step | null {
    const { op, notes } = this;
    if (op < 0) return null;
    const step: Step = { op };
    if (op === Op.Frame) {
      if ((this.ticks += this.times.int('a dt')) < 0) throw new Error('a dt is negative');
      step.dt = this.ticks / TICKS;
    } else if (op === Op.Input) step.input = this.readInput();
    else if (op === Op.Emit) step.event = [notes.text('an event'), notes.text('its payload')];
    else if (op === Op.Clock) step.clock = [notes.byte() > 0, notes.number('timeScale', 0, LARGEST)];
    else if (op === Op.Surface) step.surface = this.readSize();
    else if (op > Op.Surface) throw new Error(`there is no step ${op}`);
    while ((this.op = this.readOp()) >= Op.Check && this.op <= Op.Detail) this.readNote(step);
    return step;
  }

  private readOp(): number {
    while (!this.steps?.left) {
      const tape = this.tapes[this.taken++];
      if (!tape) return -1;
      [this.steps, this.times, this.checks, this.notes, this.input] = tape.map(
        (bytes) => new ByteReader(bytes),
      );
      this.ticks = this.x = this.y = 0;
    }
    return this.steps.byte();
  }

  private readNote(step: Step): void {
    const { op, notes } = this;
    if (op === Op.Check) step.check = this.checks.byte();
    else if (op === Op.Resize) step.surface = this.readSize();
    else if (op === Op.Detail) step.detail = notes.text('the detail of a frame');
    else if (op === Op.Answer) (step.answers ??= []).push([notes.text('a name'), notes.text('an answer')]);
    else {
      const key = notes.text('a key');
      const values = notes.list('values', () => notes.number(key, -LARGEST, LARGEST), 4);
      (step.facts ??= []).push([key, values]);
    }
  }

  private readSize(): Size {
    const side = (): number => this.notes.number('a side of the screen', 1e-3, 1e6);
    return { width: side(), height: side() };
  }

  private readInput(): InputEvent {
    const { input } = this;
    const kind = input.uint('the kind of an input', Event.Pointer + PHASES.length - 1);
    if (kind === Event.ReleaseAll) return { kind: 'release' };
    if (kind < Event.Pointer)
      return { kind: 'key', code: input.text('a key code', 256), down: kind === Event.KeyDown };
    const id = input.int('a pointer');
    this.x += input.int('an x');
    this.y += input.int('a y');
    return { kind: 'pointer', phase: PHASES[kind - Event.Pointer], id, x: this.x / GRID, y: this.y / GRID };
  }
}
