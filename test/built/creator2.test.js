const { readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { parse } = require('acorn');
const entries = require('../../scripts/entries');
const { root, run } = require('../support/programs');

const reachable = entries.filter(({ es5 }) => es5);
/** Its editor resolves a package as Node does. Its bundler knows only `main` and plain files. */
const RESOLVERS = {
  'with exports': (specifier) => specifier,
  'without exports': (specifier) => root + specifier.slice('keel-ecs'.length),
};

describe.each(Object.entries(RESOLVERS))('Creator 2.4, %s', (_, pathOf) => {
  test('reaches only ES5', () => {
    const files = new Set(reachable.map(({ specifier }) => require.resolve(pathOf(specifier))));
    for (const file of files) {
      const code = readFileSync(file, 'utf8');
      parse(code, { ecmaVersion: 5 });
      for (const [, path] of code.matchAll(/require\('(\..*?)'\)/g)) files.add(join(dirname(file), path));
    }
    expect(files.size).toBeGreaterThan(reachable.length + 10);
  });

  test('can extend the classes as ES5 does, on the one core that every entry shares', async () => {
    const script = `
      global.cc = { Component: function () {} };
      var keel = require(${JSON.stringify(pathOf('keel-ecs'))});
      var adapter = require(${JSON.stringify(pathOf('keel-ecs/cocos2'))});
      function make(Base) {
        function Sub() { return Base.apply(this, arguments) || this; }
        Sub.prototype = Object.create(Base.prototype, { constructor: { value: Sub } });
        return new Sub();
      }
      var made = [adapter.ECSManager, keel.Scene, keel.Component, keel.System].map(function (Base) {
        return make(Base) instanceof Base;
      });
      console.log(made.join(), adapter.HostNode === keel.HostNode, keel.Scene === require('keel-ecs').Scene);`;
    expect(await run(process.execPath, ['-e', script])).toBe('true,true,true,true true true\n');
  });
});
