import type { Writer } from '../base/bytes';
import { checkName, checkPositive, messageOf, show } from '../base/check';
import { Random } from '../base/random';
import { checkDelta } from '../ecs/time';
import { InputManagerKey } from '../input/input-manager';
import { ViewportKey } from '../render/viewport';
import type { Engine } from '../runtime/engine';
import { resolveConfig } from '../runtime/engine-config';
import { LoggerKey } from '../runtime/keys';
import { type Checkpoint, checkResumable, takeCheckpoint } from './checkpoint';
import { writeDetail } from './detail';
import { GRID, type Header, MAX_SIZE, Op, pack, TICKS } from './format';
import { checkEvent, checkGame, type Game } from './game';
import { Patches, tapOutside } from './outside';
import { hashState, sampleOf, type State, stateOf } from './state';
import { Tape } from './tape';
import { afterPromises } from './turns';

/** Settings of `record`. */
export interface RecordOptions {
  /** Keeps only the last so many seconds, or up to about twice that, from an exact save. */
  keep?: number;
  /** Also records the state of each frame, so that a divergence names its field. It is slow and large. */
  detail?: boolean;
  /** Whose input it is. */
  player?: string;
}

/** How long a checkpoint waits for a finger to leave the UI, and how soon one that failed is tried again, in ticks. */
const PATIENCE = 5 * TICKS;
const RETRY = TICKS / 2;
const MAX_FACTS = 4096;
const NOW = Promise.resolve();

/** Records a run. Make one with `record`. */
export class Recorder {
  private tapes: Tape[] = [];
  private tape!: Tape;
  private readonly patches = new Patches();
  private readonly facts = new Map<string, number[]>();
  private readonly opening: [string, string][] = [];
  private firstScene: string | null = null;
  private count = 0;
  private isOn = true;
  private end: Header['end'] = null;
  private state: State | null = null;
  /** The step that is under way, or null. */
  private op: number | null = null;
  /** The last step that was written. The game's setting up counts as a `Gap`. */
  private last: number = Op.Gap;
  private promises: 'idle' | 'due' | 'run' = 'idle';
  /** Whether no input has come since the last frame. */
  private isClean = false;
  private paused = false;
  private timeScale = 1;
  private retryAt = 0;
  private hasWarned = false;

  /** @internal */
  constructor(
    private readonly engine: Engine,
    private readonly game: Game,
    private readonly options: RecordOptions,
  ) {
    const isFresh = engine.scene === null && engine.time.frameCount === 0;
    if (isFresh && engine.random.$words.join() !== new Random(engine.random.seed).$words.join())
      throw new Error('Call record before anything draws a random number.');
    this.startTape(isFresh ? null : takeCheckpoint(engine, game));
    if (!isFresh) this.endStep();
    else
      this.patches.add(
        engine.events.once('scene:initializing', ({ scene }) => (this.firstScene = scene.name)),
      );
    this.tapOutside();
    this.tapEngine();
    this.tapInput();
    this.watchPromises();
  }

  /** How many frames it has recorded, those that `keep` has dropped included. */
  get frames(): number {
    return this.count;
  }

  /** The recording so far. It can be called at any time, from an error's handler too, and the recording goes on. */
  toBytes(): Uint8Array {
    const { engine, game, tapes, end } = this;
    const players = [this.options.player ?? ''];
    const header = { game: game.version, seed: engine.random.seed, players, start: tapes[0].start, end };
    return pack(
      header,
      tapes.map((tape) => tape.columns()),
    );
  }

  /** Stops when the present frame is over, and gives the recording with a check of the whole state and the outcome. */
  finish(): Promise<Uint8Array> {
    return new Promise<void>(afterPromises).then(() => {
      const { engine, game } = this;
      if (this.isOn && !engine.isDestroyed) {
        this.noteWhatPassed();
        const hash = hashState(stateOf(engine.scene, game.saving?.filter));
        this.end = { hash, outcome: JSON.stringify(game.outcome?.(engine) ?? null) };
      }
      this.stop();
      return this.toBytes();
    });
  }

