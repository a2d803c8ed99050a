import type { Definition, Exit, Run, Wiring } from './definition';
import type { ExecutionContext } from './execution-context';
import { after, follow } from './flow';
import type { BlueprintNodeTemplate, ExecutionResult, INodeExecutor } from './types';
import { ownField } from './values';

/** Returns a function that runs the executor and stores its outputs. */
function executing(wiring: Wiring, executor: INodeExecutor): (context: ExecutionContext) => ExecutionResult {
  const { node } = wiring;
  const outputs = wiring.usedOutputs.map((name) => ({ name, slot: wiring.slot(name) }));
  return (context) => {
    const result = executor.execute(node, context) ?? {};
    if (result.error) throw new Error(result.error);
    if (result.outputs)
      for (const { name, slot } of outputs) context.$values[slot] = ownField(result.outputs, name);
    return result;
  };
}

/** @internal Makes a user's executor a definition. */
export function customDefinition(template: BlueprintNodeTemplate, executor: INodeExecutor): Definition {
  if (!template.isPure)
    return { template, custom: true, prepare: (wiring) => prepare(template, executor, wiring) };
  return {
    template,
    custom: true,
    read(wiring, output) {
      const [execute, slot, all] = [executing(wiring, executor), wiring.slot(output), wiring.slot(' all')];
      return (context) => {
        if (context.$stamps[all] !== context.$epoch) {
          const caller = context.$step;
          context.$step = wiring.step;
          execute(context);
          context.$step = caller;
          context.$stamps[all] = context.$epoch;
        }
        return context.$values[slot];
      };
    },
  };
}

function prepare(template: BlueprintNodeTemplate, executor: INodeExecutor, wiring: Wiring): Run {
  const execute = executing(wiring, executor);
  const exits = new Map(
    template.outputs.filter(({ type }) => type === 'exec').map(({ name }) => [name, wiring.exit(name)]),
  );
  const exitOf = (name: string): Exit => {
    if (!exits.has(name) && name !== 'exec') throw new Error(`It has no exec output "${name}".`);
    return exits.get(name) ?? [];
  };
  return (context, pin) => {
    // An event is entered by no pin, and what it was triggered with are its outputs.
    const data = pin === '' ? context.$data : undefined;
    context.entryPin = pin;
    const { nextExec = 'exec', nextExecs, delay = 0, yield: ends } = execute(context);
    if (data) {
      for (const name of wiring.usedOutputs)
        if (ownField(data, name) !== undefined) context.$values[wiring.slot(name)] = ownField(data, name);
    }
    context.$epoch++;
    if (ends) return null;
    if (nextExecs === undefined) return nextExec === null ? null : after(context, delay, exitOf(nextExec));
    for (const name of nextExecs) follow(context, after(context, delay, exitOf(name)) ?? []);
    return null;
  };
}
