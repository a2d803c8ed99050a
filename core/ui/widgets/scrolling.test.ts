import fc from 'fast-check';
import {
  Clip,
  Interactive,
  ParticleEmitterComponent,
  ParticlePresets,
  Scene,
  SpriteComponent,
  TextComponent,
  UIButton,
  UIEntityView,
  UIList,
  UIPanel,
  UIScrollView,
  UISlider,
} from 'keel-ecs';
import { stage } from '../../render/render.test-kit';
import { playground } from '../ui.test-kit';

/** 300 × 200 pixels at (0, 100), with rows of 50. */
function withList(count = 10_000, rig = undefined) {
  const play = playground(rig);
  const [taps, counts] = [[], { made: 0, bound: 0 }];
  const list = new UIList({
    ...{ width: 300, height: 200, offset: { x: 0, y: 100 }, count, rowSize: 40, gap: 10 },
    createRow: () => (
      counts.made++,
      new UIButton({ text: '', onTap: (row) => taps.push([list.indexOf(row), row.label.text]) })
    ),
    bindRow: (row, index) => (counts.bound++, row.label.setText(`row ${index}`)),
  });
  play.show(list);
  play.run();
  return { ...play, list, taps, counts };
}

test('a list of 10,000 makes and binds only the rows in sight, and each tap finds its item', () => {
  const { list, tap, run, taps, counts } = withList();
  expect([counts, list.maxScroll]).toEqual([{ made: 5, bound: 5 }, 499_790]);
  const property = fc.property(fc.nat(600_000), fc.nat(199), (scroll, y) => {
    list.scroll = scroll;
    run();
    tap(100, 100 + y);
    const at = Math.min(scroll, 499_790) + y;
    const index = Math.floor(at / 50);
    expect(taps.splice(0)).toEqual(at % 50 < 40 ? [[index, `row ${index}`]] : []);
  });
  fc.assert(property, { seed: 6, numRuns: 100 });
  list.scrollToRow(7);
  run();
  counts.bound = 0;
  list.scroll += 50;
  run(1);
  expect(counts).toEqual({ made: 5, bound: 1 });
  tap(100, 95);
  tap(100, 305);
  expect(taps).toEqual([]);
});

test('a press that becomes a scroll is no tap, and the content follows the finger', () => {
  const { list, drag, up, run, taps } = withList();
  drag(100, 280, 100, 160);
  expect([list.scroll, list.children.some((row) => row.isPressed)]).toEqual([120, false]);
  run(0.5);
  up(100, 160);
  run(1);
  expect([list.scroll, taps]).toEqual([120, []]);
});

test('a drag that starts on a disabled row scrolls, and a tap on one does nothing', () => {
  const { list, drag, up, tap, run, taps } = withList();
  for (const row of list.children) row.enabled = false;
  tap(100, 120);
  drag(100, 280, 100, 160);
  run(0.5);
  up(100, 160);
  expect([list.scroll, taps]).toEqual([120, []]);
});

test('a fling glides on while the engine is paused, and a press only stops it', () => {
  const { engine, list, drag, up, tap, run, taps } = withList();
  engine.paused = true;
  drag(100, 280, 100, 130);
  up(100, 130);
  run(0.2);
  const early = list.scroll;
  expect(early).toBeGreaterThan(250);
  tap(100, 200);
  run(1);
  expect([list.scroll, taps]).toEqual([early, []]);
  tap(100, 100 + 60 - (early % 50));
  expect(taps.length).toBe(1);
});

test('past an end it resists and springs back, also when the list shrinks', () => {
  const { list, drag, up, run } = withList();
  drag(100, 120, 100, 220);
  expect(list.scroll).toBeCloseTo(-35);
  up(100, 220);
  run(1);
  expect(list.scroll).toBe(0);
  list.scroll = Infinity;
  run();
  list.count = 2;
  run(1);
  expect([list.scroll, list.children.map(({ label }) => label.text)]).toEqual([0, ['row 0', 'row 1']]);
  list.count = 0;
  run();
  expect(list.children).toEqual([]);
});

test('a drag goes to the innermost that moves its way', () => {
  const { show, drag, up, run } = playground();
  const page = show(new UIScrollView({ width: 300, height: 200 }));
  const shelf = page.add(
    new UIScrollView({ direction: 'row', width: 300, children: [new UIPanel({ width: 900, height: 100 })] }),
  );
  const slider = page.add(new UISlider());
  page.panel({ height: 900 });
  const after = (x, y, toX, toY) => {
    page.scroll = shelf.scroll = slider.value = 0;
    drag(x, y, toX, toY);
    run(0.5);
    up(toX, toY);
    return [page.scroll, shelf.scroll, slider.value];
  };
  expect([
    after(200, 80, 140, 75),
    after(200, 80, 195, 20),
    after(20, 120, 120, 125),
    after(120, 120, 125, 60),
  ]).toEqual([
    [0, 60, 0],
    [60, 0, 0],
    [0, 0, 0.5],
    [60, 0, 0],
  ]);
});

