import {
  easeOutQuad,
  ProcessSystemKey,
  type Scene,
  Tween,
  UIButton,
  UIImage,
  UIPanel,
  UIProgressBar,
  type UIText,
} from 'keel-ecs';
import { PICTURES } from '../assets';
import type { Level } from '../levels';
import { wordsOf } from '../profile';
import { BUTTON, COLORS, LABEL, PANEL, PILL, SMALL } from '../theme';

export interface Standing {
  score: number;
  movesLeft: number;
  isStuck: boolean;
}

/** What is above and below the board. */
export class Hud {
  private readonly title: UIText;
  private readonly moves: UIText;
  private readonly score: UIText;
  private readonly hint: UIText;
  private readonly progress: UIProgressBar;

  constructor(
    private readonly scene: Scene,
    private readonly level: Level,
    onPause: () => void,
  ) {
    const card = new UIPanel({
      anchor: { x: 0.5, y: 0 },
      offset: { x: 0, y: 16 },
      padding: 20,
      gap: 14,
      background: PANEL,
    });
    const row = {
      width: 474,
      direction: 'row',
      alignItems: 'center',
      justifyContent: 'space-between',
    } as const;
    const top = card.panel(row);
    this.title = top.text('', { ...LABEL, fontSize: 36, fill: COLORS.gold });
    this.moves = top.text('', LABEL);
    top
      .add(new UIButton({ ...BUTTON, width: 72, height: 72, padding: 0, onTap: onPause }))
      .add(new UIImage({ texture: PICTURES.pause, width: 40, height: 40 }));
    const bottom = card.panel(row);
    this.progress = bottom.add(
      new UIProgressBar({
        value: 0,
        width: 310,
        height: 30,
        background: { ...PILL, color: COLORS.night },
        bar: { ...PILL, color: COLORS.gold },
      }),
    );
    this.score = bottom.text('', SMALL, { bitmap: true });
    scene.createEntity('Hud').add(card);

    const footer = new UIPanel({ anchor: { x: 0.5, y: 1 }, offset: { x: 0, y: -40 } });
    this.hint = scene.createEntity('Hint').add(footer).text('', SMALL);
  }

  show({ score, movesLeft, isStuck }: Standing): void {
    const words = wordsOf(this.scene);
    const { index, goal } = this.level;
    this.title.setText(words.level(index + 1));
    this.moves.setText(words.moves(movesLeft));
    this.score.setText(`${score} / ${goal}`);
    this.hint.setText(isStuck ? words.stuck : words.hint);
    this.scene
      .use(ProcessSystemKey)
      .run(Tween.to(this.progress, 'value', Math.min(1, score / goal), 0.25, easeOutQuad));
  }
}
