import type { Rect, Size } from '../../base/vec2';
import type { Frame, HostTexture, Region } from '../host';

/** A source rectangle that scrolls makes a new region each frame, so the cache starts afresh at this size. */
const MAX_CACHED = 4096;

/** The frame that covers all of an image. */
export function wholeFrame({ width, height }: Size): Frame {
  return {
    x: 0,
    y: 0,
    width,
    height,
    rotated: false,
    offsetX: 0,
    offsetY: 0,
    sourceWidth: width,
    sourceHeight: height,
  };
}

function regionOf(texture: HostTexture, frame: Frame, whole: boolean): Region {
  const { x, y, width, height, rotated, offsetX, offsetY, sourceWidth, sourceHeight } = frame;
  const left = x / texture.image.width;
  const top = y / texture.image.height;
  const right = (x + (rotated ? height : width)) / texture.image.width;
  const bottom = (y + (rotated ? width : height)) / texture.image.height;
  const uv = rotated
    ? [right, top, right, bottom, left, bottom, left, top]
    : [left, top, right, top, right, bottom, left, bottom];
  return { texture, whole, uv, x, y, width, height, rotated, offsetX, offsetY, sourceWidth, sourceHeight };
}

/** @internal A loaded texture, and the regions that are cut from it. */
export class Picture {
  readonly whole: Region;
  private readonly cuts = new Map<string, Region>();
  /** The cuts that are cells, by grid and index, so that an animation builds no key. */
  private readonly grids = new Map<number, Region[]>();

  /** @param isPlaceholder A stand-in has no cells, so each cut shows all of it. */
  constructor(
    private readonly texture: HostTexture,
    readonly isPlaceholder = false,
  ) {
    this.whole = regionOf(texture, texture.frame, true);
  }

  /** A rectangle of the untrimmed picture. What was trimmed away, or lies outside, is empty. */
  cut(source: Rect): Region {
    if (this.isPlaceholder) return this.whole;
    const key = `${source.x} ${source.y} ${source.width} ${source.height}`;
    let region = this.cuts.get(key);
    if (region === undefined) {
      if (this.cuts.size >= MAX_CACHED) {
        this.cuts.clear();
        this.grids.clear();
      }
      region = regionOf(this.texture, intersect(this.whole, source), false);
      this.cuts.set(key, region);
    }
    return region;
  }

  /** One cell of the picture as a sheet, counted along the rows. */
  cell(index: number, columns: number, rows: number): Region {
    const grid = columns * 2048 + rows;
    let cells = this.grids.get(grid);
    if (cells === undefined) this.grids.set(grid, (cells = []));
    if (cells[index] !== undefined) return cells[index];
    const width = this.whole.sourceWidth / columns;
    const height = this.whole.sourceHeight / rows;
    const source = { x: (index % columns) * width, y: Math.floor(index / columns) * height, width, height };
    return (cells[index] = this.cut(source));
  }

  isLost(): boolean {
    return this.texture.isLost?.() === true;
  }

  release(): void {
    this.texture.release();
  }
}

function intersect(frame: Frame, source: Rect): Frame {
  const left = Math.max(source.x - frame.offsetX, 0);
  const top = Math.max(source.y - frame.offsetY, 0);
  const width = Math.max(0, Math.min(source.x + source.width - frame.offsetX, frame.width) - left);
  const height = Math.max(0, Math.min(source.y + source.height - frame.offsetY, frame.height) - top);
  return {
    x: frame.x + (frame.rotated ? frame.height - top - height : left),
    y: frame.y + (frame.rotated ? left : top),
    width,
    height,
    rotated: frame.rotated,
    offsetX: frame.offsetX + left - source.x,
    offsetY: frame.offsetY + top - source.y,
    sourceWidth: source.width,
    sourceHeight: source.height,
  };
}
