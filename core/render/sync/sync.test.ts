import fc from 'fast-check';
import {
  attachHost,
  CameraKey,
  Changed,
  LayersKey,
  Scene,
  SpriteComponent,
  TextComponent,
  Textures,
  UIPanel,
} from 'keel-ecs';
import { MockHost } from 'keel-ecs/testing';
import { stage } from '../render.test-kit';

test.each([false, true])(
  '5,000 still sprites, with text and a panel, cause no host call (batched: %s)',
  (batched) => {
    const { scene, sprite, put, frame, host } = stage();
    scene.use(LayersKey).define('default', { batched, ySort: true });
    for (let i = 0; i < 5000; i++) sprite(i % 960, i % 640);
    put(0, 0, new TextComponent('label'));
    put(0, 0, new TextComponent({ text: 'quads', bitmap: true }));
    put(0, 0, new UIPanel({ background: { color: 1 } })).text('panel');
    frame();
    expect(host.shown.length).toBeGreaterThan(batched ? 3 : 5000);
    expect([frame(), frame()]).toEqual([[], []]);
    scene.use(CameraKey).position.x += 1;
    expect(frame()).toEqual(['pose layer']);
  },
);

test('a change costs one call that names it, with no marking', () => {
  const { sprite, frame } = stage();
  const [one] = [sprite(10, 10), sprite(20, 20)];
  const { transform } = one.entity;
  frame();
  const changes = [
    [() => transform.position.x++, Changed.Position],
    [() => transform.rotation++, Changed.Rotation],
    [() => (one.flipX = true), Changed.Scale],
    [() => (one.anchor.x = 0), Changed.Shape],
    [() => (one.texture = Textures.glow), Changed.Shape],
    [() => (transform.alpha = 0.5), Changed.Color],
    [() => (one.blend = 'add'), Changed.Blend],
  ];
  for (const [change, bit] of changes) expect((change(), frame())).toEqual([`update sprite ${bit}`]);
});

test('nodes are pooled, and one moved sprite is one move', () => {
  const { sprite, frame } = stage();
  const sprites = Array.from({ length: 100 }, () => sprite(10, 10));
  expect(frame()).not.toContain('move');
  sprites[0].zIndex = 1;
  expect(frame()).toEqual(['move']);
  sprites[5].entity.destroy();
  expect(frame()).toEqual(['hide sprite']);
  sprite(10, 10);
  expect(frame()).toEqual([`update sprite ${Changed.All}`, 'move']);
});

test('what is off the screen, transparent or not a number never reaches the host', () => {
  const { scene, sprite, frame, states } = stage();
  sprite(-200, 10);
  sprite(10, 10, { alpha: 0 });
  for (const field of ['x', 'rotation']) sprite(10, 10).entity.transform[field] = NaN;
  sprite(-200, 10, { width: 500 });
  frame();
  expect(states('sprite')).toMatchObject([{ width: 500 }]);
  scene.use(CameraKey).zoom = 0.5;
  frame();
  expect(states('sprite')).toHaveLength(2);
});

test('the host always shows what a naive drawing would, in its order', () => {
  const change = fc.tuple(
    fc.constantFrom(
      'add',
      'add',
      'destroy',
      'z',
      'y',
      'layer',
      'hide',
      'blend',
      'batch',
      'sort',
      'frame',
      'frame',
    ),
    fc.nat(30),
    fc.nat(3),
  );
  const property = fc.property(fc.array(change, { maxLength: 120, size: 'max' }), (changes) => {
    const { scene, sprite, frame, host } = stage();
    host.maxQuads = 3;
    const layers = ['default', 'top'].map((name) => scene.use(LayersKey).get(name));
    let sprites = [];
    let count = 0;
    for (const [kind, pick, value] of changes) {
      const one = sprites[pick % sprites.length];
      const layer = layers[value % 2];
      if (kind === 'add' || !one) sprites.push(sprite(++count, 50, { anchor: { x: 0, y: 0 } }));
      else if (kind === 'destroy') sprites = (one.entity.destroy(), sprites.filter((each) => each !== one));
      else if (kind === 'z') one.zIndex = value;
      else if (kind === 'y') one.entity.transform.y = value * 250;
      else if (kind === 'layer') one.layer = layer.name;
      else if (kind === 'hide') one.entity.enabled = value > 1;
      else if (kind === 'blend') one.blend = value % 2 ? 'add' : 'normal';
      else if (kind === 'batch') layer.batched = !layer.batched;
      else if (kind === 'sort') layer.ySort = !layer.ySort;
      if (kind !== 'frame') continue;
      frame();
      const expected = layers.flatMap(({ name, ySort }) =>
        sprites
          .filter((each) => each.layer === name && each.entity.enabled && each.entity.transform.y < 700)
          .sort((a, b) => a.zIndex - b.zIndex || ySort * (a.entity.transform.y - b.entity.transform.y))
          .map(({ entity: { transform }, blend }) => [transform.x, transform.y, blend]),
      );
      const quadsOf = ({ count, vertices, blend }) =>
        Array.from({ length: count }, (_, i) => [vertices[i * 36], vertices[i * 36 + 1], blend]);
      expect(
        host.shown.flatMap(({ kind, state }) =>
          kind === 'quads' ? quadsOf(state) : [[state.x, state.y, state.blend]],
        ),
      ).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test('a drawing that throws is reported, and the others are drawn', () => {
  const { sprite, frame, states } = stage();
  sprite(1, 1).anchor = null;
  sprite(2, 2);
  expect(frame).toThrow(TypeError);
  expect(states('sprite')).toMatchObject([{ x: 2 }]);
});

test('a scene switch, a change of host and the end leave nothing behind', () => {
  const { engine, sprite, put, frame, host, link } = stage();
  sprite(1, 1).entity.setPersistent();
  put(0, 0, new TextComponent({ text: 'x', bitmap: true, layer: 'ui' }));
  frame();
  engine.setScene(new Scene());
  frame();
  expect([host.nodeCount, host.references, engine.getDebugData().counts]).toEqual([
    2,
    1,
    { hostNodes: 2, assets: 1 },
  ]);
  expect(() => attachHost(engine, new MockHost())).toThrow('already has a mock host');

  link.detach();
  const next = new MockHost();
  attachHost(engine, next);
  frame();
  expect([host.nodeCount, host.references, host.input, next.shown.length]).toEqual([0, 0, null, 1]);
  engine.destroy();
  expect([next.nodeCount, next.references, next.input, next.calls.at(-1)]).toEqual([
    0,
    0,
    null,
    'destroy host',
  ]);
});

test('with no host, render components work and pile nothing up', () => {
  const { scene, link, sprite, frame } = stage();
  link.detach();
  for (let i = 0; i < 1000; i++) sprite(0, 0, { texture: 'a.png' }).entity.destroy();
  frame();
  expect(sprite(0, 0, { width: 8, height: 4 }).entity.get(SpriteComponent).getAbsoluteSize()).toEqual({
    width: 8,
    height: 4,
  });
  expect(scene.use(LayersKey).get('default').items.length).toBeLessThan(200);
});
