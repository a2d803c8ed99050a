import { ECSSystem, Phase, System, UIPanel, UIText } from 'keel-ecs';
import { FONT } from '../art';
import { Pilot } from '../components';
import { SessionKey } from '../session';

function field(size: number, fill: number): UIText {
  return new UIText({ bitmap: { font: FONT, size }, style: { fill } });
}

/** Shows the score, the wave and the lives. */
@ECSSystem('Hud')
export class HudSystem extends System {
  override readonly phase = Phase.LateUpdate;
  private readonly score = field(28, 0xffffff);
  private readonly wave = field(14, 0x7df3ff);
  private readonly lives = field(21, 0xff4f9a);
  private readonly hint = new UIText({
    text: 'Playing by itself. Steer with the keys or the pointer to take over.',
    style: { fontSize: 15, fill: 0x9fb0e0 },
  });

  protected override onInitialize(): void {
    const card = { padding: 12, gap: 2, background: { color: 0x02030c, alpha: 0.6 } };
    const panels = [
      new UIPanel({ ...card, offset: { x: 16, y: 16 }, children: [this.score, this.wave] }),
      new UIPanel({ ...card, anchor: { x: 1, y: 0 }, offset: { x: -16, y: 16 }, children: [this.lives] }),
      new UIPanel({ anchor: { x: 0.5, y: 1 }, offset: { x: 0, y: -12 }, children: [this.hint] }),
    ];
    for (const panel of panels) this.scene.createEntity('Hud').add(panel);
  }

  override update(): void {
    const session = this.use(SessionKey);
    this.score.setText(String(session.score).padStart(5, '0'));
    this.wave.setText(`WAVE ${session.wave}`);
    this.lives.setText('♥'.repeat(this.query(Pilot).first?.get(Pilot).lives ?? 0).padEnd(3, '-'));
    this.hint.visible = session.selfPlay;
  }
}
