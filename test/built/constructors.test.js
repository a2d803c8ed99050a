// A class whose constructor is stripped as @internal is declared with its base's, or with one that takes nothing.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const ts = require('typescript');
const { compile, exportsOf, readBuilt } = require('../../scripts/api/declarations');
const entries = require('../../scripts/entries');
const { root } = require('../support/programs');

jest.mock('cc', () => require('../fakes/cc'), { virtual: true });

const program = compile({ built: readBuilt(root) });
const checker = program.getTypeChecker();
const values = [...exportsOf(program, 'built')].flatMap(([entry, names]) =>
  [...names].filter(([, { isValue }]) => isValue).map(([name, { symbol }]) => ({ entry, name, symbol })),
);
const classes = values.filter(({ symbol }) => symbol.flags & ts.SymbolFlags.Class);
const load = (entry) => require(join(root, 'dist/cjs', entry));
const needed = ({ parameters }) =>
  parameters.findLastIndex((each) => !each.questionToken && !each.initializer && !each.dotDotDotToken) + 1;

/** The constructor that really runs: that of the class's source, or of its nearest base that has one. */
function realConstructor(symbol) {
  const path = /^\/built\/(.*)\.d\.ts$/.exec(symbol.valueDeclaration.getSourceFile().fileName)?.[1];
  if (!path) return undefined;
  const source = ts.createSourceFile(
    path,
    readFileSync(join(root, `${path}.ts`), 'utf8'),
    ts.ScriptTarget.Latest,
  );
  const { members } = source.statements.find(
    (each) => ts.isClassDeclaration(each) && each.name.text === symbol.name,
  );
  const base = checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes()[0]?.symbol;
  return (
    members.find((each) => ts.isConstructorDeclaration(each) && each.body) ?? (base && realConstructor(base))
  );
}

test.each(entries.map(({ name }) => name))('the entry %s has each value that it declares', (entry) => {
  const declared = values.filter((each) => each.entry === entry).map(({ name }) => name);
  expect(Object.keys(load(entry))).toEqual(expect.arrayContaining(declared));
});

// Worlds and scene managers belong to an engine.
beforeAll(() => void load('index').Core.create());
afterAll(() => load('index').Core.destroy());

test.each(classes)(
  '$name of $entry is declared with the arguments that it needs',
  ({ entry, name, symbol }) => {
    const real = realConstructor(symbol);
    const fewest = Math.min(
      ...checker
        .getTypeOfSymbol(symbol)
        .getConstructSignatures()
        .map(({ declaration }) => (declaration ? needed(declaration) : 0)),
    );
    expect(fewest).toBeGreaterThanOrEqual(real ? needed(real) : 0);
    // Only an engine can make its own scripts.
    if (fewest === 0 && !['ECSManager', 'AuthoringScript'].includes(name))
      expect(() => new (load(entry)[name])()).not.toThrow();
  },
);
