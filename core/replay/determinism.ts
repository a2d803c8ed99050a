/** Runs a game beside itself, to find what would make a replay or an exact save go another way. */
import { checkInteger, checkPositive, errorFrom, messageOf } from '../base/check';
import { globals } from '../base/platform';
import { Random } from '../base/random';
import type { System } from '../ecs/system';
import { Engine } from '../runtime/engine';
import { sortingNameOf } from '../saves/serializable';
import { type Checkpoint, checkResumable, resume, takeCheckpoint } from './checkpoint';
import { checkGame, type Game } from './game';
import { Patches, tapOutside } from './outside';
import { type Difference, differences, type Extent, placeOf, type State, stateOf, tell } from './state';
import { inTurn, lendCore } from './turns';

/** Settings of `checkDeterminism`. */
export interface DeterminismOptions {
  /** 300 by default. */
  frames?: number;
  /** 1/60 by default. */
  dt?: number;
  /** 1 by default. */
  seed?: number;
  /** Plays the game. It is called before each frame of each run, and frames count from 1. */
  input?(engine: Engine, frame: number): void;
  /** The frame after which the exact save is first tried; the middle one by default. False leaves that check out. */
  saveAt?: number | false;
}

type Settings = Required<DeterminismOptions> & { game: Game };

/** A `Date` whose present is `now`. */
function dateAt(now: () => number): unknown {
  const Real = Date;
  function Staged(...given: unknown[]): unknown {
    return Reflect.construct(Real, given.length > 0 ? given : [now()]);
  }
  return Object.assign(Object.setPrototypeOf(Staged, Real) as object, { prototype: Real.prototype, now });
}

/** One of the two runs. It has a `Math.random` and a wall clock of its own, which are the same each time. */
class Run {
  readonly engine: Engine;
  /** The states before and after each call of a system in the frame that is traced. */
  readonly trace: { system: string | null; state: State }[] = [];
  /** How many of the first run's answers it has had. */
  taken = 0;
  private readonly dice: Random;
  private readings = 0;
  private frame = 0;

  constructor(
    private readonly settings: Settings,
    private readonly number: number,
    private readonly extent: Extent,
    /** The first run's values from outside, which the second takes, as a replay would. */
    answers: string[],
  ) {
    this.engine = new Engine({ ...settings.game.settings, seed: settings.seed });
    this.engine.errors.rethrow = true;
    this.dice = new Random(number);
    const answer = (_: string, ask: () => string): string =>
      number === 0 ? answers[answers.push(ask()) - 1] : (answers[this.taken++] ?? ask());
    tapOutside(
      this.engine,
      { fact: (_, real) => real, answer, emit: (_, __, emit) => emit() },
      new Patches(),
    );
  }

  state(extent = this.extent): State {
    return stateOf(this.engine.scene, this.settings.game.saving?.filter, extent);
  }

  /** Makes it the run that `Core`, `Math.random` and the clocks belong to. */
  enter(patches: Patches): void {
    const now = (): number =>
      1.7e12 + this.number * 100_000_007 + (this.frame * 17 + this.readings++) * (1 + this.number);
    patches.undo();
    lendCore(this.engine);
    patches.method(Math, 'random', () => () => this.dice.next());
    patches.define(globals(), 'Date', { value: dateAt(now), writable: true });
    const clock = globals().performance;
    if (clock?.now) patches.method(clock, 'now', () => () => now() - 1.7e12);
  }

  step(frame: number, isTraced: boolean): void {
    const { engine, settings } = this;
    this.frame = frame;
    settings.input(engine, frame);
    if (isTraced) engine.scene?.systems.forEach((system) => this.watch(system));
    engine.update(settings.dt);
  }

  private watch(system: System): void {
    const patches = new Patches();
    for (const key of ['update', 'fixedUpdate', 'lateUpdate'] as const) {
      if (!system[key]) continue;
      patches.method(system, key, (run) => (dt: number) => {
        this.trace.push({ system: null, state: this.state() });
        run!(dt);
        this.trace.push({ system: sortingNameOf(system.constructor), state: this.state() });
      });
    }
  }
}

interface Finding {
  readonly frame: number;
  readonly difference: Difference;
  /** Null unless the frame was traced, and a system's call made the difference. */
  readonly system: string | null;
  /** The frame of the save, and the unmarked fields that differed once it was loaded. */
  readonly savedAt: number;
  readonly suspects: readonly Difference[];
}

