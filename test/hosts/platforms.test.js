/* global K, rig, Laya */
const files = require('./rig/fixtures');
const { describeHosts, isEngine } = require('./rig/suite');

/** What the contract does not reach, on the web and where a platform differs from it. */
for (const platform of [undefined, 'native', 'mini-game']) {
  describe(platform ? `imitating a ${platform} build` : 'on the web', () => {
    describeHosts({ only: isEngine, slow: platform !== undefined, platform }, (session, host) => {
      const run = (action, argument) => session.run(action, argument);
      const colors = (label, ...points) => session.colors(`${label}-${platform ?? 'web'}`, ...points);
      beforeEach(() => run(async () => void (window.manager = await rig.play())));

      test('multiply leaves what is under the clear pixels of a loaded picture', async () => {
        await run(async () => {
          rig.square(240, 160, { width: 480, height: 320, tint: 0x808080 });
          await rig.assets().load(K.texture('test/spot.png'));
          const spot = { texture: 'test/spot.png', tint: 0xffffff, width: 120, height: 120, zIndex: 1 };
          rig.square(400, 160, spot);
          await rig.frames(5);
          rig.square(100, 160, { ...spot, blend: 'multiply' });
          rig.square(240, 160, { ...spot, blend: 'multiply', layer: 'batched' });
        });
        const seen = await colors('multiply', [100, 160], [50, 110], [240, 160], [190, 110]);
        expect(seen).toEqual(['800000', '808080', '800000', '808080']);
      });

      test('pixels may be a part of a larger buffer', async () => {
        await run(() => {
          const data = new Uint8Array([255, 0, 0, 255, 0, 255, 0, 255]).subarray(4);
          rig.square(100, 100, {
            texture: K.textureFromPixels({ width: 1, height: 1, data }),
            tint: 0xffffff,
          });
        });
        expect(await colors('subarray', [100, 100])).toEqual(['00ff00']);
      });

      test('baked text has its size from a list of families, a soft shadow, and no dark fringe', async () => {
        const width = await run(() => {
          rig.square(240, 80, { width: 480, height: 160, tint: 0xffffff });
          const style = { fontSize: 80, fontFamily: "'DejaVu Sans Mono', monospace" };
          const dropShadow = { color: 0xff0000, blur: 12, distance: 0, alpha: 1 };
          rig.put(
            K.Core.scene,
            20,
            200,
            new K.TextComponent({ text: '█', bitmap: true, style: { ...style, dropShadow } }),
          );
          return rig.put(K.Core.scene, 20, 20, new K.TextComponent({ text: 'Owl', bitmap: true, style }))
            .width;
        });
        const [near, far] = await colors('baked', [17, 248], [12, 248]);
        const { data } = session.shots.get(`baked-${platform ?? 'web'}`);
        expect(width).toBeCloseTo(145, -0.7);
        expect([near < 'c00000', near > far, far > '040000']).toEqual([true, true, true]);
        expect(data.subarray(0, 480 * 150 * 4).filter((value) => value < 250)).toHaveLength(0);
      });

      test('what appears under a faded manager is faded too', async () => {
        await run(async () => {
          rig.setAlpha(rig.nodeOf(window.manager), 0.4);
          await rig.frames(3);
          rig.square(100, 100);
          rig.square(200, 100, { layer: 'batched' });
        });
        expect(await colors('late-fade', [100, 100], [200, 100])).toEqual(['660000', '660000']);
      });

      (files.has('test/mono.ttf') ? test : test.skip)(
        'a font file loads, and a missing one is refused',
        async () => {
          const loaded = await run(() => K.installBitmapFont('test/mono.ttf', { name: 'Mono' }));
          expect(loaded).toBe('Mono');
          if (platform !== 'native') return;
          await expect(run(() => K.installBitmapFont('test/none.ttf', { name: 'None' }))).rejects.toThrow(
            'test/none',
          );
          session.errors.length = 0;
        },
      );

      if (platform) return;

      if (host.kind === 'cocos') {
        test('a format with its alpha in the lower half is drawn as the engine draws it', async () => {
          await run(async () => {
            const { cc } = rig;
            // White over a half that is opaque on the left and clear on the right.
            const _data = new Uint8Array(8 * 8 * 4).map((_, i) =>
              i < 128 || i % 32 < 16 || i % 4 === 3 ? 255 : 0,
            );
            const texture = new cc.Texture2D();
            texture.image = new cc.ImageAsset({
              _data,
              width: 8,
              height: 8,
              format: cc.Texture2D.PixelFormat.RGBA8888,
            });
            texture.getPixelFormat = () => cc.Texture2D.PixelFormat.RGBA_ETC1;
            const frame = Object.assign(new cc.SpriteFrame(), {
              texture,
              rect: new cc.Rect(0, 0, 8, 4),
              packable: false,
            });
            frame.originalSize = new cc.Size(8, 4);
            [{}, { blend: 'add' }, { layer: 'batched' }].forEach((options, i) =>
              rig.square(100 + i * 100, 100, { texture: K.nativeTexture(frame), ...options }),
            );
          });
          const points = [100, 200, 300].flatMap((x) => [
            [x - 15, 100],
            [x + 15, 100],
          ]);
          expect(await colors('alpha-apart', ...points)).toEqual(Array(3).fill(['ff0000', '000000']).flat());
        });
      }

      if (host.kind === 'laya') {
        test('a picture that the IDE packed at half scale keeps its size', async () => {
          await run(async () => {
            Laya.AtlasInfoManager.addAtlas('resources/test/half.atlas', 'half/', ['a.png']);
            await rig.assets().load(K.texture('half:a.png'));
            rig.put(K.Core.scene, 100, 100, new K.SpriteComponent({ texture: 'half:a.png' }));
            rig.square(100, 200, {
              texture: 'half:a.png',
              layer: 'batched',
              width: undefined,
              height: undefined,
              tint: 0xffffff,
            });
          });
          const points = [100, 200].flatMap((y) => [
            [63, y - 17],
            [137, y + 17],
            [57, y],
            [100, y + 23],
          ]);
          expect(await colors('half-scale', ...points)).toEqual(
            Array(2).fill(['ff0000', 'ffff00', '000000', '000000']).flat(),
          );
        });
      }
    });
  });
}

