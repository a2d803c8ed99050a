/** Checks what a graph says, and ties its nodes together. */
import { show } from '../base/check';
import type { Definition, Variable } from './definition';
import { NodeRegistry } from './node-registry';
import type {
  BlueprintAsset,
  BlueprintConnection,
  BlueprintNode,
  BlueprintPinDefinition,
  BlueprintPinType,
} from './types';
import { canonical, CONVERT, fits, isPlain, ownField, PIN_TYPES, suits } from './values';

const MAX_PURE_DEPTH = 200;

/** @internal Records a problem, of a node or of the whole graph. */
export type Report = (message: string, node?: Pick<Linked, 'node' | 'title'>) => void;

/** @internal One end of a wire. */
export interface End {
  readonly linked: Linked;
  readonly pin: string;
}

/** @internal A node with its wires. */
export class Linked {
  readonly title: string;
  /** By data input. */
  readonly sources = new Map<string, End & { type: BlueprintPinType }>();
  /** By output, exec or data. */
  readonly targets = new Map<string, End[]>();
  /** The longest chain of pure nodes that ends here, and how many nodes computing its inputs may involve. */
  depth = 1;
  cost = 1;

  constructor(
    readonly node: BlueprintNode,
    readonly definition: Definition,
  ) {
    this.title = definition.template.title;
  }

  get isPure(): boolean {
    return this.definition.read !== undefined;
  }

  input(name: string): BlueprintPinDefinition | undefined {
    return this.definition.template.inputs.find((pin) => pin.name === name);
  }

  outputType(name: string): BlueprintPinType | undefined {
    const type =
      this.definition.template.outputs.find((pin) => pin.name === name)?.type ??
      this.definition.extraOutput?.(name);
    return type && canonical(type);
  }
}

/** @internal */
export function linkVariables({ variables }: BlueprintAsset, report: Report): Map<string, Variable> {
  const byName = new Map<string, Variable>();
  for (const { name, scope, type: given, defaultValue } of variables) {
    const type = PIN_TYPES.indexOf(given) > 0 ? canonical(given as BlueprintPinType) : 'any';
    const what = `variable ${show(name)}`;
    if (['local', 'instance', 'global'].indexOf(scope) < 0)
      report(`the scope of ${what} must be local, instance or global, but is ${show(scope)}`);
    if (defaultValue != null && !suits(defaultValue, type))
      report(`${what} is of type ${type}, but starts as ${show(defaultValue)}`);
    if (byName.has(name)) report(`${what} is declared twice`);
    else
      byName.set(name, {
        scope,
        type,
        slot: byName.size,
        initial: CONVERT[type]?.(defaultValue) ?? defaultValue ?? null,
      });
  }
  return byName;
}

/** @internal */
export function linkNodes(asset: BlueprintAsset, report: Report): Linked[] {
  const definitions = NodeRegistry.instance.all();
  /** Null for a node of an unknown type, whose wires are then not worth a word. */
  const byId = new Map<string, Linked | null>();
  for (const node of asset.nodes) {
    const definition = definitions.get(node.type);
    const place = { node, title: definition?.template.title ?? node.type };
    if (!definition) report(`there is no node of type ${show(node.type)}`, place);
    if (!isPlain(node.data)) report(`its data must be an object, but is ${show(node.data)}`, place);
    if (byId.has(node.id)) report('another node has this id', place);
    else byId.set(node.id, definition ? new Linked(node, definition) : null);
  }
  for (const connection of asset.connections) connect(connection, byId, report);
  const nodes = Array.from(byId.values()).filter((linked): linked is Linked => linked !== null);
  for (const linked of nodes) {
    for (const { name, type } of linked.definition.template.inputs) {
      const value = linked.sources.has(name) ? null : ownField(linked.node.data, name);
      if (value != null && value !== '' && !suits(value, canonical(type)))
        report(`input ${show(name)} is of type ${canonical(type)}, but is set to ${show(value)}`, linked);
    }
  }
  return nodes;
}

function connect(
  { fromNodeId, fromPin, toNodeId, toPin }: BlueprintConnection,
  byId: Map<string, Linked | null>,
  report: Report,
): void {
  const [from, to] = [byId.get(fromNodeId), byId.get(toNodeId)];
  if (from === undefined)
    report(`a wire comes from node ${show(fromNodeId)}, which is not there`, to ?? undefined);
  if (to === undefined)
    report(`a wire goes to node ${show(toNodeId)}, which is not there`, from ?? undefined);
  const [type, input] = [from?.outputType(fromPin), to?.input(toPin)];
  if (from && !type) report(`it has no output ${show(fromPin)}`, from);
  if (to && !input) report(`it has no input ${show(toPin)}`, to);
  if (!from || !to || !type || !input) return;
  if (!fits(type, canonical(input.type))) {
    const source = `output ${show(fromPin)} of node ${show(fromNodeId)} (${from.title})`;
    return report(
      `input ${show(toPin)} is of type ${canonical(input.type)}, but ${source} is of type ${type}`,
      to,
    );
  }
  if (to.sources.has(toPin)) return report(`input ${show(toPin)} has more than one wire`, to);
  if (type !== 'exec') to.sources.set(toPin, { linked: from, pin: fromPin, type });
  if (!from.targets.has(fromPin)) from.targets.set(fromPin, []);
  from.targets.get(fromPin)!.push({ linked: to, pin: input.name });
}

/** Takes away, again and again, the nodes that wait for none of the rest. Returns them in that order. */
function peel(
  left: Set<Linked>,
  waitsFor: (linked: Linked) => Linked[],
  wakes: (linked: Linked) => Linked[],
): Linked[] {
  const waiting = new Map(
    Array.from(left, (linked) => [linked, waitsFor(linked).filter((other) => left.has(other)).length]),
  );
  const order = Array.from(left).filter((linked) => waiting.get(linked) === 0);
  for (let i = 0; i < order.length; i++) {
    left.delete(order[i]);
    for (const other of wakes(order[i])) {
      if (left.has(other) && waiting.set(other, waiting.get(other)! - 1).get(other) === 0) order.push(other);
    }
  }
  return order;
}

/** @internal Sets each node's depth and cost. Returns false if pure nodes form a cycle, or too long a chain. */
export function measure(nodes: Linked[], report: Report): boolean {
  const before = (linked: Linked): Linked[] => Array.from(linked.sources.values(), (end) => end.linked);
  const after = (linked: Linked): Linked[] =>
    ([] as End[]).concat(...Array.from(linked.targets.values())).map((end) => end.linked);
  const left = new Set(nodes.filter(({ isPure }) => isPure));
  let sound = true;
  for (const linked of peel(left, before, after).concat(nodes.filter(({ isPure }) => !isPure))) {
    for (const source of before(linked).filter(({ isPure }) => isPure)) {
      linked.depth = Math.max(linked.depth, source.depth + 1);
      // A pure node runs at most once for each step, however many paths lead to it.
      linked.cost = Math.min(nodes.length, linked.cost + source.cost);
    }
    if (!linked.isPure || linked.depth !== MAX_PURE_DEPTH + 1) continue;
    report(`it ends a chain of more than ${MAX_PURE_DEPTH} pure nodes`, linked);
    sound = false;
  }
  // What only hangs off a cycle is not to blame.
  peel(left, after, before);
  left.forEach((linked) => report('it is in a cycle of pure nodes', linked));
  return sound && left.size === 0;
}
