// A package's declarations as a Map from path to text, in which `entries/<name>.d.ts` stands for each entry.
const { readdirSync, readFileSync } = require('node:fs');
const { join, posix, sep } = require('node:path');
const ts = require('typescript');
const entries = require('../entries');

const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2020,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2020.d.ts', 'lib.dom.d.ts'],
  types: [],
};
// The engines' own members are not Keel's to keep, so their classes need only be told apart.
const ENGINES = `
  declare module 'cc' { class Component { cocosComponent: true } class Node { cocosNode: true } }
  declare namespace cc { class Component { cocos2Component: true } class Node { cocos2Node: true } }
  declare namespace Laya { class Script { layaScript: true } class Sprite { layaSprite: true } }`;
const libraries = new Map();

/** The declarations in the `dist` of a checkout. */
function readBuilt(root) {
  const types = join(root, 'dist/types');
  const paths = readdirSync(types, { recursive: true }).filter((path) => path.endsWith('.d.ts'));
  return new Map([
    ...entries.map(({ name, folder }) => [`entries/${name}.d.ts`, `export * from '../${folder}/index';`]),
    ...paths.sort().map((path) => [path.replaceAll(sep, '/'), readFileSync(join(types, path), 'utf8')]),
  ]);
}

/** One program for several sets of declarations, each in a folder named as its key. */
function compile(sets) {
  const files = new Map([['/engines.d.ts', ENGINES]]);
  for (const [folder, set] of Object.entries(sets))
    for (const [path, text] of set) files.set(`/${folder}/${path}`, text);
  const host = ts.createCompilerHost(OPTIONS, true);
  const roots = [...files.keys()].filter((path) => /^\/(engines|\w+\/entries\/)/.test(path));
  return ts.createProgram(roots, OPTIONS, {
    ...host,
    fileExists: (path) => files.has(path),
    directoryExists: () => true,
    getSourceFile(path, version) {
      if (files.has(path)) return ts.createSourceFile(path, files.get(path), version, true);
      if (!libraries.has(path)) libraries.set(path, host.getSourceFile(path, version));
      return libraries.get(path);
    },
  });
}

const filesIn = (program, folder) =>
  program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(`/${folder}/`));

/** What each entry exports, as a Map by entry of Maps by name. A class that is exported as a type is no value. */
function exportsOf(program, folder) {
  const checker = program.getTypeChecker();
  const resolve = (symbol, typeOnly = false) =>
    symbol.flags & ts.SymbolFlags.Alias
      ? resolve(
          checker.getImmediateAliasedSymbol(symbol),
          typeOnly || symbol.declarations.some(ts.isTypeOnlyImportOrExportDeclaration),
        )
      : {
          symbol,
          isValue: !typeOnly && !!(symbol.flags & ts.SymbolFlags.Value),
          isType: !!(symbol.flags & ts.SymbolFlags.Type),
        };
  return new Map(
    filesIn(program, `${folder}/entries`).map((file) => [
      posix.basename(file.fileName, '.d.ts'),
      new Map(
        checker
          .getExportsOfModule(checker.getSymbolAtLocation(file))
          .map((each) => [each.name, resolve(each)]),
      ),
    ]),
  );
}

const isGlobalBlock = (statement) => !!(statement.flags & ts.NodeFlags.GlobalAugmentation);

/** The statements that the entries lead to. */
function reachable(program, files) {
  const checker = program.getTypeChecker();
  const kept = new Set();
  function keep(node) {
    if (!files.includes(node.getSourceFile()) || ts.isSourceFile(node)) return;
    const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent));
    if (kept.has(statement)) return;
    kept.add(statement);
    if (ts.isExportDeclaration(statement) && !statement.exportClause)
      checker.getSymbolAtLocation(statement.moduleSpecifier).valueDeclaration.statements.forEach(keep);
    follow(statement);
  }
  function follow(node) {
    let symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    for (; symbol; symbol = symbol.flags & ts.SymbolFlags.Alias && checker.getImmediateAliasedSymbol(symbol))
      symbol.declarations?.forEach(keep);
    ts.forEachChild(node, follow);
  }
  for (const { fileName, statements } of files)
    statements.filter((each) => fileName.includes('/entries/') || isGlobalBlock(each)).forEach(keep);
  return kept;
}

/** A baseline: the declarations in one text, without comments, private members and what no entry leads to. */
function freeze(declarations) {
  const program = compile({ built: declarations });
  const files = filesIn(program, 'built');
  const kept = reachable(program, files);
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const sections = files.flatMap((file) => {
    const text = file.statements
      .filter((statement) => kept.has(statement))
      .map((statement) => `${printer.printNode(ts.EmitHint.Unspecified, statement, file)}\n`)
      .join('')
      .replace(/^ +private (?!constructor).*\n/gm, '')
      .replaceAll('    ', '\t');
    return text ? `// ${file.fileName.slice('/built/'.length)}\n${text}` : [];
  });
  return sections.sort().join('');
}

/** The declarations of a baseline. */
function thaw(baseline) {
  const sections = baseline.split(/^\/\/ /m).slice(1);
  return new Map(sections.map((section) => /^(\S+)\s(.*)/s.exec(section).slice(1)));
}

module.exports = { compile, exportsOf, filesIn, freeze, isGlobalBlock, readBuilt, thaw };
