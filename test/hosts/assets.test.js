/* global K, rig */
const files = require('./rig/fixtures');
const compare = require('./rig/compare');
const { describeHosts } = require('./rig/suite');

const [RED, GREEN, BLUE, YELLOW] = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00];
const CARD = [RED, GREEN, BLUE, YELLOW];
let reference;

describeHosts({ touch: true }, (session, host) => {
  const run = (action, argument) => session.run(action, argument);
  async function look(label) {
    await run(() => rig.frames(4));
    const picture = await session.shot(label);
    if (host.kind === 'canvas') reference = session.shots;
    const at = (x, y) => picture.data.readUInt32BE((y * picture.width + x) * 4) >>> 8;
    const corners = (x, y, dx = 10, dy = dx) => [
      at(x - dx, y - dy),
      at(x + dx, y - dy),
      at(x - dx, y + dy),
      at(x + dx, y + dy),
    ];
    return { at, corners, different: () => compare(picture, reference.get(label)).different };
  }

  test.each([false, true])(
    "files and atlas frames come through the host's loader (batched: %s)",
    async (batched) => {
      // LayaAir's atlas loader has no rotated frames.
      const frames = ['plain', 'trimmed', host.kind === 'laya' ? 'trimmed' : 'rotated'];
      await run(
        async ([frames, batched]) => {
          const keys = ['test/card.png', ...frames.map((name) => `test/pack#${name}`)];
          const dragged = K.nativeTexture(await rig.nativeFrame());
          const fill = (scene) => {
            scene.use(K.LayersKey).define('default', { batched });
            keys.forEach((texture, i) =>
              rig.put(scene, 60 + i * 100, 60, new K.SpriteComponent({ texture })),
            );
            keys.slice(2).forEach((texture, i) => {
              rig.put(
                scene,
                260 + i * 100,
                160,
                new K.SpriteComponent({
                  texture,
                  source: { x: 60, y: 0, width: 20, height: 20 },
                  width: 40,
                  height: 40,
                }),
              );
              rig
                .put(scene, 260 + i * 100, 260, new K.ParticleEmitterComponent({ texture, lifetime: 999 }))
                .burst(1);
            });
            rig.put(scene, 60, 160, new K.SpriteComponent({ texture: dragged }));
            rig.put(scene, 160, 160, new K.SpriteComponent({ width: 60, height: 60, tint: 0x808080 }));
            rig.put(scene, 160, 160, new K.SpriteComponent({ texture: keys[0], blend: 'multiply' }));
          };
          await rig.play(fill, {}, keys.map(K.texture));
        },
        [frames, batched],
      );
      const { at, corners, different } = await look(`loaded-${batched}`);
      expect([corners(60, 60), corners(160, 60, 10, 5), corners(60, 160)]).toEqual([CARD, CARD, CARD]);
      for (const x of [260, 360]) {
        expect([corners(x + 20, 40, 10, 5), at(x - 10, 40), corners(x + 20, 240, 10, 5)]).toEqual([
          CARD,
          0,
          CARD,
        ]);
        expect(corners(x, 160)).toEqual([0, 0, GREEN, GREEN]);
      }
      expect(corners(160, 160)).toEqual([0x800000, 0x008000, 0x000080, 0x808000]);
      expect(different()).toBeLessThan(0.002);
    },
  );

  test('a missing texture is named, drawn as a placeholder, and the game goes on', async () => {
    const messages = await run(async () => {
      const keys = ['test/nowhere.png', 'test/pack#nowhere'];
      await rig.play(
        (scene) =>
          keys.forEach((texture, i) => rig.put(scene, 60 + i * 100, 60, new K.SpriteComponent({ texture }))),
        {},
        keys.map(K.texture),
      );
      return K.Core.Instance.errors.recent.map(({ message }) => message).sort();
    });
    expect(messages).toEqual([
      expect.stringContaining('texture "test/nowhere.png"'),
      expect.stringContaining('texture "test/pack#nowhere"'),
    ]);
    const { corners } = await look('missing');
    expect([corners(60, 60, 8), corners(160, 60, 8)]).toEqual(
      Array(2).fill([0xff00ff, 0x202020, 0x202020, 0xff00ff]),
    );
    expect(session.errors.splice(0).join()).toContain('nowhere');
  });

  test('a BMFont file draws the same on every host', async () => {
    await run(async () => {
      const fill = (scene) => {
        rig.put(scene, 20, 20, new K.TextComponent({ text: 'FONT 42♥ é', bitmap: { font: 'blocks' } }));
        const style = {
          fill: 0xffff00,
          stroke: { color: 0x0000ff, width: 2 },
          wordWrapWidth: 400,
          align: 'center',
        };
        rig.put(
          scene,
          20,
          80,
          new K.TextComponent({ text: 'RAW TEXT FILE', bitmap: { font: 'raw', size: 56 }, style }),
        );
      };
      await rig.play(fill, {}, ['arena/blocks.fnt', 'arena/raw.txt'].map(K.bitmapFont));
    });
    const { at, different } = await look('bmfont');
    expect([at(23, 25), at(40, 50), at(28, 92)]).toEqual([0xffffff, 0, YELLOW]);
    expect(different()).toBeLessThan(0.002);
  });

  test('a font whose page is grey with no alpha is drawn without boxes', async () => {
    await run(async () => {
      const fill = (scene) => {
        rig.put(
          scene,
          240,
          160,
          new K.SpriteComponent({ width: 480, height: 320, tint: 0x0000ff, zIndex: -1 }),
        );
        ['blocks', 'grey'].forEach((font, i) => {
          const options = { text: 'FONT 42', bitmap: { font }, style: { fill: 0xffff00 } };
          rig.put(scene, 20, 20 + i * 100, new K.TextComponent(options));
        });
      };
      await rig.play(fill, {}, ['arena/blocks.fnt', 'arena/grey.fnt'].map(K.bitmapFont));
    });
    const { at } = await look('grey-font');
    const line = (top) =>
      Array.from({ length: 200 * 40 }, (_, i) => at(20 + (i % 200), top + Math.floor(i / 200)));
    const [usual, grey] = [line(20), line(120)];
    expect([usual.includes(YELLOW), usual.includes(BLUE)]).toEqual([true, true]);
    expect(grey.filter((color, i) => color !== usual[i]).length).toBe(0);
  });

  (files.has('test/mono.ttf') ? test : test.skip)(
    'a .ttf file is baked, and also serves labels',
    async () => {
      const widths = await run(async () => {
        await rig.play();
        const font = await K.installBitmapFont('test/mono.ttf', { name: 'Mono' });
        const texts = [{ bitmap: { font } }, { style: { fontFamily: font, fontSize: 32 } }];
        return texts.map(
          (options, i) =>
            rig.put(K.Core.scene, 20, 20 + i * 60, new K.TextComponent({ text: 'iiiiiiiiii', ...options }))
              .width,
        );
      });
      // Only in the monospaced font is an "i" this wide.
      for (const width of widths) expect(Math.abs(width - 192.6)).toBeLessThan(4);
      expect((await look('ttf')).different()).toBeLessThan(0.006);
    },
  );

  test("the user's own nodes follow their entities, or lead them, and may be destroyed first", async () => {
    await run(async () => {
      await rig.play(undefined, {}, [K.prefab('test/box')]);
      const { scene } = K.Core;
      const nodes = [await rig.placeNode(400, 280), await rig.placeNode(300, 250)];
      const led = rig.put(scene, 60, 60, new K.HostNode({ node: nodes[0] }));
      led.entity.transform.rotation = Math.PI / 2;
      const leader = rig.put(scene, 0, 0, new K.HostNode({ node: nodes[1], sync: 'from-host' }));
      const made = rig.put(scene, 200, 60, new K.HostNode({ prefab: 'test/box' }));
      rig.put(scene, 230, 60, new K.SpriteComponent({ zIndex: 1 }));
      window.state = { nodes, led, leader, made };
    });
    let picture = await look('nodes');
    expect([
      picture.corners(60, 60),
      picture.corners(200, 60, 35),
      picture.at(230, 60),
      picture.at(390, 270),
    ]).toEqual([[BLUE, RED, YELLOW, GREEN], CARD, 0xffffff, 0]);

    const result = await run(async () => {
      const { nodes, leader, made } = window.state;
      const pooled = made.node;
      rig.nudgeNode(nodes[1], 40);
      rig.destroyNode(nodes[0]);
      made.entity.destroy();
      await rig.frames(3);
      const again = rig.put(K.Core.scene, 100, 200, new K.HostNode({ prefab: 'test/box' }));
      window.state.again = again;
      window.state.led.entity.transform.x += 5;
      await rig.frames(3);
      const { x, y } = leader.entity.transform;
      return [Math.round(x), Math.round(y), window.state.led.node, again.node === pooled];
    });
    expect(result).toEqual([340, 250, null, true]);
    picture = await look('nodes-later');
    expect([
      picture.at(50, 50),
      picture.at(180, 40),
      picture.corners(100, 200, 35),
      picture.corners(340, 250),
    ]).toEqual([0, 0, CARD, CARD]);

    await run(async () => {
      rig.destroyNode(window.state.again.node);
      await rig.frames(2);
      rig.put(K.Core.scene, 100, 200, new K.SpriteComponent({ zIndex: -1 }));
      window.state.leader.entity.destroy();
    });
    picture = await look('nodes-gone');
    expect([picture.at(70, 170), picture.at(100, 200), picture.at(330, 240)]).toEqual([0, 0xffffff, 0]);
  });

  test('two fingers are two pointers', async () => {
    await run(() => rig.play().then(() => null));
    const cdp = await session.page.context().newCDPSession(session.page);
    const touch = async (type, ...points) => {
      await cdp.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: points.map(([id, x, y]) => ({ id, x, y })),
      });
      return run(() =>
        rig
          .frames(4)
          .then(() =>
            K.Core.services
              .resolve(K.InputManagerKey)
              .pointers.map(({ x, y }) => [Math.round(x), Math.round(y)]),
          ),
      );
    };
    expect(await touch('touchStart', [1, 50, 60])).toEqual([[50, 60]]);
    expect(await touch('touchStart', [1, 50, 60], [2, 300, 200])).toEqual([
      [50, 60],
      [300, 200],
    ]);
    expect(await touch('touchMove', [1, 50, 60], [2, 350, 250])).toEqual([
      [50, 60],
      [350, 250],
    ]);
    expect(await touch('touchEnd')).toEqual([]);
    await touch('touchStart', [1, 50, 60]);
    expect(await touch('touchCancel')).toEqual([]);
    // Creator itself calls preventDefault on this event, and the browser complains.
    expect(session.errors.splice(0).filter((error) => !/cancel a touchcancel/.test(error))).toEqual([]);
  });

  test('a resized window keeps the design resolution in the middle', async () => {
    const fill = (scene) => {
      rig.put(scene, 20, 20, new K.SpriteComponent({ tint: 0xff0000, width: 40, height: 40 }));
      rig.put(
        scene,
        0,
        0,
        new K.UIPanel({ width: 20, height: 20, anchor: { x: 1, y: 1 }, background: { color: 0x00ff00 } }),
      );
    };
    await run(`rig.play(${fill}, { design: { width: 480, height: 320 } }).then(() => null)`);
    await session.page.setViewportSize({ width: 1200, height: 640 });
    await run(() => rig.until(() => K.Core.services.resolve(K.ViewportKey).visible.width > 590));
    await run(() => rig.frames(20));
    const { at } = await look('resized');
    expect([at(116, 10), at(124, 10), at(196, 76), at(204, 76), at(1164, 604), at(1156, 604)]).toEqual([
      0,
      RED,
      RED,
      0,
      GREEN,
      0,
    ]);
  });
});
