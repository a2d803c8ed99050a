import {
  Interactive,
  Scene,
  SpriteComponent,
  UIButton,
  UIImage,
  UIJoystick,
  UIModal,
  UIPanel,
  UIProgressBar,
  UISlider,
  UIToggle,
  ViewportKey,
} from 'keel-ecs';
import { loaded, stage } from '../../render/render.test-kit';
import { middleOf, playground } from '../ui.test-kit';

const middle = (element) => middleOf(element.getBounds());

test('a menu is played with no host, also while the engine is paused or time stands still', () => {
  const { engine, show, tap } = playground();
  const log = [];
  const menu = show(
    new UIPanel({ anchor: { x: 0.5, y: 0.5 }, gap: 8, padding: 20, background: { color: 0 } }),
  );
  const [play, quit] = ['play', 'quit'].map((text) =>
    menu.add(new UIButton({ text, onTap: ({ label }) => log.push(label.text) })),
  );
  tap(...middle(play));
  engine.paused = true;
  tap(...middle(quit));
  engine.paused = false;
  engine.time.timeScale = 0;
  tap(...middle(play));
  play.enabled = false;
  tap(...middle(play));
  const place = middle(quit);
  quit.visible = false;
  tap(...place);
  expect(log).toEqual(['play', 'quit', 'play']);
});

test("a disabled button and a menu's background block what is under them, but its gaps do not", () => {
  const { show, put, tap } = playground();
  const taps = [];
  put(
    0,
    0,
    new SpriteComponent({ width: 900, height: 900 }),
    new Interactive({ onTap: ({ point }) => taps.push(point.y) }),
  );
  const menu = show(new UIPanel({ gap: 50 }));
  menu.add(new UIButton({ width: 100, height: 50, enabled: false }));
  menu.panel({ width: 100, height: 50, background: { color: 0 } });
  for (const y of [25, 75, 125]) tap(50, y);
  expect(taps).toEqual([75]);
});

test('a press does not move a disabled slider', () => {
  const { show, tap } = playground();
  const slider = show(new UISlider({ value: 0, width: 200, height: 40, enabled: false }));
  tap(150, 20);
  expect(slider.value).toBe(0);
  slider.enabled = true;
  tap(100, 20);
  expect(slider.value).toBe(0.5);
});

test('a button shows that it is pressed or disabled, by a tint or by its own looks', () => {
  const rig = stage();
  const { show, down, up, run } = playground(rig);
  const size = { width: 100, height: 50, background: { color: 0xffffff } };
  const row = show(new UIPanel({ direction: 'row' }));
  const buttons = [{}, { pressedBackground: { color: 1 }, disabledBackground: { color: 2 } }].map((looks) =>
    row.add(new UIButton({ ...size, ...looks })),
  );
  const looks = () => rig.states('sprite').map(({ tint, alpha }) => [tint, alpha]);
  down(50, 25, 1);
  down(150, 25, 2);
  expect(looks()).toEqual([
    [0xb8b8b8, 1],
    [1, 1],
  ]);
  up(50, 25, 1);
  for (const button of buttons) button.enabled = false;
  run();
  expect(looks()).toEqual([
    [0xffffff, 0.45],
    [2, 1],
  ]);
  rig.frame();
  expect(rig.frame()).toEqual([]);
  row.entity.destroy();
  rig.frame(100);
  rig.frame(100);
  expect(rig.host.references).toBe(0);
});

test('a toggle and a slider tell of what the player does, and not of what the game sets', () => {
  const { show, tap, drag, move, up } = playground();
  const log = [];
  const menu = show(new UIPanel());
  const slider = menu.add(new UISlider({ min: 1, max: 2, step: 0.1, onChange: (value) => log.push(value) }));
  const toggle = menu.add(new UIToggle({ onChange: (value) => log.push(value) }));
  tap(...middle(toggle));
  tap(...middle(toggle));
  slider.value = 2;
  drag(80, 20, 120, 400, 2);
  move(900, 20);
  up(900, 20);
  expect(log).toEqual([true, false, 1.3, 1.4, 1.5, 2]);
});

test('a modal blocks what is under it, takes presses away from there, and is dismissed by a tap beside it', () => {
  const { show, tap, down, up, run, input } = playground();
  const log = [];
  const under = show(new UIButton({ width: 100, height: 100, onTap: () => log.push('under') }));
  const modal = show(new UIModal({ visible: false, onDismiss: () => log.push('dismissed') }));
  const okay = modal.add(new UIButton({ text: 'OK', onTap: () => log.push('okay') }));
  down(50, 50);
  modal.visible = true;
  run();
  expect(under.isPressed).toBe(false);
  up(50, 50);
  tap(...middle(okay));
  tap(modal.getBounds().x + 2, 320);
  tap(900, 600);
  expect([log, input.pointer.overUI]).toEqual([['okay', 'dismissed'], true]);
  modal.entity.destroy();
  tap(50, 50);
  expect(log.at(-1)).toBe('under');
});

