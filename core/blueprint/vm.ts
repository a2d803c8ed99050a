import { checkNumber, errorFrom, messageOf, show } from '../base/check';
import { ErrorBoundary } from '../base/error-boundary';
import type { Entity } from '../ecs/entity';
import type { Scene } from '../runtime/scene';
import { errorsOf } from '../runtime/seam';
import type { Exit } from './definition';
import { ExecutionContext } from './execution-context';
import { follow, meter } from './flow';
import { type BlueprintGraph, graphOf } from './graph';
import type { BlueprintAsset } from './types';
import { outdate } from './vectors';

/** Lets a delay of 1 end on the tenth tick of 0.1, whose sum falls just short. */
const MARGIN = 1e-9;

let sceneless: ErrorBoundary | undefined;

/** Runs one graph, with state of its own. What a node throws is reported, and the third error pauses it. */
export class BlueprintVM {
  /** Its variables, and what its nodes see. */
  readonly context: ExecutionContext;
  /** The most nodes that one event may run, with the events that it sets off. */
  maxSteps = 100_000;
  /** @internal */
  state: 'stopped' | 'running' | 'paused' | 'stopping' = 'stopped';
  private readonly ticks: Exit[] | undefined;

  constructor(
    graph: BlueprintGraph | BlueprintAsset,
    entity: Entity | null = null,
    scene: Scene | null = null,
  ) {
    this.context = new ExecutionContext(
      graphOf(graph),
      entity,
      scene ?? (entity && entity.scene),
      (name, data) => this.call(name, data),
    );
    this.ticks = this.context.graph.$events.get('EventTick');
  }

  /** Whether it is started and not paused. */
  get isRunning(): boolean {
    return this.state === 'running';
  }

  /** Resets its time and the state of its nodes, and runs the begin event. Variables keep their values. */
  start(): void {
    if (this.state !== 'stopped') return;
    this.state = 'running';
    this.context.$restart();
    this.triggerEvent('EventBeginPlay');
  }

  /** Runs the end event, and drops the delays that wait. */
  stop(): void {
    if (this.state === 'stopped' || this.state === 'stopping') return;
    this.state = 'stopping';
    try {
      this.fire(this.context.graph.$events.get('EventEndPlay'));
    } finally {
      this.state = 'stopped';
      this.context.$delayed = [];
    }
  }

  /** Until `resume`, its time stands still and it hears no event. */
  pause(): void {
    if (this.state === 'running') this.state = 'paused';
  }

  /** Undoes `pause`. */
  resume(): void {
    if (this.state === 'paused') this.state = 'running';
  }

  /** Advances by so many seconds: the delays that are over go on, and then the tick event runs. */
  tick(deltaTime: number): void {
    if (!(deltaTime >= 0 && deltaTime < Infinity)) checkNumber("A blueprint's deltaTime", deltaTime, 0);
    if (this.state !== 'running') return;
    const { context } = this;
    context.deltaTime = deltaTime;
    context.time += deltaTime;
    if (context.$delayed.length > 0) this.wake();
    if (this.state === 'running') this.fire(this.ticks);
  }

  /** Runs the event nodes of a type. The fields of `data` become their outputs. */
  triggerEvent(eventType: string, data?: Record<string, unknown>): void {
    if (this.state === 'running') this.fire(this.context.graph.$events.get(eventType), data);
  }

  /** Runs the `EventCustom` nodes with this `eventName`. The fields of `data` become their outputs. */
  triggerCustomEvent(eventName: string, data?: Record<string, unknown>): void {
    if (this.state === 'running') this.fire(this.context.graph.$customEvents.get(eventName), data);
  }

  /** A copy of its instance variables, for a save. */
  getInstanceVariables(): Map<string, unknown> {
    const values = new Map<string, unknown>();
    this.context.graph.$variables.forEach(
      ({ scope }, name) => scope === 'instance' && values.set(name, this.context.getVariable(name)),
    );
    return values;
  }

  /** Sets instance variables. A name that the graph does not declare as one is passed over. */
  setInstanceVariables(values: ReadonlyMap<string, unknown>): void {
    const { context } = this;
    values.forEach(
      (value, name) =>
        context.graph.$variables.get(name)?.scope === 'instance' && context.setVariable(name, value),
    );
  }

  /** An event that the graph calls itself is part of the flow that called it, and fails with it. */
  private call(name: string, data?: Record<string, unknown>): void {
    for (const exit of this.context.graph.$customEvents.get(name) ?? []) {
      this.context.$data = data;
      follow(this.context, exit);
    }
  }

  private wake(): void {
    const { context } = this;
    const delayed = context.$delayed;
    const now = context.time + MARGIN;
    // A stop replaces the list. A delay that starts here waits for a later tick, however short it is.
    for (
      let left = delayed.length;
      left > 0 && this.state === 'running' && context.$delayed === delayed;
      left--
    ) {
      let first = 0;
      for (let i = 1; i < left; i++) if (delayed[i].due < delayed[first].due) first = i;
      if (delayed[first].due > now) return;
      this.run(delayed.splice(first, 1)[0].exit);
    }
  }

  private fire(exits: Exit[] | undefined, data?: object): void {
    if (exits !== undefined) for (let i = 0; i < exits.length; i++) this.run(exits[i], data);
  }

  private run(exit: Exit, data?: object): void {
    const { context } = this;
    const { entity, $step: caller } = context;
    const { depth } = meter;
    if (meter.calls++ === 0) meter.left = meter.granted = this.maxSteps;
    if (context.$active++ === 0) {
      const locals = context.graph.$locals;
      for (let i = 0; i < locals.length; i++) context.$values[locals[i].slot] = locals[i].initial;
      context.$undeclared = null;
      // A persistent entity may have moved on.
      if (entity !== null && !entity.isDestroyed) context.scene = entity.scene;
    }
    context.$data = data;
    outdate(context);
    let failure: Error | null = null;
    try {
      follow(context, exit);
    } catch (error) {
      failure = errorFrom(error, `At ${context.$step?.label ?? 'its start'}: ${messageOf(error)}`);
    }
    context.$step = caller;
    context.$data = undefined;
    meter.depth = depth;
    meter.calls--;
    context.$active--;
    if (failure !== null) this.report(failure);
  }

  private report(failure: Error): void {
    const { scene, entity, graph } = this.context;
    const errors = scene ? errorsOf(scene) : (sceneless ??= new ErrorBoundary());
    if (errors.report(failure, `Blueprint ${show(graph.name)}${entity ? ` of ${entity.$label}` : ''}`, this))
      this.pause();
    if (meter.calls === 0) errors.raise();
  }
}