/** The box around every quad and sprite that is shown. */
function inkOf({ states }) {
  const points = states('quads').flatMap(({ vertices, count }) =>
    Array.from({ length: 4 * count }, (_, i) => [vertices[9 * i], vertices[9 * i + 1]]),
  );
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)].map(
    (value) => Math.round(value * 100) / 100,
  );
}

test('nothing of a list is drawn outside it, a label across its edge is baked, and at rest it costs no call', () => {
  const rig = stage();
  const { list, run } = withList(10_000, rig);
  list.scroll = 1020;
  run();
  expect(inkOf(rig)).toEqual([0, 100, 300, 300]);
  expect(
    rig
      .states('label')
      .map(({ text }) => text)
      .sort(),
  ).toEqual(['row 21', 'row 22', 'row 23']);
  rig.frame();
  expect(rig.frame()).toEqual([]);
});

test.each([
  ['a turned sprite', () => new SpriteComponent({ width: 500, height: 500 })],
  [
    'baked text',
    () =>
      new TextComponent({
        text: 'WWWWWWWWWWWW',
        bitmap: true,
        anchor: { x: 0.5, y: 0.5 },
        style: { fontSize: 150 },
      }),
  ],
  ['particles', () => new ParticleEmitterComponent({ ...ParticlePresets.fire(), size: 400, scale: 10 })],
])('a clip, and the clip around it, hold %s', (_, make) => {
  const rig = stage();
  const { put, run } = playground(rig);
  const outer = put(300, 300, new Clip({ width: 40, height: 400 }));
  const content = make();
  put(0, 0, content).setParent(
    put(0, 0, new Clip({ width: 400, height: 20 })).setParent(outer),
  ).transform.rotation = 0.5;
  content.emit?.();
  run(0.3);
  expect([inkOf(rig), rig.host.shown.length]).toEqual([[280, 290, 320, 310], 1]);
});

test("an entity in a panel takes the panel's layer, order, clipping and pointers, and ends with it", () => {
  const rig = stage();
  const { scene, show, tap, drag, up, run } = playground(rig);
  const taps = [];
  const view = show(new UIScrollView({ width: 100, height: 100, zIndex: 5 }));
  const build = (entity) =>
    entity.addComponents([
      new SpriteComponent({ width: 80, height: 80, tint: 0xff0000, zIndex: -9 }),
      new Interactive({ onTap: () => taps.push('tap') }),
    ]);
  const holder = view.add(new UIEntityView({ width: 100, height: 160, build }));
  show(new UIPanel({ width: 100, height: 100, background: { color: 0 } }));
  run();
  expect([rig.host.shown.map(({ kind }) => kind), inkOf(rig)]).toEqual([
    ['sprite', 'quads'],
    [10, 40, 90, 100],
  ]);
  tap(50, 110);
  tap(50, 90);
  drag(50, 90, 50, 60);
  expect([taps, inkOf(rig)]).toEqual([['tap'], [10, 10, 90, 90]]);
  up(50, 60);

  const copy = new Scene();
  copy.deserialize(scene.serialize());
  const { content } = holder;
  view.entity.destroy();
  expect([taps, copy.entityCount, content.isDestroyed]).toEqual([['tap'], 2, true]);
});

test('bad settings are refused by name', () => {
  expect(() => new UIScrollView({ width: 100 })).toThrow('The height of a scroll view');
  expect(() => new UIList({ width: 1, height: 1, rowSize: 1, count: 1 })).toThrow(
    'createRow must be a function',
  );
  expect(() => (withList().list.count = -1)).toThrow('The count of a list');
});

test('a list grows into the room that a page has left, and follows the safe area', () => {
  const { host, scene, frame } = stage();
  const page = scene.createEntity().add(new UIPanel({ grow: 1, gap: 10, padding: 5 }));
  page.panel({ height: 100 });
  const body = page.panel({ grow: 3 });
  const footer = page.panel({ height: 30, grow: 1 });
  const options = {
    width: 100,
    grow: 1,
    count: 50,
    rowSize: 20,
    createRow: () => new UIPanel(),
    bindRow() {},
  };
  const list = body.add(new UIList(options));
  const sizes = () => (
    frame(),
    [list.getBounds().height, list.maxScroll, list.children.length, footer.getBounds().height]
  );
  expect(sizes()).toEqual([360, 640, 19, 150]);
  host.insets = { top: 60, right: 0, bottom: 20, left: 0 };
  expect(sizes()).toEqual([300, 700, 16, 130]);
});
