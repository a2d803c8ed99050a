import { checkInteger, checkNumber } from '../base/check';
import { checkColor } from '../base/color';
import type { Point } from '../base/vec2';
import { easeLinear, type Easing } from './easing';
import { checkProcess, Process, reversible } from './process';
import { type Run, RUNNING } from './run';

/** The names of the numeric fields of `T`. */
export type NumericKey<T> = { [K in keyof T]-?: T[K] extends number ? K : never }[keyof T];

/** The names of the fields of `T` that hold an x and a y. */
export type PointKey<T> = { [K in keyof T]-?: T[K] extends Point ? K : never }[keyof T];

/** A tween's ends are exact whatever the easing, and so is the start that a yoyo comes back to. */
function mix(from: number, to: number, share: number, ease: Easing, run: Run): number {
  if (share === 1) return to;
  return share === 0 && run.count > 0 ? from : from + (to - from) * ease(share);
}

function checkPoint(what: string, point: Point | undefined): Point {
  return { x: checkNumber(`The x of ${what}`, point?.x), y: checkNumber(`The y of ${what}`, point?.y) };
}

/** Processes that move a number, a colour or a vector smoothly. */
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
    return reversible(seconds, (share, run) => {
      if (isNaN(run.from)) run.from = fields[key];
      fields[key] = mix(run.from, to, share, ease, run);
    });
  },

  /** Moves a 0xRRGGBB field to a colour, channel by channel. `to` may also be `#rgb` or `#rrggbb`. */
  color<T extends object>(
    target: T,
    key: NumericKey<T>,
    to: number | string,
    seconds: number,
    ease: Easing = easeLinear,
  ): Process {
    const fields = target as Record<NumericKey<T>, number>;
    checkInteger(`The field ${String(key)} of a tween, as 0xRRGGBB,`, fields[key], 0, 0xffffff);
    const end = checkColor('The end of a tween', to);
    return reversible(seconds, (share, run) => {
      if (isNaN(run.from)) run.from = fields[key];
      let color = 0;
      for (let shift = 0; shift < 24; shift += 8) {
        const channel = mix((run.from >> shift) & 255, (end >> shift) & 255, share, ease, run);
        // An easing that overshoots must not spill into the next channel.
        color |= Math.min(Math.max(Math.round(channel), 0), 255) << shift;
      }
      fields[key] = color;
    });
  },

  /** Moves the x and y of a field, such as a `position` or a `scale`, in place. `to` is copied. */
  vector<T extends object>(
    target: T,
    key: PointKey<T>,
    to: Readonly<Point>,
    seconds: number,
    ease: Easing = easeLinear,
  ): Process {
    const fields = target as Record<PointKey<T>, Point>;
    checkPoint(`the field ${String(key)} of a tween`, fields[key]);
    const end = checkPoint('the end of a tween', to);
    return reversible(seconds, (share, run) => {
      const point = fields[key];
      if (isNaN(run.from)) {
        run.from = point.x;
        run.fromY = point.y;
      }
      point.x = mix(run.from, end.x, share, ease, run);
      point.y = mix(run.fromY, end.y, share, ease, run);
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
    return reversible(seconds, (share, run) => set(mix(from, to, share, ease, run)));
  },

  /** Plays a tween forwards and then backwards, so many times or `Infinity`. It ends exactly where it began. */
  yoyo(tween: Process, times = 1): Process {
    checkProcess(tween);
    if (tween.$course === null)
      throw new TypeError('Tween.yoyo takes one tween or a Process.over. Give each part a yoyo of its own.');
    if (times !== Infinity) checkInteger('The number of yoyos', times, 1);
    const { seconds, show } = tween.$course;
    const total = seconds === 0 ? 0 : 2 * seconds * times;
    const yoyo = new Process((run, dt) => {
      const elapsed = (run.elapsed += dt);
      // The margin is that of every timed process.
      const done = elapsed + 1e-9 >= total;
      const legs = done ? 2 : elapsed / seconds;
      run.count = Math.floor(legs);
      show(1 - Math.abs((legs % 2) - 1), run);
      return done ? Math.max(0, elapsed - total) : RUNNING;
    });
    return tween.$unscaled ? yoyo.unscaled() : yoyo;
  },
};
