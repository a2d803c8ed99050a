import fc from 'fast-check';
import { AudioKey, Scene, sound, texture } from 'keel-ecs';
import { advanceFrames, createTestEngine } from 'keel-ecs/testing';
import { settle, setUp } from './audio.test-kit';

test('an effect starts at once, and is over when the host says so', async () => {
  const { audio, host, pass, heard } = await setUp();
  const voice = audio.play('a', { volume: 0.5 });
  pass(5);
  expect([heard(), voice.isPlaying]).toEqual([['a 0.5'], true]);
  host.voices[0].state = 'ended';
  pass(1);
  expect([heard(), voice.isPlaying, audio.voices]).toEqual([[], false, []]);
});

test('the cap ends the oldest effect, loops last, and never the music', async () => {
  const { audio, heard } = await setUp();
  audio.maxVoices = 3;
  audio.playMusic('c');
  audio.play('b', { loop: true });
  for (const volume of [0.1, 0.2, 0.3]) audio.play('a', { volume });
  expect(heard()).toEqual(['c 1', 'b 1', 'a 0.2', 'a 0.3']);
  audio.maxVoices = 1;
  expect(heard()).toEqual(['c 1', 'b 1']);
  audio.play('a');
  expect(heard()).toEqual(['c 1', 'a 1']);
});

test('volumes multiply, are heard at once, and outlast a mute', async () => {
  const { audio, heard } = await setUp();
  const voice = audio.play('a', { volume: 0.5 });
  audio.playMusic('b');
  audio.play('c', { channel: 'speech' });
  audio.master.volume = 0.8;
  audio.channel('effects').volume = 0.5;
  audio.channel('music').muted = true;
  expect(heard()).toEqual(['a 0.2', 'b 0', 'c 0.8']);
  audio.master.muted = true;
  expect(heard()).toEqual(['a 0', 'b 0', 'c 0']);
  audio.master.muted = audio.channel('music').muted = false;
  voice.volume = 1;
  expect(heard()).toEqual(['a 0.4', 'b 0.8', 'c 0.8']);
});

test('music crosses over in real time, while the engine is paused and its time stands still', async () => {
  const { engine, audio, pass, heard } = await setUp();
  audio.playMusic('a');
  engine.paused = true;
  engine.time.timeScale = 0;
  const next = audio.playMusic('b', { fade: 1, volume: 0.8 });
  pass(0.25);
  expect([heard(), audio.music]).toEqual([['a 0.75', 'b 0.2'], next]);
  pass(0.75);
  expect(audio.playMusic('b', { volume: 0.4 })).toBe(next);
  expect(heard()).toEqual(['b 0.4']);
  audio.stopMusic(4);
  audio.stopMusic(1);
  next.volume = 1;
  pass(0.5);
  expect([heard(), audio.music]).toEqual([['b 0.2'], null]);
  pass(0.5);
  expect(heard()).toEqual([]);
});

test('a voice holds its sound through a switch of scene, and then lets it go', async () => {
  const { engine, audio, assets, host, pass, heard } = await setUp();
  audio.playMusic('a');
  expect([assets.referencesTo(sound('a')), host.references]).toEqual([2, 3]);
  engine.setScene(new Scene());
  pass(1);
  expect([heard(), host.references]).toEqual([['a 1'], 1]);
  audio.stopMusic();
  pass(11);
  expect(host.references).toBe(0);
});

test('a sound that was not preloaded plays if it comes in time', async () => {
  const { audio, pass, heard } = await setUp();
  audio.play('late');
  audio.play('patient', { maxDelay: 2 });
  audio.playMusic('music');
  pass(1);
  audio.play('prompt');
  await settle();
  pass(1);
  expect(heard()).toEqual(['patient 1', 'music 1', 'prompt 1']);
});

