/* global K, rig, rigLevel, Laya, hear, sleep */
const { describeHosts } = require('./rig/suite');

/** Helpers for the page. They wait on timers, since no frame runs while it is hidden. */
function furnish() {
  window.sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  window.hear = async (fits) => {
    for (const end = Date.now() + 15_000; Date.now() < end; await window.sleep(5)) {
      const level = rigLevel();
      if (fits(level)) return level;
    }
    throw new Error(`The level is ${rigLevel()}, and never ${fits}`);
  };
}

function soundTests(session, host) {
  const takeErrors = () =>
    session.errors.splice(0).filter((text) => !/AudioContext was (not allowed|prevented)/.test(text));

  test('music waits for the first gesture, and effects from before it are dropped', async () => {
    const before = await session.run(async () => {
      await rig.play(undefined, {}, [K.sound('test/tone.wav')]);
      const music = rig.audio().playMusic('test/tone.wav', { volume: 0.25, fade: 0.2 });
      const effect = rig.audio().play('test/tone.wav');
      await rig.until(() => !effect.isPlaying);
      return [navigator.userActivation.hasBeenActive, rigLevel(), music.isPlaying, music.volume];
    });
    expect(before).toEqual([false, 0, true, 0]);
    // The engines themselves wait for a press on the canvas, so a key is the harder case.
    await session.page.keyboard.press('KeyA');
    const loudest = await session.run(async () => {
      let most = 0;
      await hear((level) => ((most = Math.max(most, level)), Math.abs(level - 0.25) < 0.01));
      return most;
    });
    expect(loudest).toBeLessThan(0.3);
    // A press must not start a voice that was given up.
    await session.page.mouse.click(100, 100);
    expect(await session.run(() => sleep(300).then(() => hear((level) => level > 0.1)))).toBeCloseTo(0.25);
    expect(takeErrors()).toEqual([]);
  });

  test('a loop goes on from where it was hidden, and then repeats from its start', async () => {
    const { left, back } = await session.run(async () => {
      await rig.play(undefined, {}, [K.sound('test/ramp.wav')]);
      rig.audio().playMusic('test/ramp.wav');
      // In its second round, since some engines count on past the end.
      await hear((level) => level > 0.7);
      await hear((level) => level < 0.3);
      const left = await hear((level) => level > 0.4);
      rig.setHidden(true);
      await hear((level) => level === 0);
      await sleep(700);
      rig.setHidden(false);
      const back = await hear((level) => level > 0);
      await hear((level) => level > 0.8);
      await hear((level) => level > 0.02 && level < 0.3);
      return { left, back };
    });
    expect(Math.abs(back - left)).toBeLessThan(0.2);
  });

  test('music that does not loop still ends after it was hidden, and outlasts a loss of the focus', async () => {
    await session.run(async () => {
      await rig.play(undefined, {}, [K.sound('test/ramp.wav')]);
      const music = rig.audio().playMusic('test/ramp.wav', { loop: false });
      await hear((level) => level > 0.2);
      window.dispatchEvent(new Event('blur'));
      await rig.frames(2);
      rig.setHidden(true);
      rig.setHidden(false);
      window.dispatchEvent(new Event('focus'));
      await hear((level) => level > 0.7);
      await rig.until(() => !music.isPlaying);
      await hear((level) => level === 0);
    });
    expect(await session.run(() => rig.audio().music)).toBe(null);
  });

  test('a missing file is reported once, and the end of the game ends its sound', async () => {
    const reports = await session.run(async () => {
      await rig.play();
      for (let i = 0; i < 3; i++) {
        const voice = rig.audio().play('test/none.wav', { maxDelay: Infinity });
        await rig.until(() => !voice.isPlaying);
        K.Core.setScene(new K.Scene());
        await rig.frames(2);
      }
      rig.audio().playMusic('test/tone.wav');
      await hear((level) => level > 0.9);
      const messages = K.Core.Instance.errors.recent.map(({ message }) => message);
      await rig.play();
      await hear((level) => level === 0);
      return messages;
    });
    expect(reports).toEqual([expect.stringContaining('cannot load the sound "test/none.wav"')]);
    session.errors.length = 0;
  });

  if (host.kind.startsWith('cocos')) {
    test("a clip that only Keel loaded is freed, and the user's is not", async () => {
      const valid = await session.run(async () => {
        const { cc } = rig;
        const bundle = cc.assetManager.getBundle('resources');
        await new Promise((resolve) => bundle.load('test/mine', cc.AudioClip, resolve));
        await rig.play(undefined, {}, [K.sound('test/mine.wav'), K.sound('test/ours.wav')]);
        const clips = ['test/mine', 'test/ours'].map((path) => bundle.get(path, cc.AudioClip));
        K.Core.setScene(new K.Scene());
        await rig.frames(5);
        return clips.map((clip) => cc.isValid(clip));
      });
      expect(valid).toEqual([true, false]);
    });
  }

  if (host.kind === 'laya') {
    test("the user's own music is left alone", async () => {
      const stopped = await session.run(async () => {
        await rig.play(undefined, {}, [K.sound('test/tone.wav')]);
        Laya.SoundManager.useAudioMusic = false;
        const theirs = Laya.SoundManager.playMusic('resources/test/mine.wav', 0);
        rig.audio().playMusic('test/tone.wav', { volume: 0.5 });
        await hear((level) => Math.abs(level - 1.5) < 0.02);
        rig.audio().stopAll();
        await hear((level) => Math.abs(level - 1) < 0.02);
        return theirs.isStopped;
      });
      expect(stopped).toBe(false);
    });
  }
}

