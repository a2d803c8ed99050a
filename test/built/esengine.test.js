/** One source, run by Keel and by `@esengine/ecs-framework`, and held against docs/migrating.md. */
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const theirs = require('@esengine/ecs-framework');
const keel = require('keel-ecs');
const { root } = require('../support/programs');
const { alike, different } = require('./esengine/programs');
const { randomGame } = require('./esengine/random-game');

const page = readFileSync(join(root, 'docs/migrating.md'), 'utf8');
/** For the subject of each row of the differences, whether the row promises a warning. */
const rows = new Map(
  page
    .split(/^## /m)
    .find((section) => section.startsWith('What behaves differently'))
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .map((line) => line.split('|').map((cell) => cell.replace(/`/g, '').trim()))
    .slice(2)
    .map((cells) => [cells[1], cells[4] !== '']),
);

function run(lib, program, settings) {
  const log = [];
  const [warn, error] = ['warn', 'error', 'log', 'info'].map((level) =>
    jest.spyOn(console, level).mockImplementation(),
  );
  lib.Core.create({ debug: true, ...settings });
  lib.Core.paused = false;
  lib.Time.timeScale = 1;
  try {
    program(lib, (...values) => log.push(JSON.stringify(values)), lib.Core.setScene(new lib.Scene()));
    expect(error.mock.calls).toEqual([]);
    return { log, warnings: warn.mock.calls.map((parts) => parts.join(' ')) };
  } finally {
    lib.Core.destroy();
    jest.restoreAllMocks();
  }
}

test.each(Object.keys(alike))('on both, %s', (name) => {
  const { log } = run(theirs, alike[name]);
  expect(log).not.toEqual([]);
  expect(run(keel, alike[name])).toEqual({ log, warnings: [] });
});

test.each(Object.keys(different))('"%s" differs, is a row of the page, and warns if that says so', (row) => {
  const { log, warnings } = run(keel, different[row]);
  expect(log).not.toEqual(run(theirs, different[row]).log);
  expect(Array.from(rows.keys())).toContain(row);
  expect(warnings.length > 0).toBe(rows.get(row));
  for (const warning of warnings) expect(warning).toContain(`see "${row}" in docs/migrating.md`);
  expect(new Set(warnings).size).toBe(warnings.length);
});

test('every warning that the page promises is tried', () => {
  expect(Array.from(rows.keys()).filter((row) => rows.get(row) && !(row in different))).toEqual([]);
});

test.each(Array.from({ length: 20 }, (_, i) => i + 1))(
  'with stableOrder, game %i is the same on both',
  (seed) => {
    const { log } = run(theirs, randomGame(seed));
    expect(run(keel, randomGame(seed), { stableOrder: true })).toEqual({ log, warnings: [] });
    expect(run(keel, randomGame(seed)).log).not.toEqual(log);
  },
);