  /** Stops at once. `toBytes` still gives what there is. */
  stop(): void {
    this.isOn = false;
    this.patches.undo();
  }

  private tapOutside(): void {
    const { facts, game } = this;
    const fact = (key: string, real: number[], isDrawing: boolean): number[] => {
      if (isDrawing || !this.isOn || facts.get(key)?.every((value, i) => value === real[i])) return real;
      if (facts.size >= MAX_FACTS) facts.clear();
      facts.set(key, real);
      const notes = this.note(Op.Fact).text(key).uint(real.length);
      for (const value of real) notes.float(value, 8);
      return real;
    };
    const answer = (name: string, ask: () => string): string => {
      const text = ask();
      this.note(Op.Answer).text(name).text(text);
      if (this.count === 0 && this.tape.start.checkpoint === null) this.opening.push([name, text]);
      return text;
    };
    const emit = (type: string, payload: string, action: () => void): void => {
      checkEvent(game, type);
      this.step(Op.Emit, action, (notes) => notes.text(type).text(payload));
    };
    tapOutside(this.engine, { fact, answer, emit }, this.patches);
  }

  private tapEngine(): void {
    const { engine, patches } = this;
    patches.method(engine, 'update', (update) => (dt) => {
      checkDelta(dt);
      if (this.op !== null || engine.isDestroyed) return update(dt);
      const ticks = Math.round(Math.min(dt, 1e6) * TICKS);
      this.begin(Op.Frame);
      this.tape.frame(ticks);
      this.count++;
      try {
        update(ticks / TICKS);
      } finally {
        this.endFrame();
      }
    });
    const events = engine.events as { emit(type: string, payload?: unknown): void };
    patches.method(events, 'emit', (emit) => (type, payload) => {
      if (type !== 'hide' && type !== 'show') emit(type, payload);
      else this.step(type === 'hide' ? Op.Hide : Op.Show, () => emit(type, payload));
    });
    patches.method(engine.resolve(ViewportKey), 'resize', (resize) => (size) => {
      if (!resize(size)) return false;
      const write = (notes: Writer): Writer => notes.float(size.width, 8).float(size.height, 8);
      if (this.op === Op.Frame) write(this.note(Op.Resize));
      else this.step(Op.Surface, () => undefined, write);
      return true;
    });
  }

  /** What a game injects within a step, it will inject again in the replay. */
  private tapInput(): void {
    const input = this.engine.resolve(InputManagerKey);
    const take = (inject: () => void, write: () => void): void => {
      if (this.op !== null) return inject();
      this.prepare();
      inject();
      write();
      this.last = Op.Input;
    };
    const snap = (value: number): number =>
      isFinite(value) ? Math.round(Math.max(-1e6, Math.min(1e6, value)) * GRID) + 0 : value;
    this.patches.method(
      input,
      'injectKey',
      (inject) => (code, down) =>
        take(
          () => inject(code, down),
          () => this.tape.key(code, down),
        ),
    );
    this.patches.method(input, 'releaseAll', (release) => () => take(release, () => this.tape.releaseAll()));
    this.patches.method(input, 'injectPointer', (inject) => (phase, x, y, id = 0) => {
      if (this.op !== null) return inject(phase, x, y, id);
      const [column, row, finger] = [snap(x), snap(y), Math.round(id) || 0];
      take(
        () => inject(phase, column / GRID, row / GRID, finger),
        () => this.tape.pointer(phase, column, row, finger),
      );
    });
  }

  /** Runs something of the game's between frames, as a step of its own. */
  private step(op: number, action: () => void, write?: (notes: Writer) => void): void {
    if (this.op !== null) return action();
    this.begin(op);
    const notes = this.tape.op(op);
    write?.(notes);
    try {
      action();
    } finally {
      this.endStep();
    }
  }

  private begin(op: number): void {
    this.prepare();
    this.op = this.last = op;
    // Before the step, so that it is ahead of any promise of the game's.
    this.watchPromises();
  }

  private endStep(): void {
    this.op = null;
    this.paused = this.engine.paused;
    this.timeScale = this.engine.time.timeScale;
  }

