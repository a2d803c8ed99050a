import type { AnyClass } from '../base/class-data';
import { ErrorBoundary } from '../base/error-boundary';
import { EventBus } from '../base/event-bus';
import { Gate } from '../base/gate';
import { Logger } from '../base/logger';
import { Random } from '../base/random';
import type { EventsOf } from '../base/typed-events';
import { type DebugData, debugDataOf } from '../debug/debug-data';
import { DebugStream } from '../debug/debug-stream';
import { exposeInspector, Inspector } from '../debug/inspector';
import { checkDelta, Clock, enterClock, leaveClock, type TimeState } from '../ecs/time';
import { ServiceContainer } from '../services/service-container';
import type { ServiceId } from '../services/service-key';
import { type EngineConfig, resolveConfig, type ResolvedConfig } from './engine-config';
import { GameLoop, ORDER, Stages } from './game-loop';
import * as keys from './keys';
import { auditTimer, type Warn, warnOnce } from './migration-warnings';
import { type IPlugin, type Plugin, type PluginInfo, Plugins } from './plugins';
import type { Scene } from './scene';
import { SceneManager } from './scene-manager';
import { type ITimer, Timers } from './timers';
import type { World } from './world';
import { WorldManager } from './world-manager';

/** The events that an engine emits by itself, for its own scene and for those of its worlds. */
export interface EngineEvents {
  /** Before `initialize`: the moment for a plugin to add its systems. */
  'scene:initializing': { readonly scene: Scene };
  'scene:started': { readonly scene: Scene };
  'scene:ended': { readonly scene: Scene };
  /** The host's surface changed size. It carries the design size; `Viewport.visible` has the rest. */
  resize: { readonly width: number; readonly height: number };
  /** The game has gone to the background, and may never come back. Save now. */
  hide: undefined;
  show: undefined;
}

/** The game's own events on `engine.events`, by name. Add to it with `declare module 'keel-ecs'`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface GameEngineEvents {}

function driveScene({ scene, isDestroyed, gate }: Engine): void {
  if (scene?.$state === 'running' && !isDestroyed) scene.$drive(gate);
}

/** Owns services, scenes, worlds, plugins and a clock. Two engines share no state. */
export class Engine {
  /** Its settings. */
  readonly config: ResolvedConfig;
  /** The outermost level of services. */
  readonly services = new ServiceContainer();
  /** Holds the current scene. */
  readonly scenes: SceneManager;
  /** Holds the worlds. */
  readonly worlds = new WorldManager(this);
  /** @internal Those of `worlds`, and those that a game made in another way. */
  readonly livingWorlds = new Set<World>();
  /** Catches what systems, components and handlers throw. */
  readonly errors: ErrorBoundary;
  /** Events that outlive scenes. */
  readonly events: EventsOf<EngineEvents, GameEngineEvents> = new EventBus<EngineEvents>((error, source) =>
    this.errors.report(error, source),
  );
  /** Its seeded random numbers. */
  readonly random: Random;
  /** Read-only answers about the running game. */
  readonly inspector = new Inspector(this);
  /**
   * While true, time stands still, and only `whilePaused` systems and unscaled processes update.
   * Input is still read and the scene still drawn.
   * Set inside a frame, it stops that frame, whose rest runs when the game goes on.
   */
  declare paused: boolean;
  /** @internal Closed while the engine is paused. */
  readonly gate = new Gate();
  /** @internal Whether the last frame ended a pause from within it. Game time goes on with the next. */
  declare waking?: boolean;
  /** @internal */
  readonly clock = new Clock();
  /** Its times and `timeScale`. */
  readonly time: TimeState = this.clock;
  /** @internal Input and drawing, which run even when the scene does not. */
  readonly stages = new Stages((error) => this.errors.report(error, 'The frame'));
  /** @internal */
  readonly loop = new GameLoop();
  /** @internal Whether the systems are timed. */
  readonly profiling: boolean;
  /** @internal Set in debug mode. */
  readonly warn: Warn | null;
  private readonly timers = new Timers();
  private readonly plugins = new Plugins();
  private readonly hideInspector: (() => void) | null;
  private readonly stream: DebugStream | null;
  private state: 'alive' | 'doomed' | 'ending' | 'ended' = 'alive';
  private updating = false;
  /** How many frames and switches are under way. */
  private depth = 0;

