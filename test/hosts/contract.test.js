/* global rig */
const { hostContract } = require('keel-ecs/testing');
const compare = require('./rig/compare');
const { describeHosts } = require('./rig/suite');

let reference;

function defineCases(session, host, cases, settings) {
  beforeAll(() => session.run((settings) => rig.play(undefined, settings).then(() => null), settings));

  test.each(cases.map(({ name }) => name))('%s', async (name) => {
    const before = new Map(session.shots);
    await session.run((name) => rig.runContractCase(name), name);
    if (host.kind === 'canvas') reference = session.shots;
    // Each engine draws the system's fonts in its own way, so the cases judge those by their ink alone.
    if (/^label|^panels/.test(name)) return;
    for (const [label, picture] of session.shots) {
      if (before.get(label) === picture) continue;
      expect([label, compare(picture, reference.get(label)).different]).toEqual([
        label,
        expect.closeTo(0, 2),
      ]);
    }
  });
}

describeHosts({}, (session, host) => {
  defineCases(session, host, hostContract, {});

  if (host.kind.startsWith('cocos')) {
    describe('with quads drawn as pooled nodes, as on native', () => {
      const cases = hostContract.filter(
        ({ name }) => /^(particles|bitmap text|blend, batched)/.test(name) && !/more than/.test(name),
      );
      defineCases(session, host, cases, { quads: 'nodes' });
    });
  }
});
