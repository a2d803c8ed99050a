import { Scene } from 'keel-ecs';
import { NetworkIdentity } from 'keel-ecs/network';
import { PositionComponent } from '../components/PositionComponent.js';
import { VelocityComponent } from '../components/VelocityComponent.js';
import { MovementSystem } from '../systems/MovementSystem.js';

export class MainScene extends Scene {
  protected override initialize(): void {
    this.addSystem(new MovementSystem());

    // Clients make their side of it with registerPrefab('ball', …).
    const ball = this.createEntity('Ball');
    ball.addComponents([new NetworkIdentity('ball'), new PositionComponent(), new VelocityComponent()]);
  }
}