  constructor(config: EngineConfig | boolean = {}) {
    this.config = resolveConfig(config);
    const { debugConfig } = this.config;
    const stream = (this.stream = debugConfig?.enabled ? new DebugStream(this, debugConfig) : null);
    if (stream !== null) this.stages.add({ order: ORDER.debug, run: () => stream.run() });
    this.profiling = this.debug || stream !== null;
    const logger = new Logger('Keel', this.debug ? 'debug' : 'info');
    this.warn = this.debug ? warnOnce(logger) : null;
    this.errors = new ErrorBoundary(logger);
    this.random = new Random(this.config.seed);
    const { services } = this;
    this.scenes = new SceneManager({ engine: this, services, clock: this.clock });
    services.lend(keys.EngineKey, this);
    services.lend(keys.EventBusKey, this.events);
    services.lend(keys.ErrorBoundaryKey, this.errors);
    services.lend(keys.GameLoopKey, this.loop);
    services.lend(keys.InspectorKey, this.inspector);
    services.lend(keys.LoggerKey, logger);
    services.lend(keys.RandomKey, this.random);
    services.lend(keys.SceneManagerKey, this.scenes);
    services.lend(SceneManager, this.scenes);
    services.lend(WorldManager, this.worlds);
    this.hideInspector = this.debug ? exposeInspector(this.inspector) : null;
  }

  /** Whether it is in debug mode. */
  get debug(): boolean {
    return this.config.debug;
  }

  /** The current scene, or null. */
  get scene(): Scene | null {
    return this.scenes.currentScene;
  }

  /** True from the moment that `destroy` is called. */
  get isDestroyed(): boolean {
    return this.state !== 'alive';
  }

  /** The same as `services.resolve`. */
  resolve<T>(id: ServiceId<T>): T {
    return this.services.resolve(id);
  }

  /** Makes a scene from its class, to pass to `start`. */
  createScene<T extends Scene, Args extends unknown[]>(type: new (...args: Args) => T, ...args: Args): T {
    return this.services.inject(new type(...args));
  }

  /** Sets the first scene at once, if one is given. Settles when every plugin has finished installing. */
  start(scene?: Scene): Promise<void> {
    if (scene) this.setScene(scene);
    return this.plugins.ready().then(() => undefined);
  }

  /** Switches scene at once; from a system or a hook, when that frame or change is complete. */
  setScene<T extends Scene>(scene: T): T {
    return this.scenes.setScene(scene);
  }

  /** Switches scene as the next frame starts. */
  loadScene(scene: Scene | string): void {
    this.scenes.loadScene(scene);
  }

  /** Runs one frame of `dt` seconds. */
  update(dt: number): void {
    checkDelta(dt);
    this.checkAlive();
    if (this.updating) throw new Error('update was called from inside a frame.');
    this.updating = true;
    this.enter();
    enterClock(this.clock);
    try {
      this.frame(dt);
    } finally {
      this.updating = false;
      leaveClock();
      this.leave();
    }
  }

  /** Calls `onTime` after so many seconds of game time, once or repeatedly. It outlives scenes. */
  schedule(seconds: number, onTime: (timer: ITimer<undefined>) => void): ITimer<undefined>;
  schedule<C>(seconds: number, repeats: boolean, context: C, onTime: (timer: ITimer<C>) => void): ITimer<C>;
  schedule(
    seconds: number,
    second: unknown,
    context?: unknown,
    onTime?: (timer: ITimer<never>) => void,
  ): ITimer {
    if (this.warn && context && onTime) auditTimer(onTime, this.warn);
    return this.timers.add(seconds, second === true, context, (onTime ?? second) as (timer: ITimer) => void);
  }

  /** Installs a plugin by calling `install(context)`. */
  use(plugin: Plugin): this {
    this.checkAlive();
    this.plugins
      .add(plugin, () => plugin.install(this.services))
      .catch((error: unknown) => this.errors.report(error, `Plugin ${plugin.name}`));
    return this;
  }

  /** Installs a plugin by calling `install(core, services)`. */
  installPlugin(plugin: IPlugin): Promise<void> {
    return new Promise((resolve) => {
      this.checkAlive();
      resolve(this.plugins.add(plugin, () => plugin.install(this, this.services)));
    });
  }

  /** Uninstalls a plugin that no other needs. */
  uninstallPlugin(plugin: string | AnyClass<PluginInfo>): Promise<void> {
    return new Promise((resolve) => resolve(this.plugins.remove(plugin)));
  }

  /** The installed plugin with this name or class, or null. */
  getPlugin<T extends PluginInfo = PluginInfo>(plugin: string | AnyClass<T>): T | null {
    return this.plugins.find(plugin) as T | null;
  }

