/** Shorthand for the built-in nodes. Pins are written `name:type=default`, and an exec pin by its name alone. */
import type { Entity } from '../../ecs/entity';
import type { Definition, Read, Wiring } from '../definition';
import type { ExecutionContext } from '../execution-context';
import type { BlueprintNodeTemplate, BlueprintPinDefinition, BlueprintPinType } from '../types';
import type { MakeVector } from '../vectors';

type Compute = (context: ExecutionContext, ...inputs: never[]) => unknown;

function pinsOf(list: string): BlueprintPinDefinition[] {
  return (list === '' ? [] : list.split(', ')).map((pin) => {
    const [name, type = 'exec', json] = pin.split(/[:=]/);
    return { name, type: type as BlueprintPinType, ...(json && { defaultValue: JSON.parse(json) }) };
  });
}

/** @internal */
export function template(
  category: string,
  type: string,
  inputs: string,
  outputs: string,
): BlueprintNodeTemplate {
  const title = type.replace(/^\w+_/, '').replace(/([a-z])([A-Z])/g, '$1 $2');
  const pins = { inputs: pinsOf(inputs), outputs: pinsOf(outputs) };
  return {
    type,
    title,
    category,
    isPure: pins.inputs.concat(pins.outputs).every((pin) => pin.type !== 'exec'),
    ...pins,
  };
}

/** @internal The data inputs of a node, in order. An `entity` with no wire is the graph's own. */
export function inputsOf({ inputs }: BlueprintNodeTemplate, wiring: Wiring): Read[] {
  const self = ({ entity }: ExecutionContext): Entity | null =>
    entity === null || entity.isDestroyed ? null : entity;
  return inputs
    .filter(({ type }) => type !== 'exec')
    .map(({ name }) => (name === 'entity' && !wiring.isWired(name) ? self : wiring.input(name)));
}

/** Binds a function to its inputs, with no array of arguments for the usual counts. */
function bind(compute: Compute, reads: Read[]): Read {
  const call = compute as (context: ExecutionContext, ...inputs: unknown[]) => unknown;
  const [a, b, c, d] = reads;
  if (reads.length === 0) return call;
  if (reads.length === 1) return (context) => call(context, a(context));
  if (reads.length === 2) return (context) => call(context, a(context), b(context));
  if (reads.length === 3) return (context) => call(context, a(context), b(context), c(context));
  if (reads.length === 4) return (context) => call(context, a(context), b(context), c(context), d(context));
  return (context) => call(context, ...reads.map((read) => read(context)));
}

/** @internal A pure node with a function for each output. */
export function pure(
  category: string,
  type: string,
  inputs: string,
  outputs: string,
  ...computes: Compute[]
): Definition {
  const made = template(category, type, inputs, outputs);
  return {
    template: made,
    read: (wiring, output) =>
      bind(computes[made.outputs.findIndex(({ name }) => name === output)], inputsOf(made, wiring)),
  };
}

/** @internal Marks a node as one that keeps none of its inputs, which may then be borrowed vectors. */
export function borrowing(definition: Definition): Definition {
  return { ...definition, inputUse: 'borrows' };
}

/** @internal A pure node whose first output may be a vector, which it gets from `vector`. It keeps no input. */
export function giving(
  category: string,
  type: string,
  inputs: string,
  outputs: string,
  first: (vector: MakeVector) => Compute,
  ...others: Compute[]
): Definition {
  const made = template(category, type, inputs, outputs);
  return borrowing({
    template: made,
    read(wiring, output) {
      const index = made.outputs.findIndex(({ name }) => name === output);
      return bind(index === 0 ? first(wiring.vectors(output)) : others[index - 1], inputsOf(made, wiring));
    },
  });
}

/** @internal A node with an effect, and an exec pin on each side. With several outputs, `act` returns an array. */
export function action(
  category: string,
  type: string,
  inputs: string,
  outputs: string,
  act: Compute,
): Definition {
  const withExec = (pins: string): string => (pins ? `exec, ${pins}` : 'exec');
  const made = template(category, type, withExec(inputs), withExec(outputs));
  return {
    template: made,
    prepare(wiring) {
      const [run, exit] = [bind(act, inputsOf(made, wiring)), wiring.exit('exec')];
      const slots = made.outputs.slice(1).map(({ name }) => wiring.slot(name));
      return (context) => {
        const result = run(context);
        if (slots.length === 1) context.$values[slots[0]] = result;
        else for (let i = 0; i < slots.length; i++) context.$values[slots[i]] = (result as unknown[])[i];
        return exit;
      };
    },
  };
}

/** @internal Makes a graph fail to load if an input is given, as text, a name that is not known. */
export function naming(
  definition: Definition,
  pin: string,
  objection: (name: string) => string | false,
): Definition {
  const check = (wiring: Wiring): Wiring => {
    const name = wiring.literal(pin);
    const message = typeof name === 'string' && name !== '' && objection(name);
    if (message) wiring.problem(message);
    return wiring;
  };
  const { read, prepare } = definition;
  return read
    ? { ...definition, read: (wiring, output) => read(check(wiring), output) }
    : { ...definition, prepare: (wiring) => prepare!(check(wiring)) };
}
