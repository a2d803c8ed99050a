// Compares a released type with today's. TypeScript's assignability will not do: to it, two copies of a class with
// private members are strangers, methods are bivariant, and an option or a protected member may vanish unnoticed.
const ts = require('typescript');

const { ModifierFlags, ObjectFlags, SignatureKind, SymbolFlags, TypeFlags } = ts;
/** Which way a value goes. What Keel gives may get more exact, and what it takes may get wider. */
const GIVEN = 'given';
const TAKEN = 'taken';
const reverse = (flow) => (flow === GIVEN ? TAKEN : GIVEN);

const modifiers = (node) => (node ? ts.getCombinedModifierFlags(node) : 0);
const has = (symbol, flag) => !!(modifiers(symbol.valueDeclaration) & flag);
const isOptional = (member) => !!(member.flags & SymbolFlags.Optional);
const isMethod = (member) => !!(member.flags & SymbolFlags.Method);
const isAccessor = (member) => !!(member.flags & SymbolFlags.Accessor);
const isObject = (type) =>
  type.isIntersection() ? type.types.every(isObject) : !!(type.flags & TypeFlags.Object);
const generic = (type) => (type.objectFlags & ObjectFlags.Reference ? type.target : type);
const isOwn = (node) => /^\/(old|now)\//.test(node?.getSourceFile().fileName);
const isNamed = (type) => generic(type).isClassOrInterface() && !!type.symbol;
const isForeign = (type) => isNamed(type) && !isOwn(type.symbol.declarations[0]);
const partsOf = (type) => (type.isUnion() ? type.types : [type]);
const isRest = (parameter) => !!parameter?.valueDeclaration?.dotDotDotToken;
const ancestry = (type) => [generic(type), ...(generic(type).getBaseTypes() ?? []).flatMap(ancestry)];
/** A member that subclasses are meant to supply. */
const isHook = (member) =>
  has(member, ModifierFlags.Abstract) ||
  (isMethod(member) && (isOptional(member) || has(member, ModifierFlags.Protected)));

function isReadonly(member) {
  if (isAccessor(member)) return !(member.flags & SymbolFlags.SetAccessor);
  // A mapped type, such as Readonly<T>, marks the member and not its declaration.
  return has(member, ModifierFlags.Readonly) || !!(ts.getCheckFlags(member) & ts.CheckFlags.Readonly);
}

/** The problems of the first attempt, unless one of them has none. */
const anyOf = (attempts, otherwise) => attempts.find((each) => each.length === 0) ?? attempts[0] ?? otherwise;

/** Each method gives a list of problems. Classes and interfaces are compared once, by `finish`, under their names. */
class Comparison {
  /** The flows in which each released class, interface and alias was met. */
  flows = new Map();
  #pairs = [];
  #pending = [];
  #open = [];
  #typeParameters = new Map();

  constructor(checker, exportedNames) {
    this.checker = checker;
    this.exportedNames = exportedNames;
  }

