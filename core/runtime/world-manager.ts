import { checkName, show } from '../base/check';
import type { Engine } from './engine';
import { World, type WorldConfig } from './world';

/** Holds the engine's worlds. They step on `updateAll`, not on `Core.update`. */
export class WorldManager {
  private readonly worlds = new Map<string, World>();

  /** @internal */
  constructor(private readonly engine: Engine) {}

  /** How many worlds there are. */
  get worldCount(): number {
    return this.worlds.size;
  }

  /** Makes an empty, active world. */
  createWorld(name: string, config: WorldConfig = {}): World {
    this.engine.checkAlive();
    checkName('The name of a world', name);
    if (this.worlds.has(name)) throw new Error(`There is already a world called ${show(name)}.`);
    const world = new World(this.engine, name, config);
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
    world.isActive = active;
  }

  /** Ends a world with its scenes and services. Returns whether there was one. */
  removeWorld(name: string): boolean {
    const world = this.getWorld(name);
    this.worlds.delete(name);
    world?.end();
    return world !== null;
  }

  /** Steps each active world once: by `dt`, or else as the engine's last frame did, pause and time scale included. */
  updateAll(dt?: number): void {
    if (dt === undefined && this.engine.paused) return;
    for (const world of this.getAllWorlds())
      if (world.isActive) world.update(dt ?? this.engine.time.deltaTime);
  }
}