describe('a joystick', () => {
  function withStick(options = {}) {
    const rig = playground();
    rig.input.mapActions({ left: ['KeyA', 'StickLeft'], right: ['KeyD', 'StickRight'], down: ['StickDown'] });
    return { ...rig, stick: rig.show(new UIJoystick({ radius: 100, deadZone: 0.2, ...options })) };
  }

  test('feeds the action map in the same frame, with its strength', () => {
    const { input, stick, down, move, up, run } = withStick();
    const state = () => [
      input.getAxis('left', 'right'),
      input.isPressed('right'),
      input.isJustPressed('right'),
      input.isPressed('down'),
    ];
    down(110, 100);
    expect(state()).toEqual([0, false, false, false]);
    move(160, 100);
    expect(state()).toEqual([expect.closeTo(0.5), true, true, false]);
    down(10, 100, 2);
    move(1100, 1100);
    expect([state(), stick.direction.length()]).toEqual([
      [expect.closeTo(Math.SQRT1_2), true, false, true],
      expect.closeTo(1),
    ]);
    up(1100, 1100);
    expect([state(), input.isJustReleased('right')]).toEqual([[0, false, false, false], true]);
    input.injectKey('KeyA', true);
    run();
    expect(state()[0]).toBe(-1);
  });

  test.each([
    ['a modal opens', ({ show }) => show(new UIModal())],
    ['it is destroyed', ({ stick }) => stick.entity.destroy()],
    ['the scene changes', ({ engine }) => engine.setScene(new Scene())],
  ])('that floats starts where the finger lands, and lets go when %s', (_, end) => {
    const rig = withStick({ floating: true, width: 480, height: 640 });
    rig.drag(400, 500, 300, 500);
    expect(rig.input.getAxis('left', 'right')).toBe(-1);
    end(rig);
    rig.run();
    expect([rig.input.getAxis('left', 'right'), rig.input.isPressed('left')]).toEqual([0, false]);
  });
});

test('an image takes the size of its texture, and a bar is cut at its share', async () => {
  const rig = stage();
  const panel = playground(rig).show(new UIPanel());
  const images = ['coin', { texture: 'coin', width: 16 }, { texture: 'coin', width: 10, height: 30 }].map(
    (options) => panel.add(new UIImage(options)),
  );
  panel.add(new UIProgressBar({ value: 0.25, background: null }));
  rig.frame();
  await loaded();
  rig.frame();
  expect(images.map((image) => image.getBounds())).toMatchObject([
    { width: 64, height: 64 },
    { y: 64, height: 16 },
    { width: 10, height: 30 },
  ]);
  const [{ vertices }] = rig.states('quads');
  expect([vertices[0], vertices[18], vertices[19]]).toEqual([0, 50, 130]);
});

test('a panel keeps to the safe area unless it is told not to, and its text takes bitmap', () => {
  const { engine, show } = playground();
  engine.resolve(ViewportKey).insets = { top: 40, right: 30, bottom: 0, left: 0 };
  const corner = { anchor: { x: 1, y: 0 }, width: 100, height: 50 };
  expect(
    [true, false].map((safeArea) => show(new UIPanel({ ...corner, safeArea })).getBounds()),
  ).toMatchObject([
    { x: 830, y: 40 },
    { x: 860, y: 0 },
  ]);

  const rig = stage();
  const panel = playground(rig).show(new UIPanel());
  panel.text('a', { fontSize: 20, bitmap: true });
  panel.text('b', { fontSize: 20 }, { bitmap: true });
  rig.frame();
  expect(rig.host.shown.map(({ kind }) => kind)).toEqual(['quads']);
});

test('a save holds images and bars, and leaves out whole any panel with handlers', () => {
  const { scene, show } = playground();
  show(new UIPanel({ children: [new UIImage('coin'), new UIProgressBar({ value: 0.5 })] }));
  show(new UIPanel({ children: [new UIPanel({ children: [new UIButton({ text: 'Go' })] })] }));
  show(new UIModal());
  const copy = new Scene();
  copy.deserialize(scene.serialize());
  expect(copy.entities.map(({ components }) => components.length)).toEqual([1, 0, 0]);
  expect(copy.entities[0].get(UIPanel).children).toMatchObject([
    { background: { texture: 'coin' } },
    { value: 0.5 },
  ]);
});

test('a button with a code is a key: held, tapped between two frames, or taken away', () => {
  const { input, show, down, up, run } = playground();
  input.mapAction('jump', ['Space', 'Jump']);
  const button = show(new UIButton({ text: 'A', code: 'Jump' }));
  const at = middle(button);
  const seen = (act) => (
    act(),
    [input.isJustPressed('jump'), input.isPressed('jump'), input.isJustReleased('jump')].map(Number).join('')
  );
  const tap = () => (input.injectPointer('down', ...at, 1), up(...at));
  const steps = [() => down(...at), run, () => down(...at, 2), () => up(...at), () => up(...at, 2), tap, run];
  expect(steps.map(seen)).toEqual(['110', '010', '010', '010', '001', '111', '000']);
  down(...at);
  run();
  expect([() => button.entity.destroy(), run].map(seen)).toEqual(['001', '000']);
});
