import { checkInteger, checkNumber, errorFrom, messageOf, show } from '../base/check';
import { attachHost, type HostLink } from '../hosting/attach-host';
import { AssetManagerKey } from '../render/assets/asset-manager';
import type { Host } from '../render/host';
import { RendererKey } from '../render/sync/renderer';
import { ViewportKey } from '../render/viewport';
import type { Engine } from '../runtime/engine';
import { readDetail } from './detail';
import { type Columns, type Header, Op, unpack } from './format';
import { checkGame, type Game } from './game';
import { Playback } from './playback';
import { type Step, TapeReader } from './read-tape';
import { type Difference, differences, hashState, sampleOf, type State, stateOf, tell } from './state';
import { type ReplayLimits, survey } from './survey';
import { inTurn, lendCore } from './turns';

/** Settings of `openReplay`. */
export interface ReplayOptions extends ReplayLimits {
  /** Makes a host to draw on, or gives null for none yet. It is asked again after a long seek, which runs without one. */
  createHost?(): Host | null;
  /** Plays the input whatever comes of it, and whatever the version: to try a fix against a bug report. */
  unchecked?: boolean;
  /** Called after each frame. */
  onFrame?(frame: number): void;
}

/** Where a replay stopped being the run that was recorded. */
export interface Divergence {
  /** The first frame after which a check failed. */
  readonly frame: number;
  /** All that is known of it, as a sentence. */
  readonly message: string;
  /** The field, with the recorded value and then the replayed one. Null unless it was recorded with `detail`. */
  readonly difference: Difference | null;
}

/** A seek of more frames than this neither draws nor plays them aloud. */
const SHOWN = 4;
const ADVICE = 'To learn which field, record with detail: true, or try checkDeterminism';

/** A recording that is being played. Make one with `openReplay`. */
export class Replay {
  /** The seed of the run. */
  readonly seed: number;
  /** Whose input it is, or empty. */
  readonly player: string;
  /** Whether it starts where the game does. One that starts from a save proves nothing of how the run got there. */
  readonly isWhole: boolean;
  /** Whether it was ended by `finish`, and so has a check of its whole last state. */
  readonly isFinished: boolean;
  /** How many frames had run at its start. */
  readonly firstFrame: number;
  /** How many had at its end. */
  readonly lastFrame: number;
  /** How long it plays. */
  readonly seconds: number;
  private playback!: Playback;
  private reader!: TapeReader;
  private next: Step | null = null;
  private link: HostLink | null = null;
  private count = 0;
  private owed = 0;
  private found: Divergence | null = null;
  private isOver = false;
  private isDestroyed = false;
  /** Whether the game has run since the recording last let its promises run. */
  private isUnsettled = false;
  /** Whether it has stopped at such a point. No promise can be held back, so some may have run too soon. */
  private hasStoppedEarly = false;
  private readonly recorded: State = new Map();

  /** @internal */
  constructor(
    private readonly game: Game,
    private readonly header: Header,
    private readonly tapes: readonly Columns[],
    private readonly options: ReplayOptions,
  ) {
    if (header.game !== game.version && !options.unchecked)
      throw new Error(`it is of version ${show(header.game)} of the game, and this is ${show(game.version)}`);
    const { frames, seconds } = survey(game, header, tapes, options);
    this.seed = header.seed;
    this.player = String(header.players[0]);
    this.isWhole = header.start.checkpoint === null;
    this.isFinished = !!header.end;
    this.firstFrame = header.start.frame;
    this.lastFrame = this.firstFrame + frames;
    this.seconds = seconds;
  }

  /** The engine that plays it. A seek backwards makes a new one. */
  get engine(): Engine {
    return this.playback.engine;
  }

  /** How many frames have run. */
  get frame(): number {
    return this.count;
  }

  /** Null for as long as it has followed the recording. It plays no further than a divergence. */
  get divergence(): Divergence | null {
    return this.found;
  }

  /** Whether it has reached its end or a divergence. */
  get isDone(): boolean {
    return this.isOver || this.found !== null;
  }

  /** What the game's `outcome` gives now; never what the recording claims. */
  get outcome(): unknown {
    return this.game.outcome?.(this.engine) ?? null;
  }

  /** Plays to the end, as fast as it can. */
  run(): Promise<this> {
    return this.seek(this.lastFrame);
  }

  /** Goes to where so many frames have run. To go back, it plays again from the start. */
  seek(frame: number): Promise<this> {
    return this.play(() => {
      checkInteger('The frame', frame, this.firstFrame, this.lastFrame);
      if (!this.playback || frame < this.count) this.restart();
      if (frame - this.count > SHOWN) this.detach();
      this.owed = 0;
      return () => {
        if (frame - this.count <= 1) this.attach();
        return this.count < frame;
      };
    });
  }

  /** Plays the frames of so many more seconds. Call it in each of the host's frames to watch the run. */
  advance(seconds: number): Promise<this> {
    return this.play(() => {
      this.owed += checkNumber('The seconds', seconds, 0);
      return (dt) => this.owed >= dt && ((this.owed -= dt), true);
    });
  }

  /** Draws the present frame again, with the assets that have come since. Returns whether none is still loading. */
  draw(): boolean {
    const renderer = this.engine.services.tryResolve(RendererKey);
    renderer?.overlays.push(...renderer.lastOverlays);
    renderer?.run(0);
    return !this.engine.resolve(AssetManagerKey).isLoadingAny();
  }

