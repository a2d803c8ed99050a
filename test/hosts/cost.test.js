/* global K, rig */
const { describeHosts, isEngine } = require('./rig/suite');

describeHosts({ only: isEngine, slow: true }, (session, host) => {
  /** The nodes and draw calls that `fill` adds to an empty game. */
  const costOf = (fill) =>
    session.run(`(async () => {
      await rig.play();
      const measure = () => rig.frames(5).then(() => [rig.nodeCount(), rig.drawCalls()]);
      const before = await measure();
      (${fill})(K.Core.scene);
      const after = await measure();
      return { nodes: after[0] - before[0] - 1, draws: after[1] - before[1] };
    })()`);

  test('5,000 still sprites cause no host call', async () => {
    const calls = await session.run(async () => {
      await rig.openScene([]);
      let count = 0;
      const counted = (object) =>
        new Proxy(object, {
          get(target, key) {
            if (typeof target[key] !== 'function') return target[key];
            return (...args) => {
              // The host is asked for its size in every frame, whatever is on it.
              if (key !== 'measure') count++;
              const result = target[key](...args);
              return /^create(Layer|Sprite)/.test(key) ? counted(result) : result;
            };
          },
        });
      const engine = new K.Engine();
      K.attachHost(engine, counted(rig.createHost(rig.child(rig.canvasNode()))));
      const scene = engine.setScene(new K.Scene());
      for (let i = 0; i < 5000; i++)
        rig.put(scene, i % 480, i % 317, new K.SpriteComponent({ width: 2, height: 2 }));
      const counts = [];
      for (let i = 0; i < 3; i++) {
        count = 0;
        engine.update(0.016);
        counts.push(count);
        await rig.frame();
      }
      engine.destroy();
      return counts;
    });
    expect([calls[0] > 10000, calls.slice(1)]).toEqual([true, [0, 0]]);
  });

  test('an emitter is one node and one draw call', async () => {
    const fill = (scene) =>
      rig
        .put(
          scene,
          200,
          200,
          new K.ParticleEmitterComponent({
            ...K.ParticlePresets.smoke(),
            size: 2,
            maxParticles: 5000,
            lifetime: 999,
          }),
        )
        .burst(5000);
    expect(await costOf(fill)).toEqual({ nodes: 1, draws: 1 });
  });

  test('a batched layer is one node and one draw call', async () => {
    const fill = (scene) => {
      scene.use(K.LayersKey).define('default', { batched: true });
      for (let i = 0; i < 3000; i++)
        rig.put(
          scene,
          i % 480,
          i % 317,
          new K.SpriteComponent({ tint: i * 5000, alpha: 0.2 + (i % 7) / 10 }),
        );
    };
    expect(await costOf(fill)).toEqual({ nodes: 1, draws: 1 });
  });

  test('sprites that differ in tint and alpha share a draw call, and those off the screen have no node', async () => {
    const fill = (scene) => {
      for (let i = 0; i < 100; i++)
        rig.put(
          scene,
          i < 50 ? i * 9 : 2000,
          100,
          new K.SpriteComponent({ tint: i * 5000, alpha: 0.2 + (i % 7) / 10 }),
        );
    };
    expect(await costOf(fill)).toEqual({ nodes: 50, draws: 1 });
  });

  test('additive sprites share a draw call', async () => {
    const fill = (scene) => {
      for (let i = 0; i < 50; i++) rig.put(scene, i * 9, 100, new K.SpriteComponent({ blend: 'add' }));
    };
    // LayaAir 3.2 ends its batch at every node with a blend mode. A batched layer avoids that.
    expect(await costOf(fill)).toEqual({ nodes: 50, draws: host.family === 'laya-3.2' ? 50 : 1 });
  });

  test('bitmap texts share a node and a draw call', async () => {
    const fill = (scene) => {
      for (let i = 0; i < 50; i++)
        rig.put(
          scene,
          i * 9,
          i * 6,
          new K.TextComponent({ text: `score ${i}`, bitmap: true, style: { stroke: { width: 1 } } }),
        );
    };
    expect(await costOf(fill)).toEqual({ nodes: 1, draws: 1 });
  });
});
