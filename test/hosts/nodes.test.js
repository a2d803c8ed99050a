/* global K, rig, Laya */
const { includes } = require('./rig/engines');
const { describeHosts, isEngine } = require('./rig/suite');

const [BLACK, RED, GREEN] = ['000000', 'ff0000', '00ff00'];

describeHosts({ only: isEngine }, (session) => {
  const run = (action, argument) => session.run(action, argument);
  beforeEach(() => run(() => rig.play().then(() => null)));

  test('a pooled node is asleep until it is used again', async () => {
    const counts = await run(async () => {
      const spawn = async () => {
        const made = rig.put(K.Core.scene, 100, 100, new K.HostNode({ prefab: 'test/box' }));
        return rig.until(() => made.node).then(() => made);
      };
      const made = await spawn();
      const counts = rig.watch(made.node);
      const within = (frames) =>
        rig
          .frames(3)
          .then(() => rig.frames(frames, (counts.updates = 0)))
          .then(() => ({ ...counts }));
      await rig.frames(2);
      made.entity.destroy();
      const asleep = await within(5);
      await spawn();
      return [asleep, await within(5)];
    });
    expect(counts).toEqual([
      { updates: 0, disables: 1 },
      { updates: 5, disables: 1 },
    ]);
  });

  test('a placed node stays with its entity when its parent moves', async () => {
    await run(async () => {
      const node = await rig.placeNode(100, 100);
      rig.put(K.Core.scene, 200, 200, new K.HostNode({ node }));
      await rig.frames(3);
      rig.nudgeNode(node.parent, 50);
    });
    expect(await session.colors('parent-moved', [183, 190], [217, 190], [233, 190])).toEqual([
      RED,
      GREEN,
      BLACK,
    ]);
  });

  test("the camera does not move an entity that follows the user's node", async () => {
    const at = await run(async () => {
      const node = await rig.placeNode(100, 100);
      const { entity } = rig.put(K.Core.scene, 0, 0, new K.HostNode({ node, sync: 'from-host' }));
      await rig.frames(3);
      Object.assign(K.Core.scene.use(K.CameraKey), { zoom: 2 }).position.x += 100;
      await rig.frames(3);
      return [entity.transform.x, entity.transform.y];
    });
    expect(at).toEqual([expect.closeTo(100), expect.closeTo(100)]);
  });
});

/** Runs in the page: a scene with a camera for the world, and another for a green HUD at the top left. */
async function openWorld(settings) {
  const { cc } = rig;
  const v3 = Boolean(window.ccModule);
  let area;
  function furnish() {
    window.hud = rig.box(0, 0, 40, 40, '#00ff00');
    if (!cc) {
      area = rig.canvasNode().addChildAt(new Laya.Area2D(), 0);
      window.camera = Object.assign(area.addChild(new Laya.Camera2D()).pos(240, 160), { isMain: true });
      return;
    }
    const world = rig.canvasNode().getComponentInChildren(cc.Camera);
    const over = rig.child(rig.canvasNode(), cc.Camera).getComponent(cc.Camera);
    window.camera = world.node;
    if (v3) {
      Object.assign(over, {
        projection: 0,
        orthoHeight: 160,
        visibility: 1,
        priority: 1,
        far: 2000,
        clearFlags: cc.Camera.ClearFlag.DEPTH_ONLY,
      });
      over.node.setPosition(0, 0, 1000);
      window.hud.walk((node) => (node.layer = 1));
    } else {
      Object.assign(over, { cullingMask: 2, depth: 1, clearFlags: 6 });
      world.cullingMask = 1;
      window.hud.groupIndex = 1;
    }
  }
  window.inWorld = (node) => (area ? area.addChild(node) : node);
  window.openLevel = () => rig.openScene([], { furnish });
  window.manager = await rig.play(undefined, { driveCamera: true, ...settings }, [], {
    furnish,
    on: cc || settings.persistent ? undefined : () => rig.child(area),
  });
}

