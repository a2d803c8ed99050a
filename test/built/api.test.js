const { readdirSync, readFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const accepted = require('../../api/accepted.json');
const { version } = require('../../package.json');
const { findBreaks } = require('../../scripts/api/breaks');
const { readBuilt, thaw } = require('../../scripts/api/declarations');
const { root, run } = require('../support/programs');

const baselines = join(root, 'api/released');

test('the reports in api/ are those of the built package', () =>
  run(process.execPath, ['scripts/api.mjs', '--check']));

test('the version in package.json has a baseline', () => {
  expect(readdirSync(baselines)).toContain(`${version}.txt`);
});

test.each(readdirSync(baselines).map((name) => basename(name, '.txt')))(
  'nothing that %s declared has gone or narrowed',
  (release) => {
    const baseline = thaw(readFileSync(join(baselines, `${release}.txt`), 'utf8'));
    expect(findBreaks(baseline, readBuilt(root))).toEqual(Object.keys(accepted[release] ?? {}).sort());
  },
);
