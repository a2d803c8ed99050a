import { checkNumber } from '../base/check';
import { easeLinear, type Easing } from './easing';
import { Process, timed } from './process';

/** The names of the numeric fields of `T`. */
export type NumericKey<T> = { [K in keyof T]-?: T[K] extends number ? K : never }[keyof T];

/** Processes that move a number smoothly. */
export const Tween = {
  /** Moves a field from the value that it has when the tween starts, to `to`. */
  to<T extends object>(
    target: T,
    key: NumericKey<T>,
    to: number,
    seconds: number,
    ease: Easing = easeLinear,
  ): Process {
    const fields = target as Record<NumericKey<T>, number>;
    checkNumber(`The field ${String(key)} of a tween`, fields[key]);
    checkNumber('The end of a tween', to);
    return timed(seconds, (share, run) => {
      if (isNaN(run.from)) run.from = fields[key];
      fields[key] = share === 1 ? to : run.from + (to - run.from) * ease(share);
    });
  },

  /** Passes each value from `from` to `to` to a function. */
  custom(
    set: (value: number) => void,
    from: number,
    to: number,
    seconds: number,
    ease: Easing = easeLinear,
  ): Process {
    checkNumber('The start of a tween', from);
    checkNumber('The end of a tween', to);
    return Process.over(seconds, (share) => set(share === 1 ? to : from + (to - from) * ease(share)));
  },
};
