import fc from 'fast-check';
import {
  Camera,
  CameraKey,
  HostNode,
  isReallyVisible,
  Matcher,
  RendererPlugin,
  Scene,
  SpriteAnimator,
  SpriteComponent,
  Textures,
  Transform,
  Vec2,
  ViewportKey,
} from 'keel-ecs';
import { advanceFrames, createMockScene, createTestEngine } from 'keel-ecs/testing';
import { addSystem } from '../ecs/ecs.test-kit';
import { loaded, stage } from './render.test-kit';

const near = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, expect.closeTo(value, 6)]));

describe('transforms', () => {
  test('multiply down the hierarchy, through an entity that has none', () => {
    const scene = createMockScene();
    const [top, middle, leaf] = scene.createEntities(3);
    top.add(
      new Transform({
        position: { x: 100, y: 0 },
        rotation: Math.PI / 2,
        scale: { x: -2, y: 2 },
        tint: 0x80ffff,
        alpha: 0.5,
      }),
    );
    const transform = leaf
      .setParent(middle.setParent(top))
      .add(new Transform({ position: new Vec2(10, 5), rotation: 1, tint: 0x8080ff, alpha: 0.5 }));
    expect(transform.getAbsolute()).toMatchObject({
      ...near({ x: 90, y: -20, rotation: Math.PI / 2 - 1 }),
      scaleX: -2,
      scaleY: 2,
      tint: 0x4080ff,
      alpha: 0.25,
      visible: true,
    });
    top.transform.x = 200;
    middle.enabled = false;
    expect(transform.lastAbsolute).toMatchObject(near({ x: 90 }));
    expect(transform.getAbsolute()).toMatchObject({ ...near({ x: 190 }), visible: false });
    expect(() => new Transform(NaN, 0)).toThrow('The x of a Transform');
  });

  test('queryArea and findInArea agree with a scan, in a system and between frames', () => {
    const point = fc.record({
      x: fc.integer({ min: -400, max: 400 }),
      y: fc.integer({ min: -400, max: 400 }),
    });
    const property = fc.property(
      fc.array(point, { minLength: 60, maxLength: 120 }),
      point,
      fc.nat(200),
      (points, center, radius) => {
        const scene = createMockScene();
        const add = (at) => scene.createEntity().add(new Transform(at));
        points.forEach(add);
        const check = () => {
          const scan = scene.entities.filter(
            ({ transform }) => transform.position.distanceTo(center) <= radius,
          );
          expect(scene.queryArea(center, radius).map(({ id }) => id)).toEqual(scan.map(({ id }) => id));
          const odd = ({ id }) => id % 2 === 1;
          const found = [scene.findInArea(center, radius), scene.findInArea(center, radius, odd)];
          expect(found.map((entity) => entity?.id)).toEqual([scan[0]?.id, scan.find(odd)?.id]);
        };
        addSystem(scene, Matcher.nothing(), {
          process: () => (check(), add(center), scene.entities[0].destroy(), check()),
        });
        addSystem(scene, Matcher.nothing(), {
          process: () => (scene.entities[1].transform.position.copy(center), check()),
        });
        advanceFrames(scene, 2);
        scene.entities[2].transform.position.copy(center);
        check();
      },
    );
    fc.assert(property, { seed: 6, numRuns: 40 });
  });
});

describe('sprites', () => {
  afterEach(() => (SpriteComponent.defaults = {}));

  test('absolute size, the last rectangle, and real visibility', () => {
    const { scene, sprite, frame } = stage();
    const one = sprite(100, 50, { width: 20, height: 10, userData: 'mine' });
    const parent = scene.createEntity();
    parent.add(new Transform({ scale: 2 }));
    one.entity.setParent(parent);
    expect([one.getAbsoluteSize(), one.lastDrawnRect, one.userData]).toEqual([
      { width: 40, height: 20 },
      null,
      'mine',
    ]);
    scene.use(CameraKey).position.x += 30;
    frame();
    one.entity.transform.x = 5000;
    expect(one.lastDrawnRect).toEqual({ x: 180, y: 90, width: 40, height: 20 });
    const far = new Camera(scene.use(ViewportKey));
    far.position.x = 10000;
    expect([one.isReallyVisible(), one.isReallyVisible(far), isReallyVisible(parent, far)]).toEqual([
      false,
      true,
      true,
    ]);
    parent.transform.alpha = 0;
    expect(isReallyVisible(parent, far)).toBe(false);
  });

  test('defaults apply to new sprites, and bad options are named', () => {
    SpriteComponent.defaults = { blend: 'add', anchor: { x: 0, y: 1 } };
    expect(new SpriteComponent({ anchor: { x: 1, y: 1 } })).toMatchObject({
      blend: 'add',
      anchor: { x: 1, y: 1 },
    });
    expect(() => new SpriteComponent({ blend: 'screen' })).toThrow('"normal", "add", "multiply"');
    expect(() => new SpriteComponent({ texture: {} })).toThrow('nativeTexture');
    expect(() => new SpriteComponent().setSheetCell({ x: 3, y: 0 }, { columns: 3, rows: 4 })).toThrow(
      'The column of a sheet cell',
    );
  });

  test('an animation loops or completes once, and holds its frames', async () => {
    const { sprite, frame, host } = stage();
    const one = sprite(10, 10);
    const animator = one.entity.add(
      new SpriteAnimator(
        { loop: { frames: ['a', 'b'], fps: 10 }, once: { frames: ['b', 'c'], fps: 10, loop: false } },
        'loop',
      ),
    );
    animator.onComplete = jest.fn();
    await loaded();
    const play = (count) =>
      Array.from({ length: count }, () => (frame(0.1), host.shown.length && one.texture.key)).join('');
    expect(play(5)).toBe('ababa');
    animator.play('once');
    expect([play(5), animator.onComplete.mock.calls]).toEqual(['bcccc', [['once']]]);
    expect(() => animator.play('run')).toThrow('no clip called "run", only "loop", "once"');
  });
});

