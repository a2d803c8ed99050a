import { System, UIJoystick, UIPanel, UIProgressBar, type UIText } from 'keel-ecs';
import { FULL_HEALTH, heroOf } from '../rules/hero';
import { COLORS, LABEL, SLAB } from './theme';

const WIDTH = 480;

export class Hud extends System {
  private level!: UIText;
  private kills!: UIText;
  private health!: UIProgressBar;
  private gems!: UIProgressBar;

  protected override onInitialize(): void {
    const card = new UIPanel({
      anchor: { x: 0.5, y: 0 },
      offset: { x: 0, y: 12 },
      padding: 14,
      gap: 8,
      background: { ...SLAB, color: COLORS.ink, alpha: 0.85 },
    });
    const row = card.panel({ width: WIDTH, direction: 'row', justifyContent: 'space-between' });
    this.level = row.text('', { ...LABEL, fill: COLORS.gold }, { bitmap: true });
    this.kills = row.text('', LABEL, { bitmap: true });
    const addBar = (color: number): UIProgressBar =>
      card.add(
        new UIProgressBar({ width: WIDTH, height: 12, background: { color: 0x343c54 }, bar: { color } }),
      );
    this.health = addBar(COLORS.health);
    this.gems = addBar(COLORS.gem);
    this.scene.createEntity('Hud').add(card);

    const stick = new UIJoystick({ anchor: { x: 0.5, y: 1 }, offset: { x: 0, y: -60 }, radius: 90 });
    this.scene.createEntity('Stick').add(stick);
  }

  override update(): void {
    const { level, kills, health, gems, gemsNeeded } = heroOf(this.scene);
    this.level.setText(`Level ${level}`);
    this.kills.setText(`${kills} slain`);
    this.health.value = Math.min(1, health / FULL_HEALTH);
    this.gems.value = Math.min(1, gems / gemsNeeded);
  }
}
