import { messageOf, show } from '../base/check';
import { hashText } from '../base/hash';
import type { FileData } from '../formats/read-input';
import { Compiler } from './compiler';
import type { Exit, Read, Variable } from './definition';
import { linkNodes, linkVariables, measure, type Report } from './link-graph';
import { readAsset } from './read-asset';
import type { BlueprintAsset } from './types';

/** One thing that is wrong with a graph. */
export interface BlueprintProblem {
  /** The node that it is about, if any. */
  readonly nodeId: string | null;
  readonly title: string | null;
  readonly message: string;
}

/** What `loadBlueprint` throws. Its message lists the first 50 problems. */
export interface BlueprintError extends Error {
  readonly problems: readonly BlueprintProblem[];
}

const MAX_LISTED = 50;
/** @internal By `$print`. A save only names a graph, since a graph is code. */
export const loadedGraphs = new Map<string, BlueprintGraph>();

/** A graph that has been checked and prepared. It holds no state, so any number of entities can share it. */
export class BlueprintGraph {
  /** @internal What each slot of a context starts as. The variables come first. */
  readonly $initial: unknown[];
  /** @internal */
  readonly $locals: Variable[];
  /** @internal By type of node. */
  readonly $events = new Map<string, Exit[]>();
  /** @internal By name. */
  readonly $customEvents = new Map<string, Exit[]>();
  /** @internal The inputs of users' nodes, by id. */
  readonly $custom = new Map<string, { data: object; inputs: Map<string, Read> }>();

  /** @internal Every way out of a node, so that a save can say where a delay goes on. */
  readonly $exits: Exit[] = [];
  /** @internal Tells it from a graph of the same name whose state is laid out otherwise. */
  $print = '';

  /** @internal */
  constructor(
    /** The name in its metadata. */
    readonly name: string,
    /** @internal */
    readonly $variables: Map<string, Variable>,
  ) {
    const variables = Array.from($variables.values());
    this.$initial = variables.map(({ initial }) => initial);
    this.$locals = variables.filter(({ scope }) => scope === 'local');
  }
}

/** Checks and prepares a graph, given as JSON text, bytes or an object. It throws one error with all the problems. */
export function loadBlueprint(source: BlueprintAsset | FileData | object): BlueprintGraph {
  const problems = new Map<string, BlueprintProblem>();
  const report: Report = (message, at) => {
    const line = at ? `node ${show(at.node.id)} (${at.title}): ${message}` : message;
    problems.set(line, { nodeId: at ? at.node.id : null, title: at ? at.title : null, message });
  };
  let graph: BlueprintGraph | undefined;
  try {
    const asset = readAsset(source, report);
    graph = new BlueprintGraph(asset.metadata.name, linkVariables(asset, report));
    const nodes = linkNodes(asset, report);
    if (measure(nodes, report)) new Compiler(graph, report).compile(nodes);
    const parts = [graph.$initial.length, graph.$exits.length, ...Array.from(graph.$variables.keys())];
    graph.$print = `${graph.name} ${hashText(parts.concat(nodes.map(({ node }) => node.id + node.type)).join())}`;
  } catch (error) {
    report(messageOf(error));
  }
  if (problems.size === 0) return loadedGraphs.set(graph!.$print, graph!).get(graph!.$print)!;
  const lines = Array.from(problems.keys());
  if (lines.length > MAX_LISTED)
    lines.splice(MAX_LISTED, lines.length, `and ${lines.length - MAX_LISTED} more`);
  const list = lines.length === 1 ? ` ${lines[0]}.` : lines.map((line) => `\n- ${line}`).join('');
  const error = new Error(`Cannot load ${graph ? `blueprint ${show(graph.name)}` : 'the blueprint'}:${list}`);
  throw Object.assign(error, { name: 'BlueprintError', problems: Array.from(problems.values()) });
}

const prepared = new WeakMap<object, BlueprintGraph>();

/** @internal The same object is prepared once, however many entities are given it. */
export function graphOf(source: BlueprintGraph | BlueprintAsset): BlueprintGraph {
  if (source instanceof BlueprintGraph) return source;
  const graph = prepared.get(source) ?? loadBlueprint(source);
  if (typeof source === 'object') prepared.set(source, graph);
  return graph;
}
