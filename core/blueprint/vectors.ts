/**
 * Where nodes get the vectors that they give. A vector that anything may keep is new. One that is only read or copied
 * is borrowed from the context, and used again once the step is over and every cached output is outdated.
 */
import type { Point } from '../base/vec2';
import type { ExecutionContext } from './execution-context';
import type { Linked } from './link-graph';

/** What a context holds at most. A step that needs more gets new ones. */
const MAX_SPARE = 256;

/** @internal */
export type MakeVector = (context: ExecutionContext, x: number, y: number) => Point;

/** @internal */
export const newVector: MakeVector = (_, x, y) => ({ x, y });

/** @internal */
export const borrowVector: MakeVector = (context, x, y) => {
  if (context.$active !== 1 || context.$lent === MAX_SPARE) return { x, y };
  const vector = (context.$spare[context.$lent++] ??= { x, y });
  vector.x = x;
  vector.y = y;
  return vector;
};

/** @internal Outdates the cached outputs between steps, which frees the borrowed vectors. */
export function outdate(context: ExecutionContext): void {
  context.$epoch++;
  // A user's code may start an event in the middle of a step, which still holds its vectors.
  if (context.$active === 1) context.$lent = 0;
}

/** @internal Whether no node that an output leads to keeps its value. `known` has the answers for nodes that pass it on. */
export function isOnlyBorrowed(linked: Linked, output: string, known: Map<Linked, boolean>): boolean {
  return linked.targets.get(output)!.every(({ linked: reader }) => {
    const { inputUse } = reader.definition;
    if (inputUse !== 'passes') return inputUse === 'borrows';
    if (!known.has(reader))
      known.set(
        reader,
        Array.from(reader.targets.keys()).every((pin) => isOnlyBorrowed(reader, pin, known)),
      );
    return known.get(reader)!;
  });
}
