import { AssetManagerKey, nativeTexture, Scene, texture, textureFromPixels } from 'keel-ecs';
import { createTestEngine } from 'keel-ecs/testing';
import { loaded, stage } from '../render.test-kit';

const hero = texture('hero.png');

test('a key loads once, is counted, and goes some time after its last user', async () => {
  const { engine, sprite, frame, host } = stage();
  const assets = engine.resolve(AssetManagerKey);
  const sprites = [sprite(1, 1, { texture: hero }), sprite(2, 2, { texture: 'hero.png' })];
  frame();
  expect([assets.stateOf(hero), assets.referencesTo(hero), host.shown]).toEqual(['loading', 2, []]);
  await loaded();
  frame();
  expect([host.shown.length, host.references]).toEqual([2, 1]);
  for (const { entity } of sprites) entity.destroy();
  frame(9);
  expect(assets.stateOf(hero)).toBe('ready');
  frame(2);
  expect([assets.stateOf(hero), host.references]).toEqual(['absent', 0]);
});

test.each(['entity', 'engine'])(
  'an %s destroyed while its asset loads leaves nothing behind',
  async (what) => {
    const { engine, sprite, frame, host } = stage();
    const { entity } = sprite(1, 1, { texture: hero });
    const assets = engine.resolve(AssetManagerKey);
    frame();
    ({ entity, engine })[what].destroy();
    await loaded();
    expect([host.references, assets.size, host.shown]).toEqual([0, 0, []]);
  },
);

test('a missing texture is reported once by key, and drawn as a placeholder of the right size', async () => {
  const { engine, sprite, frame, host, states } = stage();
  host.missing.add('gone.png');
  sprite(1, 1, { texture: 'gone.png', width: 10, height: 10 }).setSheetCell(
    1,
    { columns: 2, rows: 1 },
    false,
  );
  frame();
  await loaded();
  expect(frame).toThrow('The mock host cannot load the texture "gone.png": there is no such file');
  frame();
  expect([states('sprite'), engine.errors.recent.length]).toMatchObject([
    [{ width: 10, region: { width: 32 } }],
    1,
  ]);
  await expect(engine.resolve(AssetManagerKey).load(texture('gone.png'))).rejects.toThrow('gone.png');
});

test('preload holds the clock, reports progress, and shares assets with the next scene', async () => {
  const log = [];
  class Level extends Scene {
    preload = [hero, nativeTexture({ width: 1, height: 1 })];
    onProgress = (share) => log.push(share);
    onStart = () => log.push('start');
  }
  const { engine, frame, host } = stage({}, new Level());
  frame();
  expect([log, engine.time.frameCount]).toEqual([[0.5], 0]);
  await loaded();
  frame();
  expect([log.splice(0), engine.time.frameCount]).toEqual([[0.5, 1, 'start'], 1]);
  engine.setScene(new Level());
  frame();
  expect([log.splice(0), host.references]).toEqual([[1, 'start'], 2]);
  createTestEngine().setScene(new Level());
  expect(log).toEqual([1, 'start']);
});

test('define gives a key to a frame from the editor, and bad input is named', () => {
  const { engine, sprite, frame, states } = stage();
  const assets = engine.resolve(AssetManagerKey);
  assets.define('hero.png', nativeTexture({ width: 7, height: 7 }));
  sprite(1, 1, { texture: hero });
  frame();
  expect(states('sprite')).toMatchObject([{ width: 7 }]);
  expect(() => assets.release(texture('other'))).toThrow('released more often than loaded');
  expect(() => nativeTexture(null)).toThrow('Is the property set in the editor?');
  expect(() => textureFromPixels({ width: 2, height: 2, data: new Uint8Array(4) })).toThrow(
    'need 16 bytes, not 4',
  );
  expect(() => texture('')).toThrow('A texture key');
});

test('a texture that the engine destroys is not drawn, and is loaded again', async () => {
  const { sprite, frame, host } = stage();
  const textures = [];
  host.loadTexture = async () => {
    const made = { ...host.wrapTexture({ width: 8, height: 8 }), lost: false, isLost: () => made.lost };
    return textures[textures.push(made) - 1];
  };
  const drawn = () => (frame(), host.shown.map(({ state }) => textures.indexOf(state.region.texture)));
  sprite(1, 1, { texture: hero });
  frame();
  await loaded();
  expect(drawn()).toEqual([0]);
  textures[0].lost = true;
  expect(drawn()).toEqual([]);
  await loaded();
  expect([drawn(), host.references]).toEqual([[1], 1]);
});
