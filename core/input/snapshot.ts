/** What a frame sees of a key or a pointer. The reports that have yet to be polled are no part of it. */
const SEEN = ['isDown', 'justPressed', 'justReleased', 'held', 'wasHeld', 'cancelled', 'x', 'y'];

/** @internal Returns a function that gives these objects back what a frame now sees of them. */
export function snapshot(objects: readonly object[]): () => void {
  const copies = (objects as Record<string, unknown>[]).map((object) => {
    const copy: Record<string, unknown> = {};
    for (const key of SEEN) if (key in object) copy[key] = object[key];
    return copy;
  });
  return () => copies.forEach((copy, i) => Object.assign(objects[i], copy));
}