  /** Counts and timings of the current frame. Systems are timed only in debug mode or with `debugConfig`. */
  getDebugData(): DebugData {
    return debugDataOf(this);
  }

  /** Ends the scenes, worlds, plugins and services. Called inside a frame, it cuts that frame short first. */
  destroy(): void {
    if (this.state !== 'alive') return;
    this.state = 'doomed';
    if (this.scene) this.scene.$store.halted = true;
    this.enter();
    this.leave();
  }

  /** @internal */
  get isEnded(): boolean {
    return this.state === 'ended';
  }

  /** @internal */
  checkAlive(): void {
    if (this.isEnded) throw new Error('This engine is destroyed. Make a new one.');
  }

  /** @internal What an exact save of one of its scenes cannot keep. */
  findLosses(): string[] {
    const { timers, gate, scenes } = this;
    return [
      timers.count > 0 && 'a timer from schedule',
      gate.isHolding && 'the rest of a frame that was paused half way',
      scenes.hasPendingScene && 'a switch of scene that is waiting',
    ].filter((loss) => loss !== false);
  }

  /** @internal Until the matching `leave`, `destroy` waits and no held error is thrown. */
  enter(): void {
    this.depth++;
    this.errors.holds++;
  }

  /** @internal */
  leave(): void {
    if (this.depth === 1 && this.state === 'doomed') this.end();
    this.depth--;
    this.errors.holds--;
    this.errors.raise();
  }

  /** @internal Runs `action` between `enter` and `leave`, with `Time` showing `clock`. */
  within(clock: Clock, action: () => void): void {
    this.enter();
    enterClock(clock);
    try {
      action();
    } finally {
      leaveClock();
      this.leave();
    }
  }

  /** @internal Whether a scene may be updated, having started it if its assets have come. */
  isReady(scene: Scene): boolean {
    try {
      return scene.$ready();
    } catch (error) {
      this.errors.report(error, `Scene ${scene.name}`);
      return false;
    }
  }

  private frame(dt: number): void {
    const { clock, errors, gate } = this;
    this.loop.count(dt);
    errors.frame = this.loop.stats.frames;
    gate.realDelta = dt;
    this.waking = false;
    gate.resume();
    if (this.state !== 'alive') return;
    this.switchScene(true);
    this.stages.run(true, dt);
    // The clock waits for a scene's assets, so that a slow download does not change the game.
    if (!this.paused && (this.scene === null || this.isReady(this.scene))) {
      clock.tick(dt);
      this.timers.update(clock.deltaTime, errors, gate);
      this.services.update(clock.deltaTime, errors, gate);
      gate.pass(driveScene, this, 0);
      if (gate.isHolding) this.holdFrame();
    }
    const { paused } = this;
    if (paused && this.state === 'alive') this.scene?.$drivePaused(this);
    this.waking = paused && !this.paused;
    if (this.state !== 'alive') return;
    this.switchScene(false);
    this.stages.run(false, dt);
  }

  /** Readies a frame that was paused half way for the wait. */
  private holdFrame(): void {
    const { gate, stages } = this;
    // What it has decided must show in the paused picture, in a save, and in the next scene.
    this.errors.guard('A command', () => this.scene?.commands.flush());
    // Its rest sees its own input, and not the press that ends the pause.
    const restoreThen = stages.capture();
    gate.enclose((rest) => {
      const restoreNow = stages.capture();
      restoreThen();
      rest();
      if (gate.isHolding) this.holdFrame();
      restoreNow();
    });
  }

  private switchScene(frameStart: boolean): void {
    try {
      this.scenes.apply(frameStart);
    } catch (error) {
      this.errors.report(error, 'The switch of scene');
    }
  }

  private end(): void {
    this.state = 'ending';
    this.scenes.clear(true);
    for (const world of Array.from(this.livingWorlds).reverse()) world.destroy();
    this.timers.clear();
    this.plugins.clear(this.errors);
    this.errors.guard('A service', () => this.services.dispose());
    this.events.clear();
    this.hideInspector?.();
    this.stream?.close();
    this.state = 'ended';
  }
}

// It is declared as a field, since a subclass may declare it again and an accessor would forbid that.
Object.defineProperty(Engine.prototype, 'paused', {
  get(this: Engine): boolean {
    return this.gate.closed;
  },
  set(this: Engine, paused: boolean): void {
    const { gate } = this;
    gate.closed = paused;
    if (gate.running !== null && !this.isDestroyed) gate.running.halted = paused;
  },
});
