/* global K, rig, Laya */
const { describeHosts, isEngine } = require('./rig/suite');

const [BLACK, RED, GREEN, BLUE] = ['000000', 'ff0000', '00ff00', '0000ff'];

describeHosts({ only: isEngine }, (session, host) => {
  const run = (action, argument) => session.run(action, argument);
  const pointerAt = async (x, y) => {
    await session.page.mouse.move(x - 3, y - 3);
    await session.page.mouse.move(x, y);
    return run(() =>
      rig.frames(3).then(() => [rig.input().pointer.x, rig.input().pointer.y].map(Math.round)),
    );
  };

  beforeAll(() =>
    run(() => {
      /** From the back: a green backdrop, an empty slot, and a blue button. */
      window.furnish = () => {
        rig.box(0, 0, 200, 320, '#00ff00');
        Object.assign((window.slot = rig.box(140, 60, 200, 100)), { name: 'Slot' });
        rig.box(280, 0, 200, 320, '#0000ff');
      };
      /** A red band across them, half of it sprite and half quads. */
      window.band = () => {
        rig.square(240, 150, { width: 480, height: 20 });
        rig.square(240, 170, { width: 480, height: 20, layer: 'batched' });
      };
      window.start = async (settings, scene = { furnish: window.furnish }) =>
        void (window.manager = await rig.play(undefined, settings, [], scene));
    }),
  );
  afterEach(() =>
    run(async () => {
      if (window.manager.engine) rig.destroyNode(rig.nodeOf(window.manager));
      await rig.frames(2);
    }),
  );

  const across = (y) => [100, 240, 380].map((x) => [x, y]);
  const PLACES = [
    ['under', [GREEN, RED, BLUE]],
    ['over', [RED, RED, RED]],
    [{ in: 'Slot' }, [RED, RED, BLUE]],
  ];

  test.each(PLACES)('place: %j', async (place, colors) => {
    await run((place) => window.start({ place }).then(window.band), place);
    // What the user adds later does not change it.
    await run(() => void rig.box(280, 0, 200, 320, '#0000ff'));
    expect(await session.colors('place', ...across(150), ...across(170))).toEqual([...colors, ...colors]);
  });

  test.each(PLACES)('place: %j, with a persistent game that keeps its nodes', async (place, colors) => {
    await run((place) => window.start({ place, persistent: true }).then(window.band), place);
    expect(await session.colors('persistent-1', ...across(150))).toEqual(colors);
    const kept = await run(async () => {
      const made = rig.put(K.Core.scene, 240, 270, new K.HostNode({ prefab: 'test/box' }));
      await rig.until(() => made.node);
      const { node } = made;
      await rig.openScene([]);
      await rig.frames(3);
      await rig.openScene([], { furnish: window.furnish });
      await rig.frames(2);
      return made.node === node;
    });
    expect([kept, await session.colors('persistent-2', ...across(150), ...across(170), [230, 260])]).toEqual([
      true,
      [...colors, ...colors, RED],
    ]);
  });

  test('on the Canvas or the scene itself, the game can be under its children', async () => {
    await run(() =>
      window.start({ place: 'under' }, { furnish: window.furnish, on: rig.canvasNode }).then(window.band),
    );
    expect(await session.colors('on-top-node', ...across(150))).toEqual([GREEN, RED, BLUE]);
    await run(() => rig.openScene([]));
  });

  test('the game outlives the node that it is in, and leaves nothing of its own behind', async () => {
    const idle = await run(() => rig.openScene([], { furnish: window.furnish }).then(() => rig.nodeCount()));
    await run(() => window.start({ place: { in: 'Slot' } }).then(window.band));
    await run(() => rig.frames(2).then(() => void rig.destroyNode(window.slot)));
    expect(await session.colors('slot-gone', ...across(150))).toEqual([GREEN, RED, BLUE]);
    await run(() => void rig.destroyNode(rig.nodeOf(window.manager)));
    expect(await run(() => rig.frames(3).then(() => rig.nodeCount()))).toBe(idle - 1);
  });

  test('a name that no node has is said once', async () => {
    await run(() => window.start({ place: { in: 'Slit' } }).then(window.band));
    expect(await session.colors('no-slot', ...across(150))).toEqual([GREEN, RED, BLUE]);
    expect(session.errors.splice(0)).toEqual([expect.stringContaining('No node is named "Slit"')]);
  });

  test.each(['its own node', 'a named node'])(
    'the game can fill the rectangle of %s, and is cut off there',
    async (whose) => {
      await run(async (own) => {
        const settings = {
          area: 'node',
          design: { width: 400, height: 200 },
          ...(!own && { place: { in: 'Slot' } }),
        };
        const furnish = () => Object.assign((window.slot = rig.box(140, 60, 200, 100)), { name: 'Slot' });
        await window.start(settings, { furnish, on: own ? () => window.slot : undefined });
        rig.square(200, 100, { width: 900, height: 900, tint: 0x0000ff });
        rig.square(0, 0, { zIndex: 1 });
        rig.square(400, 200, { layer: 'batched', tint: 0x00ff00 });
      }, whose === 'its own node');
      const points = (dx) =>
        [
          [150, 70],
          [160, 80],
          [330, 150],
          [135, 70],
          [150, 55],
          [345, 150],
          [330, 165],
        ].map(([x, y]) => [x + dx, y]);
      const expected = [RED, BLUE, GREEN, BLACK, BLACK, BLACK, BLACK];
      expect(await session.colors('area', ...points(0))).toEqual(expected);
      await run(() => void rig.nudgeNode(window.slot, 50));
      expect(await session.colors('area-moved', ...points(50))).toEqual(expected);
      expect(await pointerAt(240, 85)).toEqual([100, 50]);
      const pressAt = async (x, y) => {
        await session.page.mouse.move(x, y);
        await session.page.mouse.down();
        const down = await run(() => rig.frames(3).then(() => rig.input().isPressed('Pointer')));
        return session.page.mouse.up().then(() => down);
      };
      expect([await pressAt(100, 100), await pressAt(200, 100)]).toEqual([false, true]);
    },
  );

  test.each([{}, { place: 'under' }, { persistent: true }, { place: 'over', persistent: true }])(
    "the manager's fade and visibility reach all that is drawn, with %j",
    async (settings) => {
      await run(async (settings) => {
        await window.start(settings, {});
        rig.square(40, 40);
        rig.square(120, 40, { layer: 'batched' });
        rig.square(200, 40, { blend: 'add' });
        const still = { texture: K.Textures.square, size: 40, lifetime: 999, speed: 0 };
        rig.put(K.Core.scene, 280, 40, new K.ParticleEmitterComponent(still)).burst(1);
        const style = { fontSize: 60, fill: 0xff0000, fontFamily: 'DejaVu Sans' };
        for (const bitmap of [false, true])
          rig.put(K.Core.scene, bitmap ? 100 : 20, 100, new K.TextComponent({ text: '█', style, bitmap }));
        await rig.frames(3);
        // Neither needs the game to be running.
        window.manager.enabled = false;
        rig.setAlpha(rig.nodeOf(window.manager), 64 / 255);
      }, settings);
      const points = [
        [40, 40],
        [120, 40],
        [200, 40],
        [280, 40],
        [40, 135],
        [120, 135],
      ];
      const reds = async (label) =>
        (await session.colors(label, ...points)).map((color) => parseInt(color.slice(0, 2), 16));
      expect(await reds('faded')).toEqual(Array(6).fill(expect.closeTo(64, -0.6)));
      await run(() => void rig.setAlpha(rig.nodeOf(window.manager), 1));
      expect(await reds('unfaded')).toEqual(Array(6).fill(255));
      await run(() => void rig.setActive(rig.nodeOf(window.manager), false));
      expect(await reds('hidden')).toEqual(Array(6).fill(0));
    },
  );

  test('a faded multiply darkens less, and never lightens', async () => {
    await run(async () => {
      await window.start({ place: 'over' }, { furnish: () => rig.box(0, 0, 480, 320, '#808080') });
      for (const layer of ['default', 'batched'])
        rig.square(layer === 'default' ? 40 : 120, 40, { blend: 'multiply', layer });
      await rig.frames(3);
      rig.setAlpha(rig.nodeOf(window.manager), 0.5);
    });
    for (const color of await session.colors('faded-multiply', [40, 40], [120, 40]))
      expect(Array.from(Buffer.from(color, 'hex'))).toEqual(
        [128, 64, 64].map((value) => expect.closeTo(value, -0.6)),
      );
  });

  test.each([{}, { place: 'under' }, { place: 'over', persistent: true }])(
    "the manager's mask holds, with %j",
    async (settings) => {
      await run(async (settings) => {
        const on = () => {
          const node = rig.box(140, 60, 200, 200);
          rig.mask(node);
          if (settings.persistent && rig.cc) {
            node.parent = rig.canvasNode().parent;
            node.setPosition(240, 160);
          }
          return node;
        };
        await window.start(settings, { on });
        window.band();
      }, settings);
      expect(await session.colors('masked', ...across(150), ...across(170))).toEqual([
        BLACK,
        RED,
        BLACK,
        BLACK,
        RED,
        BLACK,
      ]);
    },
  );

  if (host.kind === 'laya') {
    test('a mask of any shape holds too, faded or not', async () => {
      await run(async () => {
        await window.start({}, { on: () => rig.box(0, 0, 480, 320) });
        window.band();
        const mask = new Laya.Sprite();
        mask.graphics.drawCircle(240, 160, 100, '#ffffff');
        rig.nodeOf(window.manager).mask = mask;
      });
      expect(await session.colors('round', ...across(150), ...across(170))).toEqual([
        BLACK,
        RED,
        BLACK,
        BLACK,
        RED,
        BLACK,
      ]);
      await run(() => void rig.setAlpha(rig.nodeOf(window.manager), 0.4));
      expect(await session.colors('round-faded', [240, 150], [240, 170])).toEqual(['660000', '660000']);
    });
  }

  if (host.family !== 'laya-3.2') {
    test("the picture and the pointer stay on the screen while the user's scripts move the camera", async () => {
      await run(async () => {
        let camera;
        const on =
          window.Laya &&
          (() => {
            const area = rig.canvasNode().addChild(new Laya.Area2D());
            camera = Object.assign(area.addChild(new Laya.Camera2D()).pos(140, 160), {
              isMain: true,
              positionSmooth: true,
              positionSpeed: 2,
            });
            return rig.child(area);
          });
        await window.start({}, { on });
        rig.square(100, 100, { width: 6 });
        rig.square(100, 200, { width: 6, layer: 'batched' });
        if (window.Laya) camera.zoom = new Laya.Vector2(2, 2);
        else {
          const component = rig.canvasNode().getComponentInChildren(rig.cc.Camera);
          camera = component.node;
          if (window.ccModule) camera.angle = 20;
          else component.zoomRatio = 2;
        }
        window.scrolls = true;
        const scroll = () =>
          window.scrolls && (rig.nudgeNode(camera, 9), rig.frame().then(() => rig.onLateUpdate(scroll)));
        rig.onLateUpdate(scroll);
      });
      expect(await session.colors('scrolling', [100, 75], [100, 225], [106, 100], [94, 100])).toEqual([
        RED,
        RED,
        BLACK,
        BLACK,
      ]);
      expect(await pointerAt(100, 100)).toEqual([100, 100]);
      await run(() => rig.frames(3, (window.scrolls = false)));
    });
  }

  if (host.kind === 'cocos') {
    test('with no Canvas, a tilted manager still draws upright', async () => {
      await run(async () => {
        const on = () => {
          const node = rig.child(rig.canvasNode());
          node.setRotationFromEuler(-30, 10, 0);
          return node;
        };
        await window.start({}, { withCanvas: false, on });
        rig.square(100, 100);
      });
      expect(await session.colors('tilted', [72, 72], [128, 128], [68, 68], [132, 132])).toEqual([
        RED,
        RED,
        BLACK,
        BLACK,
      ]);
    });
  }
});