  private endFrame(): void {
    const { engine, tape, tapes } = this;
    const filter = this.game.saving?.filter;
    this.endStep();
    this.isClean = true;
    if (!this.isOn) return;
    tape.check(sampleOf(engine.scene, filter, this.count));
    const size = tapes[0].size + (tapes[1]?.size ?? 0);
    const state = this.options.detail && size < MAX_SIZE / 4 ? stateOf(engine.scene, filter) : null;
    if (state) tape.op(Op.Detail).text(writeDetail(this.state, state));
    this.state = state;
    if (size < MAX_SIZE * 0.75) return;
    this.stop();
    engine.resolve(LoggerKey).warn('The recording has stopped at 24 MiB. To record without end, pass keep.');
  }

  private watchPromises(): void {
    if (this.promises === 'due') return;
    this.promises = 'due';
    void NOW.then(this.onPromises);
  }

  private readonly onPromises = (): void => void (this.promises = 'run');

  private note(op: number): Writer {
    const { tape } = this;
    if (this.op === null && !this.noteSettling() && this.last !== Op.Settle && this.last !== Op.Gap)
      tape.op((this.last = Op.Gap));
    return tape.op(op);
  }

  private noteSettling(): boolean {
    if (this.promises !== 'run') return false;
    this.promises = 'idle';
    this.tape.op((this.last = Op.Settle));
    return true;
  }

  /** Notes what has happened since the last step. */
  private noteWhatPassed(): void {
    const { paused, time } = this.engine;
    this.noteSettling();
    if (paused === this.paused && time.timeScale === this.timeScale) return;
    this.tape
      .op((this.last = Op.Clock))
      .byte(+paused)
      .float(time.timeScale, 8);
    this.endStep();
  }

  private prepare(): void {
    this.noteWhatPassed();
    if (this.isClean && this.options.keep !== undefined) this.turnOver(this.options.keep * TICKS);
    this.isClean = false;
  }

  /** Starts a new tape if this one is long enough, and drops the one before it. */
  private turnOver(length: number): void {
    const { engine, tape } = this;
    // A paused game mostly shows a dialog, which no save has.
    if (engine.paused || tape.ticks < Math.max(length, this.retryAt)) return;
    // What a widget knows of a finger is no part of a save.
    const isHeld = engine.resolve(InputManagerKey).pointers.some(({ overUI }) => overUI);
    if (isHeld && tape.ticks < length + Math.min(length, PATIENCE)) return;
    try {
      const checkpoint = takeCheckpoint(engine, this.game);
      if (this.firstScene !== null) checkResumable(engine, this.firstScene);
      this.startTape(checkpoint);
    } catch (error) {
      this.retryAt = tape.ticks + RETRY;
      if (this.hasWarned || tape.ticks < 2 * length + PATIENCE) return;
      this.hasWarned = true;
      engine.resolve(LoggerKey).warn(`The recording keeps more than it was asked to. ${messageOf(error)}`);
    }
  }

  private startTape(checkpoint: Checkpoint | null): void {
    const { surface } = this.engine.resolve(ViewportKey);
    const tape = new Tape({
      frame: this.count,
      surface: surface && [surface.width, surface.height],
      facts: Array.from(this.facts),
      answers: this.opening.slice(),
      checkpoint,
    });
    this.tapes = this.tapes.slice(-1).concat((this.tape = tape));
    this.state = null;
    this.retryAt = 0;
  }
}

/** Records an engine's run. Call it before the game's `createGame`; later, the recording starts from an exact save. */
export function record(engine: Engine, game: Game, options: RecordOptions = {}): Recorder {
  checkGame(game);
  if (options.keep !== undefined) checkPositive('keep', options.keep);
  if (options.player !== undefined) checkName('player', options.player);
  const own = resolveConfig(game.settings ?? {});
  for (const key of ['fixedDeltaTime', 'maxFixedSteps', 'stableOrder'] as const)
    if ((own[key] || false) !== (engine.config[key] || false))
      throw new Error(
        `The engine's ${key} is ${show(engine.config[key])}, but a replay would take ${show(own[key])} from the game's settings. Set it there, and make the engine with those.`,
      );
  return new Recorder(engine, game, options);
}
