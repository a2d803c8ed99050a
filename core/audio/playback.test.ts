import { attachHost, AudioKey } from 'keel-ecs';
import { createTestEngine, MockHost } from 'keel-ecs/testing';
import { settle, setUp } from './audio.test-kit';

afterEach(() => jest.restoreAllMocks());

/** A mock host whose sounds pass through `change` as they load. */
function hostWith(change) {
  const host = new MockHost();
  const load = host.loadSound.bind(host);
  host.loadSound = (key) => load(key).then((loaded) => ({ ...loaded, ...change(loaded, host) }));
  return host;
}

const places = ({ voices }) => voices.map(({ key, position }) => `${key} ${position}`);

test('hiding stops every sound at once, and each goes on from its place', async () => {
  const { audio, host, pass } = await setUp();
  audio.playMusic('a');
  audio.play('b');
  audio.play('c').stop(5);
  audio.play('c');
  [host.voices[0].position, host.voices[1].position, host.voices[3].state] = [12, 0.5, 'ended'];
  host.setHidden(true);
  expect([host.voices, audio.play('c').isPlaying]).toEqual([[], false]);
  pass(5);
  expect(host.voices).toEqual([]);
  host.setHidden(false);
  pass(1);
  expect(places(host)).toEqual(['a 12', 'b 0.5']);
});

test('a mixer that is first used in the background knows that', async () => {
  const [engine, host] = [createTestEngine(), new MockHost()];
  attachHost(engine, host);
  host.setHidden(true);
  engine.resolve(AudioKey).playMusic('a');
  await settle();
  engine.update(0.1);
  expect(host.voices).toEqual([]);
  host.setHidden(false);
  engine.update(0.1);
  expect(places(host)).toEqual(['a 0']);
});

test('before the first gesture, music and its fade wait and effects go stale', async () => {
  const { audio, host, pass, heard } = await setUp(
    hostWith(({ play }, { voices }) => ({
      play: (...how) => [play(...how), (voices.at(-1).state = 'waiting')][0],
    })),
  );
  audio.playMusic('a', { fade: 1 });
  audio.play('b');
  pass(10);
  audio.play('c');
  pass(0.25);
  for (const voice of host.voices) voice.state = 'playing';
  pass(0.5);
  expect(heard()).toEqual(['a 0.5', 'c 1']);
});

test('music that the engine stops goes on, unless it never gets anywhere; an effect does not', async () => {
  const { audio, host, pass } = await setUp();
  const music = audio.playMusic('a', { loop: false });
  audio.play('b');
  host.voices[0].position = 3;
  pass(0.125);
  for (const voice of host.voices) voice.state = 'stopped';
  pass(1);
  expect(places(host)).toEqual(['a 3']);
  for (let i = 0; i < 3; i++) {
    host.voices[0].state = 'stopped';
    pass(1);
  }
  expect([host.voices, music.isPlaying]).toEqual([[], false]);
});

test('a loop that the host lets end starts afresh, and one that it refuses is tried until it plays', async () => {
  let refuses = true;
  const { audio, host, pass } = await setUp(
    hostWith(({ play }) => ({ play: (...how) => (refuses ? null : play(...how)) })),
  );
  audio.playMusic('a');
  pass(30);
  refuses = false;
  pass(0.25);
  host.voices[0].position = 9;
  pass(0.125);
  host.voices[0].state = 'ended';
  pass(0.125);
  expect(places(host)).toEqual(['a 0']);
});

test('music goes on when its file is lost, and on another host', async () => {
  let generation = 0;
  const { engine, audio, host, link, pass } = await setUp(
    hostWith(() => ((born) => ({ isLost: () => born < generation }))(generation)),
  );
  audio.playMusic('a');
  host.voices[0].position = 4;
  generation++;
  pass(0.125);
  expect(host.voices).toEqual([]);
  await settle();
  pass(0.125);
  expect(places(host)).toEqual(['a 4']);
  link.detach();
  const next = attachHost(engine, new MockHost()).host;
  await settle();
  pass(0.125);
  expect([host.voices, places(next)]).toEqual([[], ['a 4']]);
});

test('a sound that the host throws on is reported, and ends', async () => {
  const { engine, audio } = await setUp(hostWith(() => ({ play: () => JSON.parse('no') })));
  expect(audio.playMusic('a').isPlaying).toBe(false);
  expect(engine.errors.recent.map(({ source }) => source)).toEqual(['The sound a']);
});

test.each([
  ['an engine without its audio module says so once', () => null, 1],
  ['a host without sound says nothing', undefined, 0],
])('%s, and the game goes on', async (_, loadSound, warnings) => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  const { audio, pass } = await setUp(Object.assign(new MockHost(), { loadSound }));
  const voices = [audio.play('a'), audio.playMusic('d')];
  pass(1);
  expect([voices.map(({ isPlaying }) => isPlaying), warn.mock.calls.length]).toEqual([
    [false, true],
    warnings,
  ]);
});
