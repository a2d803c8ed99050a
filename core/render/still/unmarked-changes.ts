import { nameOf } from '../../base/class-data';
import { show } from '../../base/check';
import { LoggerKey } from '../../runtime/keys';
import type { Scene } from '../../runtime/scene';
import { savedFieldsOf } from '../../saves/serializable';
import type { Drawable } from '../drawable';
import type { Layer } from '../layers';

/** The most items of a layer that are looked at in one frame. */
const MOST = 1000;

/** Each of an item's fields, as text. */
function stateOf(item: Drawable): Record<string, string> {
  const state: Record<string, string> = { 'absolute transform': Object.values(item.$absolute(0)).join() };
  for (const field of savedFieldsOf(item.constructor)) {
    const value: unknown = item[field as keyof Drawable];
    state[field] = String(typeof value === 'object' && value ? Object.values(value) : value);
  }
  return state;
}

/** @internal For debug mode. Returns a function for each frame, which warns of a still layer's unmarked changes. */
export function watchUnmarked(scene: Scene, { index, items, name }: Layer): () => void {
  const states = new WeakMap<Drawable, Record<string, string>>();
  const warned = new Set<string>();
  let at = 0;
  index!.onFiled = (item) => {
    if (item.$layer?.index === index && item.$isSized) states.set(item, stateOf(item));
    else states.delete(item);
  };
  return () => {
    for (let left = Math.min(MOST, items.length); left > 0; left--) {
      const item = items[(at = (at + 1) % items.length)];
      const old = states.get(item);
      const now = old && stateOf(item);
      const field = now && Object.keys(now).find((key) => now[key] !== old[key]);
      if (!field || warned.has(field)) continue;
      warned.add(field);
      const what = `The ${field} of the ${nameOf(item.constructor)} of ${item.entity.$label}`;
      const advice = 'Call entity.markDirty() after the change, or put it on another layer.';
      scene
        .use(LoggerKey)
        .warn(`${what} changed on the still layer ${show(name)}, and may not show. ${advice}`);
    }
  };
}
