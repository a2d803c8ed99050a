import { type AnyClass, nameOf } from '../base/class-data';
import { type Gate, NO_GATE } from '../base/gate';
import type { Random } from '../base/random';
import type { EventsOf } from '../base/typed-events';
import { CommandBuffer } from '../ecs/command-buffer';
import { clearEntities, migrate } from '../ecs/migration';
import type { GameSceneEvents, SceneEvents } from '../ecs/scene-events';
import type { System } from '../ecs/system';
import { type Slot, SystemScheduler } from '../ecs/system-scheduler';
import { checkDelta, Clock, enterClock, leaveClock, Time } from '../ecs/time';
import { argumentsOf } from '../services/decorators';
import { ServiceCache } from '../services/service-cache';
import { ServiceContainer } from '../services/service-container';
import type { ServiceId } from '../services/service-key';
import type { Engine } from './engine';
import { Stages } from './game-loop';
import { RandomKey, SceneKey } from './keys';
import { type LoadOptions, loadScene } from '../saves/load';
import { auditScene } from './migration-warnings';
import type { SaveData } from '../saves/build';
import { type SaveOptions, saveScene } from '../saves/save';
import type { Preload } from './preload';
import { SceneEntities } from './scene-entities';

/** @internal What runs a scene: the engine or a world. */
export interface SceneOwner {
  readonly engine: Engine;
  readonly services: ServiceContainer;
  readonly clock: Clock;
}

/** @internal Work of a scene, other than a system's, that goes on while the engine is paused. */
export interface PausedWork {
  isDue(): boolean;
  run(dt: number): void;
}

/** A scene, under the name that code written for interfaces uses. */
export type IScene = Scene;

function startFrame(scene: Scene, dt: number): void {
  scene.$stages.run(true, dt);
}

function finishFrame(scene: Scene, dt: number): void {
  scene.commands.flush();
  // Also where nothing visits chunks, so that no table holds on to a destroyed entity.
  scene.$store.tables?.arrange();
  scene.$store.gate.pass(runLateStages, scene, dt);
}

function runLateStages(scene: Scene, dt: number): void {
  scene.$stages.run(false, dt);
}

function runsPaused({ system }: Slot): boolean {
  return system.whilePaused;
}

function runPaused(scene: Scene, dt: number): void {
  // A mark made now counts for the game's next frame, like one made between frames.
  scene.$changes.inFrame = false;
  scene.$pausedWork?.run(dt);
  scene.$systems.run(dt, true);
  scene.commands.flush();
}

function resumeFrame(scene: Scene, gate: Gate, ends: number, rest: () => void): void {
  if (scene.$ends === ends) scene.$frame(gate, 0, rest);
}

/** Entities, and the systems that work on them. It runs in an engine, in a world, or alone through `update`. */
export class Scene extends SceneEntities {
  /** For errors and the inspector. */
  name: string;
  /** Services that end with the scene. It also finds those of the world and the engine. */
  readonly services = new ServiceContainer();
  /** The scene's own events, and those of its entities. Subscriptions end with the scene. */
  readonly eventSystem: EventsOf<SceneEvents, GameSceneEvents> = this.$store.events;
  /** Changes put off until this frame's systems have run. */
  readonly commands = new CommandBuffer();
  /** Assets to load first. Until they have, the scene is drawn but neither starts nor updates. */
  declare readonly preload?: readonly Preload[];
  /** @internal */
  readonly $systems = new SystemScheduler(this.$store);
  /** @internal */
  readonly $stages = new Stages((error) => this.$store.errors.report(error, `Scene ${this.name}`));
  /** @internal */
  readonly $cache = new ServiceCache(this.services);
  /** @internal */
  $owner: SceneOwner | null = null;
  /** @internal */
  $state: 'idle' | 'loading' | 'running' | 'ending' = 'idle';
  /** @internal */
  $updating = false;
  /** @internal Set, to the owner's gate, while the clock has been advanced for the coming call of `update`. */
  $driven: Gate | null = null;
  /** @internal How often it has ended. The rest of a paused frame is not for a later run. */
  $ends = 0;
  /** @internal Set in debug mode. */
  $audit: (() => void) | null = null;
  /** @internal The clock of a scene that has no owner. */
  $clock: Clock | null = null;
  /** @internal For each asset of `preload`, whether it has loaded or failed. */
  $loads: (() => boolean)[] = [];
  /** @internal */
  $progress = -1;
  /** @internal */
  declare $pausedWork?: PausedWork | null;