function storeAndScreenTests(session, host) {
  const settle = () =>
    session.run(async () => {
      await new Promise((resolve) => setTimeout(resolve, 600));
      return K.Core.services.resolve(K.ViewportKey).safeArea;
    });

  test('a full store is an error, and keeps the old value', async () => {
    const [message, kept, left] = await session.run(async () => {
      await rig.play();
      localStorage.clear();
      rig.storage().save('slot', { level: 1 });
      try {
        rig.storage().save('slot', 'x'.repeat(6e6));
      } catch (error) {
        return [error.message, rig.storage().load('slot'), Object.keys(localStorage)];
      }
    });
    expect(message).toMatch(/^Cannot save "slot": .* may be full/);
    expect([kept, left]).toEqual([{ level: 1 }, ['keel:slot']]);
    // LayaAir 3.2 prints the error that it swallows.
    expect(session.errors.splice(0).filter((text) => !/set localStorage failed/.test(text))).toEqual([]);
  });

  test('a game saves as it is hidden, and the next one finds that', async () => {
    const found = await session.run(async () => {
      await rig.play();
      K.Core.Instance.events.on('hide', () => rig.storage().save('left', 7));
      rig.setHidden(true);
      rig.setHidden(false);
      await rig.play();
      return rig.storage().load('left');
    });
    expect(found).toBe(7);
  });

  test("the safe area is in the game's own units", async () => {
    await session.run(async () => {
      await rig.play(undefined, { design: { width: 960, height: 640 } });
      await rig.setInsets({ top: 10, right: 0, bottom: 20, left: 40 });
    });
    const { x, y, width, height } = await settle();
    expect([x, y, width, height].map(Math.round)).toEqual([80, 20, 880, 580]);
  });

  if (host.kind !== 'canvas') {
    test('a game in a part of the screen loses only what is covered of that part', async () => {
      await session.run(async () => {
        await rig.setInsets({ top: 10, right: 0, bottom: 20, left: 40 });
        const furnish = () => (rig.box(30, 100, 200, 210).name = 'Slot');
        return rig.play(undefined, { place: { in: 'Slot' }, area: 'node' }, [], { furnish }).then(() => null);
      });
      expect(await settle()).toEqual({ x: 10, y: 0, width: 190, height: 200 });
    });

    test('a frame from the editor has its borders, and one that was given none has none', async () => {
      const borders = await session.run(async (kind) => {
        await rig.play();
        const frame = await rig.nativeFrame('fresh/0');
        const read = () => {
          const texture = rig.assets().host.wrapTexture(frame);
          return (texture.release(), texture.borders);
        };
        const before = read();
        Object.assign(
          frame,
          kind === 'laya'
            ? { _sizeGrid: [1, 2, 3, 4, 0] }
            : { insetTop: 1, insetRight: 2, insetBottom: 3, insetLeft: 4 },
        );
        return [before, read()];
      }, host.kind);
      expect(borders).toEqual([null, { top: 1, right: 2, bottom: 3, left: 4 }]);
    });
  }

  if (host.kind === 'laya') {
    test("in a mini game, the safe area is the platform's", async () => {
      await session.run(async () => {
        await rig.play();
        const platform = {
          getSystemInfoSync: () => ({ safeArea: { left: 0, top: 30, right: 440, bottom: 320 } }),
        };
        if (Laya.PAL) Laya.PAL.g = platform;
        else Laya.Browser.miniGameContext = platform;
      });
      expect(await settle()).toEqual({ x: 0, y: 30, width: 440, height: 290 });
    });
  }
}

// They share a page, since opening one takes longer than its tests. Its pixels are not the engines' own.
describeHosts({ slow: true, untouched: true, pixelRatio: 2, before: furnish }, (session, host) => {
  soundTests(session, host);
  storeAndScreenTests(session, host);
});

function cropAudio() {
  if (window.ccModule) window.ccInstead = { AudioClip: undefined, AudioSource: undefined };
  else window.cc.audioEngine = undefined;
}

describe('without the audio module', () => {
  describeHosts(
    { slow: true, only: ({ kind }) => kind.startsWith('cocos'), before: cropAudio },
    (session) => {
      test('the game says so once, and goes on', async () => {
        const errors = await session.run(async () => {
          await rig.play(undefined, {}, [K.sound('test/tone.wav'), K.sound('test/ramp.wav')]);
          const effect = rig.audio().play('test/tone.wav');
          await rig.until(() => !effect.isPlaying);
          return K.Core.Instance.errors.recent.length;
        });
        expect([errors, session.errors.splice(0)]).toEqual([0, [expect.stringContaining('"Audio"')]]);
      });
    },
  );
});
