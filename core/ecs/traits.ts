import { checkName } from '../base/check';
import { appendTo, type ClassMarker, listOf } from '../base/class-data';
import type { Entity } from './entity';

/** What `hasTrait` narrows to when the trait was defined with no type: an object with any method. */
export type UntypedTrait = Record<string, (...args: unknown[]) => unknown>;

/** A capability that entity classes can declare and code can test for. `T` is what such an entity offers. */
export interface Trait<T = UntypedTrait> {
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly type?: T;
}

/** Makes a trait. */
export function defineTrait<T = UntypedTrait>(name: string): Trait<T> {
  return { name: checkName('The name of a trait', name) };
}

/** Gives a trait to an entity class and its subclasses. With a typed trait, the class must implement it. */
export function trait<T>(given: Trait<T>): ClassMarker<string extends keyof T ? Entity : Entity & T> {
  return (type) => {
    appendTo(type, '$traits', given);
    return type;
  };
}

/** @internal */
export function traitsOf(entity: Entity): readonly Trait<unknown>[] {
  return listOf(entity.constructor, '$traits');
}
