import { checkName, show } from '../base/check';
import { type Gate, NO_GATE } from '../base/gate';
import { Random } from '../base/random';
import { checkDelta, Clock, enterClock, leaveClock, type TimeState } from '../ecs/time';
import { ServiceContainer } from '../services/service-container';
import { defaultEngine } from './default-engine';
import type { Engine } from './engine';
import { RandomKey } from './keys';
import { Scene } from './scene';

/** Settings of a world. */
export interface WorldConfig {
  /** By default the seed follows from the engine's seed and the world's name. */
  seed?: number;
}

interface Member {
  readonly name: string;
  readonly scene: Scene;
  active: boolean;
}

/** Scenes that run side by side, with a clock, services and random numbers of their own: a room, say. */
export class World {
  /** The engine that it belongs to. */
  readonly engine: Engine;
  /** The name that it was made with. */
  readonly name: string;
  /** Services shared by its scenes. It also finds those of the engine. */
  readonly services: ServiceContainer;
  /** While false, `updateAll` passes it over. */
  isActive = true;
  /** @internal */
  readonly clock = new Clock();
  /** Its own times and `timeScale`. */
  readonly time: TimeState = this.clock;
  /** @internal Replaced, never edited, since a scene may add or remove another. */
  members: readonly Member[] = [];
  /** @internal The gate of the coming frame: the engine's, if that frame follows its pause. */
  gate = NO_GATE;
  /** Ends that were asked for during a frame. */
  private readonly afterFrame: (() => void)[] = [];
  private updating = false;
  private destroyed = false;
  /** Whether `start` or `stop` has ever been called. */
  private switched = false;

  /** Makes a world that no manager holds, on the engine of `Core`. Step it with `update`. */
  constructor(config?: WorldConfig & { name?: string });
  /** @internal */
  constructor(config: WorldConfig & { name: string }, engine: Engine, onDestroy: () => void);
  constructor(
    { name = 'World', seed }: WorldConfig & { name?: string } = {},
    engine = defaultEngine('World'),
    private readonly onDestroy?: () => void,
  ) {
    this.engine = engine;
    this.name = checkName('The name of a world', name);
    this.services = new ServiceContainer(engine.services);
    this.services.level = 'world';
    this.services.lend(
      RandomKey,
      seed === undefined ? engine.random.fork(`world ${name}`) : new Random(seed),
    );
    engine.livingWorlds.add(this);
  }

  /** How many scenes it has. */
  get sceneCount(): number {
    return this.members.length;
  }

  /** Adds a scene and begins it. It is not updated until `setSceneActive`. */
  createScene(name: string): Scene;
  createScene<T extends Scene>(name: string, scene: T): T;
  createScene(name: string, scene = new Scene({ name })): Scene {
    checkName('The name of a scene', name);
    if (this.destroyed) throw new Error(`World ${show(this.name)} is destroyed.`);
    if (this.getScene(name))
      throw new Error(`World ${show(this.name)} already has a scene called ${show(name)}.`);
    if (!(scene instanceof Scene)) throw new TypeError(`Expected a Scene instance, but got ${show(scene)}.`);
    scene.$checkIdle();
    this.members = this.members.concat({ name, scene, active: false });
    this.engine.within(this.clock, () => scene.$begin(this, null));
    return scene;
  }

  /** The scene with this name, or null. */
  getScene<T extends Scene = Scene>(name: string): T | null {
    return (this.find(name)?.scene as T | undefined) ?? null;
  }

  /** Its scenes, in the order in which they are updated. */
  getAllScenes(): Scene[] {
    return this.members.map((member) => member.scene);
  }

  /** Starts or stops updating a scene. */
  setSceneActive(name: string, active: boolean): void {
    const member = this.find(name);
    if (!member) throw new Error(`World ${show(this.name)} has no scene called ${show(name)}.`);
    member.active = active;
  }

  /** Whether a scene of this name is being updated. */
  isSceneActive(name: string): boolean {
    return this.find(name)?.active ?? false;
  }

  /** Removes and ends a scene; during a frame, it ends once that is complete. Returns whether there was one. */
  removeScene(name: string): boolean {
    const member = this.find(name);
    if (!member) return false;
    member.active = false;
    this.members = this.members.filter((other) => other !== member);
    this.whenIdle(() => member.scene.$end(false));
    return true;
  }

  /** Sets `isActive`. */
  start(): void {
    if (!this.switched && this.isActive && this.clock.frameCount > 0)
      this.engine.warn?.(
        'Worlds before start',
        'A world ran before its start. Call stop() on a new one to hold it.',
      );
    this.switched = this.isActive = true;
  }

  /** Clears `isActive`. */
  stop(): void {
    this.switched = true;
    this.isActive = false;
  }

  /** Runs one frame of its active scenes. */
  update(dt: number): void {
    checkDelta(dt);
    if (this.updating) throw new Error(`World ${show(this.name)} was updated from inside its own frame.`);
    this.frame(this.gate, dt);
  }

  /** Ends it with its scenes and services, and takes it out of its manager. */
  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    this.engine.livingWorlds.delete(this);
    this.onDestroy?.();
    this.engine.within(this.clock, () => {
      for (const { name } of this.members.slice().reverse()) this.removeScene(name);
      this.whenIdle(() => this.engine.errors.guard(`World ${this.name}`, () => this.services.dispose()));
    });
  }

  /** @internal Runs what goes on while the engine is paused. */
  $drivePaused(): void {
    if (this.updating) return;
    this.frame(NO_GATE, 0, () => {
      for (const member of this.members) if (member.active) member.scene.$drivePaused(this.engine);
    });
  }

  /** Runs a frame, or only `rest`: what a pause has stopped, or what it does not stop. */
  private frame(gate: Gate, dt: number, rest?: () => void): void {
    if (this.destroyed) return;
    const { clock, members, engine } = this;
    this.updating = true;
    engine.enter();
    enterClock(clock);
    try {
      if (rest) rest();
      else {
        clock.tick(dt);
        this.services.update(clock.deltaTime, engine.errors, gate);
        this.drive(gate, members);
      }
      if (gate.isHolding) gate.enclose(this.frame.bind(this, gate, 0));
      while (this.afterFrame.length > 0) this.afterFrame.shift()!();
    } finally {
      this.updating = false;
      leaveClock();
      engine.leave();
    }
  }

  private drive(gate: Gate, members: readonly Member[]): void {
    for (let i = 0; i < members.length; i++) {
      if (gate.closed) return gate.hold(this.drive.bind(this, gate, members.slice(i)));
      if (members[i].active && this.engine.isReady(members[i].scene)) members[i].scene.$drive(gate);
    }
  }

  private find(name: string): Member | undefined {
    return this.members.find((member) => member.name === name);
  }

  private whenIdle(action: () => void): void {
    if (this.updating) this.afterFrame.push(action);
    else this.engine.within(this.clock, action);
  }
}
