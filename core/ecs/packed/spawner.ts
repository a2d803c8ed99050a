import { show } from '../../base/check';
import type { Scene } from '../../upward';
import type { Component } from '../component';
import type { Entity } from '../entity';
import { BareEntities } from './bare';
import { Recipe } from './recipe';

/** Makes an entity from the values of its packed fields, class by class, and returns it. */
export type Spawner = (...values: number[]) => Entity;

/**
 * A function that does what `createEntity(name)` and an `add` for each of these classes would, only faster: where it
 * can, it leaves the component objects unmade until one is asked for. At least one class must be packed.
 */
export function createSpawner(
  scene: Scene,
  types: readonly (new () => Component)[],
  name = 'Entity',
): Spawner {
  const store = scene?.$store;
  if (store === undefined || !Array.isArray(types))
    throw new TypeError(
      `createSpawner takes a scene and an array of component classes, not ${show(scene)} and ${show(types)}.`,
    );
  const bare = new BareEntities(store, new Recipe(store, types, name));
  return (bare.width > 8 ? wideSpawner : narrowSpawner)(bare, bare.width);
}

/** Names each value, since a rest parameter costs an array for every entity where there is no JIT. */
function narrowSpawner(bare: BareEntities, width: number): Spawner {
  return (a, b, c, d, e, f, g, h, extra) => {
    bare.stage(0, a);
    if (width === 1) return bare.make(b);
    bare.stage(1, b);
    if (width === 2) return bare.make(c);
    bare.stage(2, c);
    if (width === 3) return bare.make(d);
    bare.stage(3, d);
    if (width === 4) return bare.make(e);
    bare.stage(4, e);
    if (width === 5) return bare.make(f);
    bare.stage(5, f);
    if (width === 6) return bare.make(g);
    bare.stage(6, g);
    if (width === 7) return bare.make(h);
    bare.stage(7, h);
    return bare.make(extra);
  };
}

function wideSpawner(bare: BareEntities, width: number): Spawner {
  return (...values) => {
    for (let i = 0; i < width; i++) bare.stage(i, values[i]);
    return bare.make(values[width]);
  };
}
