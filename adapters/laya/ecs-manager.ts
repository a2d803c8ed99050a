import { absentScript, type LayaScript, type Or } from '../../core/hosting/engine-global';
import { HostDriver, type ManagerSettings } from '../../core/hosting/host-driver';
import type { Engine } from '../../core/runtime/engine';
import type { Scene } from '../../core/runtime/scene';
import { findLaya, requireLaya, type Script as PlainScript } from './laya-api';
import { createLayaHost, type LayaHostOptions } from './laya-host';

/** Settings of the LayaAir manager. */
export interface LayaSettings extends ManagerSettings, LayaHostOptions {}

const Script = (findLaya()?.Script ?? absentScript(requireLaya)) as Or<LayaScript, new () => PlainScript>;

/** Runs a Keel game in LayaAir 3. Subclass it under `src/`, with `@regClass`, and attach that to a 2D node. */
export abstract class ECSManager extends Script {
  /** Read once, when the game starts. */
  protected settings: LayaSettings = {};
  /** @internal */
  readonly $driver = new HostDriver({
    settings: () => this.settings,
    createHost: () => createLayaHost(this.owner, this.settings),
    start: (engine) => this.createScene(engine),
    // A closed scene is only taken off the stage. Its `onDestroy` comes after the next one has started, or never.
    isOnStage: () => !this.destroyed && this.owner.displayedInStage,
    persist: () => {
      const { Scene, stage } = requireLaya();
      if (this.owner instanceof Scene)
        throw new Error('A persistent ECSManager must be on a node of its own, not on the scene.');
      stage.addChild(this.owner);
    },
  });

  /** Returns the first scene. It is also the place to install plugins and register services. */
  protected abstract createScene(engine: Engine): Scene;

  /** The engine that this script runs, or null before its start, after its end, and while another script runs one. */
  get engine(): Engine | null {
    return this.$driver.engine;
  }

  /** An override must call this. The game starts here, when the editor's properties are set. */
  onStart(): void {
    this.$driver.wake();
  }

  /** An override must call this. */
  onEnable(): void {
    this.$driver.setEnabled(true);
  }

  /** An override must call this. */
  onUpdate(): void {
    const { stage, timer } = requireLaya();
    // A hidden page still gets an update each second. Creator stops, and the game should do the same in both.
    if (stage.isVisibility) this.$driver.tick(timer.delta / 1000);
  }

  /** An override must call this. */
  onDisable(): void {
    this.$driver.setEnabled(false);
  }

  /** An override must call this. */
  onDestroy(): void {
    this.$driver.destroy();
  }
}
