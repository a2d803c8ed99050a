// A scene with a sprite, a text and particles. The build adds the adapter.
import {
  ParticleEmitterComponent,
  ParticlePresets,
  Scene,
  SpriteComponent,
  TextComponent,
  Transform,
} from 'keel-ecs';

export class GameScene extends Scene {
  protected override initialize(): void {
    const torch = this.createEntity('Torch');
    torch.add(new Transform(480, 320));
    torch.add(new SpriteComponent('torch'));
    torch.add(new TextComponent('Hello'));
    torch.add(new ParticleEmitterComponent(ParticlePresets.fire())).emit();
  }
}
