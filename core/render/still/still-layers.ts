import type { Entity } from '../../ecs/entity';
import { childrenOf } from '../../ecs/hierarchy';
import type { Scene } from '../../runtime/scene';
import { hearTouches, sceneKey } from '../../runtime/seam';
import { sortByDepth, takeHeights } from '../depth-order';
import { Drawable, reportDrawing } from '../drawable';
import type { Layer } from '../layers';
import type { Painter } from '../sync/painter';
import { StillIndex } from './still-index';
import { watchUnmarked } from './unmarked-changes';

function markBranch(entity: Entity): void {
  for (const item of entity.getComponents(Drawable)) item.$layer?.index?.mark(item);
  childrenOf(entity).forEach(markBranch);
}

/** @internal Tells the renderer what to paint of a scene's still layers, and when. */
class StillLayers {
  readonly dispose: () => void;
  private readonly checks = new WeakMap<StillIndex, () => void>();
  private readonly fail = (error: unknown, item: Drawable): void => reportDrawing(this.scene, error, item);

  constructor(private readonly scene: Scene) {
    this.dispose = hearTouches(scene, markBranch);
  }

  /** The items to paint, in order, with the painter's area widened to their window; or null if the last ones stand. */
  prepare(layer: Layer, painter: Painter, pass: number): readonly Drawable[] | null {
    if (layer.index === null) {
      layer.index = new StillIndex(layer.items);
      if (this.scene.engine?.debug) this.checks.set(layer.index, watchUnmarked(this.scene, layer));
    }
    const { index, ySort } = layer;
    const { shown } = index;
    const settings = +ySort + 2 * +layer.batched + 4 * +layer.visible;
    const isDue = index.prepare(painter, settings, this.fail);
    if (index.onFiled !== null) this.checks.get(index)!();
    if (!isDue) return null;
    takeHeights(shown, ySort, pass);
    sortByDepth(shown);
    Object.assign(painter.area, index.window);
    return shown;
  }
}

/** @internal */
export const StillLayersKey = sceneKey('StillLayers', (scene) => new StillLayers(scene));