for (const pixelRatio of [1, 2]) {
  const only = (host) => isEngine(host) && host.family !== 'laya-3.2' && (pixelRatio === 1 || host.leads);
  describeHosts({ only, pixelRatio }, (session) => {
    test(`a driven camera shows the user's world as Keel's, under a still HUD (pixel ratio ${pixelRatio})`, async () => {
      await session.run(openWorld, { place: 'under' });
      const spots = await session.run(async () => {
        const { scene } = K.Core;
        window.inWorld(rig.box(290, 190, 20, 20, '#0000ff'));
        rig.square(340, 200, { width: 20, height: 20 });
        rig.square(340, 160, { width: 20, height: 20, layer: 'batched' });
        rig.square(440, 280, { width: 10, height: 10, layer: 'ui' });
        // A node of the HUD that follows an entity of the world.
        const tag = rig.box(0, 0, 10, 10, '#00ff00');
        if (window.ccModule) tag.walk((node) => (node.layer = 1));
        else if (rig.cc) tag.groupIndex = 1;
        else tag.pivot(5, 5);
        rig.put(scene, 300, 160, new K.HostNode({ node: tag }));
        await rig.frames(2);
        const camera = Object.assign(scene.use(K.CameraKey), { zoom: 2, rotation: 0.4 });
        camera.position.set(320, 190);
        const spots = [
          [307, 207],
          [313, 213],
          [347, 207],
          [347, 167],
          [300, 160],
        ];
        return spots.map(([x, y]) => camera.worldToScreen({ x, y })).map(({ x, y }) => [x, y]);
      });
      expect(
        await session.colors(`driven-${pixelRatio}`, ...spots, [443, 283], [448, 288], [38, 38], [42, 42]),
      ).toEqual([...['0000ff', BLACK, RED, RED, GREEN], ...[RED, BLACK, GREEN, BLACK]]);
      await session.page.mouse.move(...spots[2]);
      const world = await session.run(() => rig.frames(3).then(() => ({ ...rig.input().pointer.world })));
      expect(world).toEqual({ x: expect.closeTo(347, -0.4), y: expect.closeTo(207, -0.4) });
      await session.run(() => void window.manager.destroy());
      expect(await session.colors('given-back', [292, 192], [308, 208], [312, 212])).toEqual([
        '0000ff',
        '0000ff',
        BLACK,
      ]);
    });
  });
}

describeHosts({ only: (host) => isEngine(host) && host.family !== 'laya-3.2', slow: true }, (session) => {
  test('a persistent game drives the camera of each level, but not while it is hidden', async () => {
    await session.run(openWorld, { persistent: true, place: 'under' });
    await session.run(async () => {
      rig.square(400, 200);
      K.Core.scene.use(K.CameraKey).position.x += 200;
      await rig.openScene([]);
      await rig.frames(3);
      await window.openLevel();
      window.inWorld(rig.box(290, 90, 20, 20, '#0000ff'));
    });
    expect(await session.colors('next-level', [100, 100], [200, 200])).toEqual(['0000ff', RED]);
    await session.run(() => void rig.setActive(rig.nodeOf(window.manager), false));
    expect(await session.colors('next-level-hidden', [300, 100], [200, 200])).toEqual(['0000ff', BLACK]);
  });
});

describeHosts({ only: (host) => host.family === 'laya-3.2' }, (session) => {
  test('with no camera to drive, that is said once and the game scrolls by itself', async () => {
    await session.run(async () => {
      await rig.play(undefined, { driveCamera: true });
      rig.square(300, 100);
      window.led = rig.put(
        K.Core.scene,
        0,
        0,
        new K.HostNode({ node: await rig.placeNode(400, 250), sync: 'from-host' }),
      );
      K.Core.scene.use(K.CameraKey).position.x += 200;
    });
    expect(await session.colors('undriven', [100, 100], [300, 100])).toEqual([RED, BLACK]);
    expect(await session.run(() => window.led.entity.transform.x)).toBeCloseTo(400);
    expect(session.errors.splice(0)).toEqual([expect.stringContaining('driveCamera found no camera')]);
  });
});

