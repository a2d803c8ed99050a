import {
  ParticleEmitterComponent,
  ParticlePresets,
  Scene,
  SpriteComponent,
  TextComponent,
  Transform,
} from 'keel-ecs';
import { OrbitComponent } from './OrbitComponent';
import { OrbitSystem } from './OrbitSystem';

const TITLE = 'My game';

/** The game is laid out for this size, in pixels from the top left, and scaled to fit the screen. */
export const DESIGN = { width: 960, height: 640 };

export class MainScene extends Scene {
  protected initialize(): void {
    this.addSystem(new OrbitSystem());

    const title = this.createEntity('Title');
    title.add(new Transform(DESIGN.width / 2, DESIGN.height / 2));
    title.add(new TextComponent({ text: TITLE, anchor: { x: 0.5, y: 0.5 }, style: { fontSize: 32 } }));

    const comet = this.createEntity('Comet').setParent(title);
    comet.add(new Transform(160, 0));
    comet.add(new OrbitComponent());
    comet.add(new ParticleEmitterComponent(ParticlePresets.fire())).emit();
    comet.add(new SpriteComponent({ width: 32, height: 32, tint: 0x4cc9f0 }));
  }
}