/** Steps two runs in turn. With `saveAt`, the second starts from a save of the first. */
function compare(settings: Settings, saveAt: number | null, tracedFrame = -1): Promise<Finding | null> {
  const { game, frames } = settings;
  const patches = new Patches();
  const answers: string[] = [];
  const [first, second] = [0, 1].map(
    (number) => new Run(settings, number, saveAt === null ? 'all' : 'marked', answers),
  );
  let [frame, turn, savedAt, firstScene] = [0, 0, saveAt === null ? 0 : -1, ''];
  let suspects: Difference[] = [];
  let finding: Finding | null = null;

  const move = (run: Run): void => {
    run.enter(patches);
    if (frame > 0) run.step(frame, frame === tracedFrame);
    else firstScene = run.engine.setScene(game.createGame(run.engine)).name;
  };
  const load = (): void => {
    let checkpoint: Checkpoint;
    try {
      checkpoint = takeCheckpoint(first.engine, game);
      checkResumable(first.engine, firstScene);
    } catch (error) {
      if (frame + 1 < frames) return;
      throw errorFrom(error, `No frame from ${saveAt} on could be saved exactly. ${messageOf(error)}`);
    }
    second.enter(patches);
    resume(second.engine, game, checkpoint);
    second.taken = answers.length;
    suspects = differences(first.state('all'), second.state('all'), 1000);
    savedAt = frame;
  };
  const judge = (): Finding | null => {
    const ends = [first, second].map((run) => run.trace.concat({ system: null, state: run.state() }));
    for (let i = 0; i < Math.min(ends[0].length, ends[1].length); i++) {
      const [difference] = differences(ends[0][i].state, ends[1][i].state, 1);
      if (difference) return { frame, difference, system: ends[0][i].system, savedAt, suspects };
    }
    return null;
  };
  const end = (): void => {
    patches.undo();
    for (const { engine } of [first, second]) engine.destroy();
  };
  return inTurn(() => {
    const now = turn++ % 3;
    if (now === 0) return (move(first), 'wait');
    if (now === 1 && savedAt >= 0) move(second);
    else if (now === 1 && frame >= saveAt!) load();
    if (now === 1) return savedAt >= 0 ? 'wait' : 'on';
    finding = savedAt >= 0 ? judge() : null;
    return finding !== null || frame++ === frames ? (end(), 'done') : 'on';
  }).then(
    () => finding,
    (error: unknown) => {
      end();
      throw error;
    },
  );
}

function explain({ frame, difference, system, savedAt, suspects }: Finding, isSaved: boolean): string {
  const writer = system
    ? `System ${system} wrote it.`
    : "It was written outside the systems: by a component's or a service's update, a handler or a process, or as the scene was set up.";
  if (!isSaved)
    return `Two runs of one seed differ after frame ${frame}: ${tell(difference, 'in one', 'in the other')}. ${writer} Look there for Math.random, the date or a variable that runs share.`;
  const likely = suspects.filter(({ component }) => component === system).concat(suspects);
  const places = Array.from(new Set(likely.map(placeOf))).slice(0, 5);
  const advice =
    places.length > 0
      ? `These fields were not saved, and may need @Serialize: ${places.join('; ')}.`
      : 'Look for state in a closure, a module, an unmarked service, or what the filter leaves out, such as a dialog or a scrolled list.';
  return `A run that was saved after frame ${savedAt} differs after frame ${frame}: ${tell(difference, 'without the save', 'with it')}. ${writer} ${advice}`;
}

/** Runs a game twice, and then through an exact save. It rejects with the first field that differs, and the system that wrote it. */
export function checkDeterminism(game: Game, options: DeterminismOptions = {}): Promise<void> {
  const check = (settings: Settings, saveAt: number | null): Promise<void> =>
    compare(settings, saveAt).then((finding) =>
      finding === null
        ? undefined
        : // Once more, and this time with a look at the state around each system of that frame.
          compare(settings, saveAt, finding.frame).then((traced) => {
            throw new Error(explain(traced ?? finding, saveAt !== null));
          }),
    );
  return Promise.resolve().then(() => {
    checkGame(game);
    const {
      frames = 300,
      dt = 1 / 60,
      seed = 1,
      input = (): void => undefined,
      saveAt = frames >> 1,
    } = options;
    checkInteger('frames', frames, 1);
    checkPositive('dt', dt);
    if (saveAt !== false) checkInteger('saveAt', saveAt, 0, frames - 1);
    const settings = { game, frames, dt, seed, input, saveAt };
    return check(settings, null).then(() => (saveAt === false ? undefined : check(settings, saveAt)));
  });
}
