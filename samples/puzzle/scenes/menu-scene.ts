import { AudioKey, fadeToScene, Scene, UIButton, UIImage, UIList, UIPanel } from 'keel-ecs';
import { ASSETS, PICTURES, SOUNDS } from '../assets';
import { LEVELS } from '../levels';
import { ProfileKey, wordsOf } from '../profile';
import { addWallpaper, BUTTON, COLORS, LABEL, TITLE } from '../theme';

const WIDTH = 460;

class LevelRow extends UIButton {
  private readonly caption = this.text('', LABEL);
  private readonly marks = this.panel({ direction: 'row', gap: 4 });
  private readonly lock = this.marks.add(new UIImage({ texture: PICTURES.lock, width: 44, height: 44 }));
  private readonly stars = [0, 1, 2].map(() =>
    this.marks.add(new UIImage({ texture: PICTURES.star, width: 48, height: 48 })),
  );

  constructor(onTap: (row: UIButton) => void) {
    super({ ...BUTTON, onTap, width: WIDTH, direction: 'row', justifyContent: 'space-between', padding: 22 });
  }

  show(caption: string, isOpen: boolean, stars: number): void {
    this.enabled = isOpen;
    this.caption.setText(caption);
    this.caption.setStyle({ fill: isOpen ? LABEL.fill : 0xa79fd6 });
    this.lock.visible = !isOpen;
    this.stars.forEach((star, i) => {
      star.visible = isOpen;
      star.setTexture(i < stars ? PICTURES.star : PICTURES.noStar);
    });
  }
}

export class MenuScene extends Scene {
  override preload = ASSETS;

  constructor() {
    super({ name: 'Menu' });
  }

  protected override initialize(): void {
    const { stars } = this.use(ProfileKey);
    const words = wordsOf(this);
    addWallpaper(this);

    const page = this.createEntity('Menu').add(
      new UIPanel({ anchor: { x: 0.5, y: 0 }, alignItems: 'center', grow: 1 }),
    );
    const header = page.panel({
      height: 170,
      gap: 6,
      alignItems: 'center',
      justifyContent: 'center',
    });
    header.text(words.title, { ...TITLE, fontSize: 60 });
    const tally = header.panel({ direction: 'row', gap: 8, alignItems: 'center' });
    tally.add(new UIImage({ texture: PICTURES.star, width: 36, height: 36 }));
    tally.text(`${stars.reduce((sum, each) => sum + each, 0)} / ${3 * LEVELS.length}`, LABEL);

    const list: UIList<LevelRow> = new UIList({
      width: WIDTH,
      grow: 1,
      count: LEVELS.length,
      rowSize: 96,
      gap: 12,
      createRow: () => new LevelRow((row) => this.play(list.indexOf(row as LevelRow)!)),
      bindRow: (row, index) => row.show(words.level(index + 1), index <= stars.length, stars[index] ?? 0),
    });
    page.add(list).scrollToRow(Math.max(0, stars.length - 2));
  }

  override onStart(): void {
    this.use(AudioKey).playMusic(SOUNDS.music, { volume: 0.5, fade: 1 });
  }

  private play(index: number): void {
    this.use(AudioKey).play(SOUNDS.tap);
    void fadeToScene(this.engine, `level ${index}`, { color: COLORS.night });
  }
}
