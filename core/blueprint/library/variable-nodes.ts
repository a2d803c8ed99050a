import type { Definition, Variable, Wiring } from '../definition';
import { CONVERT } from '../values';
import { template } from './define';

/** The variable that a node names, if the name is fixed and its value lives in a slot. */
function slotted(wiring: Wiring): Variable | null {
  const name = wiring.literal('variableName');
  if (!name && !wiring.isWired('variableName')) wiring.problem('it names no variable');
  const variable = wiring.variable(name as string);
  return variable && variable.scope !== 'global' ? variable : null;
}

function getter(kind: string): Definition {
  const made = template(
    'variable',
    `Get${kind}Variable`,
    'variableName:string',
    `value:${kind.toLowerCase() || 'any'}`,
  );
  const { type } = made.outputs[0];
  return {
    template: made,
    read(wiring) {
      const [variable, name] = [slotted(wiring), wiring.input<string>('variableName')];
      const convert = CONVERT[type] ?? ((value) => value);
      if (variable === null) return (context) => convert(context.getVariable(name(context)));
      const { slot } = variable;
      return type === variable.type || type === 'any'
        ? (context) => context.$values[slot]
        : (context) => convert(context.$values[slot]);
    },
  };
}

const setter = (): Definition => ({
  template: template('variable', 'SetVariable', 'exec, variableName:string, value:any', 'exec, value:any'),
  prepare(wiring) {
    const [variable, name, read] = [
      slotted(wiring),
      wiring.input<string>('variableName'),
      wiring.input('value'),
    ];
    const [output, exit] = [wiring.slot('value'), wiring.exit('exec')];
    if (variable === null) {
      return (context) => {
        context.setVariable(name(context), (context.$values[output] = read(context)));
        return exit;
      };
    }
    const { slot } = variable;
    const convert = CONVERT[variable.type] ?? ((value) => value);
    return (context) => {
      context.$values[output] = context.$values[slot] = convert(read(context));
      return exit;
    };
  },
});

/** @internal */
export function variableNodes(): Definition[] {
  return ['', 'Bool', 'Float', 'Int', 'String'].map(getter).concat(setter());
}
