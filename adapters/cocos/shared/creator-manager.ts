import type { DriverScript, ManagerSettings } from '../../../core/hosting/host-driver';
import type { Host } from '../../../core/render/host';
import type { Engine } from '../../../core/runtime/engine';
import type { Scene } from '../../../core/runtime/scene';

interface ScriptNode<N> {
  parent: N | null;
}

/** What differs between the two versions' manager scripts. */
export interface CreatorScript<N extends ScriptNode<N>> {
  node(): N;
  settings(): ManagerSettings;
  createHost(): Host;
  createScene(engine: Engine): Scene;
  /** Whether the script has not been told to be destroyed. */
  isValid(): boolean;
  addPersistRootNode(node: N): void;
}

/** Creator destroys the old scene's scripts before the new one's start, so a script that exists is on the stage. */
export function driverScriptOf<N extends ScriptNode<N>>(script: CreatorScript<N>): DriverScript {
  return {
    settings: script.settings,
    createHost: script.createHost,
    start: script.createScene,
    isOnStage: () => script.isValid() && script.node().parent !== null,
    persist() {
      const node = script.node();
      if ((node.parent?.parent ?? null) !== null) {
        throw new Error(
          'A persistent ECSManager must be on a node directly under the scene, as Creator requires: not on or under the Canvas.',
        );
      }
      script.addPersistRootNode(node);
    },
  };
}
