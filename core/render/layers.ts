import { checkChoice, checkName, checkNumber } from '../base/check';
import { retain } from '../base/collections';
import type { Entity } from '../ecs/entity';
import { addSavePart, sceneKey } from '../runtime/seam';
import { byDepth, sortByDepth, takeHeights } from './depth-order';
import type { Drawable } from './drawable';
import { watchLayerNames } from './layer-spelling';
import type { StillIndex } from './still/still-index';

/** Settings of a layer. */
export interface LayerOptions {
  /** Lower values are further back; 0 by default. Ties go by the order of definition. */
  order?: number;
  /** A `world` layer (the default) moves with the camera; a `screen` layer does not. */
  space?: 'world' | 'screen';
  /** Among equal `zIndex`, draw what is lower on the screen in front. */
  ySort?: boolean;
  /** Draw its sprites as quads on one node for each run of the same image and blend mode. */
  batched?: boolean;
  visible?: boolean;
  /** Its sprites and texts do not change, so they are not looked at. After a change, call `entity.markDirty()`. */
  still?: boolean;
}

/** A named group of drawings. Its fields may be changed at any time. */
export class Layer implements Required<LayerOptions> {
  order = 0;
  space: 'world' | 'screen' = 'world';
  ySort = false;
  batched = false;
  visible = true;
  still = false;
  /** @internal Set from the first drawing in which it is still. */
  index: StillIndex | null = null;
  /** @internal May hold drawables that have left, until `tidy`. */
  readonly items: Drawable[] = [];
  /** @internal */
  stale = 0;
  /** @internal Whether `define` has named it. */
  defined = false;
  private unsorted = false;
  private sortedByY = false;

  /** @internal */
  constructor(readonly name: string) {}

  /** @internal */
  add(item: Drawable): void {
    // It may still be listed from an earlier stay.
    if (item.$left !== null) item.$left.tidy();
    item.$layer = this;
    item.$sortY = 0;
    this.unsorted ||= this.items.length > 0 && byDepth(this.items[this.items.length - 1], item) > 0;
    this.items.push(item);
    this.index?.mark(item);
  }

  /** @internal */
  remove(item: Drawable): void {
    item.$layer = null;
    item.$left = this;
    this.index?.mark(item);
    // With no renderer, nothing else would ever tidy.
    if (++this.stale > 64 + this.items.length / 2) this.tidy();
  }

  /** Tells a still layer that any of its items may have changed. */
  markDirty(): void {
    if (this.index !== null) for (const item of this.items) this.index.mark(item);
  }

  /** @internal An item's `zIndex` has changed. */
  invalidate(item: Drawable): void {
    this.unsorted = true;
    this.index?.mark(item);
  }

  /** @internal Brings `items` into drawing order. */
  arrange(pass: number): readonly Drawable[] {
    const { items, ySort } = this;
    if (this.stale > 0) this.tidy();
    // While it was still, only what it showed was given a height.
    const isMeasured = ySort || this.sortedByY || this.index !== null;
    this.sortedByY = ySort;
    this.index = null;
    if (isMeasured) takeHeights(items, ySort, pass);
    if (isMeasured || this.unsorted) sortByDepth(items);
    this.unsorted = false;
    return items;
  }

  private tidy(): void {
    retain(this.items, isPresent);
    this.stale = 0;
  }
}

function isPresent(item: Drawable): boolean {
  if (item.$layer !== null) return true;
  item.$left = null;
  return false;
}

/** @internal Draws items in place of their own `$draw`. */
export interface Guide {
  /** Whether `draw` would do anything else for this entity. */
  claims(entity: Entity): boolean;
  draw(item: Drawable, ...args: Parameters<Drawable['$draw']>): void;
}

/** The layers of one scene. `default` and `ui` (screen space, order 1000) are there from the start. */
export class Layers {
  /** @internal Gives drawables their order of arrival. */
  serial = 0;
  /** @internal Set once the scene has had a clip. */
  guide: Guide | null = null;
  /** @internal In the order of making. */
  readonly byName = new Map<string, Layer>();
  private readonly list: Layer[] = [];

  /** @internal */
  constructor() {
    this.define('default', {});
    this.define('ui', { order: 1000, space: 'screen' });
  }

  /** Makes a layer, or changes the one with this name. */
  define(name: string, options: LayerOptions): Layer {
    const layer = this.get(name);
    layer.defined = true;
    layer.order = checkNumber(`The order of layer ${name}`, options.order ?? layer.order);
    layer.space = checkChoice(`The space of layer ${name}`, options.space ?? layer.space, [
      'world',
      'screen',
    ]);
    layer.ySort = options.ySort ?? layer.ySort;
    layer.batched = options.batched ?? layer.batched;
    layer.visible = options.visible ?? layer.visible;
    layer.still = options.still ?? layer.still;
    return layer;
  }

  /** The layer with this name, made with the default settings if there is none yet. */
  get(name: string): Layer {
    let layer = this.byName.get(name);
    if (layer === undefined) {
      layer = new Layer(checkName('The name of a layer', name));
      this.byName.set(name, layer);
      this.list.push(layer);
    }
    return layer;
  }

  /** Every layer, from the back. */
  get all(): readonly Layer[] {
    const { list } = this;
    // An insertion sort: stable everywhere, and free when nothing moved.
    for (let i = 1; i < list.length; i++) {
      for (let k = i; k > 0 && list[k - 1].order > list[k].order; k--)
        list.splice(k - 1, 2, list[k], list[k - 1]);
    }
    return list;
  }
}

/** The scene's `Layers`. */
export const LayersKey = sceneKey('Layers', (scene) => {
  const layers = new Layers();
  if (scene.engine?.debug) watchLayerNames(scene, layers);
  return layers;
});

addSavePart<[string, LayerOptions][]>('layers', {
  version: 1,
  isExact: true,
  save: (scene) =>
    scene.services
      .peek(LayersKey)
      ?.all.filter(({ defined }) => defined)
      .map(({ name, order, space, ySort, batched, visible, still }) => [
        name,
        { order, space, ySort, batched, visible, still },
      ]),
  read: (saved) => (
    defineAll(new Layers(), saved as [string, LayerOptions][]),
    saved as [string, LayerOptions][]
  ),
  load: (scene, saved) => saved && defineAll(scene.use(LayersKey), saved),
});

function defineAll(layers: Layers, saved: [string, LayerOptions][]): void {
  for (const [name, options] of saved) layers.define(name, options);
}
