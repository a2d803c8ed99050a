import fc from 'fast-check';
import {
  CameraKey,
  Clip,
  Engine,
  InputManagerKey,
  Interactive,
  LayersKey,
  Scene,
  SpriteComponent,
  TextComponent,
  Transform,
} from 'keel-ecs';
import { playground } from '../ui.test-kit';

const square = (options = {}) => new SpriteComponent({ width: 100, height: 100, ...options });

/** Notes each handler that is called, as "name:press". */
function noting(log, name, signals = ['Press', 'Release', 'Tap'], options = {}) {
  const note = (signal) => (gesture) =>
    log.push(`${name}:${signal.toLowerCase()}${gesture.cancelled ? '!' : ''}`);
  return new Interactive({
    ...Object.fromEntries(signals.map((signal) => [`on${signal}`, note(signal)])),
    ...options,
  });
}

describe('a press', () => {
  test('is a tap if it lifts over the entity, also between two frames and with no host', () => {
    const { put, tap, down, up, input, run } = playground();
    const log = [];
    const entity = put(200, 200, square(), noting(log, 'a'));
    tap(151, 249);
    tap(149, 200);
    down(200, 200);
    expect(entity.get(Interactive).isPressed).toBe(true);
    up(300, 200);
    for (const phase of ['down', 'up']) input.injectPointer(phase, 200, 200, 2);
    run();
    expect(log.join(' ')).toBe('a:press a:release a:tap a:press a:release a:press a:release a:tap');
  });

  test.each([
    ['the system takes it', ({ cancel }) => cancel(200, 200)],
    ['the game loses the focus', ({ input }) => input.releaseAll()],
    ['its entity is hidden', (_, entity) => (entity.transform.visible = false)],
    ['its entity is disabled', (_, entity) => (entity.enabled = false)],
    ['its component is taken off', (_, entity) => entity.remove(Interactive)],
  ])('is cancelled when %s', (_, spoil) => {
    const rig = playground();
    const log = [];
    const entity = rig.put(200, 200, square(), noting(log, 'a'));
    rig.down(200, 200);
    spoil(rig, entity);
    rig.run();
    rig.up(200, 200);
    expect(log).toEqual(['a:press', 'a:release!']);
  });

  test('that is held is a long press and no tap, unless nothing listens for that', () => {
    const { put, down, up, run } = playground();
    const log = [];
    put(200, 200, square(), noting(log, 'a', ['LongPress', 'Tap']));
    put(400, 200, square(), noting(log, 'b', ['Tap']));
    for (const [x, seconds] of [
      [200, 0.4],
      [200, 2],
      [400, 2],
    ]) {
      down(x, 200);
      run(seconds);
      up(x, 200);
    }
    expect(log).toEqual(['a:tap', 'a:longpress', 'b:tap']);
  });

  test('that moves is a drag, whose steps add up to its way in the world', () => {
    const { scene, put, drag, up } = playground();
    const log = [];
    const onDrag = ({ delta }, { transform }) => transform.position.add(delta);
    const entity = put(480, 320, square(), noting(log, 'a', ['DragStart', 'DragEnd', 'Tap'], { onDrag }));
    scene.use(CameraKey).zoom = 2;
    drag(480, 320, 580, 280, 25);
    up(580, 280);
    expect([log, entity.transform.x, entity.transform.y]).toEqual([
      ['a:dragstart', 'a:dragend'],
      expect.closeTo(530),
      expect.closeTo(300),
    ]);
  });

  test('belongs to what it pressed, for each finger', () => {
    const { put, down, move, up } = playground();
    const log = [];
    put(200, 200, square(), noting(log, 'a'));
    put(400, 200, square(), noting(log, 'b'));
    down(200, 200, 1);
    down(400, 200, 2);
    move(400, 200, 1);
    up(400, 200, 2);
    up(400, 200, 1);
    expect(log).toEqual(['a:press', 'b:press', 'b:release', 'b:tap', 'a:release']);
  });
});

test("the game is told that the UI took a pointer, and the code Pointer is the other pointers'", () => {
  const { put, down, move, up, input } = playground();
  put(200, 200, square(), new Interactive());
  const state = () => [
    input.pointers.map(({ overUI }) => overUI),
    input.isPressed('Pointer'),
    input.isJustPressed('Pointer'),
    input.isJustReleased('Pointer'),
  ];
  down(200, 200);
  expect(state()).toEqual([[true], false, false, false]);
  move(600, 200);
  down(700, 200, 2);
  expect(state()).toEqual([[true, false], true, true, false]);
  up(700, 200, 2);
  expect(state()).toEqual([[true, false], false, false, true]);
  up(600, 200);
  expect(state()).toEqual([[true], false, false, false]);
});

test('only a mouse hovers, also as things move under it', () => {
  const { put, move, tap, run, input } = playground();
  const log = [];
  const entity = put(0, 0, square(), new Interactive({ onHover: (isOver) => log.push(isOver) }));
  run();
  tap(10, 10);
  run();
  expect(log).toEqual([]);
  move(20, 20, 0);
  expect([log, entity.get(Interactive).isHovered, input.pointer.overUI]).toEqual([[true], true, true]);
  entity.transform.x = 500;
  run();
  expect([log, input.pointer.overUI]).toEqual([[true, false], false]);
});

