/* global K, rig, formats, GalleryScene */
const { existsSync, readdirSync, readFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const compare = require('./rig/compare');
const { describeHosts } = require('./rig/suite');

const plist = (values) =>
  `<plist><dict>${Object.entries(values)
    .map(([key, value]) => `<key>${key}</key><real>${value}</real>`)
    .join('')}</dict></plist>`;
const COMMON = {
  maxParticles: 3000,
  particleLifespan: 2,
  duration: -1,
  startColorRed: 1,
  startColorAlpha: 1,
  finishColorBlue: 1,
  // Creator 3.8.5 rounds colours to bytes each frame, so this fades by a whole number: 1 in each of 120 frames.
  finishColorAlpha: 135 / 255,
  startParticleSize: 4,
  finishParticleSize: 12,
  rotationEnd: 90,
  blendFuncSource: 770,
  blendFuncDestination: 1,
};

/** Lopsided on purpose, so that a wrong sign shows. KEEL_PLISTS names a folder of more files to compare. */
const PLISTS = [
  [
    'gravity',
    plist({
      ...COMMON,
      particleLifespanVariance: 0.5,
      angle: 30,
      angleVariance: 20,
      speed: 90,
      speedVariance: 20,
      gravityx: -20,
      gravityy: -70,
      radialAcceleration: 15,
      tangentialAcceleration: 40,
      sourcePositionVariancey: 20,
    }),
  ],
  [
    'radius',
    plist({
      ...COMMON,
      emitterType: 1,
      angle: 20,
      angleVariance: 15,
      maxRadius: 250,
      maxRadiusVariance: 20,
      minRadius: 60,
      rotatePerSecond: 70,
    }),
  ],
  ...(existsSync(process.env.KEEL_PLISTS ?? '') ? readdirSync(process.env.KEEL_PLISTS) : [])
    .filter((name) => name.endsWith('.plist'))
    .map((name) => [basename(name, '.plist'), readFileSync(join(process.env.KEEL_PLISTS, name), 'utf8')]),
];

/** Plays a file in Keel and then in the engine's own system, and sums up the quads of each in the same way. */
async function playBoth(text, name) {
  const { cc } = rig;
  const config = formats.parseParticlePlist(text, { onWarning: () => undefined });
  const frames = config.duration < 0.1 ? 25 : 240;
  const summary = (vertices, count, toScreen) => {
    const quads = Array.from({ length: count }, (_, i) => {
      const [a, b, c] = [0, 1, 2].map((corner) => toScreen(vertices, i * 36, corner));
      const [x, y] = [(a[0] + c[0]) / 2 - 480, (a[1] + c[1]) / 2 - 320];
      const size = Math.hypot(b[0] - a[0], b[1] - a[1]);
      return [
        x,
        y,
        Math.hypot(x, y),
        size,
        size && (b[1] - a[1]) / size,
        ...vertices.slice(i * 36 + 5, i * 36 + 9),
      ];
    });
    const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / count;
    const columns = quads[0].map((_, k) => quads.map((quad) => quad[k]));
    const means = columns.map(meanOf);
    return {
      count,
      means,
      deviations: columns.map((column, k) =>
        Math.sqrt(meanOf(column.map((value) => (value - means[k]) ** 2))),
      ),
    };
  };

  await rig.play(undefined, { seed: 1, frameTime: 1 / 60 });
  const emitter = rig.put(K.Core.scene, 480, 320, new K.ParticleEmitterComponent(config)).emit();
  for (let i = 0; i < frames; i++) K.Core.update(1 / 60);
  K.Core.paused = true;
  const { vertices, count } = emitter.$painter.chunks[0];
  const keel = summary(vertices, count, (v, at, corner) => [v[at + corner * 9], v[at + corner * 9 + 1]]);
  await rig.frames(2);
  await window.rigCapture(`plist-${name}-keel`);
  emitter.entity.destroy();

  const keys = Array.from(new DOMParser().parseFromString(text, 'text/xml').querySelectorAll('key'));
  const values = Object.fromEntries(keys.map((key) => [key.textContent, key.nextElementSibling.textContent]));
  const system = rig.child(rig.canvasNode(), cc.ParticleSystem2D).getComponent(cc.ParticleSystem2D);
  // The editor turns OpenGL's factors into the engine's when it imports a file.
  const { ONE, SRC_ALPHA, ONE_MINUS_SRC_ALPHA } = cc.gfx.BlendFactor;
  for (const key of ['blendFuncSource', 'blendFuncDestination'])
    values[key] = { 1: ONE, 770: SRC_ALPHA, 771: ONE_MINUS_SRC_ALPHA }[values[key]];
  system._plistFile = 'effect.plist';
  system._initWithDictionary({ ...values, textureFileName: '', textureImageData: '' });
  // The engine's system gets Keel's picture, so that only the simulations differ.
  const frame = new cc.SpriteFrame();
  const probe = rig.put(K.Core.scene, 0, 0, new K.SpriteComponent({ texture: config.texture, alpha: 0.001 }));
  await rig.frames(2);
  frame.texture = probe.$region.texture.image;
  Object.assign(system, { spriteFrame: frame, lateUpdate: () => undefined });
  system.resetSystem();
  for (let i = 0; i < frames; i++) system._simulator.step(1 / 60);
  // Its corners are bottom left, bottom right, top left and top right, with y up.
  const engine = summary(system._simulator.renderData.vData, system.particleCount, (v, at, corner) => [
    v[at + [18, 27, 9][corner]],
    640 - v[at + [19, 28, 10][corner]],
  ]);
  await rig.frames(2);
  await window.rigCapture(`plist-${name}-creator`);
  return { keel, engine };
}

let reference;

describeHosts({ width: 960, height: 640, slow: true }, (session, host) => {
  test('the gallery looks as on the canvas', async () => {
    await session.run(async () => {
      await rig.play(undefined, { seed: 3, frameTime: 1 / 60 });
      K.Core.setScene(new GalleryScene());
      rig.pauseAt(K.Time.frameCount + 1);
      await rig.frames(5);
    });
    const picture = await session.shot('gallery');
    if (host.kind === 'canvas') reference = picture;
    const { mean, different } = compare(picture, reference, (x, y) => y % 213 > 188);
    expect([mean < 0.4, different]).toEqual([true, expect.closeTo(0, 2.3)]);
  });

  if (host.kind !== 'cocos') return;
  test.each(PLISTS)("the %s plist plays as in Creator's ParticleSystem2D", async (name, text) => {
    const { keel, engine } = await session.run(
      `(${playBoth})(${JSON.stringify(text)}, ${JSON.stringify(name)})`,
    );
    expect(Math.abs(keel.count - engine.count)).toBeLessThan(
      engine.count * 0.03 + 4 * Math.sqrt(engine.count),
    );
    // The two draw different random numbers, and the engine ages each particle by up to a frame more.
    const names = ['x', 'y', 'distance', 'size', 'sine of the rotation', 'red', 'green', 'blue', 'alpha'];
    // Before 3.8.5, Creator cuts colours down to bytes each frame, so its own drift far from the file's.
    if (/^3\.8\.[0-4]$/.test(host.version)) names.length = names.indexOf('red');
    const slack = (k) => engine.deviations[k] * (0.05 + 6 / Math.sqrt(engine.count)) + (k < 3 ? 3 : 0.02);
    expect(
      names
        .filter((_, k) => Math.abs(keel.means[k] - engine.means[k]) > slack(k))
        .map((each) => [each, keel, engine]),
    ).toEqual([]);
  });
});
