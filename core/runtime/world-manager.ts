import { checkName, show } from '../base/check';
import { NO_GATE } from '../base/gate';
import { defaultEngine } from './default-engine';
import type { Engine } from './engine';
import { World, type WorldConfig } from './world';

function stepWithEngine(world: World, dt: number): void {
  world.gate = world.engine.gate;
  try {
    if (world.isActive) world.update(dt);
  } finally {
    world.gate = NO_GATE;
  }
}

/** Holds worlds by name. They step on `updateAll`, not on `Core.update`. */
export class WorldManager {
  private readonly worlds = new Map<string, World>();
  private readonly engine: Engine;

  /** Makes a manager with worlds of its own, on the engine of `Core`. They end with that engine. */
  constructor();
  /** @internal */
  constructor(engine: Engine);
  constructor(engine?: Engine) {
    // Plain JavaScript written for another library passes settings here.
    this.engine = engine?.services ? engine : defaultEngine('WorldManager');
  }

  /** How many worlds there are. */
  get worldCount(): number {
    return this.worlds.size;
  }

  /** Makes an empty, active world. */
  createWorld(name: string, config: WorldConfig = {}): World {
    this.engine.checkAlive();
    checkName('The name of a world', name);
    if (this.worlds.has(name)) throw new Error(`There is already a world called ${show(name)}.`);
    const world = new World({ ...config, name }, this.engine, () => this.worlds.delete(name));
    this.worlds.set(name, world);
    return world;
  }

  /** The world with this name, or null. */
  getWorld(name: string): World | null {
    return this.worlds.get(name) ?? null;
  }

  /** Every world, oldest first. */
  getAllWorlds(): World[] {
    return Array.from(this.worlds.values());
  }

  /** Starts or stops updating a world. */
  setWorldActive(name: string, active: boolean): void {
    const world = this.getWorld(name);
    if (world === null) throw new Error(`There is no world called ${show(name)}.`);
    if (active) world.start();
    else world.stop();
  }

  /** Ends a world with its scenes and services. Returns whether there was one. */
  removeWorld(name: string): boolean {
    const world = this.getWorld(name);
    world?.destroy();
    return world !== null;
  }

  /** Steps each active world once: by `dt`, or else as the engine's last frame did, pause and time scale included. */
  updateAll(dt?: number): void {
    const { engine } = this;
    if (dt !== undefined) {
      for (const world of this.getAllWorlds()) if (world.isActive) world.update(dt);
      return;
    }
    if (!engine.waking) {
      if (engine.gate.isHolding) engine.within(engine.clock, engine.gate.resume.bind(engine.gate));
      if (!engine.paused)
        for (const world of this.getAllWorlds())
          engine.gate.pass(stepWithEngine, world, engine.time.deltaTime);
      if (!engine.paused) return;
    }
    for (const world of this.getAllWorlds()) if (world.isActive) world.$drivePaused();
  }
}
