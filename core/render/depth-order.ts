import type { Drawable } from './drawable';

/** Past so many steps for each item, the order is too far gone for an insertion sort. */
const MOST_STEPS = 24;

/** @internal */
export function byDepth(a: Drawable, b: Drawable): number {
  return a.$zIndex - b.$zIndex || a.$sortY - b.$sortY || a.$serial - b.$serial;
}

/** @internal Notes the height by which each item is sorted. */
export function takeHeights(items: readonly Drawable[], ySort: boolean, pass: number): void {
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const transform = ySort && item.$kept?.transform;
    const isRoot = transform && transform.entity === item.entity && !item.entity.$parent;
    const y = isRoot ? transform.position.y : ySort ? item.$absolute(pass).y : 0;
    // The test is false only for a NaN.
    item.$sortY = y >= y ? y : 0;
  }
}

/** @internal Sorts items that are mostly in order, as they are after a frame's movement. */
export function sortByDepth(items: Drawable[]): void {
  const count = items.length;
  let steps = MOST_STEPS * count;
  for (let i = 1; i < count; i++) {
    const item = items[i];
    const { $zIndex: z, $sortY: y } = item;
    let at = i;
    for (; at > 0; at--) {
      const other = items[at - 1];
      if (other.$zIndex < z) break;
      if (!(other.$zIndex > z || other.$sortY > y) && (other.$sortY < y || other.$serial < item.$serial))
        break;
      items[at] = other;
    }
    if (at === i) continue;
    items[at] = item;
    if ((steps -= i - at) < 0) return void items.sort(byDepth);
  }
}