  /** Ends its engine, and the host. */
  destroy(): void {
    this.isDestroyed = true;
    this.playback?.engine.destroy();
  }

  /** `begin` returns a function that says whether to take a frame of this dt. */
  private play(begin: () => (dt: number) => boolean): Promise<this> {
    let wants: ((dt: number) => boolean) | undefined;
    let redone = 0;
    return inTurn(() => {
      if (this.isDestroyed) {
        if (wants) return 'done';
        throw new Error('This replay is destroyed.');
      }
      if (!wants) {
        if (this.playback) lendCore(this.engine);
        wants = begin();
      }
      const step = this.next;
      if (!this.found && this.playback.unanswered !== null)
        this.diverge(`the game asks for ${show(this.playback.unanswered)}, which the recorded one did not`);
      // A game that has ended its own engine has no more frames.
      const isEnd = step === null || this.engine.isDestroyed;
      if (isEnd && !this.isDone) this.checkEnd();
      if (this.found && this.hasStoppedEarly) {
        // The stop may be to blame, so it is played again without one.
        if (this.isUnsettled) return ((this.isUnsettled = false), 'wait');
        redone = this.count;
        return (this.restart(), 'on');
      }
      if (isEnd || this.found || (step.op === Op.Frame && this.count >= redone && !wants(step.dt!))) {
        this.hasStoppedEarly ||= this.isUnsettled && !this.isDone;
        return (this.attach(), 'done');
      }
      this.take(step);
      return step.op === Op.Settle ? 'wait' : 'on';
    }).then(() => this);
  }

  private take(step: Step): void {
    const { op } = step;
    this.next = this.reader.next();
    if (op === Op.Frame) this.count++;
    if (op === Op.Settle) this.isUnsettled = false;
    else if (op !== Op.Input && op !== Op.Gap && op !== Op.Clock && op !== Op.Surface)
      this.isUnsettled = true;
    this.playback.take(step);
    if (!this.options.unchecked) this.check(step);
    if (op === Op.Frame) this.options.onFrame?.(this.count);
  }

  private restart(): void {
    this.playback?.engine.destroy();
    this.playback = new Playback(this.game, this.header, this.options.unchecked === true);
    this.reader = new TapeReader(this.tapes);
    this.link = this.found = null;
    this.isOver = this.hasStoppedEarly = false;
    this.isUnsettled = true;
    this.count = this.firstFrame;
    lendCore(this.engine);
    this.playback.start(this.reader.next()!);
    this.next = this.reader.next();
  }

  private attach(): void {
    const { engine } = this;
    const host = this.link === null && !engine.isDestroyed && this.options.createHost?.();
    if (!host) return;
    const viewport = engine.resolve(ViewportKey);
    const { hidden } = viewport;
    // Whether the game is hidden is for the recording to say.
    viewport.hidden = false;
    this.link = attachHost(engine, Object.assign(host, { watchHidden: undefined }));
    this.link.setListening(false);
    viewport.hidden = hidden;
  }

  private detach(): void {
    this.link?.detach();
    this.link = null;
  }

  private check({ check, detail }: Step): void {
    const { scene } = this.engine;
    const filter = this.game.saving?.filter;
    if (this.playback.unanswered !== null) return;
    const [difference] = detail
      ? differences(readDetail(this.recorded, detail), stateOf(scene, filter), 1)
      : [];
    if (difference) this.diverge(tell(difference, 'in the recording', 'here'), difference);
    else if (check !== undefined && check !== sampleOf(scene, filter, this.count))
      this.diverge(`the state is not the recorded one. ${ADVICE}`);
  }

  private checkEnd(): void {
    const { end } = this.header;
    this.isOver = true;
    if (this.options.unchecked) return;
    if (this.count < this.lastFrame) return this.diverge('the game has ended its engine');
    if (!end || this.engine.isDestroyed) return;
    const outcome = JSON.stringify(this.outcome);
    if (outcome !== end.outcome)
      this.diverge(`the outcome is ${outcome}, and the recording has ${String(end.outcome).slice(0, 200)}`);
    else if (end.hash !== hashState(stateOf(this.engine.scene, this.game.saving?.filter)))
      this.diverge(`the last state is not the recorded one. ${ADVICE}`);
  }

  private diverge(what: string, difference: Difference | null = null): void {
    this.found = { frame: this.count, message: `After frame ${this.count}, ${what}.`, difference };
  }
}

/** Starts a game at the beginning of a recording. It rejects one that is damaged, too long, or of another version. */
export function openReplay(
  game: Game,
  data: Uint8Array | ArrayBuffer,
  options: ReplayOptions = {},
): Promise<Replay> {
  let replay: Replay | undefined;
  return new Promise<void>((resolve) => resolve(checkGame(game))).then(() =>
    new Promise<Replay>((resolve) => {
      const { header, tapes } = unpack(data);
      replay = new Replay(game, header, tapes, options);
      resolve(replay.seek(replay.firstFrame));
    }).catch((error: unknown) => {
      replay?.destroy();
      throw errorFrom(error, `Cannot play the recording: ${messageOf(error).replace(/\.$/, '')}.`);
    }),
  );
}