  /** @param config `stableOrder` is the engine's setting of that name, for this scene alone. */
  constructor(config?: { name?: string; stableOrder?: boolean }) {
    super();
    this.name = config?.name ?? nameOf(this.constructor);
    if (config?.stableOrder) this.$queries.keepOrder();
    this.services.level = 'scene';
    this.services.fallback = (id) => this.$systems.serving(id);
    this.services.lend(SceneKey, this);
  }

  /** Add the systems and the first entities here. Persistent entities have already arrived. */
  protected initialize(): void {}

  /** Called after `initialize`, once `preload` has loaded. */
  protected onStart(): void {}

  /** Called as `preload` proceeds, with a share from 0 to 1. */
  protected onProgress(_share: number): void {}

  /** Called when the scene ends, while its entities and systems are still there. */
  protected unload(): void {}

  /** The engine that runs it, from `initialize` to `unload`. It is null at other times, and if it runs alone. */
  get engine(): Engine {
    return (this.$owner && this.$owner.engine)!;
  }

  /** The seeded random numbers of its world or engine. */
  get random(): Random {
    return this.use(RandomKey);
  }

  /** Its systems, in the order in which they run. */
  get systems(): System[] {
    return this.$systems.systems;
  }

  /** A service of the scene, its world or the engine. Repeated calls are served from a cache. */
  use<T>(id: ServiceId<T>): T {
    return this.$cache.use(id);
  }

  /** Adds a system, or makes one from its class with the services that `@Injectable` names. */
  addSystem<T extends System>(system: T | (new (...args: never[]) => T)): T {
    if (typeof system !== 'function') return this.$systems.add(system);
    const args = argumentsOf(system).map((id) => this.services.resolve(id));
    return this.$systems.add(new system(...(args as never[])));
  }

  /** Another spelling of `addSystem`. */
  addEntityProcessor<T extends System>(system: T | (new (...args: never[]) => T)): T {
    return this.addSystem(system);
  }

  /** The first system of this class or a subclass, or null. */
  getSystem<T extends System>(type: AnyClass<T>): T | null {
    return this.$systems.get(type);
  }

  /** Another spelling of `getSystem`. */
  getEntityProcessor<T extends System>(type: AnyClass<T>): T | null {
    return this.getSystem(type);
  }

  /** Removes a system, which hears `onRemoved` for each of its entities. Returns whether it was here. */
  removeSystem(system: System): boolean {
    return this.$systems.remove(system);
  }

  /** Another spelling of `removeSystem`. */
  removeEntityProcessor(system: System): boolean {
    return this.removeSystem(system);
  }

  /** The entities and their `@Serializable` components, as JSON. */
  serialize(options: SaveOptions = {}): string {
    return saveScene(this, options);
  }

  /** Replaces every entity with those of a save. If the save is refused, the scene stays as it was. */
  deserialize(data: SaveData, options: LoadOptions = {}): void {
    loadScene(this, data, options);
  }

  /** Starts a scene that runs alone. Its first `update` does so too. */
  begin(): void {
    if (this.$state === 'idle') this.$begin(null, null);
  }

  /** Runs one frame. Call it yourself only on a scene that runs alone. */
  update(dt = Time.unscaledDeltaTime): void {
    if (this.$updating) throw new Error(`Scene ${this.name} was updated from inside its own frame.`);
    if (this.$driven) return this.$frame(this.$driven, Time.deltaTime);
    checkDelta(dt);
    this.begin();
    if (!this.$ready()) return;
    const clock = this.$owner?.clock ?? (this.$clock ??= new Clock());
    enterClock(clock);
    try {
      clock.tick(dt);
      this.$store.errors.frame = clock.frameCount;
      this.$frame(NO_GATE, clock.deltaTime);
    } finally {
      leaveClock();
    }
  }

  /** Ends a scene that runs alone, persistent entities included. */
  end(): void {
    if (this.$owner !== null)
      throw new Error(`Scene ${this.name} is run by an engine or world, which ends it.`);
    if (this.$updating)
      throw new Error(`Scene ${this.name} cannot end inside its own frame. End it after update.`);
    this.$end(false);
  }

  /** @internal Runs a frame on a clock that the owner has advanced. */
  $drive(gate: Gate): void {
    this.$audit?.();
    this.$driven = gate;
    try {
      this.update(Time.deltaTime);
    } catch (error) {
      this.$store.errors.report(error, `Scene ${this.name}`);
    }
    this.$driven = null;
  }

