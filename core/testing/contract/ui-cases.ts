import { InputManagerKey } from '../../input/input-manager';
import { ParticleEmitterComponent } from '../../particles/particle-emitter-component';
import { textureFromPixels } from '../../render/assets/texture';
import { FilledSprite } from '../../render/filled-sprite';
import { NineSliceSprite } from '../../render/nine-slice-sprite';
import { SpriteComponent } from '../../render/sprite-component';
import { TiledSprite } from '../../render/tiled-sprite';
import { TextComponent } from '../../text/text-component';
import { Clip } from '../../ui/clip';
import { Interactive } from '../../ui/pointers/interactive';
import { UIPanel } from '../../ui/ui-panel';
import { UIButton, UIList, UIModal, UIProgressBar, UISlider, UIToggle } from '../../ui/widgets';
import {
  BLACK,
  BLUE,
  type ContractCase,
  contractCase,
  GREEN,
  type Probe,
  RED,
  type Stage,
  WHITE,
  YELLOW,
} from './stage';

/** 32 pixels a side: red corners of 8, green edges and a blue middle. */
const FRAMED = (): ReturnType<typeof textureFromPixels> => {
  const isBorder = (at: number): number => +(at < 8 || at >= 24);
  const data = new Uint8Array(32 * 32 * 4).map((_, i) =>
    i % 4 === 3 || i % 4 === 2 - isBorder((i >> 2) % 32) - isBorder(i >> 7) ? 255 : 0,
  );
  return textureFromPixels({ width: 32, height: 32, data });
};

/** Every pixel from one x to another. */
const row = (from: number, to: number, y: number, color: number): Probe[] =>
  Array.from({ length: to - from }, (_, i) => [from + i, y, color]);

function clipsText(bitmap: boolean): (stage: Stage) => Promise<void> {
  return async (stage) => {
    const style = { fontSize: 60, fill: RED };
    const clip = new Clip({ width: 400, height: 200, anchor: { x: 0, y: 0 } });
    stage.put(60, 50, new TextComponent({ text: 'HHHH', style, bitmap })).setParent(stage.put(20, 20, clip));
    await stage.look();
    const [left, top, right, bottom] = stage.inkOf(RED);
    stage.expect('Whether there is a text', right - left > 100, true);
    clip.height = Math.round((top + bottom) / 2) - 20;
    await stage.look();
    stage.expectNear('The ink of its upper half', stage.inkOf(RED), [left, top, right, clip.height + 20], 3);
    stage.expect('Where it is cut', stage.inkOf(RED)[3], clip.height + 20);
    clip.height = 20;
    await stage.look();
    stage.expect('Whether any is left', isFinite(stage.inkOf(RED)[0]), false);
  };
}

