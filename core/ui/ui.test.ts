import { CameraKey, ScreenFollow, UIPanel, UIText, Vec2 } from 'keel-ecs';
import { stage } from '../render/render.test-kit';

const boxOf = (panel, element) => Object.values(panel.getBounds(element));

test.each([
  [{}, [0, 0, 40, 50], [0, 0, 20, 20], [0, 20, 40, 30]],
  [
    { direction: 'row', gap: 5, padding: { left: 1, top: 2 }, alignItems: 'center' },
    [0, 0, 66, 32],
    [1, 7, 20, 20],
    [26, 2, 40, 30],
  ],
  [
    { width: 100, height: 100, padding: 10, alignItems: 'end', justifyContent: 'center' },
    [0, 0, 100, 100],
    [70, 25, 20, 20],
    [50, 45, 40, 30],
  ],
  [
    { width: 100, height: 100, alignItems: 'stretch', justifyContent: 'space-between' },
    [0, 0, 100, 100],
    [0, 0, 100, 20],
    [0, 70, 100, 30],
  ],
  [
    { anchor: { x: 1, y: 0.5 }, offset: { x: -10, y: 0 } },
    [910, 295, 40, 50],
    [910, 295, 20, 20],
    [910, 315, 40, 30],
  ],
])('layout with %j', (options, ...boxes) => {
  const panel = stage().put(500, 500, new UIPanel(options));
  const children = [panel.panel({ width: 20, height: 20 }), panel.panel({ width: 40, height: 30 })];
  panel.text('hidden').visible = false;
  expect([panel, ...children].map((element) => boxOf(panel, element))).toEqual(boxes);
});

test('text wraps at the room that its panel has, over the background', () => {
  const { put, frame, host } = stage();
  const panel = put(
    0,
    0,
    new UIPanel({ maxWidth: 70, padding: 10, background: { color: 0x123456, alpha: 0.5 }, alpha: 0.5 }),
  );
  const text = panel.text('abc def', { fontSize: 20, lineHeight: 20 });
  frame();
  expect(host.shown.map(({ state }) => state)).toMatchObject([
    { width: 50, height: 60, tint: 0x123456, alpha: 0.25 },
    { text: 'abc', x: 10, y: 20, alpha: 0.5 },
    { text: 'def', y: 40 },
  ]);
  panel.remove(text);
  frame();
  expect(host.shown).toMatchObject([{ state: { width: 20 } }]);
});

test('cycles, deep nesting and strangers are refused', () => {
  const outer = new UIPanel();
  expect(() => outer.panel().add(outer)).toThrow('cannot hold itself');
  expect(() => Array.from({ length: 20 }).reduce((panel) => panel.panel(), outer)).toThrow('at most 16 deep');
  expect(() => outer.add('text')).toThrow('holds UIText and UIPanel');
  expect(() => outer.getBounds(new UIText())).toThrow('not inside this panel');
});

test("ScreenFollow uses this frame's camera, and may end with its target", () => {
  const { scene, put, sprite, frame } = stage();
  const target = sprite(1000, 1000).entity;
  const [plate, number] = [true, false].map(
    (destroyWithTarget) =>
      put(0, 0, new ScreenFollow({ target, offset: { x: 0, y: -20 }, destroyWithTarget })).entity,
  );
  const camera = scene.use(CameraKey);
  camera.zoom = 4;
  camera.follow(target, { offset: { x: 10, y: 0 } });
  frame();
  expect(plate.transform.position).toEqual(new Vec2(440, 300));
  target.destroy();
  camera.position.x = 1000;
  frame();
  expect([plate.isDestroyed, number.transform.position]).toEqual([true, new Vec2(480, 300)]);
});
