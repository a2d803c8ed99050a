/** What an exact save keeps of a running graph. */
import { checkChoice, checkNumber, show } from '../base/check';
import { addSavePart } from '../runtime/seam';
import { expectKind } from '../saves/read-value';
import { BlueprintGlobalsKey } from './execution-context';
import { type BlueprintGraph, loadedGraphs } from './graph';
import type { BlueprintVM } from './vm';

/** @internal */
export interface SavedMachine {
  state: BlueprintVM['state'];
  time: number;
  deltaTime: number;
  maxSteps: number;
  values: unknown[];
  /** When each is due, and the place of its exit in the graph. */
  delayed: [number, number][];
  states: Map<string, unknown> | null;
}

/** @internal */
export function graphByPrint(print: unknown): BlueprintGraph {
  const graph = loadedGraphs.get(print as string);
  if (graph) return graph;
  const name = String(print).replace(/ \d+$/, '');
  throw new Error(
    `the blueprint ${show(name)} has changed since, or loadBlueprint has yet to be called for it`,
  );
}

/** @internal */
export function saveMachine({ state, maxSteps, context }: BlueprintVM): SavedMachine {
  const { time, deltaTime, $values: values, states, graph } = context;
  const delayed = context.$delayed.map(({ due, exit }): [number, number] => [
    due,
    graph.$exits.indexOf(exit),
  ]);
  return { state, time, deltaTime, maxSteps, values, delayed, states };
}

/** @internal Checks what was saved, and returns a function that gives it to a VM of the graph. */
export function readMachine(graph: BlueprintGraph, saved: SavedMachine): (vm: BlueprintVM) => void {
  const { state, time, deltaTime, maxSteps, values, states } = expectKind('a runner', saved, 'object');
  checkChoice('the state of a runner', state, ['stopped', 'running', 'paused']);
  for (const number of [time, deltaTime, maxSteps]) checkNumber('each number of a runner', number, 0);
  const $delayed = saved.delayed.map(([due, place]) => ({
    due,
    exit: expectKind('a delay', graph.$exits[place], 'array'),
  }));
  expectKind('the values of a runner', values, 'array');
  return (vm) => {
    Object.assign(vm, { state, maxSteps });
    Object.assign(vm.context, { time, deltaTime, $delayed, states: states && new Map(states) });
    vm.context.$values.forEach((_, i, own) => (own[i] = values[i]));
  };
}

addSavePart<Map<string, unknown>>('blueprint globals', {
  version: 1,
  isExact: true,
  save(scene) {
    const globals = scene.services.peek(BlueprintGlobalsKey);
    return globals?.size ? globals : undefined;
  },
  read: (saved) => new Map(saved as Map<string, unknown>),
  load(scene, saved) {
    const globals = scene.use(BlueprintGlobalsKey);
    globals.clear();
    saved?.forEach((value, name) => globals.set(name, value));
  },
});
