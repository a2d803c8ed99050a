import { show } from '../base/check';
import type { Size } from '../base/vec2';
import { InputManagerKey } from '../input/input-manager';
import { Viewport, ViewportKey } from '../render/viewport';
import { Engine } from '../runtime/engine';
import { addStage, ORDER } from '../runtime/seam';
import { StorageKey } from '../storage/game-storage';
import { memoryStore } from '../storage/memory-store';
import { resume } from './checkpoint';
import { type Header, Op } from './format';
import type { Game } from './game';
import { emitWithin, Patches, readAnswer, tapOutside } from './outside';
import type { InputEvent, Step } from './read-tape';

/** @internal An engine that is shut off from the world, and takes the steps of a recording in its place. */
export class Playback {
  readonly engine: Engine;
  /** The name of something that the game has asked for, and the recorded one did not. */
  unanswered: string | null = null;
  private readonly viewport: Viewport;
  private facts = new Map<string, number[]>();
  private answers: [string, string][] = [];
  private isInStep = false;
  private isResuming = false;
  private resized: Size | null = null;

  constructor(
    private readonly game: Game,
    private readonly header: Header,
    /** Whether what was not recorded may be asked for. */
    private readonly isLenient: boolean,
  ) {
    const engine = (this.engine = new Engine({ ...game.settings, seed: header.seed }));
    this.viewport = engine.resolve(ViewportKey);
    const patches = new Patches();
    const storage = engine.resolve(StorageKey);
    storage.use(memoryStore());
    patches.method(storage, 'use', () => () => undefined);
    // What reached the game between steps is in the recording, and would otherwise come twice.
    const inStep = (action: () => void): void => (this.isInStep ? action() : undefined);
    const input = engine.resolve(InputManagerKey);
    for (const key of ['injectKey', 'injectPointer', 'releaseAll'] as const)
      patches.method(
        input,
        key,
        (inject) =>
          (...args: unknown[]) =>
            inStep(() => Reflect.apply(inject, input, args) as void),
      );
    tapOutside(
      engine,
      { fact: this.fact, answer: this.answer, emit: (_, __, emit) => inStep(emit) },
      patches,
    );
    patches.method(this.viewport, 'resize', () => this.fit);
    addStage(engine, { order: ORDER.render - 0.02, run: this.resize });
  }

  /** Sets the game up, with the notes of the first step. */
  start(first: Step): void {
    const { engine, game } = this;
    const { surface, facts, answers, checkpoint } = this.header.start;
    if (surface) this.setSurface({ width: surface[0], height: surface[1] });
    this.facts = new Map(facts);
    if (checkpoint !== null) {
      this.answers = answers.slice();
      this.isResuming = this.isInStep = true;
      resume(engine, game, checkpoint);
      this.isResuming = this.isInStep = false;
    }
    this.takeNotes(first);
    if (checkpoint === null) engine.setScene(game.createGame(engine));
  }

  take(step: Step): void {
    const { engine } = this;
    const { op, input, event, clock, surface } = step;
    this.takeNotes(step);
    this.isInStep = true;
    try {
      if (op === Op.Frame) {
        this.resized = surface ?? null;
        engine.update(step.dt!);
      } else if (input) this.inject(input);
      else if (event) emitWithin(engine, event[0], readAnswer(event[1]));
      else if (clock) [engine.paused, engine.time.timeScale] = clock;
      else if (surface) this.setSurface(surface);
      else if (op === Op.Hide || op === Op.Show) {
        this.viewport.hidden = op === Op.Hide;
        emitWithin(engine, op === Op.Hide ? 'hide' : 'show');
      }
    } finally {
      this.isInStep = false;
    }
  }

  private takeNotes({ facts, answers }: Step): void {
    facts?.forEach(([key, values]) => this.facts.set(key, values));
    this.answers = answers ?? [];
  }

  private inject(event: InputEvent): void {
    const input = this.engine.resolve(InputManagerKey);
    if (event.kind === 'key') input.injectKey(event.code, event.down);
    else if (event.kind === 'pointer') input.injectPointer(event.phase, event.x, event.y, event.id);
    else input.releaseAll();
  }

  /** The drawing follows the recorded layout too, but not a size that was noted before its asset had come. */
  private readonly fact = (key: string, real: number[], isDrawing: boolean): number[] => {
    const known = this.facts.get(key);
    return known?.length === real.length && !(isDrawing && known.every((value) => value === 0))
      ? known
      : real;
  };

  private readonly answer = (name: string, ask: () => string): string => {
    const at = this.answers.findIndex(([other]) => other === name);
    if (at >= 0) return this.answers.splice(at, 1)[0][1];
    if (this.isResuming || this.isLenient) return ask();
    this.unanswered ??= name;
    return `eThe recording has no value for ${show(name)}.`;
  };

  private setSurface(size: Size): void {
    Viewport.prototype.resize.call(this.viewport, size);
  }

  private readonly resize = (): void => {
    const { resized, viewport } = this;
    if (resized === null) return;
    this.setSurface(resized);
    this.engine.events.emit('resize', { width: viewport.width, height: viewport.height });
  };

  /** The game sees the screen that was recorded, and the picture of that is fitted into the host's. */
  private readonly fit = ({ width, height }: Size): boolean => {
    const { pose, visible } = this.viewport;
    if (!(width > 0 && height > 0)) return false;
    const scale = (pose.scaleX = pose.scaleY = Math.min(width / visible.width, height / visible.height));
    pose.x = (width - visible.width * scale) / 2 - visible.x * scale;
    pose.y = (height - visible.height * scale) / 2 - visible.y * scale;
    return false;
  };
}
