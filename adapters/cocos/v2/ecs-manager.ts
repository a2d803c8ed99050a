import { absentScript, type Cocos2Component, type Or } from '../../../core/hosting/engine-global';
import { HostDriver, type ManagerSettings } from '../../../core/hosting/host-driver';
import type { Engine } from '../../../core/runtime/engine';
import type { Scene } from '../../../core/runtime/scene';
import { driverScriptOf } from '../shared/creator-manager';
import type { CocosHostOptions } from '../shared/creator-views';
import { type Component, findCc, type Node, requireCc } from './cc2-api';
import { createCocosHost } from './cocos2-host';

/** Settings of the Creator manager. */
export interface CocosSettings extends ManagerSettings, CocosHostOptions {}

const Script = (findCc()?.Component ?? absentScript(requireCc)) as Or<Cocos2Component, new () => Component>;

/** Runs a Keel game in Cocos Creator 2.4. Subclass it under `assets/`, with `@ccclass`, and attach that. */
export abstract class ECSManager extends Script {
  /** Read once, when the game starts. */
  protected settings: CocosSettings = {};
  /** @internal */
  readonly $driver = new HostDriver(
    driverScriptOf<Node>({
      node: () => this.node,
      settings: () => this.settings,
      createHost: () => createCocosHost(this.node, this.settings),
      createScene: (engine) => this.createScene(engine),
      isValid: () => requireCc().isValid(this, true) && requireCc().isValid(this.node, true),
      addPersistRootNode: (node) => requireCc().game.addPersistRootNode(node),
    }),
  );

  /** Returns the first scene. It is also the place to install plugins and register services. */
  protected abstract createScene(engine: Engine): Scene;

  /** The engine that this script runs, or null before its start, after its end, and while another script runs one. */
  get engine(): Engine | null {
    // Creator empties the fields of a destroyed script.
    return this.$driver?.engine ?? null;
  }

  /** An override must call this. The game starts here. */
  protected start(): void {
    this.$driver.wake();
  }

  /** An override must call this. */
  protected onEnable(): void {
    this.$driver.setEnabled(true);
  }

  /** An override must call this. */
  protected update(dt: number): void {
    this.$driver.tick(dt);
  }

  /** An override must call this. */
  protected onDisable(): void {
    this.$driver.setEnabled(false);
  }

  /** An override must call this. */
  protected onDestroy(): void {
    this.$driver.destroy();
  }
}
