/* global rig */
const { hostContract } = require('keel-ecs/testing');
const compare = require('./rig/compare');
const { describeHosts, isEngine } = require('./rig/suite');

let reference;

/**
 * Each engine draws the system's fonts in its own way, and a shake stops where the frames fall. So the cases that match
 * `byInk` judge by their ink alone.
 */
function defineCases(session, host, cases, byInk = /^label|^panels|^a shake/) {
  beforeAll(() => session.run(() => rig.play().then(() => null)));

  test.each(cases.map(({ name }) => name))('%s', async (name) => {
    const before = new Map(session.shots);
    await session.run((name) => rig.runContractCase(name), name);
    if (host.kind === 'canvas') reference = session.shots;
    if (byInk.test(name)) return;
    for (const [label, picture] of session.shots) {
      if (before.get(label) === picture) continue;
      expect([label, compare(picture, reference.get(label)).different]).toEqual([
        label,
        expect.closeTo(0, 2),
      ]);
    }
  });
}

describeHosts({ everywhere: true }, (session, host) => defineCases(session, host, hostContract));

for (const platform of ['native', 'mini-game']) {
  describe(`imitating a ${platform} build`, () => {
    describeHosts({ only: isEngine, slow: true, platform }, (session, host) => {
      // A native build of Creator draws each quad as a node, so it has no view that could be too full.
      const asNodes = platform === 'native' && host.kind !== 'laya';
      // Nothing imitates these platforms' own audio and windows.
      const cases = hostContract.filter(
        ({ name, needs }) => !needs && (!asNodes || !/more (quads )?than/.test(name)),
      );
      // A native canvas rounds widths, which shifts baked text too.
      defineCases(session, host, cases, platform === 'native' ? /text|^label|^panels|^a shake/ : undefined);
    });
  });
}
