import { AudioKey, ECSSystem, fadeToScene, Serialize, StorageKey, System, UIButton, UIModal } from 'keel-ecs';
import { SOUNDS } from '../assets';
import { heroOf } from '../rules/hero';
import { levelUp, UPGRADES } from '../rules/upgrades';
import { SAVE_NAME } from '../saving';
import { BUTTON, COLORS, LABEL, SLAB, TITLE } from './theme';

/** Stops the rules at a new level, and at the game's end. */
@ECSSystem('Dialogs')
export class Dialogs extends System {
  /** The upgrades that the player is choosing from. A save keeps these, and the dialog is made again. */
  @Serialize() private offer: number[] = [];

  constructor(private readonly rules: readonly System[]) {
    super();
  }

  override update(): void {
    const hero = heroOf(this.scene);
    if (hero.health === 0) {
      this.use(StorageKey).remove(SAVE_NAME);
      this.use(AudioKey).play(SOUNDS.defeat);
    } else if (hero.gems >= hero.gemsNeeded) {
      this.offer = levelUp(hero, this.scene.random);
      this.use(AudioKey).play(SOUNDS.level);
    } else return;
    this.setPlaying(false);
    this.show();
  }

  override onDeserialized(): void {
    this.scene.findEntity('Dialog')?.destroy();
    if (!this.enabled) this.show();
  }

  /** Unlike `engine.paused`, this lets the frame end, so that the run can be saved exactly under a dialog. */
  private setPlaying(isPlaying: boolean): void {
    for (const system of [...this.rules, this]) system.enabled = isPlaying;
    this.scene.engine.time.timeScale = isPlaying ? 1 : 0;
  }

  private show(): void {
    const { scene } = this;
    const hero = heroOf(scene);
    const background = { ...SLAB, color: 0x1d2336 };
    const dialog = new UIModal({ background, padding: 36, gap: 20, alignItems: 'center' });
    const addButton = (text: string, onTap: () => void): UIButton =>
      dialog.add(new UIButton({ ...BUTTON, text, onTap }));
    dialog.text(hero.health === 0 ? 'Overrun!' : `Level ${hero.level}`, TITLE);
    if (hero.health === 0) {
      dialog.text(`You slew ${hero.kills}.`, LABEL);
      addButton('Try again', () => void fadeToScene(scene.engine, 'play', { color: COLORS.ink }));
    }
    for (const { text, apply } of this.offer.map((place) => UPGRADES[place])) {
      addButton(text, () => {
        apply(hero);
        this.offer = [];
        dialog.entity.destroy();
        this.setPlaying(true);
      });
    }
    scene.createEntity('Dialog').add(dialog);
  }
}
