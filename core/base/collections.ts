/** Whether `key` is on `target` itself rather than inherited. */
export function hasOwn(target: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(target, key);
}

/** Sets a property without running a setter, so that a key such as `__proto__` is only data. */
export function setOwn(target: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** Removes `item` and keeps the order of the rest. Returns whether it was there. */
export function removeFrom<T>(list: T[], item: T): boolean {
  const at = list.lastIndexOf(item);
  if (at >= 0) list.splice(at, 1);
  return at >= 0;
}

/** Drops the items that fail `keep`, in place and in order. */
export function retain<T>(list: T[], keep: (item: T) => boolean): void {
  let kept = 0;
  for (let i = 0; i < list.length; i++) if (keep(list[i])) list[kept++] = list[i];
  list.length = kept;
}

/** A copy of a typed array with room for at least `length` elements. */
export function grown<T extends { length: number; set(source: T): void }>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2, 16));
  larger.set(array);
  return larger;
}
