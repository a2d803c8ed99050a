import { checkNumber } from '../base/check';
import { type Point, Vec2 } from '../base/vec2';
import { Component, ECSComponent } from '../ecs/component';
import type { Entity } from '../ecs/entity';
import type { Drawable } from '../render/drawable';
import { type Guide, LayersKey } from '../render/layers';
import type { Painter } from '../render/sync/painter';
import { saveBuiltIn } from '../saves/serializable';
import { type Absolute, absoluteOf } from '../space/transform';
import { Clipper } from './clipper';
import { clipping, Mount, mountOf } from './nesting';

/** Starting values of a `Clip`. */
export interface ClipOptions {
  width?: number;
  height?: number;
  /** The point at the entity's position, as a share of the size; the middle by default. */
  anchor?: Point;
}

/** One for each level, since a panel inside a clip may hold entities with clips of their own. */
const clippers: Clipper[] = [];
let depth = 0;

/** Cuts what its entity's descendants draw, and where they can be pressed, to a rectangle. */
export class Clip extends Component {
  width: number;
  height: number;
  /** The point at the entity's position, as a share of the size from the top left. */
  anchor: Vec2;

  constructor({ width = 0, height = 0, anchor }: ClipOptions = {}) {
    super();
    this.width = checkNumber('The width of a clip', width, 0);
    this.height = checkNumber('The height of a clip', height, 0);
    this.anchor = new Vec2(anchor?.x ?? 0.5, anchor?.y ?? 0.5);
  }

  /** @internal */
  override $enter(): void {
    this.use(LayersKey).guide = guide;
  }
}
ECSComponent('Clip')(Clip);
saveBuiltIn(Clip, 'Clip', ['width', 'height', 'anchor']);
clipping.type = Clip;

/** @internal Draws something inside the clips of its ancestors. */
export function drawClipped(item: Drawable, painter: Painter, world: Absolute): void {
  let clipper: Clipper | null = null;
  for (let at: Entity | null = item.entity.parent; at !== null; at = at.parent) {
    const clip = at.getComponent(Clip);
    if (clip === null) continue;
    if (clipper === null) (clipper = clippers[depth] ??= new Clipper()).begin(painter);
    const { width, height, anchor } = clip;
    clipper.keepWithin(absoluteOf(at, 0), -anchor.x * width, -anchor.y * height, width, height);
  }
  if (clipper === null) return item.$draw(painter, world);
  depth++;
  try {
    item.$draw(clipper as unknown as Painter, world);
  } finally {
    depth--;
  }
}

/** @internal Takes over the drawing of a scene that has clips, or entities that a panel draws. */
export const guide: Guide = {
  claims(entity) {
    if (entity.getComponent(Mount) !== null) return true;
    for (let at = entity.parent; at !== null; at = at.parent)
      if (at.getComponent(Clip) !== null || at.getComponent(Mount) !== null) return true;
    return false;
  },

  draw(item, painter, world) {
    if (item.$nature?.() === 'native') item.$draw(painter, world);
    else if (mountOf(item.entity) === null) drawClipped(item, painter, world);
  },
};
