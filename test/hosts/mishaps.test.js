/* global K, rig, Laya */
const { HOSTS } = require('./rig/engines');
const { open } = require('./rig/session');
const { isChosen } = require('./rig/suite');

/** Each of these spoils its page, so each has one of its own. */
function onEach(only, name, options, body) {
  for (const host of HOSTS.filter(
    (host) => host.leads && host.kind !== 'canvas' && isChosen(host) && only(host),
  )) {
    (host.present ? test : test.skip)(`${host.name}: ${name}`, async () => {
      const session = await open(host, options);
      try {
        await body(session, host);
        expect(session.errors).toEqual([]);
      } finally {
        await session.close();
      }
    });
  }
}
const any = () => true;
const ofKind =
  (wanted) =>
  ({ kind }) =>
    kind === wanted;

/** Opens a scene with a manager, and counts the updates of a script of the user's beside it. */
const updatesBeside = (session, settings) =>
  session.run(async (settings) => {
    const [manager] = await rig.openScene([{ type: rig.script(), settings }]);
    const counts = rig.watch(rig.child(rig.canvasNode()));
    await rig.frames(3);
    counts.updates = 0;
    await rig.frames(5);
    return [counts.updates, manager.engine !== null];
  }, settings);

/** Runs in the page. */
const posing = (version) => `{
  if (window.Laya) Laya.LayaEnv.version = '${version.laya}';
  else if (window.ccModule) window.ccInstead = { VERSION: '${version.cocos}' };
  else cc.ENGINE_VERSION = '${version.cocos2}';
}`;

const OLD = { laya: '3.1.6', cocos: '3.7.4', cocos2: '2.3.3' };
onEach(
  any,
  "an older engine gets one message, and the user's frames go on",
  { before: posing(OLD) },
  async (session, { kind }) => {
    expect(await updatesBeside(session)).toEqual([5, false]);
    const supported = { laya: 'LayaAir 3.2 to 3.3', cocos: 'Cocos Creator 3.8', cocos2: 'Cocos Creator 2.4' }[
      kind
    ];
    expect(session.errors.splice(0)).toEqual([
      expect.stringContaining(`Keel supports ${supported}, but this is ${OLD[kind]}`),
    ]);
  },
);

onEach(
  ofKind('cocos'),
  'a newer engine gets one warning, and the game',
  { before: posing({ cocos: '4.0.0' }) },
  async (session) => {
    expect(await updatesBeside(session)).toEqual([5, true]);
    expect(session.errors.splice(0)).toEqual([expect.stringContaining('untested on 4.0.0')]);
  },
);

const cropping = (...names) => `void (window.ccInstead = { ${names.map((name) => `${name}: undefined`)} })`;

onEach(
  ofKind('cocos'),
  'without the 2D module, Keel imports and says so once',
  { before: cropping('Sprite', 'UIRenderer', 'Label', 'RenderRoot2D') },
  async (session) => {
    expect(await updatesBeside(session)).toEqual([5, false]);
    expect(session.errors.splice(0)).toEqual([
      expect.stringContaining('Keel needs the engine\'s module "2D"'),
    ]);
  },
);

onEach(
  ofKind('cocos'),
  "without masks, only area: 'node' is refused",
  { before: cropping('Mask') },
  async (session) => {
    expect([
      await updatesBeside(session, { place: 'under' }),
      await updatesBeside(session, { area: 'node' }),
    ]).toEqual([
      [5, true],
      [5, false],
    ]);
    expect(session.errors.splice(0)).toEqual([expect.stringContaining('module "Mask"')]);
  },
);

onEach(
  ofKind('cocos2'),
  'without label effects, labels draw, and a stroke is missed once',
  { before: 'delete cc.LabelOutline' },
  async (session) => {
    await session.run(async () => {
      await rig.play();
      for (const width of [0, 2, 4]) {
        const style = { fontSize: 60, fill: 0xff0000, fontFamily: 'DejaVu Sans', stroke: { width } };
        rig.put(K.Core.scene, 20 + width * 50, 100, new K.TextComponent({ text: '█', style }));
      }
    });
    expect(await session.colors('no-label-effect', [40, 135], [140, 135], [240, 135])).toEqual(
      Array(3).fill('ff0000'),
    );
    expect(session.errors.splice(0)).toEqual([expect.stringContaining('module "Label Effect"')]);
  },
);

