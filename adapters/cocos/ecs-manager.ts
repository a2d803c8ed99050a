import { Component, director, isValid, type Node } from 'cc';
import { HostDriver, type ManagerSettings } from '../../core/hosting/host-driver';
import type { Engine } from '../../core/runtime/engine';
import type { Scene } from '../../core/runtime/scene';
import { createCocosHost } from './cocos-host';
import { driverScriptOf } from './shared/creator-manager';
import type { CocosHostOptions } from './shared/creator-views';

/** Settings of the Creator manager. */
export interface CocosSettings extends ManagerSettings, CocosHostOptions {}

/** Runs a Keel game in Cocos Creator 3. Subclass it under `assets/`, with `@ccclass`, and attach that. */
export abstract class ECSManager extends Component {
  /** Read once, when the game starts. */
  protected settings: CocosSettings = {};
  /** @internal */
  readonly $driver = new HostDriver(
    driverScriptOf<Node>({
      node: () => this.node,
      settings: () => this.settings,
      createHost: () => createCocosHost(this.node, this.settings),
      createScene: (engine) => this.createScene(engine),
      isValid: () => isValid(this, true) && isValid(this.node, true),
      addPersistRootNode: (node) => director.addPersistRootNode(node),
    }),
  );

  /** Returns the first scene. It is also the place to install plugins and register services. */
  protected abstract createScene(engine: Engine): Scene;

  /** The engine that this script runs, or null before its start, after its end, and while another script runs one. */
  get engine(): Engine | null {
    // Creator empties the fields of a destroyed script.
    return this.$driver?.engine ?? null;
  }

  /** An override must call this. The game starts here, when the Canvas and its camera are ready. */
  protected override start(): void {
    this.$driver.wake();
  }

  /** An override must call this. */
  protected override onEnable(): void {
    this.$driver.setEnabled(true);
  }

  /** An override must call this. */
  protected override update(dt: number): void {
    this.$driver.tick(dt);
  }

  /** An override must call this. */
  protected override onDisable(): void {
    this.$driver.setEnabled(false);
  }

  /** An override must call this. */
  protected override onDestroy(): void {
    this.$driver.destroy();
  }
}
