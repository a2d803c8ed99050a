import {
  AssetManagerKey,
  bitmapFont,
  HostNode,
  installBitmapFont,
  ParticleEmitterComponent,
  prefab,
  Scene,
  SpriteComponent,
  TextComponent,
  texture,
} from 'keel-ecs';
import { loaded, stage } from '../render.test-kit';

const FONT = `info face="Digits" size=10
common lineHeight=10 base=8 scaleW=64 scaleH=64 pages=1
page id=0 file="page.png"
char id=49 x=0 y=0 width=5 height=8 xoffset=0 yoffset=0 xadvance=6 page=0`;

/** A stage on which one key fails until `host.missing` is cleared. */
function offline(key) {
  const rig = stage();
  const { engine, host, frame } = rig;
  engine.errors.rethrow = false;
  host.missing.add(key);
  host.files.set('digits.fnt', FONT);
  const loaders = ['loadTexture', 'loadFont', 'loadPrefab'].map((name) => jest.spyOn(host, name));
  return {
    ...rig,
    assets: engine.resolve(AssetManagerKey),
    requests: () => loaders.reduce((sum, loader) => sum + loader.mock.calls.length, 0),
    settle: async () => (frame(), await loaded(), frame()),
  };
}

beforeEach(() => jest.spyOn(console, 'error').mockImplementation(() => undefined));
afterEach(() => jest.restoreAllMocks());

const map = texture('map.png');
const digits = bitmapFont('digits.fnt');
const spark = () => new ParticleEmitterComponent({ texture: map, lifetime: 9, burst: 1, autoStart: true });
/** The kind of each view, and the width of its image: 32 is the placeholder's and 64 a file's. */
const look = ({ shown }) =>
  shown.map(({ kind, state }) => `${kind}${(state.region ?? state).texture?.image.width ?? ''}`).join();

describe.each([
  ['a sprite', 'map.png', map, () => new SpriteComponent(map), 'sprite32', 'sprite64'],
  ['an emitter', 'map.png', map, spark, 'quads32', 'quads64'],
  [
    'a text',
    'page.png',
    digits,
    () => new TextComponent({ text: '1', bitmap: { font: digits } }),
    'quads512',
    'quads64',
  ],
  ['a prefab', 'boss', prefab('boss'), () => new HostNode({ prefab: 'boss' }), '', 'node'],
])('%s whose asset failed', (_, key, handle, make, fallback, real) => {
  test('keeps its fallback through further tries, and recovers after the one that works', async () => {
    const { engine, host, put, frame, assets, requests, settle } = offline(key);
    put(50, 50, make());
    await settle();
    await expect(assets.load(handle)).rejects.toThrow('cannot load');
    expect([requests(), engine.errors.recent.length]).toEqual([2, 1]);
    host.missing.clear();
    const tries = [assets.load(handle), assets.load(handle)];
    frame();
    expect([look(host), assets.stateOf(handle)]).toEqual([fallback, 'loading']);
    await Promise.all(tries);
    frame();
    expect([look(host), assets.stateOf(handle), requests()]).toEqual([real, 'ready', 3]);
  });

  test('recovers in a scene that preloads it, which waits for the new try', async () => {
    const { engine, host, put, frame, settle } = offline(key);
    put(50, 50, make());
    await settle();
    host.missing.clear();
    const onStart = jest.fn();
    engine.setScene(Object.assign(new Scene(), { preload: [handle], onStart }));
    put(50, 50, make());
    frame();
    expect(onStart).not.toHaveBeenCalled();
    await settle();
    expect([look(host), onStart.mock.calls.length]).toEqual([real, 1]);
  });
});

test('installBitmapFont can be called again, and text in that font changes over', async () => {
  const { engine, host, put, frame, states } = offline('title.ttf');
  const install = () => installBitmapFont('title.ttf', { name: 'Title', engine });
  put(50, 50, new TextComponent({ text: 'A', style: { fontFamily: 'Title' } }));
  const family = () => (frame(), states('label')[0].font.family);
  await expect(install()).rejects.toThrow('title.ttf');
  expect(family()).toBe('Title');
  host.missing.clear();
  expect([await install(), family()]).toEqual(['Title', 'title.ttf']);
});

test('a stream of short-lived sprites makes one request', async () => {
  const { sprite, frame, requests } = offline('map.png');
  for (let i = 0; i < 20; i++) {
    const { entity } = sprite(1, 1, { texture: map });
    frame();
    entity.destroy();
    await loaded();
  }
  expect(requests()).toBe(1);
});

test('the placeholder is given back after a recovery, and so is a try that nothing waits for', async () => {
  const { host, sprite, frame, assets, settle } = offline('map.png');
  const other = texture('other.png');
  host.missing.add(other.key);
  sprite(1, 1, { texture: map });
  await assets.load(other).catch(() => undefined);
  await settle();
  host.missing.clear();
  const tries = [assets.load(map), assets.load(other)];
  assets.release(other);
  assets.release(other);
  await Promise.all(tries);
  frame(11);
  expect([host.references, assets.size]).toEqual([1, 1]);
});
