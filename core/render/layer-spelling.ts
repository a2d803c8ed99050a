import { show } from '../base/check';
import { intendedName } from '../base/spelling';
import { LoggerKey } from '../runtime/keys';
import type { Scene } from '../runtime/scene';
import { addStage, ORDER } from '../runtime/seam';
import { providedKey } from '../services/service-key';
import type { Layer, Layers } from './layers';

/** How sure it is that a layer is meant. */
const NAMED = 0;
const ADJUSTED = 1;
const CERTAIN = 2;

/** Kept by the engine, so that a scene that begins again does not repeat a warning. */
const WarnedKey = providedKey('MisspeltLayers', 'engine', () => new Set<string>());

function standingOf({ defined, order, space, ySort, batched, visible, still, items }: Layer): number {
  if (defined) return CERTAIN;
  if (order === 0 && space === 'world' && !ySort && !batched && visible && !still) return NAMED;
  return items.length > 0 ? CERTAIN : ADJUSTED;
}

/** Naming a layer is a fair way to make it, so against its equals only the plainest slips count. */
function intendedLayer(all: readonly Layer[], index: number): string | null {
  const { name } = all[index];
  const standing = standingOf(all[index]);
  if (standing === CERTAIN) return null;
  const surer = all.filter((other) => standingOf(other) > standing).map((other) => other.name);
  const earlier = all
    .slice(0, index)
    .filter((other) => standingOf(other) === standing)
    .map((other) => other.name);
  return intendedName(name, surer) ?? intendedName(name, earlier, true);
}

/** @internal Warns of layers whose names look like slips. It waits for the frame's end, since `define` may follow. */
export function watchLayerNames(scene: Scene, { byName }: Layers): void {
  let checked = 0;
  const check = (): void => {
    const warned = scene.use(WarnedKey);
    const all = Array.from(byName.values());
    checked = all.length;
    all.forEach(({ name }, index) => {
      const meant = warned.has(name) ? null : intendedLayer(all, index);
      if (meant === null) return;
      warned.add(name);
      const advice = `Did you mean ${show(meant)}? If both are meant, define both.`;
      scene.use(LoggerKey).warn(`The layer ${show(name)} was never defined. ${advice}`);
    });
  };
  addStage(scene, { order: ORDER.debug, run: () => void (byName.size !== checked && check()) });
}
