import { type Engine, Scene } from 'keel-ecs';
import { NetworkPlugin } from 'keel-ecs/network';
import { addWalls } from './arena';
import { Controls } from './controls';
import { step } from './shared';
import { FighterLooks, makeFighter } from './view/fighters';
import { Hud } from './view/hud';
import { addScenery } from './view/scenery';
import { makeBullet, ShotLooks } from './view/shots';

class DuelScene extends Scene {
  protected override initialize(): void {
    addWalls(this);
    addScenery(this);
    for (const system of [new Controls(), new FighterLooks(), new ShotLooks(), new Hud()])
      this.addSystem(system);
  }
}

/** Joins a duel. Return the scene from any host's `createScene`. */
export function joinDuel(engine: Engine, url: string, name: string): Scene {
  const network = new NetworkPlugin({ step });
  engine.use(network);
  network.registerPrefab('player', makeFighter);
  network.registerPrefab('bullet', makeBullet);
  void network.connect(url, name);
  return new DuelScene();
}
