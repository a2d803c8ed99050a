import { hasOwn, setOwn } from './collections';

/** Any class, abstract or not, whose instances are `T`. */
export type AnyClass<T = unknown> = abstract new (...args: never[]) => T;

/** A decorator for a class, in the legacy flavour. It can also be called as a plain function. */
export type ClassMarker<Base = unknown> = <T extends AnyClass<Base>>(type: T) => T;

/** A decorator for a field, in the legacy flavour. As a plain function it takes the prototype and the name. */
export type FieldMarker = (prototype: object, field: string) => void;

/** The class of a member that is being decorated. A decorator of the standard flavour is given a context, and no name. */
export function classOf(prototype: object, member: unknown): object {
  if (typeof member !== 'object') return prototype.constructor;
  throw new TypeError('Keel\'s decorators need "experimentalDecorators": true in tsconfig.json.');
}

/** What a decorator stored on this very class, ignoring its ancestors. */
export function ownData<T>(type: object, key: string): T | undefined {
  return hasOwn(type, key) ? (type as Record<string, T>)[key] : undefined;
}

/** The list that decorators built on this class and its ancestors. */
export function listOf<T>(type: object, key: string): readonly T[] {
  return (type as Record<string, T[] | undefined>)[key] ?? [];
}

/** Adds to a class's list without touching the list of its parent. */
export function appendTo<T>(type: object, key: string, item: T): void {
  setOwn(type, key, listOf<T>(type, key).concat([item]), false);
}

/** The name that a decorator gave to a class; failing that its own name, which a release build mangles. */
export function nameOf(type: object): string {
  return ownData<string>(type, '$name') ?? ((type as AnyClass).name || 'anonymous');
}

/** Gives a class a name that survives minification. */
export function setName(type: object, name: string): void {
  setOwn(type, '$name', name, false);
}
