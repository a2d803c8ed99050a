/** The shapes of graph files, and of the nodes that users write. */
import type { ExecutionContext } from './execution-context';

/** What a pin carries. `number` is another spelling of `float`, and `boolean` of `bool`. */
export type BlueprintPinType =
  | 'exec'
  | 'bool'
  | 'boolean'
  | 'int'
  | 'float'
  | 'number'
  | 'string'
  | 'vector2'
  | 'vector3'
  | 'color'
  | 'entity'
  | 'component'
  | 'object'
  | 'array'
  | 'any';

/** One input or output of a node. */
export interface BlueprintPinDefinition {
  name: string;
  type: BlueprintPinType;
  displayName?: string;
  /** The value of an input that has neither a connection nor a value in the node's `data`. */
  defaultValue?: unknown;
  /** For editors. The list that the pin is in decides. */
  direction?: 'input' | 'output';
  /** For editors. The type decides. */
  isExec?: boolean;
}

/** What editors show of a type of node, and what graphs are checked against. */
export interface BlueprintNodeTemplate {
  type: string;
  title: string;
  category: string;
  description?: string;
  keywords?: string[];
  color?: string;
  /** A pure node has no exec pin and no effect. It runs when its outputs are needed, and they are cached. */
  isPure?: boolean;
  inputs: BlueprintPinDefinition[];
  outputs: BlueprintPinDefinition[];
  /** It also has an output `name[0]`, `name[1]` and so on for each element. `getElementPorts` lists them. */
  elementPorts?: { name: string; type: BlueprintPinType; portNameTemplate: string };
  /** The schema of the property that it gets or sets. */
  schema?: object;
}

/** A node in a graph. */
export interface BlueprintNode {
  id: string;
  type: string;
  position?: { x: number; y: number };
  /** The values of its unconnected inputs. */
  data: Record<string, unknown>;
  comment?: string;
}

/** A wire from an output to an input. */
export interface BlueprintConnection {
  id?: string;
  fromNodeId: string;
  fromPin: string;
  toNodeId: string;
  toPin: string;
}

/** `local` lasts for one event, `instance` belongs to one VM, and `global` to the world or engine. */
export type VariableScope = 'local' | 'instance' | 'global';

/** A variable of a graph. */
export interface BlueprintVariable {
  name: string;
  type: string;
  defaultValue?: unknown;
  scope: VariableScope;
}

/** A graph file. */
export interface BlueprintAsset {
  version: number;
  type: 'blueprint';
  metadata: { name: string; description?: string };
  variables: BlueprintVariable[];
  nodes: BlueprintNode[];
  connections: BlueprintConnection[];
}

/** What a node did. */
export interface ExecutionResult {
  outputs?: Record<string, unknown>;
  /** The exec output to go on from: `exec` by default, and none if null. */
  nextExec?: string | null;
  /** Several, each followed to its end in turn. */
  nextExecs?: string[];
  /** Seconds to wait before going on. */
  delay?: number;
  /** Ends this branch, like a `nextExec` of null. */
  yield?: boolean;
  /** Ends the event, and is reported with the node's id and title. */
  error?: string;
}

/** What a type of node does. One executor serves every node and entity, so keep state in `getNodeState`. */
export interface INodeExecutor {
  execute(node: BlueprintNode, context: ExecutionContext): ExecutionResult;
}
