const ts = require('typescript');
const { Comparison, GIVEN, TAKEN } = require('./comparison');
const { compile, exportsOf, filesIn, isGlobalBlock } = require('./declarations');

function globalsOf(program, folder) {
  const variables = filesIn(program, folder)
    .flatMap(({ statements }) => statements.filter(isGlobalBlock))
    .flatMap(({ body }) => body.statements.filter(ts.isVariableStatement))
    .flatMap(({ declarationList }) => [...declarationList.declarations]);
  return new Map(
    variables.map(({ name, type }) => [name.text, program.getTypeChecker().getTypeFromTypeNode(type)]),
  );
}

/** The ways in which a program that compiles against the `old` declarations may not compile against those of `now`. */
function findBreaks(old, now) {
  const program = compile({ old, now });
  const checker = program.getTypeChecker();
  const [before, after] = [exportsOf(program, 'old'), exportsOf(program, 'now')];
  const comparison = new Comparison(
    checker,
    new Set([...before.values()].flatMap((names) => [...names.keys()])),
  );
  const problems = [];
  const types = [];

  for (const [entry, names] of before) {
    if (!after.has(entry)) problems.push(`The entry ${entry} is gone`);
    for (const [name, was] of after.has(entry) ? names : []) {
      const is = after.get(entry).get(name);
      if (!is) problems.push(`${name} is gone from the entry ${entry}`);
      else if (was.isValue && !is.isValue)
        problems.push(`${name} is no longer a value of the entry ${entry}`);
      else if (was.isType && !is.isType) problems.push(`${name} is no longer a type of the entry ${entry}`);
      else {
        if (was.isType) types.push([name, was.symbol, is.symbol]);
        const [from, to] = [was, is].map(({ symbol }) => checker.getTypeOfSymbol(symbol));
        if (was.isValue) problems.push(...comparison.types(from, to, GIVEN, name));
      }
    }
  }
  const globals = globalsOf(program, 'now');
  for (const [name, type] of globalsOf(program, 'old'))
    problems.push(
      ...(globals.has(name) ? comparison.types(type, globals.get(name), GIVEN, name) : [`${name} is gone`]),
    );
  problems.push(...comparison.finish());

  // The values have shown which way each type goes. One that none of them mentions is there for users to write.
  for (const [name, ...symbols] of types) {
    const [from, to] = symbols.map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
    const parameters = symbols.map(({ declarations }) =>
      declarations
        .find((node) => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node))
        ?.typeParameters?.map((node) => checker.getTypeAtLocation(node)),
    );
    problems.push(...comparison.typeParameters(...parameters, name));
    const flows = comparison.flows.get(symbols[0]) ?? comparison.flows.get(from.symbol) ?? [TAKEN];
    for (const flow of flows) problems.push(...comparison.types(from, to, flow, name));
  }
  return [...new Set([...problems, ...comparison.finish()])].sort();
}

module.exports = { findBreaks };
