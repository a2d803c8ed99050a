import { AudioKey, fadeToScene, System, UIButton, UIModal } from 'keel-ecs';
import { SOUNDS } from '../assets';
import type { Hero } from '../rules/hero';
import { levelUp } from '../rules/upgrades';
import { BUTTON, COLORS, LABEL, SLAB, TITLE } from './theme';

/** Stops the game at a new level, and at its end. */
export class Dialogs extends System {
  constructor(private readonly hero: Hero) {
    super();
  }

  override update(): void {
    if (this.hero.health === 0) this.showDefeat();
    else if (this.hero.gems >= this.hero.gemsNeeded) this.showLevelUp();
  }

  private showLevelUp(): void {
    const { hero, scene } = this;
    const upgrades = levelUp(hero, scene.random);
    const dialog = this.open(`Level ${hero.level}`);
    for (const { text, apply } of upgrades) {
      const onTap = (): void => {
        apply(hero);
        dialog.entity.destroy();
        scene.engine.paused = false;
      };
      dialog.add(new UIButton({ ...BUTTON, text, onTap }));
    }
    this.use(AudioKey).play(SOUNDS.level);
  }

  private showDefeat(): void {
    const dialog = this.open('Overrun!');
    dialog.text(`You slew ${this.hero.kills}.`, LABEL);
    const onTap = (): void => void fadeToScene(this.scene.engine, 'play', { color: COLORS.ink });
    dialog.add(new UIButton({ ...BUTTON, text: 'Try again', onTap }));
    this.use(AudioKey).play(SOUNDS.defeat);
  }

  private open(title: string): UIModal {
    const background = { ...SLAB, color: 0x1d2336 };
    const dialog = new UIModal({ background, padding: 36, gap: 20, alignItems: 'center' });
    dialog.text(title, TITLE);
    this.scene.engine.paused = true;
    return this.scene.createEntity('Dialog').add(dialog);
  }
}
