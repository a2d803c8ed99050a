import type { AnyClass } from '../base/class-data';
import type { DebugData } from '../debug/debug-data';
import { hasStrayTimeScale, setRestingClock } from '../ecs/time';
import type { ServiceContainer } from '../services/service-container';
import { defaults } from './default-engine';
import { Engine } from './engine';
import type { EngineConfig } from './engine-config';
import type { FluentApi } from './fluent-api';
import { LoggerKey } from './keys';
import type { IPlugin, PluginInfo } from './plugins';
import type { Scene } from './scene';
import type { ITimer } from './timers';
import type { WorldManager } from './world-manager';

/** The default engine while it is being destroyed, when its hooks may still call on `Core`. */
let leaving: Engine | null = null;

function engineFor(member: string): Engine {
  const engine = Core.Instance ?? (Core.$ending ? leaving : null);
  if (engine !== null) return engine;
  throw new Error(
    `Core.${member} was used before Core.create, or after Core.destroy. Call Core.create() first.`,
  );
}

class CoreFacade {
  /** The default engine, or null if there is none. */
  get Instance(): Engine | null {
    return defaults.engine?.isDestroyed === false ? defaults.engine : null;
  }

  /** @internal Whether the last default engine still has a frame to finish before it ends. */
  get $ending(): boolean {
    return leaving?.isEnded === false;
  }

  /** The current scene, or null. */
  get scene(): Scene | null {
    return (defaults.engine ?? leaving)?.scene ?? null;
  }

  /** Chained calls on the current scene, or null if there is none. */
  get ecsAPI(): FluentApi | null {
    return this.Instance?.scenes.api ?? null;
  }

  /** The outermost level of services. */
  get services(): ServiceContainer {
    return engineFor('services').services;
  }

  /** Holds the worlds. */
  get worldManager(): WorldManager {
    return engineFor('worldManager').worlds;
  }

  /** While true, time stands still and nothing updates. */
  get paused(): boolean {
    return this.Instance?.paused ?? false;
  }
  set paused(paused: boolean) {
    engineFor('paused').paused = paused;
  }

  /** Makes the default engine. If there is one already, it is returned as it is, with a warning. */
  create(config?: EngineConfig | boolean): Engine {
    if (this.Instance !== null) {
      this.Instance.resolve(LoggerKey).warn(
        'Core.create was called twice. The first engine stays, with its settings.',
      );
      return this.Instance;
    }
    const engine = (defaults.engine = new Engine(config));
    if (hasStrayTimeScale())
      engine.warn?.(
        'timeScale before create',
        'Time.timeScale was set before Core.create, and is 1 again. Set it after.',
      );
    setRestingClock(engine.clock);
    return engine;
  }

  /** Runs one frame of `dt` seconds. */
  update(dt: number): void {
    engineFor('update').update(dt);
  }

  /** Switches scene at once; from a system or a hook, when that frame or change is complete. */
  setScene<T extends Scene>(scene: T): T {
    return engineFor('setScene').setScene(scene);
  }

  /** Switches scene as the next frame starts. */
  loadScene(scene: Scene | string): void {
    engineFor('loadScene').loadScene(scene);
  }

  /** Calls `onTime` after so many seconds of game time, once or repeatedly. It outlives scenes. */
  schedule(seconds: number, onTime: (timer: ITimer<undefined>) => void): ITimer<undefined>;
  schedule<C>(seconds: number, repeats: boolean, context: C, onTime: (timer: ITimer<C>) => void): ITimer<C>;
  schedule(...args: unknown[]): ITimer {
    return engineFor('schedule').schedule(...(args as Parameters<Engine['schedule']>));
  }

  /** Installs a plugin by calling `install(core, services)`. */
  installPlugin(plugin: IPlugin): Promise<void> {
    return engineFor('installPlugin').installPlugin(plugin);
  }

  /** Uninstalls a plugin that no other needs. */
  uninstallPlugin(plugin: string | AnyClass<PluginInfo>): Promise<void> {
    return engineFor('uninstallPlugin').uninstallPlugin(plugin);
  }

  /** The installed plugin with this name or class, or null. */
  getPlugin<T extends PluginInfo = PluginInfo>(plugin: string | AnyClass<T>): T | null {
    return engineFor('getPlugin').getPlugin(plugin);
  }

  /** Whether a plugin with this name or class is installed. */
  isPluginInstalled(plugin: string | AnyClass<PluginInfo>): boolean {
    return this.getPlugin(plugin) !== null;
  }

  /** Counts and timings of the current frame. Systems are timed only in debug mode or with `debugConfig`. */
  getDebugData(): DebugData {
    return engineFor('getDebugData').getDebugData();
  }

  /** Destroys the default engine, if there is one. `create` may then be called again. */
  destroy(): void {
    if (defaults.engine === null) return;
    leaving = defaults.engine;
    defaults.engine = null;
    setRestingClock(null);
    leaving.destroy();
    if (leaving?.isEnded) leaving = null;
  }
}

/** The default engine, behind static calls. */
export const Core = new CoreFacade();

/** What `Core.create` returns and plugins receive. */
export type Core = Engine;