for (const chineseFont of [true, false]) {
  let reference;
  describeHosts(
    { only: ({ kind }) => kind === 'canvas' || kind === 'laya', chineseFont },
    (session, host) => {
      test(`labels lie within a pixel of the canvas's, ${chineseFont ? 'with' : 'without'} a Chinese font`, async () => {
        const styles = [
          { fontSize: 20 },
          { fontSize: 32, fontWeight: 'bold' },
          { fontSize: 60 },
          { fontSize: 40, fontFamily: 'serif' },
        ];
        const hasFont = await session.run(async (styles) => {
          await rig.play();
          styles.forEach((style, i) =>
            rig.put(K.Core.scene, 20, 10 + i * 80, new K.TextComponent({ text: 'HEH', style })),
          );
          await rig.frames(3);
          // With no font for them, two characters are the same box.
          const draw = (text) => {
            const context = new OffscreenCanvas(20, 20).getContext('2d');
            context.fillText(text, 2, 14);
            return String(context.getImageData(0, 0, 20, 20).data);
          };
          return draw('游') !== draw('戏');
        }, styles);
        const { data } = await session.shot(`labels-${chineseFont}`);
        const inked = (y) =>
          data.subarray(y * 1920, (y + 1) * 1920).some((value, i) => i % 4 === 0 && value > 128);
        const edges = Array.from({ length: 319 }, (_, y) => y).filter((y) => inked(y) !== inked(y + 1));
        if (host.kind === 'canvas') reference = edges;
        expect([hasFont, edges.length]).toEqual([chineseFont, 8]);
        expect(edges).toEqual(reference.map((y) => expect.closeTo(y, -0.4)));
      });
    },
  );
}