  finish() {
    const problems = [];
    while (this.#pending.length > 0) problems.push(...this.#named(...this.#pending.shift()));
    return problems;
  }

  types(old, now, flow, path) {
    const { checker } = this;
    for (const symbol of [old.aliasSymbol, isNamed(old) && old.symbol])
      if (symbol) this.flows.set(symbol, new Set(this.flows.get(symbol)).add(flow));
    const [source, target] = flow === GIVEN ? [now, old] : [old, now];
    if (old === now || this.#typeParameters.get(old) === now) return [];
    if (target.flags & (TypeFlags.Any | TypeFlags.Unknown) || source.flags & TypeFlags.Never) return [];

    const fit = (from, to) =>
      flow === GIVEN ? this.types(to, from, flow, path) : this.types(from, to, flow, path);
    const verdict = (ok) => (ok ? [] : [`${path} was ${this.#show(old)} and is ${this.#show(now)}`]);
    if (source.isUnion() || target.isUnion()) {
      const missed = partsOf(source).map((from) => {
        const alike = partsOf(target).filter((to) => isObject(to) === isObject(from));
        const named = alike.filter((to) => isNamed(to) && to.symbol.name === from.symbol?.name);
        const choices = named.length > 0 ? named : new Set([...alike, ...partsOf(target)]);
        return anyOf(Array.from(choices, (to) => fit(from, to)));
      });
      // Where there is one object to choose, its members say more than the whole does.
      const isPlain = [old, now].every((type) => !checker.getNonNullableType(type).isUnion());
      const inner = missed.flat().filter((problem) => !problem.startsWith(`${path} was `));
      return isPlain && inner.length > 0 ? inner : verdict(missed.flat().length === 0);
    }
    if (old.isIntersection() && now.isIntersection() && old.types.length === now.types.length) {
      const problems = old.types.flatMap((part, i) => this.types(part, now.types[i], flow, path));
      if (problems.length === 0 || !isObject(old)) return problems;
    }
    if (this.#isComputed(old) || this.#isComputed(now))
      return verdict(this.#show(old, true) === this.#show(now, true));
    if (old.isTypeParameter() && now.isTypeParameter()) return verdict(old.isThisType && now.isThisType);
    // A parameter that has become generic takes whatever meets the constraint.
    if (source.isTypeParameter() || now.isTypeParameter()) {
      const bound = (type) => (type.isTypeParameter() ? this.#constraint(type) : type);
      return fit(bound(source), bound(target));
    }
    if (isObject(old) && isObject(now)) return this.#objects(old, now, flow, path) ?? verdict(false);
    if (target.isIntersection()) return verdict(target.types.every((to) => fit(source, to).length === 0));
    return verdict(checker.isTypeAssignableTo(source, target));
  }

  /** Pairs the type parameters of two declarations, and checks that old arguments still suit them. */
  typeParameters(old = [], now = [], path) {
    if (now.length < old.length) return [`${path} has lost a type parameter`];
    old.forEach((each, i) => this.#typeParameters.set(each, now[i]));
    const problems = old.flatMap((each, i) => {
      const where = `${path}<${each.symbol.name}>`;
      if (each.getDefault() && !now[i].getDefault()) return `${where} has lost its default`;
      return this.types(this.#constraint(each), this.#constraint(now[i]), TAKEN, where);
    });
    const needsMore = old.length > 0 && now.slice(old.length).some((each) => !each.getDefault());
    return needsMore ? [...problems, `${path} needs another type argument`] : problems;
  }

  #constraint(parameter) {
    return parameter.getConstraint() ?? this.checker.getUnknownType();
  }

  #show(type, expanded = false) {
    const { InTypeAlias, NoTruncation, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;
    const flags = UseAliasDefinedOutsideCurrentScope | NoTruncation;
    return this.checker.typeToString(
      type,
      undefined,
      expanded || type.isUnion() ? flags | InTypeAlias : flags,
    );
  }

  /** Whether it is worked out from a type parameter. Such types are compared by their text. */
  #isComputed(type) {
    if (type.flags & (TypeFlags.Conditional | TypeFlags.IndexedAccess | TypeFlags.Index)) return true;
    const { checker } = this;
    if (!(type.objectFlags & ObjectFlags.Mapped)) return false;
    return checker.getPropertiesOfType(type).length + checker.getIndexInfosOfType(type).length === 0;
  }

  /** Null if they are different things altogether. */
  #objects(old, now, flow, path) {
    const { checker } = this;
    const [source, target] = flow === GIVEN ? [now, old] : [old, now];
    const argumentsOf = (type) =>
      type.objectFlags & ObjectFlags.Reference
        ? checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0)
        : [];
    const [before, after] = [argumentsOf(old), argumentsOf(now)];
    const pairwise = () =>
      before.flatMap((each, i) => (after[i] ? this.types(each, after[i], flow, path) : []));

    const isList = (type) => checker.isArrayType(type) || checker.isTupleType(type);
    if (isList(old) && isList(now)) {
      const isFrozen = (type) => type.target.readonly || type.symbol?.name === 'ReadonlyArray';
      if (isFrozen(source) && !isFrozen(target)) return null;
      if (checker.isTupleType(target))
        return `${old.target.elementFlags}` === `${now.target.elementFlags}` ? pairwise() : null;
      const items = (type) => (checker.isTupleType(type) ? argumentsOf(type) : argumentsOf(type).slice(0, 1));
      return items(old).flatMap((a) => items(now).flatMap((b) => this.types(a, b, flow, `${path}[]`)));
    }
    if (isForeign(old) || isForeign(now)) {
      const isSame =
        generic(old) === generic(now) || target.symbol?.name === `Readonly${source.symbol?.name}`;
      if (isSame) return pairwise();
      return checker.isTypeAssignableTo(source, target) ? [] : null;
    }
    if (isNamed(old) && isNamed(now)) {
      if (old.symbol.name === now.symbol.name) {
        this.#defer(generic(old), generic(now), flow);
        return pairwise();
      }
      if (ancestry(source).some(({ symbol }) => symbol?.name === target.symbol.name)) return [];
    }
    if (generic(target).isClass() && this.exportedNames.has(target.symbol.name)) return null;

    if (this.#open.some(([a, b, c]) => a === old && b === now && c === flow)) return [];
    this.#open.push([old, now, flow]);
    const problems = this.#shapes(old, now, flow, path);
    this.#open.pop();
    return problems;
  }

  #defer(old, now, asked) {
    // Keel makes the instances of its classes, whichever way they then go.
    const flow = old.isClass() ? GIVEN : asked;
    if (this.#pairs.some(([a, b, c]) => a === old && b === now && c === flow)) return;
    this.#pairs.push([old, now, flow]);
    this.#pending.push([old, now, flow]);
  }

  #named(old, now, flow) {
    const path = old.symbol.name;
    const problems = this.typeParameters(old.typeParameters, now.typeParameters, path);
    if (!old.isClass() && now.isClass() && flow === TAKEN) problems.push(`${path} has become a class`);
    const bases = ancestry(now).map(({ symbol }) => symbol?.name);
    for (const base of old.isClass() ? ancestry(old).filter(isNamed) : []) {
      const { name } = base.symbol;
      if ((this.exportedNames.has(name) || isForeign(base)) && !bases.includes(name))
        problems.push(`${path} no longer extends ${name}`);
    }
    return [...problems, ...this.#shapes(old, now, flow, path)];
  }

  #shapes(old, now, flow, path) {
    const { checker } = this;
    const membersOf = (type) =>
      new Map(
        checker
          .getPropertiesOfType(type)
          .filter((member) => !has(member, ModifierFlags.Private) && !(member.flags & SymbolFlags.Prototype))
          .map((member) => [member.name, member]),
      );
    const [before, after] = [membersOf(old), membersOf(now)];
    const isBase = old.isClass() && [...before.values()].some(isHook);
    const problems = [];
    for (const [name, member] of before) {
      const where = `${path}.${name}`;
      if (after.has(name)) problems.push(...this.#member(member, after.get(name), flow, where, isBase));
      else if (flow === GIVEN || !generic(old).isClass()) problems.push(`${where} is gone`);
    }
    for (const [name, member] of after) {
      if (has(member, ModifierFlags.Abstract)) {
        if (!before.has(name) || !has(before.get(name), ModifierFlags.Abstract))
          problems.push(`${path}.${name} is a new abstract member`);
      } else if (flow === TAKEN && !before.has(name) && !isOptional(member))
        problems.push(`${path}.${name} is a new required member`);
    }
    for (const { keyType, type } of checker.getIndexInfosOfType(old)) {
      const index = checker.getIndexInfosOfType(now).find((each) => each.keyType === keyType);
      problems.push(...(index ? this.types(type, index.type, flow, `${path}[]`) : [`${path}[] is gone`]));
    }
    return [
      ...problems,
      ...this.#overloads(old, now, SignatureKind.Call, flow, path),
      ...this.#overloads(old, now, SignatureKind.Construct, flow, `new ${path}`),
    ];
  }

  #member(old, now, flow, path, isBase) {
    const { checker } = this;
    if (has(now, ModifierFlags.Protected) && !has(old, ModifierFlags.Protected))
      return [`${path} has become protected`];
    if (flow === TAKEN && isOptional(old) && !isOptional(now)) return [`${path} has become required`];
    if (flow === GIVEN && !isOptional(old) && isOptional(now)) return [`${path} has become optional`];
    if (isReadonly(now) && !isReadonly(old)) return [`${path} has become readonly`];
    if (isBase && (isMethod(old) !== isMethod(now) || isAccessor(old) !== isAccessor(now)))
      return [`${path} has become another kind of member, which subclasses cannot override as they did`];

    const [before, after] = [checker.getTypeOfSymbol(old), checker.getTypeOfSymbol(now)];
    const inClass = !!old.valueDeclaration && ts.isClassDeclaration(old.valueDeclaration.parent);
    const isField = !isMethod(old) && !isReadonly(old);
    // A callback in a field is there to be set, and Keel is the one to call it.
    if (inClass && isField && checker.getNonNullableType(before).getCallSignatures().length > 0)
      return this.types(before, after, TAKEN, path);
    const isSupplied = inClass ? isField || isHook(old) : isField && !partsOf(before).some(isObject);
    const problems = this.types(before, after, flow, path);
    if (problems.length > 0 || flow === TAKEN || !isSupplied) return problems;
    const written = (member) => {
      const setter = member.declarations?.find(ts.isSetAccessor);
      return setter ? checker.getTypeAtLocation(setter.parameters[0]) : checker.getTypeOfSymbol(member);
    };
    const [from, to] = [written(old), written(now)];
    // An optional member that is now always there is a gain.
    return this.types(isOptional(old) ? checker.getNonNullableType(from) : from, to, TAKEN, path);
  }

  #overloads(old, now, kind, flow, path) {
    const usable = (type) =>
      this.checker
        .getSignaturesOfType(type, kind)
        .filter((each) => !(modifiers(each.declaration) & ModifierFlags.Private));
    const isAbstract = ({ symbol }) => !!symbol && has(symbol, ModifierFlags.Abstract);
    const before = usable(old);
    if (before.length > 0 && isAbstract(now) && !isAbstract(old)) return [`${path} has become abstract`];
    return before.flatMap((signature) =>
      anyOf(
        usable(now).map((each) => this.#signatures(signature, each, flow, path)),
        [`${path} can no longer be called`],
      ),
    );
  }

  #signatures(old, now, flow, path) {
    const { checker } = this;
    const gained = modifiers(now.declaration) & ~modifiers(old.declaration);
    if (gained & ModifierFlags.Protected && ts.isConstructorDeclaration(now.declaration))
      return [`${path} has become protected`];
    const needed = ({ parameters }) =>
      parameters.filter((each) => !isRest(each) && !checker.isOptionalParameter(each.valueDeclaration))
        .length;
    if (flow === GIVEN && needed(now) > needed(old)) return [`${path} needs more arguments`];

    const problems = this.typeParameters(old.typeParameters, now.typeParameters, path);
    old.parameters.forEach((parameter, i) => {
      const where = `${path}(${parameter.name.startsWith('__') ? `#${i + 1}` : parameter.name})`;
      const match = now.parameters[i] ?? now.parameters.find(isRest);
      if (!match || (isRest(parameter) && !isRest(match))) return problems.push(`${where} is gone`);
      const type =
        isRest(match) && !isRest(parameter)
          ? now.getTypeParameterAtPosition(i)
          : checker.getTypeOfSymbol(match);
      problems.push(...this.types(checker.getTypeOfSymbol(parameter), type, reverse(flow), where));
    });

    const [before, after] = [old, now].map((each) => checker.getTypePredicateOfSignature(each)?.type);
    if (before && !after) return [...problems, `${path} is no longer a type guard`];
    if (before) return [...problems, ...this.types(before, after, flow, `${path}()`)];
    if ((flow === GIVEN ? old : now).getReturnType().flags & TypeFlags.Void) return problems;
    return [...problems, ...this.types(old.getReturnType(), now.getReturnType(), flow, `${path}()`)];
  }
}

module.exports = { Comparison, GIVEN, TAKEN };
