import { checkPositive } from '../base/check';
import { type Point, type Rect, Vec2 } from '../base/vec2';
import { ECSComponent } from '../ecs/component';
import { saveBuiltIn } from '../saves/serializable';
import { invertPose, mapRect } from '../space/pose';
import type { Absolute } from '../space/transform';
import { Patchwork, type Spans } from './pieces/patchwork';
import { SpriteComponent, type SpriteOptions } from './sprite-component';
import type { Painter } from './sync/painter';

/** Starting values of a `TiledSprite`. */
export interface TiledOptions extends SpriteOptions {
  /** How large a tile is drawn; 1 by default. */
  tileScale?: number;
  /** Moves the pattern by so many pixels. */
  offset?: Point;
}

/** The most tiles of one sprite that may be on the screen. */
const MAX_TILES = 16_384;
const shown: Rect = { x: 0, y: 0, width: 0, height: 0 };

/** Adds the tiles that reach into the stretch from `start` to `end` of the sprite. */
function repeat(
  spans: Spans,
  source: number,
  size: number,
  offset: number,
  start: number,
  end: number,
  inset: number,
): void {
  const first = Math.floor((start - offset) / size);
  const count = Math.min(MAX_TILES + 1, Math.ceil((end - offset) / size) - first);
  for (let i = 0; i < count; i++)
    spans.add(0, source, offset + (first + i) * size, offset + (first + i + 1) * size, inset);
}

/** A sprite that repeats its picture over its size. Only the tiles on the screen cost anything. */
export class TiledSprite extends SpriteComponent {
  /** How large a tile is drawn. */
  tileScale: number;
  /** Moves the pattern by so many pixels. */
  offset: Vec2;
  /** @internal */
  readonly $patchwork = new Patchwork();

  constructor(options: TiledOptions = {}) {
    super(options);
    this.tileScale = checkPositive('tileScale', options.tileScale ?? 1);
    this.offset = new Vec2(options.offset?.x, options.offset?.y);
  }

  /** @internal */
  override $draw(painter: Painter, world: Absolute): void {
    const region = this.$resolve(painter.assets);
    if (region === null || !(this.tileScale > 0)) return;
    const { $patchwork: patchwork, tileScale, offset } = this;
    const { across, down } = patchwork;
    const whole = patchwork.begin(this, region, world);
    const { width, height } = whole;
    const { sourceWidth, sourceHeight, texture } = region;
    mapRect(invertPose, whole, painter.area, shown);
    const left = shown.x + whole.anchorX * width;
    const top = shown.y + whole.anchorY * height;
    // Beyond the edge of a frame of an atlas lies another picture.
    const inset = region.width === texture.image.width && region.height === texture.image.height ? 0 : 0.5;
    repeat(
      across,
      sourceWidth,
      sourceWidth * tileScale,
      offset.x,
      Math.max(0, left),
      Math.min(width, left + shown.width),
      inset,
    );
    repeat(
      down,
      sourceHeight,
      sourceHeight * tileScale,
      offset.y,
      Math.max(0, top),
      Math.min(height, top + shown.height),
      inset,
    );
    if ((across.size / 4) * (down.size / 4) > MAX_TILES)
      throw new RangeError(
        `More than ${MAX_TILES} tiles are on the screen. Use a larger picture or tileScale.`,
      );
    patchwork.paint(painter, whole);
  }
}
ECSComponent('TiledSprite')(TiledSprite);
saveBuiltIn(TiledSprite, 'TiledSprite', ['tileScale', 'offset']);