  /** @internal Runs what goes on while the engine is paused. A scene that has no such thing is left alone. */
  $drivePaused(engine: Engine): void {
    if ((this.$systems.slots.some(runsPaused) || this.$pausedWork?.isDue()) && engine.isReady(this))
      this.$frame(NO_GATE, engine.gate.realDelta || 0, runPaused);
  }

  /** @internal Runs a frame, or only `rest`: what a pause has stopped, or what it does not stop. */
  $frame(gate: Gate, dt: number, rest?: (scene: Scene, dt: number) => void): void {
    const { $store: store, $changes: changes } = this;
    const { errors } = store;
    const outer = gate.running;
    store.gate = gate;
    gate.running = store;
    store.halted ||= gate.closed;
    this.$updating = true;
    errors.holds++;
    if (rest) changes.inFrame = true;
    else changes.turn(true);
    try {
      if (rest) rest(this, dt);
      else {
        this.services.update(dt, errors, gate);
        gate.pass(startFrame, this, dt);
        this.$systems.run(dt);
        gate.pass(finishFrame, this, dt);
      }
    } finally {
      if (gate.isHolding) {
        changes.prolong();
        gate.enclose(resumeFrame.bind(undefined, this, gate, this.$ends));
      }
      if (rest) changes.inFrame = false;
      else changes.turn(false);
      gate.running = outer;
      if (gate.closed) store.halted = false;
      if (gate.closed && outer !== null) outer.halted = true;
      errors.holds--;
      this.$updating = false;
    }
    errors.raise();
  }

  /** @internal Throws unless the scene is free to begin. */
  $checkIdle(): void {
    if (this.$state !== 'idle') throw new Error(`Scene ${this.name} is already running. Make a new one.`);
  }

  /** @internal `previous` has ended, and holds only the entities that move on. */
  $begin(owner: SceneOwner | null, previous: Scene | null): void {
    this.$owner = owner;
    this.$state = 'loading';
    this.$store.halted = false;
    if (owner !== null) {
      const { config, errors, warn } = owner.engine;
      this.services.setParent(owner.services);
      this.$store.errors = errors;
      if (config.stableOrder) this.$queries.keepOrder();
      this.$systems.fixedDeltaTime = config.fixedDeltaTime;
      this.$systems.maxFixedSteps = config.maxFixedSteps;
      this.$systems.profiling = owner.engine.profiling;
      this.$audit = warn && auditScene(this, Scene.prototype, warn);
    }
    if (previous !== null) migrate(previous.$store, this.$store);
    this.$progress = -1;
    this.$loads = (this.preload ?? []).map((handle) => handle.$preload(this));
    owner?.engine.events.emit('scene:initializing', { scene: this });
    this.initialize();
    this.$ready();
  }

  /** @internal Starts the scene if its assets have come. Returns whether it is running. */
  $ready(): boolean {
    if (this.$state !== 'loading') return this.$state === 'running';
    const loads = this.$loads;
    const share = loads.length === 0 ? 1 : loads.filter((settled) => settled()).length / loads.length;
    if (loads.length > 0 && share !== this.$progress) this.onProgress((this.$progress = share));
    if (share < 1) return false;
    this.$state = 'running';
    this.onStart();
    this.$owner?.engine.events.emit('scene:started', { scene: this });
    return true;
  }

  /** @internal With `keep`, persistent entities stay in the store for the next scene to take. */
  $end(keep: boolean): void {
    if (this.$state === 'ending') return;
    const { errors } = this.$store;
    const begun = this.$state !== 'idle';
    const source = `The end of scene ${this.name}`;
    this.$state = 'ending';
    this.$ends++;
    this.$audit = this.$store.warn = this.$systems.onAdded = this.services.onMiss = null;
    errors.holds++;
    if (begun) errors.guard(source, () => this.unload());
    errors.guard(source, () => clearEntities(this.$store, keep));
    for (const system of this.systems.reverse()) this.removeSystem(system);
    errors.guard(source, () => clearEntities(this.$store, keep));
    this.$owner?.engine.events.emit('scene:ended', { scene: this });
    this.commands.clear();
    this.$stages.clear();
    this.eventSystem.clear();
    errors.guard(source, () => this.services.dispose());
    this.services.setParent(null);
    this.$owner = null;
    this.$loads = [];
    this.$state = 'idle';
    errors.holds--;
    errors.raise();
  }
}