describe('camera and viewport', () => {
  test('world and screen map onto each other', () => {
    const camera = new Camera();
    expect(camera.worldToScreen({ x: 5, y: 6 })).toEqual(new Vec2(5, 6));
    Object.assign(camera, { zoom: 2, rotation: Math.PI / 2 }).position.set(100, 100);
    expect(camera.worldToScreen({ x: 110, y: 100 })).toMatchObject(near({ x: 480, y: 300 }));
    expect(camera.screenToWorld({ x: 480, y: 300 })).toMatchObject(near({ x: 110, y: 100 }));
    expect(camera.getVisibleArea()).toEqual(near({ x: -60, y: -140, width: 320, height: 480 }));
    expect(() => (camera.zoom = 0)).toThrow('camera.zoom must be above 0');
  });

  test.each([30, 144])('following lags the same at %d frames a second, and stays in bounds', (fps) => {
    const scene = createMockScene();
    const camera = scene.use(CameraKey);
    const target = scene.createEntity();
    target.add(new Transform(1480, 0));
    camera.follow(target, { lag: 1 });
    camera.bounds = { x: 0, y: 0, width: 5000, height: 5000 };
    advanceFrames(scene, fps, 1 / fps);
    target.destroy();
    advanceFrames(scene, 5);
    expect(camera.position).toMatchObject(near({ x: 1480 - 1000 / Math.E, y: 320 }));
  });

  test.each([
    ['contain', { x: -50, y: 0, width: 200, height: 100 }],
    ['cover', { x: 0, y: 25, width: 100, height: 50 }],
  ])('%s on a wider screen', (fit, visible) => {
    const { engine, host, frame } = stage({ design: { width: 100, height: 100, fit } });
    const resized = jest.fn();
    engine.events.on('resize', resized);
    host.size = { width: 800, height: 400 };
    frame();
    host.size = { width: 0, height: 0 };
    frame();
    expect([engine.resolve(ViewportKey).visible, resized.mock.calls]).toEqual([
      visible,
      [[{ width: 100, height: 100 }]],
    ]);
  });

  test('RendererPlugin sets the design size in either form', async () => {
    const [one, two] = [createTestEngine(), createTestEngine()];
    one.use(new RendererPlugin({ width: 800, height: 600 }));
    await two.installPlugin(new RendererPlugin({ width: 8, height: 6 }));
    expect([one, two].map((engine) => engine.resolve(ViewportKey).width)).toEqual([800, 8]);
  });
});

describe('HostNode', () => {
  test('a placed node follows through the camera, and is hidden but never destroyed', () => {
    const { scene, put, frame } = stage();
    const node = { scaleX: 0.5, scaleY: 0.5 };
    const { entity } = put(490, 320, new HostNode({ node }));
    scene.use(CameraKey).zoom = 2;
    frame();
    expect([node, frame()]).toEqual([
      { x: 500, y: 320, rotation: 0, scaleX: 1, scaleY: 1, alpha: 1, visible: true },
      [],
    ]);
    entity.destroy();
    expect([frame(), node.visible]).toEqual([['hide node'], false]);
  });

  test("a prefab's node stays with its entity while hidden and across scenes", async () => {
    const { engine, put, frame, host } = stage();
    const onNode = jest.fn();
    const bound = put(5, 5, new HostNode({ prefab: 'hero', onNode }));
    frame();
    await loaded();
    frame();
    const { node } = bound;
    bound.entity.setPersistent().enabled = false;
    frame();
    expect(node.visible).toBe(false);
    engine.setScene(new Scene());
    bound.entity.enabled = true;
    frame();
    expect([bound.node === node, node.visible, onNode.mock.calls]).toEqual([true, true, [[node]]]);
    node.destroyed = true;
    put(1, 1, new SpriteComponent(Textures.glow));
    expect([frame().includes('create node'), bound.node]).toEqual([false, null]);
    engine.destroy();
    expect([host.references, host.nodeCount]).toEqual([0, 0]);
  });

  test('it needs a node or a prefab', () => {
    expect(() => new HostNode({ node: null })).toThrow('Is it set in the editor?');
  });
});
