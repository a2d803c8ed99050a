/* global K, rig, Laya */
const { describeHosts, isEngine } = require('./rig/suite');

/** The red corner of a card in the middle of the screen, and of one at (60, 60). */
const [THEIRS, OURS] = [
  [230, 150],
  [50, 50],
];

describeHosts({ only: isEngine }, (session, host) => {
  const run = (action, argument) => session.run(action, argument);

  beforeAll(() =>
    run(() => {
      let count = 0;
      window.freshKey = () => `fresh/${count++}`;
      window.keelShows = async (texture) => {
        const sprite = rig.put(K.Core.scene, 60, 60, new K.SpriteComponent({ texture }));
        await rig.until(() => sprite.lastDrawnRect);
      };
      window.keelLetsGo = async () => {
        K.Core.setScene(new K.Scene());
        await rig.frames(6);
      };
    }),
  );
  beforeEach(() => run(() => rig.play().then(() => null)));

  test.each(['before Keel', 'with Keel', 'after Keel'])(
    'a frame that the user loads %s outlives its use',
    async (when) => {
      await run(async (when) => {
        const key = window.freshKey();
        const theirs = () => rig.nativeFrame(key).then(rig.show);
        const ours = () => window.keelShows(`${key}.png`);
        if (when === 'with Keel') await Promise.all([ours(), rig.frame().then(theirs)]);
        else for (const step of when === 'before Keel' ? [theirs, ours] : [ours, theirs]) await step();
        await window.keelLetsGo();
      }, when);
      expect(await session.colors('theirs', THEIRS, OURS)).toEqual(['ff0000', '000000']);
    },
  );

  test('a frame that the user keeps unused outlives the game, and the host scene', async () => {
    await run(async () => {
      const key = window.freshKey();
      await window.keelShows(`${key}.png`);
      const frame = await rig.nativeFrame(key);
      await window.keelShows(K.nativeTexture(frame));
      await rig.openScene([]);
      await rig.frames(6);
      rig.show(frame);
    });
    expect(await session.colors('kept', THEIRS)).toEqual(['ff0000']);
  });

  test('a frame that the user frees by force is loaded again', async () => {
    await run(async () => {
      const key = window.freshKey();
      const frame = await rig.nativeFrame(key);
      await window.keelShows(`${key}.png`);
      rig.square(160, 60, { texture: `${key}.png`, tint: 0xffffff, layer: 'batched' });
      await rig.frames(3);
      // After Keel's update and before the drawing is the worst moment.
      await new Promise((resolve) => rig.onLateUpdate(() => resolve(rig.forceRelease(frame))));
      await rig.frames(3);
      await rig.until(() => rig.assets().stateOf(K.texture(`${key}.png`)) !== 'loading');
    });
    expect(await session.colors('forced', OURS, [150, 50])).toEqual(['ff0000', 'ff0000']);
  });

  test('a font may share its name with its page', () =>
    run(() => rig.assets().load(K.bitmapFont('arena/same.txt'))));

  if (host.kind === 'laya') {
    test("the engine's collector frees what Keel has let go, and nothing that it holds", async () => {
      const destroyed = await run(async () => {
        const key = window.freshKey();
        await window.keelShows(`${key}.png`);
        const { bitmap } = Laya.loader.getRes(`resources/${key}.png`);
        await window.keelLetsGo();
        await window.keelShows('test/pack#plain');
        await rig.assets().load(K.texture('test/spot.png'));
        Laya.Scene.gc();
        await rig.frames(8);
        rig.square(160, 60, { texture: 'test/spot.png', tint: 0xffffff });
        return bitmap.destroyed;
      });
      expect([destroyed, await session.colors('gc', [50, 55], [160, 60])]).toEqual([
        true,
        ['ff0000', 'ff0000'],
      ]);
    });

    test('a picture that the user clears from the GPU comes back', async () => {
      await run(async () => {
        const key = `${window.freshKey()}.png`;
        await window.keelShows(key);
        Laya.loader.clearTextureRes(`resources/${key}`);
        await rig.frames(3);
        await rig.until(() => rig.assets().stateOf(K.texture(key)) !== 'loading');
      });
      expect(await session.colors('cleared', OURS)).toEqual(['ff0000']);
    });
    return;
  }

  test('a frame that only Keel loaded is freed, with its texture', async () => {
    const cached = await run(async () => {
      const counts = [rig.cc.assetManager.assets.count];
      await window.keelShows(`${window.freshKey()}.png`);
      counts.push(rig.cc.assetManager.assets.count);
      await window.keelLetsGo();
      return [counts[1] > counts[0], rig.cc.assetManager.assets.count - counts[0]];
    });
    expect(cached).toEqual([true, 0]);
  });

  test('a texture, an atlas frame and a font that the user loaded outlive what Keel loaded on top of them', async () => {
    const valid = await run(async (v3) => {
      const { cc } = rig;
      const load = (path, type) =>
        new Promise((resolve) =>
          cc.assetManager.getBundle('resources').load(path, type, (_, asset) => resolve(asset)),
        );
      const key = window.freshKey();
      const theirs = [
        await load(v3 ? `${key}/texture` : key, cc.Texture2D),
        await load('arena/blocks', cc.BitmapFont),
      ];
      await window.keelShows(`${key}.png`);
      await window.keelShows('test/pack#plain');
      theirs.push(await load('test/pack/trimmed', cc.SpriteFrame), theirs[1].spriteFrame);
      await rig.assets().load(K.bitmapFont('arena/blocks.fnt'));
      await rig.openScene([]);
      await rig.frames(6);
      return theirs.map((asset) => cc.isValid(asset, true));
    }, host.kind === 'cocos');
    expect(valid).toEqual([true, true, true, true]);
  });

  test('a frame that the user made can be shown again after Keel has let it go', async () => {
    const references = await run(async () => {
      const source = await rig.nativeFrame(window.freshKey());
      const frame = source.getTexture
        ? new rig.cc.SpriteFrame(source.getTexture())
        : Object.assign(new rig.cc.SpriteFrame(), { texture: source.texture });
      await window.keelShows(K.nativeTexture(frame));
      await window.keelLetsGo();
      const { refCount } = frame;
      await window.keelShows(K.nativeTexture(frame));
      return refCount;
    });
    expect([references, await session.colors('made', OURS)]).toEqual([0, ['ff0000']]);
  });

  test('a remote picture that the user loaded too outlives its use', async () => {
    const valid = await run(async () => {
      const { assetManager, isValid } = rig.cc;
      const url = rig.cc.assetManager.utils.getUrlWithUuid(
        assetManager.getBundle('resources').getInfoWithPath(window.freshKey()).uuid,
        { isNative: true, nativeExt: '.png', ext: '.png' },
      );
      const absolute = new URL(url, location.href).href;
      await window.keelShows(absolute);
      const theirs = await new Promise((resolve) =>
        assetManager.loadRemote(absolute, (_, asset) => resolve(asset)),
      );
      await window.keelLetsGo();
      await window.keelShows(absolute);
      return isValid(theirs, true);
    });
    expect([valid, await session.colors('remote', OURS)]).toEqual([true, ['ff0000']]);
  });
});
