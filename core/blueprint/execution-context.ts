import { Random } from '../base/random';
import type { Point } from '../base/vec2';
import type { Entity } from '../ecs/entity';
import type { Scene } from '../runtime/scene';
import { providedKey } from '../services/service-key';
import type { Exit, Step, Variable } from './definition';
import type { BlueprintGraph } from './graph';
import { CONVERT, ownField } from './values';

/** The global variables of a world's graphs, or of the engine's, by name. */
export const BlueprintGlobalsKey = providedKey('BlueprintGlobals', 'world', () => new Map<string, unknown>());

let sceneless: { globals: Map<string, unknown>; random: Random } | undefined;

/** @internal A flow that waits. */
export interface Delayed {
  readonly due: number;

  readonly exit: Exit;
}

/** All that one VM knows: its entity, time, variables, and the outputs and state of its nodes. */
export class ExecutionContext {
  /** The seconds of the latest tick. */
  deltaTime = 0;
  /** The seconds that it has run since `start`. */
  time = 0;
  /** The exec input by which the running node was entered. */
  entryPin = '';
  /** @internal Outputs, node state and variables, each in the slot that the graph gave it. */
  readonly $values: unknown[];
  /** @internal For a cached slot, the epoch in which it was computed. */
  readonly $stamps: number[];
  /** @internal Grows whenever anything may have changed, which outdates every cached output at once. */
  $epoch = 1;
  /** @internal How many of its events are under way. */
  $active = 0;
  /** @internal Vectors for nodes to borrow, of which the first `$lent` are in use. */
  readonly $spare: Point[] = [];
  /** @internal */
  $lent = 0;
  /** @internal The node that is running. */
  $step: Step | null = null;
  /** @internal What came with the event that is starting. */
  $data: object | undefined = undefined;
  /** @internal */
  $delayed: Delayed[] = [];
  /** @internal Variables that the graph does not declare, which are local. */
  $undeclared: Map<string, unknown> | null = null;
  /** @internal */
  states: Map<string, unknown> | null = null;

  /** Only a `BlueprintVM` makes one: use its `context`. */
  constructor(graph: never, entity: never, scene: never, trigger: never);
  /** @internal */
  constructor(
    graph: BlueprintGraph,
    entity: Entity | null,
    scene: Scene | null,
    trigger: ExecutionContext['$trigger'],
  );
  constructor(
    /** The graph that it runs. */
    readonly graph: BlueprintGraph,
    /** The entity that it runs on, or null. */
    readonly entity: Entity | null,
    /** The scene that it runs in, or null. */
    public scene: Scene | null,
    /** @internal */
    readonly $trigger: (name: string, data?: Record<string, unknown>) => void,
  ) {
    this.$values = graph.$initial.slice();
    this.$stamps = graph.$initial.map(() => 0);
  }

  /** The scene's seeded random numbers. */
  get random(): Random {
    return this.scene?.random ?? fallback().random;
  }

  /** @internal */
  get $globals(): Map<string, unknown> {
    return this.scene?.use(BlueprintGlobalsKey) ?? fallback().globals;
  }

  /** The value of a node's input: from its wire, the node's `data`, the template, or failing those `defaultValue`. */
  evaluateInput(nodeId: string, pinName: string, defaultValue?: unknown): unknown {
    const node = this.graph.$custom.get(nodeId);
    const read = node?.inputs.get(pinName);
    return read ? (read(this) ?? null) : (ownField(node?.data, pinName) ?? defaultValue);
  }

  /** State that belongs to one node in this VM. It is made on first use, and forgotten at `start`. */
  getNodeState<T>(nodeId: string, create: () => T): T {
    const states = (this.states ??= new Map());
    if (!states.has(nodeId)) states.set(nodeId, create());
    return states.get(nodeId) as T;
  }

  /** The value of a variable of any scope, or null. */
  getVariable(name: string): unknown {
    const variable = this.graph.$variables.get(name);
    if (variable === undefined)
      return (this.$undeclared?.has(name) ? this.$undeclared : this.$globals).get(name) ?? null;
    if (variable.scope !== 'global') return this.$values[variable.slot];
    const globals = this.$globals;
    return globals.has(name) ? converted(variable, globals.get(name)) : variable.initial;
  }

  /** Sets a variable, converted to its type. One that the graph does not declare is local. */
  setVariable(name: string, value: unknown): void {
    const variable = this.graph.$variables.get(name);
    this.$epoch++;
    if (variable === undefined) (this.$undeclared ??= new Map()).set(name, value);
    else if (variable.scope === 'global') this.$globals.set(name, converted(variable, value));
    else this.$values[variable.slot] = converted(variable, value);
  }

  /** @internal Forgets all but the variables, whose slots come first. */
  $restart(): void {
    this.$values.fill(undefined, this.graph.$variables.size);
    this.$delayed = [];
    this.states = null;
    this.time = 0;
  }
}

function fallback(): NonNullable<typeof sceneless> {
  return (sceneless ??= { globals: new Map(), random: new Random(1) });
}

function converted({ type }: Variable, value: unknown): unknown {
  const convert = CONVERT[type];
  return convert ? convert(value) : value;
}
