import { checkName, show } from '../base/check';
import type { AnyClass } from '../base/class-data';
import { removeFrom } from '../base/collections';
import type { ErrorBoundary } from '../base/error-boundary';
import type { ServiceContainer } from '../services/service-container';
import type { Engine } from './engine';

/** What both forms of plugin have. */
export interface PluginInfo {
  readonly name: string;
  readonly version?: string;
  /** The names of the plugins that must be installed first. */
  readonly dependencies?: readonly string[];
  /** Undoes `install`. It is also called when the engine is destroyed. */
  uninstall?(): void | Promise<void>;
}

/** A plugin for `engine.use`. */
export interface Plugin extends PluginInfo {
  install(context: ServiceContainer): void | Promise<void>;
}

/** A plugin for `Core.installPlugin`. */
export interface IPlugin extends PluginInfo {
  install(core: Engine, services: ServiceContainer): void | Promise<void>;
}

/** @internal The plugins of one engine. A synchronous `install` takes effect before `add` returns. */
export class Plugins {
  private readonly installed: PluginInfo[] = [];
  private readonly installing = new Map<string, Promise<void>>();

  find(key: string | AnyClass): PluginInfo | null {
    const fits = (plugin: PluginInfo): boolean =>
      typeof key === 'string' ? plugin.name === key : plugin instanceof key;
    return this.installed.find(fits) ?? null;
  }

  add(plugin: PluginInfo, install: () => void | Promise<void>): Promise<void> {
    const name = checkName('The name of a plugin', plugin?.name);
    if (this.find(name) || this.installing.has(name))
      throw new Error(`Plugin ${show(name)} is already installed.`);
    const waits: Promise<void>[] = [];
    for (const needed of plugin.dependencies ?? []) {
      const wait = this.installing.get(needed);
      if (wait) waits.push(wait);
      else if (!this.find(needed))
        throw new Error(`Plugin ${show(name)} needs ${show(needed)}. Install that first.`);
    }
    const result = waits.length > 0 ? Promise.all(waits).then(install) : install();
    if (typeof (result as Promise<void> | undefined)?.then !== 'function') {
      this.installed.push(plugin);
      return Promise.resolve();
    }
    const done = (result as Promise<void>).then(
      () => {
        if (this.installing.delete(name)) this.installed.push(plugin);
        else return plugin.uninstall?.(); // The engine was destroyed in the meantime.
      },
      (error: unknown) => {
        this.installing.delete(name);
        throw error;
      },
    );
    this.installing.set(name, done);
    return done;
  }

  /** Settles when every `install` under way has. */
  ready(): Promise<unknown> {
    return Promise.all(Array.from(this.installing.values()));
  }

  remove(key: string | AnyClass): void | Promise<void> {
    const plugin = this.find(key);
    if (plugin === null) throw new Error(`Plugin ${show(key)} is not installed.`);
    const user = this.installed.find((other) => (other.dependencies ?? []).indexOf(plugin.name) >= 0);
    if (user) throw new Error(`Plugin ${show(user.name)} needs ${show(plugin.name)}. Uninstall that first.`);
    removeFrom(this.installed, plugin);
    return plugin.uninstall?.();
  }

  clear(errors: ErrorBoundary): void {
    this.installing.clear();
    for (const { name } of this.installed.slice().reverse()) {
      const source = `Plugin ${name}`;
      errors.guard(source, () => {
        if (this.find(name))
          Promise.resolve(this.remove(name)).catch((error: unknown) => errors.report(error, source));
      });
    }
  }
}
