import type { Drawable } from '../../render/drawable';
import type { Layer } from '../../render/layers';

/** @internal A place in the draw order. */
export interface Depth {
  readonly layer: Layer;
  readonly zIndex: number;
  readonly y: number;
  readonly serial: number;
}

/** @internal */
export function depthOf(drawable: Drawable): Depth {
  const layer = drawable.$layer!;
  return {
    layer,
    zIndex: drawable.zIndex,
    y: layer.ySort ? drawable.$absolute(0).y : 0,
    serial: drawable.$serial,
  };
}

/** @internal Above 0 if `a` is in front. `layers` are the scene's, from the back. */
export function compareDepths(a: Depth, b: Depth, layers: readonly Layer[]): number {
  return (
    layers.indexOf(a.layer) - layers.indexOf(b.layer) ||
    a.zIndex - b.zIndex ||
    a.y - b.y ||
    a.serial - b.serial
  );
}