/** Runs in the page: gives a node a square or a slab of the engine's own physics. */
function addBody(node, width, height, dynamic) {
  const { cc } = rig;
  if (window.ccModule) {
    node.addComponent(cc.RigidBody2D).type = dynamic
      ? cc.ERigidBody2DType.Dynamic
      : cc.ERigidBody2DType.Static;
    const collider = node.addComponent(cc.BoxCollider2D);
    collider.size = cc.size(width, height);
    collider.apply();
  } else if (cc) {
    cc.director.getPhysicsManager().enabled = true;
    node.addComponent(cc.RigidBody).type = dynamic ? cc.RigidBodyType.Dynamic : cc.RigidBodyType.Static;
    const collider = node.addComponent(cc.PhysicsBoxCollider);
    collider.size = cc.size(width, height);
    collider.apply();
  } else {
    node.active = false;
    const shape = Object.assign(new Laya.BoxShape2D(), { width, height });
    node.addComponent(dynamic ? Laya.RigidBody : Laya.StaticCollider).shapes = [shape];
    node.active = true;
  }
  return node;
}

const withPhysics = (host) => host.family !== 'laya-3.2' && includes(host, 'b2World');
describeHosts({ only: withPhysics, physics: true, everywhere: true }, (session) => {
  test("the engine's own bodies fall and rest in a world that scrolls, zooms and turns", async () => {
    await session.run(`void (window.addBody = ${addBody})`);
    await session.run(openWorld, {});
    const { drift, rest, spots } = await session.run(async () => {
      const { scene } = K.Core;
      // A LayaAir node's position is its top left.
      const half = rig.cc ? 0 : 20;
      const crate = (x) =>
        window.addBody(window.inWorld(rig.box(x - 20, 80, 40, 40, '#0000ff')), 40, 40, true);
      window.addBody(window.inWorld(rig.box(0, 240, 480, 40, '#808080')), 480, 40, false);
      const template = rig.cc
        ? window.addBody(rig.show(await rig.nativeFrame()), 40, 40, true)
        : { create: () => window.addBody(rig.show(window.card).removeSelf().size(40, 40), 40, 40, true) };
      if (rig.cc) template.active = false;
      else window.card = await rig.nativeFrame();
      const entities = [
        rig.put(scene, 0, 0, new K.HostNode({ node: crate(200), sync: 'from-host' })).entity,
        rig.put(scene, 300 - half, 100, new K.HostNode({ prefab: template, sync: 'from-host' })).entity,
      ];
      const centres = () => entities.map(({ transform }) => [transform.x + half, transform.y + half]);
      const camera = scene.use(K.CameraKey);
      window.centres = centres;
      await rig.frames(3);
      let drift = 0;
      for (let frame = 0, still = 0, last = ''; still < 15; frame++) {
        Object.assign(camera, { zoom: 1.5 + Math.sin(frame / 5) / 2, rotation: Math.sin(frame / 7) / 4 });
        camera.position.set(250 + Math.sin(frame / 3) * 90, 200 + Math.cos(frame / 4) * 40);
        await rig.frame();
        drift = Math.max(drift, Math.abs(centres()[0][0] - 200), Math.abs(centres()[1][0] - 300));
        const now = String(centres().flat().map(Math.round));
        [still, last] = [now === last ? still + 1 : 0, now];
        if (frame > 900) throw new Error(`The bodies never came to rest: ${now}`);
      }
      camera.position.set(250, 220);
      rig.square(250, 220, { width: 20, height: 40 });
      const spots = [
        [200, 235],
        [200, 195],
        [285, 205],
        [250, 237],
        [250, 243],
      ];
      return {
        drift,
        rest: centres(),
        spots: spots.map(([x, y]) => camera.worldToScreen({ x, y })).map(({ x, y }) => [x, y]),
      };
    });
    expect(drift).toBeLessThan(0.5);
    expect(rest).toEqual([200, 300].map((x) => [expect.closeTo(x, 0), expect.closeTo(220, -0.5)]));
    expect(await session.colors('physics', ...spots)).toEqual(['0000ff', BLACK, RED, RED, '808080']);

    await session.page.setViewportSize({ width: 640, height: 320 });
    await session.run(() => rig.until(() => K.Core.services.resolve(K.ViewportKey).visible.width > 600));
    expect(await session.run(() => rig.frames(5).then(() => window.centres()))).toEqual(
      rest.map((centre) => centre.map((value) => expect.closeTo(value, 0))),
    );
  });
});
