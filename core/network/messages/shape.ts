import { checkInteger, errorFrom, isThenable, messageOf, show } from '../../base/check';
import { hasOwn, setOwn } from '../../base/collections';
import { Vec2 } from '../../base/vec2';

/**
 * Takes anything, and returns it as a `T` or throws. Both sides run it, so it must accept what it returns, also after a
 * trip through JSON. A parser of another library will do.
 */
export type Shape<T> = (value: unknown) => T;

/** The object that `shape.object` gives. A field that may be undefined may be left out. */
export type ObjectOf<Fields extends Record<string, Shape<unknown>>> = {
  [Key in keyof Fields as undefined extends ReturnType<Fields[Key]> ? never : Key]: ReturnType<Fields[Key]>;
} & {
  [Key in keyof Fields as undefined extends ReturnType<Fields[Key]> ? Key : never]?: ReturnType<Fields[Key]>;
};

interface Misfit extends Error {
  /** Where in the value. */
  path?: string;
}

function expecting<T>(what: string, fits: (value: unknown) => boolean): Shape<T> {
  return (value) => {
    if (fits(value)) return value as T;
    throw new TypeError(`must be ${what}, but is ${show(value)}`);
  };
}

function at<T>(key: string, check: Shape<T>, value: unknown): T {
  try {
    const result = check(value);
    if (!isThenable(result)) return result;
    result.then(undefined, () => undefined);
    throw new TypeError('has a shape that is async, which it cannot be');
  } catch (error) {
    throw Object.assign(new TypeError(messageOf(error)), {
      path: key + ((error as Misfit | null)?.path ?? ''),
    });
  }
}

/** @internal Runs a shape. Its error names `what`, and the part that does not fit. */
export function fit<T>(what: string, check: Shape<T>, value: unknown): T {
  try {
    return at('', check, value);
  } catch (error) {
    const { path, message } = error as Misfit;
    const where = path ? `${what}: ${path.replace(/^\./, '')}` : what;
    throw errorFrom(
      error,
      `${where}${/^(must|has) /.test(message) ? '' : ':'} ${message.replace(/\.$/, '')}.`,
    );
  }
}

/** @internal */
export function checkShape<T>(what: string, check: Shape<T>): Shape<T> {
  if (typeof check === 'function') return check;
  throw new TypeError(`${what} must be a shape, such as shape.object({ … }), but is ${show(check)}.`);
}

function range(min: number, max: number): string {
  return min > -Infinity || max < Infinity ? ` from ${min} to ${max}` : '';
}

/** Makes the shapes of payloads and of a room's options. */
export const shape = {
  /** True or false. */
  boolean: (): Shape<boolean> => expecting('true or false', (value) => typeof value === 'boolean'),

  /** A finite number. */
  number: (min = -Infinity, max = Infinity): Shape<number> =>
    expecting(
      `a number${range(min, max)}`,
      (value) => typeof value === 'number' && isFinite(value) && value >= min && value <= max,
    ),

  /** A whole number. */
  integer: (min = -Infinity, max = Infinity): Shape<number> =>
    expecting(
      `a whole number${range(min, max)}`,
      (value) => Number.isSafeInteger(value) && (value as number) >= min && (value as number) <= max,
    ),

  /** A string of at most so many characters. */
  string(maxLength = 256): Shape<string> {
    checkInteger('The length of a string', maxLength, 0);
    return expecting(
      `a string of at most ${maxLength} characters`,
      (value) => typeof value === 'string' && value.length <= maxLength,
    );
  },

  /** One of these values. */
  oneOf: <T extends string | number | boolean | null>(...choices: T[]): Shape<T> =>
    expecting(`one of ${choices.map(show).join(', ')}`, (value) => choices.indexOf(value as T) >= 0),

  /** Anything with a finite x and y, which arrives as a `Vec2`. */
  vec2(): Shape<Vec2> {
    const point = shape.object({ x: shape.number(), y: shape.number() });
    return (value) => new Vec2().copy(point(value));
  },

  /** An array of at most so many items. */
  list<T>(item: Shape<T>, maxLength = 64): Shape<T[]> {
    checkShape('The item of a list', item);
    checkInteger('The length of a list', maxLength, 0);
    const array = expecting<unknown[]>(
      `an array of at most ${maxLength} items`,
      (value) => Array.isArray(value) && value.length <= maxLength,
    );
    return (value) => Array.from(array(value), (each, i) => at(`[${i}]`, item, each));
  },

  /** An object with these fields. Any others are left out, before it is sent and again when it has come. */
  object<Fields extends Record<string, Shape<unknown>>>(fields: Fields): Shape<ObjectOf<Fields>> {
    const keys = Object.keys(fields);
    for (const key of keys) checkShape(`The field ${key}`, fields[key]);
    const object = expecting<Record<string, unknown>>(
      'an object',
      (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
    );
    return (value) => {
      const [source, result] = [object(value), {}];
      for (const key of keys) {
        const field = at(
          `.${key}`,
          fields[key],
          key in Object.prototype && !hasOwn(source, key) ? undefined : source[key],
        );
        if (field !== undefined) setOwn(result, key, field);
      }
      return result as ObjectOf<Fields>;
    };
  },

  /** May be null or absent, and is then `fallback`. */
  optional<T, Fallback extends T | undefined = undefined>(
    check: Shape<T>,
    fallback?: Fallback,
  ): Shape<T | Fallback> {
    checkShape('What is optional', check);
    return (value) =>
      value != null ? check(value) : fallback === undefined ? (fallback as Fallback) : check(fallback);
  },
};
