import type { Definition, Run, Wiring } from '../definition';
import type { ExecutionContext } from '../execution-context';
import { after, follow, spend } from '../flow';
import { ownField } from '../values';
import { outdate } from '../vectors';
import { action, pure, template } from './define';

function event(type: string, inputs: string, outputs: string): Definition {
  return {
    template: template('event', type, inputs, `exec, self:entity${outputs}`),
    extraOutput: () => (type === 'EventCustom' ? 'any' : undefined),
    prepare(wiring) {
      const exit = wiring.exit('exec');
      const names = wiring.usedOutputs;
      const slots = names.map((name) => wiring.slot(name));
      return (context) => {
        for (let i = 0; i < names.length; i++) {
          const isTime = names[i] === 'deltaTime' && type === 'EventTick';
          context.$values[slots[i]] = isTime
            ? context.deltaTime
            : names[i] === 'self'
              ? context.entity
              : ownField(context.$data, names[i]);
        }
        return exit;
      };
    },
  };
}

function flow(type: string, inputs: string, outputs: string, prepare: (wiring: Wiring) => Run): Definition {
  const made = template('flow', type, inputs, outputs);
  return { template: made, prepare, quiet: made.outputs.every((pin) => pin.type === 'exec') };
}

/** What a loop's node does its turns with. */
interface Turns {
  isBroken(context: ExecutionContext): boolean;
  runBody(context: ExecutionContext): void;
}

function loop(
  type: string,
  inputs: string,
  outputs: string,
  prepare: (wiring: Wiring, turns: Turns) => (context: ExecutionContext) => void,
): Definition {
  return flow(type, `exec, break, ${inputs}`, `loopBody, completed${outputs}`, (wiring) => {
    const [body, completed, broken] = [
      wiring.exit('loopBody'),
      wiring.exit('completed'),
      wiring.slot(' broken'),
    ];
    const run = prepare(wiring, {
      isBroken: (context) => !!context.$values[broken],
      runBody(context) {
        spend(wiring.step.cost);
        outdate(context);
        follow(context, body);
      },
    });
    return (context, pin) => {
      context.$values[broken] = pin === 'break';
      if (pin === 'break') return null;
      run(context);
      return completed;
    };
  });
}

/** @internal */
export function flowNodes(): Definition[] {
  return [
    event('EventBeginPlay', '', ''),
    event('EventTick', '', ', deltaTime:float'),
    event('EventEndPlay', '', ''),
    event('EventCustom', 'eventName:string', ', payload:any'),
    action(
      'event',
      'CallEvent',
      'eventName:string, payload:any',
      '',
      (context, name: string, payload: unknown) => context.$trigger(name, { payload }),
    ),
    pure('time', 'GetDeltaTime', '', 'deltaTime:float', (context) => context.deltaTime),
    pure('time', 'GetTime', '', 'time:float', (context) => context.time),

    flow('Flow_Branch', 'exec, condition:bool=false', 'true, false', (wiring) => {
      const [condition, yes, no] = [wiring.input('condition'), wiring.exit('true'), wiring.exit('false')];
      return (context) => (condition(context) ? yes : no);
    }),
    flow('Flow_Sequence', 'exec', 'then0, then1, then2, then3', (wiring) => {
      const exits = [0, 1, 2, 3].map((i) => wiring.exit(`then${i}`)).filter((exit) => exit.length > 0);
      const last = exits.pop() ?? null;
      return (context) => {
        for (let i = 0; i < exits.length; i++) follow(context, exits[i]);
        return last;
      };
    }),
    flow('Flow_DoOnce', 'exec, reset', 'exec', (wiring) => {
      const [done, exit] = [wiring.slot(' done'), wiring.exit('exec')];
      return ({ $values: values }, pin) => {
        const passes = pin === 'exec' && !values[done];
        values[done] = pin === 'exec';
        return passes ? exit : null;
      };
    }),
    flow('Flow_FlipFlop', 'exec', 'a, b, isA:bool', (wiring) => {
      const [isA, a, b] = [wiring.slot('isA'), wiring.exit('a'), wiring.exit('b')];
      return ({ $values: values }) => {
        values[isA] = !values[isA];
        return values[isA] ? a : b;
      };
    }),
    flow('Flow_Gate', 'exec, open, close, toggle, startOpen:bool=true', 'exec', (wiring) => {
      const [open, startOpen, exit] = [wiring.slot(' open'), wiring.input('startOpen'), wiring.exit('exec')];
      return (context, pin) => {
        const isOpen = (context.$values[open] ??= startOpen(context));
        if (pin === 'exec') return isOpen ? exit : null;
        context.$values[open] = pin === 'toggle' ? !isOpen : pin === 'open';
        return null;
      };
    }),
    flow('Delay', 'exec, duration:float=1', 'exec', (wiring) => {
      const [duration, exit] = [wiring.input<number>('duration'), wiring.exit('exec')];
      return (context) => after(context, duration(context), exit);
    }),

    loop('Flow_ForLoop', 'start:int=0, end:int=10', ', index:int', (wiring, { isBroken, runBody }) => {
      const [start, end, index] = [
        wiring.input<number>('start'),
        wiring.input<number>('end'),
        wiring.slot('index'),
      ];
      return (context) => {
        const from = start(context);
        const to = end(context);
        for (
          let turn = 0;
          !isBroken(context) && (context.$values[index] = Math.min(from + turn, to)) < to;
          turn++
        )
          runBody(context);
      };
    }),
    loop('Flow_ForEach', 'array:array', ', element:any, index:int', (wiring, { isBroken, runBody }) => {
      const [array, element, index] = [
        wiring.input<unknown[]>('array'),
        wiring.slot('element'),
        wiring.slot('index'),
      ];
      return (context) => {
        const items = array(context).slice();
        for (let turn = 0; !isBroken(context); turn++) {
          context.$values[element] = items[turn];
          context.$values[index] = turn;
          if (turn === items.length) return;
          runBody(context);
        }
      };
    }),
    loop('Flow_WhileLoop', 'condition:bool=true', '', (wiring, { isBroken, runBody }) => {
      const condition = wiring.input<boolean>('condition');
      return (context) => {
        while (!isBroken(context) && condition(context)) runBody(context);
      };
    }),
  ];
}
