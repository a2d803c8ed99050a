import { CameraKey, LayersKey, LoggerKey, ParticleEmitterComponent, TextComponent } from 'keel-ecs';
import { loaded, stage } from '../render.test-kit';
import { quadsOn } from '../sync/quads.test-kit';

/** A still ground of tiles. `reads` counts how often any tile's place is looked at. */
function ground(side, options = {}, config = {}) {
  const game = stage(config);
  const layer = game.scene.use(LayersKey).define('default', { still: true, batched: true, ...options });
  const reads = { count: 0 };
  const tiles = Array.from({ length: side * side }, (_, i) => {
    const tile = game.sprite((i % side) * 32 + 16, Math.floor(i / side) * 32 + 16, { width: 32, height: 32 });
    const { position } = tile.entity.transform;
    Object.defineProperty(tile.entity.transform, 'position', { get: () => (reads.count++, position) });
    return tile;
  });
  game.frame();
  game.frame();
  reads.count = 0;
  return { ...game, layer, tiles, reads, camera: game.scene.use(CameraKey) };
}

test('a still layer is not walked, and makes no host call, while other layers move', () => {
  const { sprite, frame, reads, host } = ground(10);
  const mover = sprite(0, 0, { layer: 'ui' });
  frame();
  mover.entity.transform.x++;
  mover.entity.enabled = false;
  mover.entity.enabled = true;
  expect([frame(), reads.count, quadsOn(host).length]).toEqual([['update sprite 1'], 0, 101]);
});

test('under a moving camera a large ground costs what is near the screen, in one view', () => {
  const { frame, reads, host, camera } = ground(120);
  for (let i = 0; i < 100; i++) {
    camera.position.set(480 + 16 * i, 320 + 16 * i);
    reads.count = 0;
    frame();
    expect(reads.count).toBeLessThan(3000);
    expect(host.shown.map(({ state }) => state.count < 1400)).toEqual([true]);
    if (i % 20 === 0) expect(quadsOn(host, camera.getVisibleArea())).toHaveLength(600);
  }
});

test('a change far from the screen reads one tile and paints nothing', () => {
  const { frame, reads, tiles } = ground(80);
  tiles.at(-1).entity.markDirty();
  tiles.at(-2).entity.destroy();
  expect(frame()).toEqual([]);
  expect(reads.count).toBeLessThan(3);
});

test('a change shows once it is marked, on the entity, an ancestor or the layer', () => {
  const { frame, tiles, layer, states, scene } = ground(1, { batched: false });
  const parent = scene.createEntity();
  const { entity } = tiles[0];
  entity.setParent(parent);
  frame();
  for (const mark of [
    () => entity.markDirty(entity.transform),
    () => parent.markDirty(),
    () => layer.markDirty(),
  ]) {
    const x = ++entity.transform.x;
    expect(frame()).toEqual([]);
    mark();
    frame();
    expect(states('sprite')[0].x).toBe(x);
  }
});

test('a sprite whose size comes with its texture appears when that has loaded', async () => {
  const { sprite, frame, host } = ground(0);
  sprite(-170, 100, { texture: 'wide.png', anchor: { x: 0, y: 0 } }).entity.transform.scale.set(4);
  frame();
  await loaded();
  frame();
  expect(quadsOn(host)).toHaveLength(1);
});

test('text stays, and particles go on moving', () => {
  const { put, frame, states } = ground(2);
  put(50, 50, new TextComponent('sign'));
  frame();
  frame();
  expect([frame(), states('label').length]).toEqual([[], 1]);
  put(50, 50, new ParticleEmitterComponent({ rate: 200, lifetime: 1, speed: 50 })).emit();
  frame();
  frame();
  expect(frame()).toEqual(['update quads 63']);
});

test.each([
  ['absolute transform', (tile) => tile.entity.transform.x++],
  ['flipX', (tile) => (tile.flipX = true)],
  ['anchor', (tile) => tile.anchor.x++],
  ['texture', (tile) => tile.setTexture('other.png')],
])('in debug mode an unmarked change of the %s is reported once', (field, change) => {
  const warningsOf = (debug, isMarked) => {
    const { engine, frame, tiles } = ground(3, {}, { debug });
    const warn = jest.spyOn(engine.resolve(LoggerKey), 'warn').mockImplementation();
    change(tiles[4]);
    if (isMarked) tiles[4].entity.markDirty();
    frame();
    frame();
    engine.destroy();
    return warn.mock.calls.map(([text]) => text);
  };
  const text = new RegExp(
    `^The ${field} of the SpriteComponent of entity "Entity" \\(id 5\\) .* still layer "default".*markDirty`,
  );
  expect(warningsOf(true, false)).toEqual([expect.stringMatching(text)]);
  expect([warningsOf(true, true), warningsOf(false, false)]).toEqual([[], []]);
});
