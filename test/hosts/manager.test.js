/* global K, rig */
const { describeHosts, isEngine } = require('./rig/suite');

describeHosts({ only: isEngine, slow: true }, (session, host) => {
  const run = (action, argument) => session.run(action, argument);
  const colorAt = async (label, x, y) =>
    (await session.shot(label)).data.readUInt32BE((y * 480 + x) * 4) >>> 8;
  const usage = () =>
    run(() =>
      rig.frames(4).then(() => [rig.nodeCount(), rig.listenerCount(), rig.textureReferences('test/pack')]),
    );
  let idle;

  beforeAll(async () => {
    await run(() => {
      // One of each kind of view, so that a leak of any of them shows.
      window.fill = (scene) => {
        window.log.push('start');
        scene.unload = () => window.log.push('unload');
        rig.put(scene, 100, 100, new K.SpriteComponent({ tint: 0xff0000, width: 40, height: 40 }));
        rig.put(scene, 200, 100, new K.SpriteComponent({ texture: 'test/pack.png' }));
        rig.put(scene, 10, 200, new K.TextComponent('label'));
        rig.put(scene, 100, 200, new K.TextComponent({ text: 'quads', bitmap: true }));
        rig
          .put(scene, 300, 200, new K.ParticleEmitterComponent(K.ParticlePresets.fire('test/pack.png')))
          .emit();
      };
      window.play = (settings) => rig.play(window.fill, settings, [K.texture('test/pack.png')]);
      window.framesIn = async (count) => {
        const before = K.Time.frameCount;
        await rig.frames(count);
        return K.Time.frameCount - before;
      };
      return rig.openScene([]);
    });
    idle = await usage();
  });

  beforeEach(() => run(() => void (window.log = [])));

  afterEach(async () => {
    await run(() => rig.openScene([]));
    expect(await usage()).toEqual(idle);
    expect(await run(() => K.Core.Instance)).toBeNull();
  });

  test('it uses nodes, listeners and a texture while it runs, and leaves none when destroyed', async () => {
    await run(async () => void (window.manager = await window.play()));
    (await usage()).forEach((count, i) => expect(count).toBeGreaterThan(idle[i]));
    await run(() => void window.manager.destroy());
    expect(await usage()).toEqual([idle[0] + 1, idle[1], idle[2]]);
    expect(await run(() => window.log)).toEqual(['start', 'unload']);
  });

  test.each(host.kind === 'laya' ? [true, false] : [true])(
    'a switch of host scene hands over (old scene destroyed: %s)',
    async (autoDestroy) => {
      const result = await run(async (autoDestroy) => {
        const [first] = await rig.openScene([{ type: rig.script(window.fill) }], { autoDestroy });
        await rig.until(() => first.engine);
        const second = await window.play();
        const frames = await window.framesIn(10);
        // A late onDestroy of the old script must not end its successor's game.
        if (!autoDestroy) rig.destroyNode(rig.nodeOf(first));
        return [
          window.log,
          first.engine,
          second.engine === K.Core.Instance,
          frames,
          await window.framesIn(10),
        ];
      }, autoDestroy);
      expect(result).toEqual([['start', 'unload', 'start'], null, true, 10, 10]);
      expect(await colorAt('handed-over', 100, 100)).toBe(0xff0000);
    },
  );

  test('a persistent manager keeps its game, its picture and its input through switches', async () => {
    const result = await run(async () => {
      const manager = (window.manager = await window.play({ persistent: true }));
      const { engine } = manager;
      await rig.openScene([]);
      const frames = [await window.framesIn(5)];
      await rig.openScene([{ type: rig.script(window.fill), settings: { persistent: true } }]);
      await rig.frames(3);
      frames.push(await window.framesIn(5));
      await rig.openScene([]);
      return [window.log, engine === K.Core.Instance, frames];
    });
    expect(result).toEqual([['start'], true, [5, 5]]);
    expect(await colorAt('persistent', 100, 100)).toBe(0xff0000);
    await session.page.mouse.move(120, 80);
    const pointer = await run(() =>
      rig
        .frames(3)
        .then(() =>
          ['x', 'y'].map((axis) => Math.round(K.Core.services.resolve(K.InputManagerKey).pointer[axis])),
        ),
    );
    expect(pointer).toEqual([120, 80]);
    await run(() => void rig.destroyNode(rig.nodeOf(window.manager)));
  });

  test('a second manager waits, and takes over when the first is destroyed', async () => {
    const result = await run(async () => {
      const [first, second] = await rig.openScene([
        { type: rig.script(window.fill) },
        { type: rig.script(window.fill) },
      ]);
      await rig.until(() => first.engine);
      const before = [window.log.slice(), second.engine, await window.framesIn(5)];
      rig.destroyNode(rig.nodeOf(first));
      await rig.until(() => second.engine);
      return [before, window.log, await window.framesIn(5)];
    });
    expect(result).toEqual([[['start'], null, 5], ['start', 'unload', 'start'], 5]);
    expect(session.errors.splice(0)).toEqual([expect.stringContaining('Another ECSManager runs the game')]);
  });

  test('disabled, it pauses with its picture and drops held keys; inactive, it is also hidden', async () => {
    await run(async () => void (window.manager = await window.play()));
    await session.page.keyboard.down('KeyA');
    const isHeld = () =>
      run(() => rig.frames(3).then(() => K.Core.services.resolve(K.InputManagerKey).isPressed('KeyA')));
    expect(await isHeld()).toBe(true);
    expect(await run(() => ((window.manager.enabled = false), window.framesIn(5)))).toBe(0);
    await session.page.keyboard.up('KeyA');
    expect(await colorAt('disabled', 100, 100)).toBe(0xff0000);
    await run(() => void (window.manager.enabled = true));
    expect(await isHeld()).toBe(false);
    expect(await run(() => (rig.setActive(rig.nodeOf(window.manager), false), window.framesIn(5)))).toBe(0);
    expect(await colorAt('inactive', 100, 100)).toBe(0);
    await run(() => (rig.setActive(rig.nodeOf(window.manager), true), rig.frames(3)));
    expect(await colorAt('active-again', 100, 100)).toBe(0xff0000);
    expect(await run(() => window.log)).toEqual(['start']);
  });

  test('a hidden page stops the game, and neither that nor a stall makes a long frame', async () => {
    const result = await run(async () => {
      await window.play();
      const dts = [];
      K.Core.schedule(0, true, null, () => dts.push(K.Time.deltaTime));
      rig.setHidden(true);
      await new Promise((resolve) => setTimeout(resolve, 400));
      const whileHidden = dts.length;
      rig.setHidden(false);
      await rig.frames(3);
      for (const end = Date.now() + 600; Date.now() < end;);
      await rig.frames(4);
      return [whileHidden, Math.max(...dts)];
    });
    expect(result).toEqual([0, 0.1]);
  });

  test("a system may destroy the manager's node", async () => {
    const log = await run(async () => {
      const manager = await window.play();
      class Quit extends K.System {
        update() {
          rig.destroyNode(rig.nodeOf(manager));
        }
      }
      K.Core.scene.addSystem(new Quit());
      await rig.frames(4);
      return window.log;
    });
    expect(log).toEqual(['start', 'unload']);
  });

  test('100 switches of Keel scene return the node count to where it began', async () => {
    const counts = await run(async () => {
      await window.play();
      const count = () => rig.frames(10).then(() => rig.nodeCount());
      const Scene = K.Core.scene.constructor;
      const first = await count();
      for (let i = 0; i < 100; i++) {
        const scene = K.Core.setScene(new Scene());
        for (let k = 0; k < (i < 99 ? 30 : 0); k++)
          rig.put(scene, k * 10, 50, new K.SpriteComponent({ layer: `layer ${k % 3}` }));
        await rig.frame();
      }
      return [first, await count()];
    });
    expect(counts[1]).toBe(counts[0]);
  });

  test('100 switches of host scene leave nothing behind', async () => {
    const log = await run(async () => {
      for (let i = 0; i < 100; i++) await window.play();
      return window.log;
    });
    expect(log).toHaveLength(199);
  });

  if (host.kind === 'cocos') {
    test('in a scene with no Canvas it brings a camera of its own', async () => {
      await run(async () => {
        await rig.openScene([{ type: rig.script(window.fill) }], { withCanvas: false });
        await rig.frames(5);
      });
      expect([await colorAt('no-canvas', 82, 82), await colorAt('no-canvas', 78, 78)]).toEqual([0xff0000, 0]);
    });
  }
});
