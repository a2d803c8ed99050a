import type { Engine } from '../../runtime/engine';
import { EngineKey } from '../../runtime/keys';
import type { IPlugin } from '../../runtime/plugins';
import type { Scene } from '../../runtime/scene';
import type { ServiceContainer } from '../../services/service-container';
import { createServiceToken } from '../../services/service-key';
import { NetworkServiceToken } from '../keys';
import type { INetworkPluginConfig } from './config';
import { NetworkInputSystem } from './input-system';
import { NetworkService } from './network-service';
import { NetworkSpawnSystem, type PrefabFactory } from './spawn-system';
import { NetworkSyncSystem } from './sync-system';

/** Finds the plugin's sync system. */
export const NetworkSyncSystemToken = createServiceToken<NetworkSyncSystem>('NetworkSyncSystem');
/** Finds the plugin's spawn system. */
export const NetworkSpawnSystemToken = createServiceToken<NetworkSpawnSystem>('NetworkSpawnSystem');
/** Finds the plugin's input system. */
export const NetworkInputSystemToken = createServiceToken<NetworkInputSystem>('NetworkInputSystem');

/** Shows a server's room in whichever scene is current, and sends the player's input to it. */
export class NetworkPlugin implements IPlugin {
  readonly name = 'network';
  readonly version = '1.0.0';
  /** The connection. */
  readonly networkService: NetworkService;
  /** Makes and destroys entities. */
  readonly spawnSystem: NetworkSpawnSystem;
  /** Moves them and fills their fields. */
  readonly syncSystem: NetworkSyncSystem;
  /** Sends input. */
  readonly inputSystem: NetworkInputSystem;
  private undo: (() => void) | null = null;

  constructor(config: INetworkPluginConfig = {}) {
    this.networkService = new NetworkService(config);
    this.spawnSystem = new NetworkSpawnSystem(this.networkService);
    this.syncSystem = new NetworkSyncSystem(this.networkService);
    this.inputSystem = new NetworkInputSystem(this.networkService);
  }

  /** Whether the player is in a room and the line is up. */
  get isConnected(): boolean {
    return this.networkService.isConnected;
  }

  /** Called by `Core.installPlugin` or `engine.use`. */
  install(owner: Engine | ServiceContainer): void {
    if (this.undo !== null)
      throw new Error('This NetworkPlugin is installed in another engine. Make a new one.');
    const engine = owner.resolve(EngineKey);
    const { services } = engine;
    const systems = [this.spawnSystem, this.syncSystem, this.inputSystem];
    services.lend(NetworkServiceToken, this.networkService);
    services.lend(NetworkSpawnSystemToken, this.spawnSystem);
    services.lend(NetworkSyncSystemToken, this.syncSystem);
    services.lend(NetworkInputSystemToken, this.inputSystem);
    const enter = (scene: Scene | null): void => {
      if (scene !== null && scene === engine.scene) for (const system of systems) scene.addSystem(system);
    };
    const unsubscribe = engine.events.on('scene:initializing', ({ scene }) => enter(scene));
    enter(engine.scene);
    this.undo = () => {
      unsubscribe();
      for (const system of systems) system.scene?.removeSystem(system);
      for (const token of [
        NetworkServiceToken,
        NetworkSpawnSystemToken,
        NetworkSyncSystemToken,
        NetworkInputSystemToken,
      ])
        services.unregister(token);
    };
  }

  /** Leaves the room, and takes its entities and the plugin's systems away. */
  uninstall(): void {
    void this.disconnect();
    for (const entity of this.networkService.$playback.orphans.splice(0)) entity.destroy();
    this.undo?.();
    this.undo = null;
  }

  /** The same as `networkService.connect`. */
  connect(serverUrl: string, playerName: string, roomId?: string, options?: object): Promise<boolean> {
    return this.networkService.connect(serverUrl, playerName, roomId, options);
  }

  /** The same as `networkService.disconnect`. */
  disconnect(): Promise<void> {
    return this.networkService.disconnect();
  }

  /** The same as `spawnSystem.registerPrefab`. */
  registerPrefab(prefabType: string, factory: PrefabFactory): void {
    this.spawnSystem.registerPrefab(prefabType, factory);
  }

  /** The same as `inputSystem.addMoveInput`. */
  sendMoveInput(x: number, y: number): void {
    this.inputSystem.addMoveInput(x, y);
  }

  /** The same as `inputSystem.addActionInput`. */
  sendActionInput(action: string): void {
    this.inputSystem.addActionInput(action);
  }
}
