/** How a type of node becomes closures. They are made once for a graph, and get all state from the context. */
import type { ExecutionContext } from './execution-context';
import type { BlueprintNode, BlueprintNodeTemplate, BlueprintPinType, VariableScope } from './types';
import type { MakeVector } from './vectors';

/** @internal Gives the value of a pin. */
export type Read<T = unknown> = (context: ExecutionContext) => T;

/** @internal Runs a node that was entered by a pin, and returns where to go on. */
export type Run = (context: ExecutionContext, pin: string) => Exit | null;

/** @internal A node that has exec pins. */
export interface Step {
  /** Its id and title, for errors. */
  readonly label: string;
  /** How many nodes running it may involve, itself included. */
  readonly cost: number;
  /** Whether it changes nothing that a pure node can read. */
  readonly quiet: boolean;
  run: Run;
}

/** @internal What an exec output is wired to. */
export type Exit = readonly { readonly step: Step; readonly pin: string }[];

/** @internal */
export interface Variable {
  readonly scope: VariableScope;
  readonly type: BlueprintPinType;
  readonly initial: unknown;
  readonly slot: number;
}

/** @internal What a node can ask about its place in a graph. */
export interface Wiring {
  readonly node: BlueprintNode;
  readonly step: Step;
  /** The data outputs that something reads. */
  readonly usedOutputs: readonly string[];
  /** An input, as a value of its pin's type. */
  input<T>(pin: string): Read<T>;
  /** Whether an input has a wire. */
  isWired(pin: string): boolean;
  /** The value that the file or the template gives an input with no wire. */
  literal(pin: string): unknown;
  /** Its place in the context's values, for an output or for state. */
  slot(name: string): number;
  /** What makes the vectors of an output. */
  vectors(output: string): MakeVector;
  exit(pin: string): Exit;
  variable(name: string): Variable | undefined;
  /** Makes the graph fail to load. */
  problem(message: string): void;
}

/** @internal A pure node has `read`, and any other `prepare`. */
export interface Definition {
  readonly template: BlueprintNodeTemplate;
  readonly quiet?: boolean;
  /** It may read an input more than once. */
  readonly custom?: boolean;
  /** Whether it only reads or copies its inputs, or may give one as its output. Without this it may keep them. */
  readonly inputUse?: 'borrows' | 'passes';
  /** The type of an output that the template does not list, if it has one. */
  extraOutput?(pin: string): BlueprintPinType | undefined;
  read?(wiring: Wiring, output: string): Read;
  prepare?(wiring: Wiring): Run;
}