describe('what is hit', () => {
  test('follows rotation, scale, hierarchy and camera', () => {
    const angle = fc.double({ min: -4, max: 4, noNaN: true });
    const share = fc.constantFrom(-0.3, 0.05, 0.5, 0.95, 1.2);
    const property = fc.property(
      angle,
      angle,
      angle,
      fc.constantFrom(-2, 0.5, 1),
      share,
      share,
      (outer, inner, turn, scale, s, t) => {
        const { scene, put, tap } = playground();
        const locals = [];
        const parent = put(400, 300);
        Object.assign(parent.transform, { rotation: outer }).scale.set(scale);
        const sprite = new SpriteComponent({ width: 80, height: 20, anchor: { x: 0, y: 0 } });
        const child = put(
          30,
          10,
          sprite,
          new Interactive({ onTap: ({ local }) => locals.push([local.x, local.y]) }),
        ).setParent(parent);
        child.transform.rotation = inner;
        const camera = Object.assign(scene.use(CameraKey), { rotation: turn, zoom: 1.5 });
        const { x, y } = camera.worldToScreen(
          put(80 * s, 20 * t)
            .setParent(child)
            .transform.getAbsolute(),
        );
        tap(x, y);
        expect(locals).toEqual(
          [s, t].every((each) => each > 0 && each < 1)
            ? [[expect.closeTo(80 * s), expect.closeTo(20 * t)]]
            : [],
        );
      },
    );
    fc.assert(property, { seed: 6, numRuns: 150 });
  });

  test('is the topmost by layer, zIndex, y and order of adding', () => {
    const { scene, put, tap } = playground();
    const log = [];
    scene.use(LayersKey).define('sorted', { order: 1, ySort: true });
    const looks = [
      [200, { layer: 'ui' }],
      [210, { layer: 'sorted' }],
      [190, { layer: 'sorted' }],
      [200, { zIndex: 1 }],
      [200, {}],
      [200, {}],
    ];
    const entities = looks.map(([y, options], i) => put(200, y, square(options), noting(log, i, ['Tap'])));
    put(200, 200, square({ layer: 'ui', zIndex: 9 }));
    for (const i of [0, 1, 2, 3, 5, 4]) {
      tap(200, 200);
      expect(log.pop()).toBe(`${i}:tap`);
      entities[i].get(Interactive).enabled = false;
    }
  });

  test("takes in a descendant's drawing, a text, and a built-in picture's own size", () => {
    const { put, tap } = playground();
    const log = [];
    put(300, 0, new TextComponent('Start')).setParent(
      put(100, 100, new SpriteComponent(), noting(log, 'a', ['Tap'])),
    );
    for (const [x, y] of [
      [107, 107],
      [109, 100],
      [410, 108],
      [250, 100],
    ])
      tap(x, y);
    expect(log).toEqual(['a:tap', 'a:tap']);
  });

  test.each([
    [{ radius: 30 }, [228, 200], [225, 225]],
    [{ width: 20, height: 200, x: 100 }, [305, 290], [200, 200]],
    [
      {
        points: [
          { x: 0, y: 0 },
          { x: 90, y: 0 },
          { x: 20, y: 20 },
          { x: 0, y: 90 },
        ],
      },
      [205, 260],
      [230, 230],
    ],
  ])('can be a shape, drawn or not: %j', (shape, inside, outside) => {
    for (const drawn of [[], [square()]]) {
      const { put, tap } = playground();
      const log = [];
      put(200, 200, ...drawn, noting(log, 'a', ['Tap'], { shape }));
      tap(...outside);
      tap(...inside);
      expect(log).toEqual(['a:tap']);
    }
  });

  test('is not what a clip cuts away', () => {
    const { put, tap } = playground();
    const log = [];
    put(0, 0, square(), noting(log, 'a', ['Tap'])).setParent(
      put(200, 200, new Clip({ width: 40, height: 400 })),
    );
    tap(230, 200);
    tap(210, 200);
    expect(log).toEqual(['a:tap']);
  });
});

test('a handler may throw, destroy its entity or switch the scene, also while the engine is paused', () => {
  const { engine, put, tap } = playground();
  jest.spyOn(console, 'error').mockImplementationOnce(() => undefined);
  engine.errors.rethrow = false;
  engine.paused = true;
  const next = new Scene();
  put(100, 100, square(), new Interactive({ onTap: () => JSON.parse('{') }));
  const doomed = put(
    300,
    100,
    square(),
    new Interactive({ onPress: (_, entity) => entity.destroy(), onTap: () => JSON.parse('{') }),
  );
  put(
    500,
    100,
    square(),
    new Interactive({ onPress: () => engine.setScene(next), onTap: () => JSON.parse('{') }),
  );
  for (const x of [100, 300, 500]) tap(x, 100);
  expect([engine.errors.recent.length, doomed.isDestroyed, engine.scene === next]).toEqual([1, true, true]);
});

test('it works in a scene that was filled before it had an engine', () => {
  const [scene, engine, log] = [new Scene(), new Engine(), []];
  scene.createEntity().addComponents([new Transform(50, 50), square(), noting(log, 'a', ['Tap'])]);
  engine.setScene(scene);
  for (const phase of ['down', 'up']) {
    engine.resolve(InputManagerKey).injectPointer(phase, 50, 50);
    engine.update(0.016);
    engine.paused = true;
  }
  expect(log).toEqual(['a:tap']);
});

test('bad options are refused by name', () => {
  expect(() => new Interactive({ onTap: 'start' })).toThrow('onTap must be a function');
  expect(() => new Interactive({ shape: { points: [] } })).toThrow('three points');
  expect(() => new Interactive({ shape: { radius: NaN } })).toThrow('The radius of a shape');
});
