/** Follows exec wires, within a budget of steps and a limit of nesting. */
import type { Exit } from './definition';
import type { ExecutionContext } from './execution-context';
import { outdate } from './vectors';

const MAX_NESTING = 100;
const MAX_DELAYED = 1000;

/** @internal Shared by the graphs that one call from outside sets off, so that two cannot keep each other going. */
export const meter = { left: 0, granted: 0, depth: 0, calls: 0 };

/** @internal */
export function spend(steps: number): void {
  if ((meter.left -= steps) < 0)
    throw new RangeError(`It took more than ${meter.granted} steps at once, so it may be an endless loop.`);
}

/** @internal Runs what an exit leads to, or `only` one of its wires. A plain chain takes no stack, however long it is. */
export function follow(context: ExecutionContext, first: Exit, only = -1): void {
  const caller = context.$step;
  if (++meter.depth > MAX_NESTING)
    throw new RangeError(`It nests more than ${MAX_NESTING} deep, so it may be an endless loop.`);
  for (let exit: Exit | null = first; exit !== null && exit.length > 0; only = -1) {
    const last: number = only < 0 ? exit.length - 1 : only;
    if (only < 0) for (let i = 0; i < last; i++) follow(context, exit, i);
    const { step, pin }: Exit[number] = exit[last];
    context.$step = step;
    spend(step.cost);
    exit = step.run(context, pin);
    if (!step.quiet) outdate(context);
  }
  meter.depth--;
  context.$step = caller;
}

/** @internal Goes on from an exit after so many seconds of the VM's time, or at once if they are not above 0. */
export function after(context: ExecutionContext, seconds: number, exit: Exit): Exit | null {
  if (!(seconds > 0)) return exit;
  if (context.$delayed.length >= MAX_DELAYED)
    throw new RangeError(`More than ${MAX_DELAYED} delays are waiting.`);
  context.$delayed.push({ due: context.time + seconds, exit });
  return null;
}