test('a missing file is reported once, and plays after a load that succeeds', async () => {
  const { engine, audio, assets, host, pass, heard } = await setUp();
  jest.spyOn(console, 'error').mockImplementation(() => undefined);
  engine.errors.rethrow = false;
  host.missing.add('none');
  for (let i = 0; i < 3; i++) {
    const voice = audio.playMusic('none');
    await settle();
    engine.setScene(new Scene());
    pass(20);
    expect(voice.isPlaying).toBe(false);
  }
  expect(engine.errors.recent.map(({ message }) => message)).toEqual([
    'The mock host cannot load the sound "none": there is no such file',
  ]);
  host.missing.clear();
  await assets.load(sound('none'));
  assets.release(sound('none'));
  audio.play('none');
  pass(1);
  expect([heard(), assets.referencesTo(sound('none'))]).toEqual([['none 1'], 1]);
  jest.restoreAllMocks();
});

test('with no host it is silent, and says what was played', () => {
  const engine = createTestEngine();
  const audio = engine.resolve(AudioKey);
  audio.master.volume = 0.5;
  const [effect, music] = [audio.play('pop'), audio.playMusic('theme', { fade: 1 })];
  advanceFrames(engine, 2, 0.25);
  expect([effect.isPlaying, audio.music, music.volume]).toEqual([false, music, 0.5]);
  expect(audio.played).toEqual([
    { key: 'pop', channel: 'effects', volume: 0.5, loop: false },
    { key: 'theme', channel: 'music', volume: 0.5, loop: true },
  ]);
  for (let i = 0; i < 200; i++) audio.play('pop');
  expect([audio.played.length, audio.voices.length]).toEqual([100, 9]);
});

test.each([
  [(audio) => audio.play(''), 'A sound key'],
  [(audio) => audio.play(texture('a')), 'must be a key or a Sound'],
  [(audio) => audio.play('a', { volume: 50 }), 'from 0 to 1, but is 50'],
  [(audio) => audio.play('a', { maxDelay: -1 }), 'maxDelay'],
  [(audio) => audio.playMusic('a', { fade: NaN }), 'The length of a fade'],
  [(audio) => audio.playMusic('a', { loop: 0 }), 'loop must be one of'],
  [(audio) => audio.channel('master'), 'audio.master'],
  [(audio) => (audio.channel('music').volume = '1'), 'The volume of music'],
  [(audio) => (audio.master.muted = 'false'), 'The mute of master'],
  [(audio) => (audio.maxVoices = 0), 'maxVoices'],
])('bad input %# is refused, and changes nothing', async (action, message) => {
  const { audio, heard } = await setUp();
  audio.playMusic('b');
  expect(() => action(audio)).toThrow(message);
  expect(heard()).toEqual(['b 1']);
});

test('whatever the game does, the cap holds, hiding silences it, and its end leaves nothing', async () => {
  const actions = [
    ({ audio }, n) => audio.play('abcd'[n], { loop: n === 1, fade: n / 4 }),
    ({ audio }, n) => audio.playMusic('abcd'[n], { fade: n / 2 }),
    ({ audio }, n) => audio.voices[n]?.stop(n / 2),
    ({ audio }, n) => audio.voices[n]?.fadeTo(n / 3, 0.3),
    ({ audio }, n) => audio.stopMusic(n),
    ({ host }, n) => host.voices[0] && (host.voices[0].state = ['ended', 'stopped', 'waiting', 'playing'][n]),
    (game, n) => game.host.setHidden((game.hidden = n === 0)),
    ({ pass }, n) => pass(n / 8),
    ({ engine }) => engine.setScene(new Scene()),
  ];
  const steps = fc.array(fc.tuple(fc.nat(actions.length - 1), fc.nat(3)), { maxLength: 60, size: 'max' });
  await fc.assert(
    fc.asyncProperty(steps, async (list) => {
      const game = await setUp();
      const { audio, host } = game;
      audio.maxVoices = 3;
      for (const [action, n] of list) {
        await actions[action](game, n);
        expect(host.voices.length).toBeLessThanOrEqual(game.hidden ? 0 : 3 + 2);
        expect(host.voices.filter(({ volume }) => !(volume >= 0 && volume <= 1))).toEqual([]);
      }
      game.engine.destroy();
      await settle();
      expect([host.voices, host.references]).toEqual([[], 0]);
    }),
    { seed: 3 },
  );
});