/** @internal */
export const uiCases: readonly ContractCase[] = [
  contractCase('nine-slice and tiled sprites, with no seams', async (stage) => {
    const anchor = { x: 0, y: 0 };
    stage.put(
      20,
      20,
      new NineSliceSprite({ texture: FRAMED(), anchor, width: 200, height: 100, borders: 8, borderScale: 2 }),
    );
    stage.put(
      260,
      20,
      new TiledSprite({ texture: stage.card, anchor, width: 180, height: 100, offset: { x: 16, y: 0 } }),
    );
    // Half transparent and between pixels, so that a gap and an overlap would both show.
    const faint = { anchor, width: 400, height: 40, alpha: 0.5 };
    stage.put(20.3, 160, new TiledSprite({ ...faint, tileScale: 1.37 }));
    stage.put(20.3, 220, new NineSliceSprite({ ...faint, borders: 5, borderScale: 3.3 }));
    await stage.look(
      [33, 33, RED],
      [207, 107, RED],
      [40, 33, GREEN],
      [120, 107, GREEN],
      [33, 70, GREEN],
      [40, 40, BLUE],
      [200, 100, BLUE],
      [268, 28, GREEN],
      [284, 28, RED],
      [284, 44, BLUE],
      [428, 108, YELLOW],
      [444, 28, BLACK],
      [300, 124, BLACK],
      ...row(22, 418, 180, 0x808080),
      ...row(22, 418, 240, 0x808080),
    );
  }),

  contractCase('filled sprites', async (stage) => {
    const look = { texture: stage.card, width: 80, height: 80 };
    const bar = stage.put(80, 80, new FilledSprite({ ...look, share: 0.75 })).get(FilledSprite);
    const dial = stage
      .put(240, 80, new FilledSprite({ ...look, share: 0.625, direction: 'clockwise' }))
      .get(FilledSprite);
    await stage.look(
      [60, 60, RED],
      [96, 100, YELLOW],
      [104, 100, BLACK],
      [260, 60, GREEN],
      [260, 100, YELLOW],
      [230, 110, BLUE],
      [210, 90, BLACK],
      [220, 60, BLACK],
    );
    Object.assign(bar, { direction: 'up', share: 0.25 });
    Object.assign(dial, { direction: 'anticlockwise', share: 0.125 });
    await stage.look(
      [60, 104, BLUE],
      [60, 96, BLACK],
      [230, 50, RED],
      [210, 70, BLACK],
      [260, 60, BLACK],
      [230, 110, BLACK],
    );
  }),

  contractCase('clipped sprites and particles', async (stage) => {
    const upright = stage.put(100, 100, new Clip({ width: 100, height: 60 }));
    stage.put(0, 0, new SpriteComponent({ texture: stage.card, width: 200, height: 200 })).setParent(upright);
    const turned = stage.put(300, 100, new Clip({ width: 60, height: 60 }), { rotation: Math.PI / 4 });
    stage
      .put(0, 0, new SpriteComponent({ width: 200, height: 200, tint: GREEN }), { rotation: -Math.PI / 4 })
      .setParent(turned);
    const emitter = new ParticleEmitterComponent({ texture: stage.card, lifetime: 3600, size: 160 });
    stage.put(0, 0, emitter).setParent(stage.put(200, 240, new Clip({ width: 80, height: 40 })));
    emitter.burst(1);
    await stage.look(
      [52, 72, RED],
      [148, 128, YELLOW],
      [48, 72, BLACK],
      [148, 132, BLACK],
      [300, 64, GREEN],
      [336, 100, GREEN],
      [326, 126, BLACK],
      [274, 74, BLACK],
      [162, 222, RED],
      [238, 258, YELLOW],
      [158, 222, BLACK],
      [238, 262, BLACK],
    );
  }),

  contractCase('labels are clipped', clipsText(false)),
  contractCase('bitmap text is clipped', clipsText(true)),

  contractCase('widgets', async (stage) => {
    const menu = stage.put(0, 0, new UIPanel({ gap: 10, padding: 10 })).get(UIPanel);
    menu.add(new UIProgressBar({ value: 0.5, bar: { color: RED }, background: { color: BLUE } }));
    menu.add(new UISlider({ value: 0.5, bar: { color: RED }, background: { color: BLUE } }));
    menu.add(new UIToggle({ value: true, activeBackground: { color: GREEN } }));
    const list = menu.add(
      new UIList({
        ...{ width: 200, height: 100, count: 10_000, rowSize: 40 },
        createRow: () => new UIPanel(),
        bindRow: (panel, index) => (panel.background = { color: [RED, GREEN, BLUE][index % 3] }),
      }),
    );
    list.scroll = 40 * 3000 + 30;
    await stage.look(
      [105, 20, RED],
      [115, 20, BLUE],
      [60, 60, RED],
      [130, 60, WHITE],
      [200, 60, BLUE],
      [20, 110, GREEN],
      [62, 110, WHITE],
      [100, 138, BLACK],
      [100, 142, RED],
      [100, 152, GREEN],
      [100, 192, BLUE],
      [100, 238, RED],
      [100, 242, BLACK],
    );
    stage.put(
      0,
      0,
      new UIModal({
        width: 60,
        height: 60,
        background: { color: YELLOW },
        backdrop: { color: WHITE, alpha: 0.5 },
      }),
    );
    await stage.look([240, 160, YELLOW], [0, 0, 0x808080], [479, 319, 0x808080], [105, 20, 0xff8080]);
  }),

  contractCase(
    'presses on entities and widgets',
    async (stage) => {
      const { rig } = stage;
      const log: string[] = [];
      const note = (what: string) => (): number => log.push(what);
      const play = async (
        ...moves: [phase: 'down' | 'move' | 'up', x: number, y: number][]
      ): Promise<void> => {
        for (const move of moves) {
          await rig.input!.mouse(...move);
          // An engine may hold input back until its next frame.
          for (let i = 0; i < 2; i++) await rig.frame();
        }
      };
      stage.sprite(300, 200).entity.add(new Interactive({ onTap: note('tap'), onDragEnd: note('drag') }));
      stage.put(0, 0, new UIButton({ width: 100, height: 50, onTap: note('button') }));
      await play(['move', 300, 200], ['down', 300, 200]);
      stage.expect('overUI', rig.engine.resolve(InputManagerKey).pointer.overUI, true);
      await play(
        ['up', 300, 200],
        ['down', 300, 200],
        ['move', 50, 25],
        ['up', 50, 25],
        ['down', 50, 25],
        ['up', 50, 25],
      );
      stage.expect('What was heard', log, ['tap', 'drag', 'button']);
    },
    true,
  ),
];
