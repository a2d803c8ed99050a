const { runInNewContext } = require('node:vm');
const { bundle, PROGRAMS } = require('../../bench/size/bundles');

test.each(Object.entries(PROGRAMS).filter(([, { limit }]) => limit))(
  '%s stays within its limit',
  (_, program) => {
    expect(bundle(program).gzipped).toBeLessThanOrEqual(program.limit * 1000);
  },
);

test('the quick start runs as it was measured, and holds none of the features that it does not import', () => {
  const { text, parts } = bundle(PROGRAMS['quick start']);
  const log = jest.fn();
  runInNewContext(text, { console: { log } });
  expect(log.mock.calls).toEqual([[15]]);
  const { 'ecs/packed': packed, ...rest } = parts;
  expect(packed).toBeLessThan(50);
  expect(Object.keys(rest).sort()).toEqual(['base', 'debug', 'ecs', 'runtime', 'saves', 'services']);
});
