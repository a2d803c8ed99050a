/** A short rendering of any value, for error messages. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return `function ${value.name}`;
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  const message = (error as Error | null)?.message;
  return typeof message === 'string' ? message : typeof error === 'string' ? error : show(error);
}

/** Returns `value` if it is a finite number in range; otherwise throws an error that names `what`. */
export function checkNumber(what: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (typeof value === 'number' && isFinite(value) && value >= min && value <= max) return value;
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
  throw new RangeError(`${what} must be a finite number${range}, but is ${show(value)}.`);
}

/** As `checkNumber`, for numbers above zero. */
export function checkPositive(what: string, value: unknown): number {
  if (checkNumber(what, value) > 0) return value as number;
  throw new RangeError(`${what} must be above 0, but is ${show(value)}.`);
}

/** As `checkNumber`, for whole numbers. */
export function checkInteger(what: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (Number.isInteger(checkNumber(what, value, min, max))) return value as number;
  throw new RangeError(`${what} must be a whole number, but is ${show(value)}.`);
}

/** Returns `value` if it is one of `choices`; otherwise throws an error that lists them. */
export function checkChoice<T>(what: string, value: T, choices: readonly T[]): T {
  if (choices.indexOf(value) >= 0) return value;
  throw new RangeError(`${what} must be one of ${choices.map(show).join(', ')}, but is ${show(value)}.`);
}

/** Returns `value` if it is a string with something in it. */
export function checkName(what: string, value: unknown): string {
  if (typeof value === 'string' && value !== '') return value;
  throw new TypeError(`${what} must be a string that is not empty, but is ${show(value)}.`);
}

/** An error that keeps its cause, also on engines whose `Error` does not take one. */
export function errorFrom(cause: unknown, message: string): Error {
  return Object.assign(new Error(message), { cause });
}

/** Whether a value is a promise, of any make. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}
