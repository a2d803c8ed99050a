import { Process, ProcessSystemKey } from 'keel-ecs';
import { BlueprintSystem } from 'keel-ecs/blueprint';
import { Player } from '../actors';
import { ARENA } from '../session';
import { CombatSystem } from '../systems/combat';
import { HudSystem } from '../systems/hud';
import { ChaseSystem, MovementSystem } from '../systems/movement';
import { SteeringSystem } from '../systems/steering';
import { WaveSystem } from '../systems/waves';
import { WeaponSystem } from '../systems/weapon';
import { ArenaScene } from './arena-scene';

export class PlayScene extends ArenaScene {
  override name = 'Play';

  protected override initialize(): void {
    super.initialize();
    this.addSystem(new WaveSystem());
    this.addSystem(new SteeringSystem());
    this.addSystem(new WeaponSystem());
    this.addSystem(new ChaseSystem());
    this.addSystem(new BlueprintSystem());
    this.addSystem(new MovementSystem());
    this.addSystem(new CombatSystem());
    this.addSystem(new HudSystem());
    this.spawn(Player, { x: ARENA.width / 2, y: ARENA.height * 0.7 });
    this.eventSystem.once('defeat', () => {
      this.use(ProcessSystemKey).run(Process.delay(1.2, () => this.engine.loadScene('game over')));
    });
  }
}
