import { CameraKey } from '../../render/camera';
import { TextComponent } from '../../text/text-component';
import type { TextStyle } from '../../text/text-style';
import { ScreenFollow } from '../../ui/screen-follow';
import { UIPanel } from '../../ui/ui-panel';
import { BLACK, BLUE, type ContractCase, contractCase, GREEN, RED, type Stage, YELLOW } from './stage';

/** Fonts differ between machines, so text is judged by where its ink lies in the box that the core laid out. */
function write(
  stage: Stage,
  x: number,
  y: number,
  text: string,
  bitmap: boolean,
  style: TextStyle,
): TextComponent {
  const component = new TextComponent({
    text,
    bitmap,
    style: { fontSize: 40, fontWeight: 'bold', ...style },
  });
  return stage.put(x, y, component).get(TextComponent);
}

function expectInBox(stage: Stage, color: number, text: TextComponent): void {
  const { x, y } = text.entity.transform;
  const [left, top, right, bottom] = stage.inkOf(color);
  stage.expectNear(`The sides of "${text.text}"`, [left, right], [x + 3, x + text.width - 3], 4);
  stage.expectNear(`The middle of "${text.text}"`, [(top + bottom) / 2], [y + text.height / 2 - 2], 4);
}

const bodies: Record<string, (stage: Stage, bitmap: boolean) => Promise<void>> = {
  async 'placement and change'(stage, bitmap) {
    const red = write(stage, 20, 20, 'HEH', bitmap, { fill: RED });
    const green = write(stage, 20, 100, 'HIH HEH\nHH', bitmap, {
      fill: GREEN,
      align: 'right',
      lineHeight: 60,
    });
    const blue = write(stage, 260, 20, 'HEH', bitmap, { fill: BLUE, letterSpacing: 20 });
    blue.resolution = 3;
    await stage.look();
    expectInBox(stage, RED, red);
    expectInBox(stage, GREEN, green);
    expectInBox(stage, BLUE, blue);
    stage.expectNear('The width with letter spacing', [blue.width], [red.width + 40], 2);
    red.setText('HEHEH');
    red.setStyle({ fill: 0xffffff });
    red.tint = YELLOW;
    blue.alpha = 0.5;
    green.entity.destroy();
    await stage.look();
    expectInBox(stage, YELLOW, red);
    expectInBox(stage, 0x000080, blue);
    stage.expect('The ink of destroyed text', stage.inkOf(GREEN)[0], Infinity);
  },

  async mirrored(stage, bitmap) {
    const across = write(stage, 200, 20, 'HEH', bitmap, { fill: RED });
    const down = write(stage, 200, 200, 'HEH', bitmap, { fill: GREEN });
    across.entity.transform.scale.x = down.entity.transform.scale.y = -1;
    await stage.look();
    const [[left, , right], [, top, , bottom]] = [stage.inkOf(RED), stage.inkOf(GREEN)];
    stage.expectNear('The sides of a mirrored text', [left, right], [203 - across.width, 197], 4);
    stage.expectNear(
      'The middle of one that is upside down',
      [(top + bottom) / 2],
      [202 - down.height / 2],
      4,
    );
  },

  async 'stroke, shadow and rotation'(stage, bitmap) {
    const text = write(stage, 40, 40, 'HEH', bitmap, {
      fill: RED,
      stroke: { color: GREEN, width: 4 },
      dropShadow: { color: BLUE, angle: Math.PI / 2, distance: 60 },
    });
    const turned = write(stage, 400, 100, 'HEH', bitmap, { fill: YELLOW });
    turned.entity.transform.rotation = Math.PI / 2;
    await stage.look();
    expectInBox(stage, RED, text);
    const [left, top, right, bottom] = stage.inkOf(RED);
    stage.expectNear('The outline', stage.inkOf(GREEN), [left - 4, top - 4, right + 4, bottom + 4], 2);
    stage.expectNear('The shadow', stage.inkOf(BLUE), [left - 4, top + 56, right + 4, bottom + 64], 2);
    stage.expectNear(
      'The turned text',
      stage.inkOf(YELLOW),
      [440 - bottom, 60 + left, 440 - top, 60 + right],
      2,
    );
  },

  async 'wrapping, truncation and no markup'(stage, bitmap) {
    const wrapped = write(stage, 10, 10, 'HEH HEH HEH', bitmap, { fill: RED, wordWrapWidth: 150 });
    const cut = write(stage, 200, 10, 'HEH HEH HEH HEH', bitmap, {
      fill: GREEN,
      wordWrapWidth: 200,
      truncate: 'ellipsis',
    });
    const plain = write(stage, 10, 200, 'H<b>[b]{a}\\n&lt;H', bitmap, { fill: YELLOW, fontSize: 32 });
    await stage.look();
    stage.expect('The wrapped lines', wrapped.lines, ['HEH', 'HEH', 'HEH']);
    stage.expect(
      'The cut line',
      [cut.lines.length, cut.lines[0].slice(-1), cut.width <= 200],
      [1, '…', true],
    );
    expectInBox(stage, RED, wrapped);
    expectInBox(stage, YELLOW, plain);
  },
};

/** @internal */
export const textCases: ContractCase[] = [];
for (const [name, body] of Object.entries(bodies)) {
  for (const bitmap of [false, true])
    textCases.push(
      contractCase(`${bitmap ? 'bitmap text' : 'label'} ${name}`, (stage) => body(stage, bitmap)),
    );
}

textCases.push(
  contractCase('panels', async (stage) => {
    const card = new UIPanel({
      direction: 'row',
      padding: 10,
      gap: 10,
      alignItems: 'end',
      anchor: { x: 1, y: 1 },
      background: { color: BLUE },
    });
    card.panel({ width: 40, height: 60, background: { color: RED } });
    card.panel({ width: 40, height: 20, background: { color: GREEN } });
    stage.put(0, 0, card);
    const target = stage.sprite(250, 150, { tint: RED, width: 4, height: 4 }).entity;
    const plate = new UIPanel({
      positioning: 'transform',
      anchor: { x: 0.5, y: 1 },
      padding: 12,
      background: { color: 0x808080 },
    });
    plate.text('HEH', { fill: YELLOW, fontWeight: 'bold' });
    stage.put(0, 0, plate).add(new ScreenFollow({ target, offset: { x: 0, y: -20 } }));
    stage.scene.use(CameraKey).zoom = 3;
    await stage.look(
      [375, 245, BLUE],
      [365, 245, BLACK],
      [400, 255, RED],
      [450, 280, BLUE],
      [450, 300, GREEN],
      [270, 130, RED],
      [270, 105, 0x808080],
      [270, 114, BLACK],
    );
    const [left, top, right, bottom] = stage.inkOf(YELLOW);
    stage.expectNear('The middle of the nameplate', [(left + right) / 2, (top + bottom) / 2], [270, 82], 4);
  }),
);