/** Runs in the page: one of each kind of view. */
function fill() {
  rig.square(100, 100);
  rig.square(200, 100, { layer: 'batched', texture: 'test/card.png' });
  rig.square(300, 100, { blend: 'add' });
  for (const bitmap of [false, true])
    rig.put(K.Core.scene, 20, 200, new K.TextComponent({ text: 'one', bitmap }));
  return rig.until(() => rig.assets().stateOf(K.texture('test/card.png')) === 'ready');
}
const FILLED = [
  [90, 90],
  [190, 90],
  [290, 90],
];

onEach(
  any,
  'at a pixel ratio of 3, the picture and the pointer are where they belong',
  { pixelRatio: 3 },
  async (session) => {
    await session.run(`rig.play(undefined, { design: { width: 480, height: 320 } }).then(${fill})`);
    expect(await session.colors('ratio-3', [71, 71], [69, 69], [171, 71], [169, 69])).toEqual([
      'ff0000',
      '000000',
      'ff0000',
      '000000',
    ]);
    await session.page.mouse.move(400, 250);
    const pointer = await session.run(() =>
      rig.frames(3).then(() => [rig.input().pointer.x, rig.input().pointer.y]),
    );
    expect(pointer).toEqual([expect.closeTo(400, -0.4), expect.closeTo(250, -0.4)]);
  },
);

onEach(any, 'when the GL context is lost, the game goes on and can be saved', {}, async (session) => {
  await session.run(`rig.play().then(${fill})`);
  const result = await session.run(async () => {
    const canvas = window.Laya ? Laya.Browser.mainCanvas.source : rig.cc.game.canvas;
    (canvas.getContext('webgl2') ?? canvas.getContext('webgl'))
      .getExtension('WEBGL_lose_context')
      .loseContext();
    await rig.frames(3);
    const before = K.Time.frameCount;
    K.Core.scene.createEntity().add(new K.TextComponent({ text: 'new glyphs', bitmap: true }));
    await rig.frames(5);
    return [
      K.Time.frameCount - before,
      K.Core.Instance.errors.recent.length,
      K.Core.scene.serialize().length > 0,
    ];
  });
  expect(result).toEqual([5, 0, true]);
  // The engines say so themselves, and none of them makes its context again.
  expect(
    session.errors
      .splice(0)
      .filter((error) => !/context.?lost|11000|isTrusted|WebGLContextEvent/i.test(error)),
  ).toEqual([]);
});

onEach(
  any,
  'when the scripts are loaded again, the new copy of Keel takes over',
  {},
  async (session, { kind }) => {
    const usage = () => session.run(() => rig.frames(3).then(() => [rig.nodeCount(), rig.listenerCount()]));
    await session.run(`rig.play(undefined, { place: 'under' }).then(${fill})`);
    const before = await usage();
    await session.run(() => void (window.old = { K, rig }));
    // The editors forget the old classes of the user's first.
    if (kind !== 'laya') await session.run(() => rig.cc.js.unregisterClass(rig.GameManager));
    await session.page.addScriptTag({ url: 'page.js' });
    await session.run(async () => {
      const { openScene, frame, nodeCount } = window.old.rig;
      Object.assign(rig, { openScene, frame, nodeCount });
    });
    await session.run(`rig.play(undefined, { place: 'under' }).then(${fill})`);
    expect(await session.colors('reloaded', ...FILLED)).toEqual(Array(3).fill('ff0000'));
    expect([
      await usage(),
      await session.run(() => [window.old.K.Core.Instance, window.old.K === K]),
    ]).toEqual([before, [null, false]]);
  },
);

onEach(
  ofKind('cocos'),
  "after the engine's restart, as for a hot update, a new game draws",
  {},
  async (session) => {
    await session.run(`rig.play(undefined, { place: 'under', persistent: true }).then(${fill})`);
    const ended = await session.run(() => rig.cc.game.restart().then(() => K.Core.Instance === null));
    await session.run(`rig.play().then(${fill})`);
    expect([ended, await session.colors('restarted', ...FILLED)]).toEqual([true, Array(3).fill('ff0000')]);
  },
);
