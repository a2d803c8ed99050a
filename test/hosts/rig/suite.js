const { HOSTS } = require('./engines');
const { open } = require('./session');

/** KEEL_HOSTS narrows a run to the hosts whose names match it, and the canvas. */
const isChosen = ({ name }) => name === 'canvas' || new RegExp(process.env.KEEL_HOSTS ?? '').test(name);

/**
 * Describes the same tests for each host, on a page that is opened once. A test fails if the page logged an error
 * or a warning. A `slow` suite runs on one build of each family, unless KEEL_HOSTS asks for others. In a brief run all
 * suites do, but for those that are marked `everywhere`.
 */
function describeHosts(options, define) {
  const isWide = options.everywhere || !(options.slow || process.env.KEEL_BRIEF);
  const runs = (host) => isChosen(host) && (host.leads || isWide || process.env.KEEL_HOSTS);
  for (const host of HOSTS.filter(runs).filter(options.only ?? Boolean)) {
    (host.present ? describe : describe.skip)(host.name, () => {
      const session = {};
      beforeAll(async () => Object.assign(session, await open(host, options)));
      afterAll(() => session.close?.());
      afterEach(() => expect(session.errors?.splice(0)).toEqual([]));
      define(session, host);
    });
  }
}

module.exports = { describeHosts, isChosen, isEngine: (host) => host.kind !== 'canvas' };
